"""Finding a schema file by its name, without the network."""

import os
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from lddc.findings import Code, Finding, LddcError, Position
from lddc.store.folders import file_name, is_under, schemas_under

if TYPE_CHECKING:
    from lddc.store.catalog import Catalog

USELESS_CATALOG = Code(
    "useless-catalog",
    "warning",
    "An XML catalog that was given leads to no schema, or to a path where there is nothing.",
    "Relative paths start at the catalog's own folder. An entry that leads to the network is "
    "ignored. Another file of the same name may be used in place of the one that was meant.",
    '<rewriteURI uriStartString="https://pds.nasa.gov/pds4/" rewritePrefix="no/such/folder/"/>',
)
SCHEMA_SHADOWED = Code(
    "schema-shadowed",
    "warning",
    "A schema was used, and another file of the same name differs from it.",
    "A hint that is a path to a file means that file. Otherwise the first of the folders and "
    "catalogs wins, in the order given, and the cache comes last. Remove the stale file, change "
    "the order, or name the one to use with -x or -S. This is said once in a run.",
    "lddc validate labels --schemas published --schemas build",
)

_CORE_XSD = re.compile(r"PDS4_PDS_([0-9A-Z]{4})\.xsd")


class SchemaFile(NamedTuple):
    """An XSD or a Schematron. `path` is None for one that exists only in memory."""

    name: str
    content: bytes
    path: str | None = None


class Entry(NamedTuple):
    """A file that a store can find, and the setting that makes it so."""

    name: str
    path: Path
    origin: str


class _Place(NamedTuple):
    """A folder or a catalog, with the files that it has for each name."""

    location: str
    origin: str
    files: dict[str, list[Path]]
    catalog: "Catalog | None" = None


def cache_folder() -> Path:
    """Where `lddc schemas fetch` and `lddc schemas add` put files. It may not exist yet."""
    if chosen := os.environ.get("LDDC_CACHE"):
        return Path(chosen) / "schemas"
    from platformdirs import user_cache_path

    return user_cache_path("lddc", appauthor=False) / "schemas"


class Store:
    """Schema files in `folders`, then `LDDC_SCHEMAS`, `XML_CATALOG_FILES` and the user's cache.

    A file in the first two is read as an XML catalog, and counts in its turn. The folders are
    listed once, and a name is looked up in that list and never joined to a path, so a hint from a
    label cannot lead anywhere else.
    """

    def __init__(self, folders: Sequence[Path] = ()) -> None:
        variable = os.environ.get("LDDC_SCHEMAS", "").split(os.pathsep)
        self._given = [(Path(folder), "--schemas") for folder in folders]
        self._given += [(Path(folder), "LDDC_SCHEMAS") for folder in variable if folder]
        for path, origin in self._given:
            if not path.exists():
                raise LddcError(f"{origin} names {path}, which does not exist")
        self._shared_catalogs = os.environ.get("XML_CATALOG_FILES", "").split()
        self._cache = cache_folder()
        self._folders = [path for path, _ in self._given if path.is_dir()]

    def find(self, name_or_url: str) -> SchemaFile | None:
        """The first XSD or Schematron with this file name, or that a catalog maps this URL to."""
        for path in self.candidates(name_or_url):
            return SchemaFile(file_name(name_or_url), path.read_bytes(), str(path))
        return None

    def candidates(self, name_or_url: str) -> Iterator[Path]:
        """Every file that a name or URL could mean, in order.

        The files of catalogs count by their names only if no catalog maps the URL itself.
        """
        name, url = file_name(name_or_url), name_or_url.strip()
        mapped = [place.catalog.resolve(url) if place.catalog else None for place in self._places]
        for place, path in zip(self._places, mapped, strict=True):
            if path:
                yield path
            elif not (place.catalog and any(mapped)):
                yield from place.files.get(name, ())

    def shadowed(self, paths: Iterable[str | Path | None]) -> Iterator[Finding]:
        """A warning for each of these files that was found first, before one that differs."""
        for path in map(Path, filter(None, paths)):
            found = self.candidates(path.name)
            if next(found, None) == path and (warning := shadowing(path, found)):
                yield warning

    def holds(self, path: Path) -> bool:
        """Whether a path, with its links followed, is in a folder that is searched."""
        return is_under(path, [*self._folders, self._cache])

    def core_versions(self) -> list[str]:
        """The IM codes, such as `1Q00`, whose official core XSD is found, oldest first."""
        names = {name for place in self._places for name in place.files}
        return sorted(match[1] for name in names if (match := _CORE_XSD.fullmatch(name)))

    def entries(self) -> list[Entry]:
        """Every file that can be found by name, in order of name."""
        first = {
            name: Entry(name, paths[0], place.origin)
            for place in reversed(self._places)
            for name, paths in place.files.items()
        }
        return sorted(first.values())

    def findings(self) -> list[Finding]:
        """A warning for each catalog given that is of no use. Raises `LddcError` for a bad one."""
        findings = []
        for place in self._places[: len(self._given)]:
            missing = place.catalog.dead_ends() if place.catalog else []
            if missing:
                more = f" (and {len(missing) - 1} more)" if missing[1:] else ""
                message = f"the catalog leads to {missing[0]}{more}, where there is nothing"
            elif place.catalog and not place.files:
                message = "the catalog leads to no XSD or Schematron on this machine"
            else:
                continue
            findings.append(USELESS_CATALOG.at(Position(place.location), message))
        return list(dict.fromkeys(findings))

    @cached_property
    def _places(self) -> list[_Place]:
        given = [
            _folder(path, origin, self._folders) if path in self._folders else _catalog(str(path))
            for path, origin in self._given
        ]
        cache = _folder(self._cache, "cache", [self._cache])
        return [*given, *map(_catalog, self._shared_catalogs), cache]


def shadowing(
    used: Path, others: Iterable[Path], read: Callable[[Path], bytes] = Path.read_bytes
) -> Finding | None:
    """The warning, if one of the other files differs from the one that was used."""
    for other in others:
        if not are_alike(used, other, read):
            message = f"this file was used, and {other} differs from it"
            advice = "remove the stale one, or give the right one's folder first"
            return SCHEMA_SHADOWED.at(Position(str(used)), message, help=advice, subject=used.name)
    return None


def are_alike(one: Path, other: Path, read: Callable[[Path], bytes]) -> bool:
    """Line ends do not count. A file that cannot be read is like no other."""
    try:
        first, second = read(one), read(other)
    except OSError:
        return False
    return first == second or first.splitlines() == second.splitlines()


def _folder(folder: Path, origin: str, roots: Sequence[Path]) -> _Place:
    files = ((path.name, path) for path in schemas_under(folder, roots))
    return _Place(str(folder), origin, _by_name(files))


def _catalog(location: str) -> _Place:
    from lddc.store.catalog import Catalog

    catalog = Catalog(location)
    return _Place(location, "catalog", _by_name(catalog.schemas()), catalog)


def _by_name(files: Iterable[tuple[str, Path]]) -> dict[str, list[Path]]:
    found: dict[str, list[Path]] = {}
    for name, path in files:
        found.setdefault(name, []).append(path)
    return found
