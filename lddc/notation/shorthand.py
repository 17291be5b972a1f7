"""The short spellings of members and occurrences that Python, YAML and sheets share."""

import re
from collections.abc import Collection, Container, Sequence
from itertools import count
from typing import Literal

_OCCURS = re.compile(r"([0-9]{1,9})(?:\s*\.\.\s*([0-9]{1,9}|\*))?")


def parse_occurs(text: str) -> tuple[int, int | None] | None:
    """The minimum and maximum in `1`, `0..1` or `1..*`; None if the text is none of these."""
    found = _OCCURS.fullmatch(text.strip())
    if found is None:
        return None
    return int(found[1]), None if found[2] == "*" else int(found[2] or found[1])


def format_occurs(minimum: int, maximum: int | None) -> str:
    """The text that `parse_occurs` reads."""
    if minimum == maximum:
        return str(minimum)
    return f"{minimum}..{'*' if maximum is None else maximum}"


def name_in(identifier: str) -> str:
    """The name that an identifier such as `geom.Vector` ends in."""
    return identifier.replace(":", ".").rpartition(".")[2].strip()


def unused(name: str, taken: Container[str]) -> str:
    """The name, or if it is taken, the name with the first number that makes it new."""
    names = (f"{name}_{number}" if number > 1 else name for number in count(1))
    return next(each for each in names if each not in taken)


def namespace_in(name: str) -> str:
    """The namespace id in a name such as `ldd-geom` or `PDS4_GEOM_IngestLDD`; empty if none."""
    bare = re.sub(r"^(ldd|pds4)[-_]|[-_]?ingest_?ldd.*", "", name.lower())
    return re.sub(r"[^a-z0-9]+", "_", bare).lstrip("_0123456789")[:16].rstrip("_")


def is_mixed(
    references: Sequence[str], attributes: Collection[str], classes: Collection[str]
) -> bool:
    """Whether they name both an attribute and a class, which one association cannot."""
    return len({r in attributes for r in references if (r in attributes) != (r in classes)}) > 1


def usual_reference_type(
    references: Sequence[str], attributes: Collection[str] = (), classes: Collection[str] = ()
) -> Literal["attribute_of", "component_of"]:
    """By the identifiers at hand; failing that, PDS4 starts only a class's name with a capital."""
    first = next((each for each in references if not each.endswith("#")), "Any")
    if (first in attributes) != (first in classes):
        return "attribute_of" if first in attributes else "component_of"
    return "component_of" if name_in(first)[:1].isupper() else "attribute_of"
