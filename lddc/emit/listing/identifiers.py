"""The spelling that all parts of the JSON share. Every value there is a string."""

from functools import lru_cache

AUTHORITY = "0001_NASA_PDS_1"
NULL = "null"


@lru_cache(maxsize=8192)
def identifier(*keys: str) -> str:
    """`0001_NASA_PDS_1.geom.Vector.pds.name` for the keys `geom:Vector` and `pds:name`.

    A dot in a name becomes `_`: the registry counts the dots, and would refuse the whole file.
    """
    return ":".join((AUTHORITY, *keys)).replace(".", "_").replace(":", ".")


def flag(value: bool) -> str:
    return "true" if value else "false"
