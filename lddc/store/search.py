"""Finding a schema file by its name, without the network."""

import os
import re
from collections.abc import Iterator, Sequence
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple
from urllib.parse import unquote

from lddc.findings import LddcError

if TYPE_CHECKING:
    from lddc.store.catalog import Catalog

SUFFIXES = (".xsd", ".sch")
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


def file_name(name_or_url: str) -> str:
    """The last step of a URL or path, which is all that a search of folders looks at."""
    path = re.split("[?#]", name_or_url.strip(), maxsplit=1)[0]
    return re.split(r"[/\\]", unquote(path))[-1]


def cache_folder() -> Path:
    """Where `lddc schemas fetch` and `lddc schemas add` put files. It may not exist yet."""
    if chosen := os.environ.get("LDDC_CACHE"):
        return Path(chosen) / "schemas"
    from platformdirs import user_cache_path

    return user_cache_path("lddc", appauthor=False) / "schemas"


class Store:
    """Schema files in `folders`, then `LDDC_SCHEMAS`, then XML catalogs, then the user's cache.

    A file among `folders` is read as an XML catalog, as are those in `XML_CATALOG_FILES`. The
    folders are listed once, and a name is looked up in that list and never joined to a path, so a
    hint from a label cannot lead anywhere else.
    """

    def __init__(self, folders: Sequence[Path] = ()) -> None:
        variable = os.environ.get("LDDC_SCHEMAS", "").split(os.pathsep)
        given = [(Path(folder), "--schemas") for folder in folders]
        given += [(Path(folder), "LDDC_SCHEMAS") for folder in variable if folder]
        for path, origin in given:
            if not path.exists():
                raise LddcError(f"{origin} names {path}, which does not exist")
        self._folders = [(path, origin) for path, origin in given if path.is_dir()]
        self._catalog_files = [path.absolute().as_uri() for path, _ in given if not path.is_dir()]
        self._catalog_files += os.environ.get("XML_CATALOG_FILES", "").split()
        self._cache = cache_folder()

    def find(self, name_or_url: str) -> SchemaFile | None:
        """The first XSD or Schematron with this file name, or the one a catalog maps a URL to."""
        name = file_name(name_or_url)
        entry = self._entries.get(name)
        path = entry.path if entry else None
        if self._catalog and (entry is None or entry.origin in ("catalog", "cache")):
            path = self._catalog.resolve(name_or_url.strip()) or path
        return SchemaFile(name, path.read_bytes(), str(path)) if path else None

    def core_versions(self) -> list[str]:
        """The IM codes, such as `1Q00`, whose official core XSD is found, oldest first."""
        return sorted(match[1] for name in self._entries if (match := _CORE_XSD.fullmatch(name)))

    def entries(self) -> list[Entry]:
        """Every file that can be found by name, in order of name."""
        return sorted(self._entries.values())

    @cached_property
    def _catalog(self) -> "Catalog | None":
        if not self._catalog_files:
            return None
        from lddc.store.catalog import Catalog

        return Catalog(self._catalog_files)

    @cached_property
    def _entries(self) -> dict[str, Entry]:
        roots = [folder for folder, _ in self._folders]
        found = [
            entry for folder, origin in self._folders for entry in _walk(folder, origin, roots)
        ]
        if self._catalog:
            for url, path in self._catalog.files.items():
                if path.is_file():
                    found.append(Entry(file_name(url), path, "catalog"))
            for folder in self._catalog.rewrites.values():
                found += _walk(folder, "catalog", [folder])
        found += _walk(self._cache, "cache", [self._cache])
        return {entry.name: entry for entry in reversed(found)}


def _walk(folder: Path, origin: str, roots: Sequence[Path]) -> Iterator[Entry]:
    """The schema files under a folder, but for hidden folders and links that leave `roots`."""
    for parent, children, names in os.walk(folder):
        children[:] = sorted(child for child in children if not child.startswith("."))
        for name in sorted(names):
            if not name.lower().endswith(SUFFIXES) or not (path := Path(parent, name)).is_file():
                continue
            if not path.is_symlink() or any(
                path.resolve().is_relative_to(root.resolve()) for root in roots
            ):
                yield Entry(name, path, origin)
