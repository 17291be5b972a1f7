"""OASIS XML catalogs, which Validate and XML editors use to map schema URLs to local files."""

import os
from collections.abc import Iterator
from pathlib import Path
from urllib.parse import unquote, urljoin

from lxml import etree

from lddc.findings import LddcError
from lddc.store.addresses import path_in
from lddc.store.folders import SUFFIXES, file_name, schemas_under
from lddc.store.parsing import CATALOG_URI, inert_parser

_NAMESPACE = f"{{{CATALOG_URI}}}"
_XML_BASE = "{http://www.w3.org/XML/1998/namespace}base"


class Catalog:
    """The entries of a catalog, and of those that it chains to, that lead to local files.

    The first of two equal entries wins. Raises `LddcError` for a file that is no catalog.
    """

    def __init__(self, location: str) -> None:
        self._files: dict[str, str] = {}
        self._suffixes: dict[str, str] = {}
        self._rewrites: dict[str, str] = {}
        first = path_in(location) if location.startswith("file:") else location
        pending = [first] if first else []
        seen = set()
        while pending:
            path = Path(pending.pop(0)).resolve()
            # The standard has a missing catalog ignored; other programs share XML_CATALOG_FILES.
            if path not in seen and path.is_file():
                seen.add(path)
                pending[:0] = self._read(path)

    def resolve(self, url: str) -> Path | None:
        """The file that a URL maps to. A rewritten URL cannot climb out of its prefix."""
        candidates = [self._files.get(url)]
        for start in sorted(filter(url.startswith, self._rewrites), key=len, reverse=True):
            candidates.append(_rewritten(self._rewrites[start], unquote(url.removeprefix(start))))
        endings = sorted(filter(url.endswith, self._suffixes), key=len, reverse=True)
        candidates += [self._suffixes[ending] for ending in endings]
        # Unlike Path.is_file, this takes a name that is too long for a file that is not there.
        return next((Path(path) for path in candidates if path and os.path.isfile(path)), None)  # noqa: PTH113

    def schemas(self) -> Iterator[tuple[str, Path]]:
        """Each file that the entries lead to, with the name under which a label would ask."""
        for url, target in (*self._files.items(), *self._suffixes.items()):
            if (path := Path(target)).is_file():
                yield file_name(url) if url.lower().endswith(SUFFIXES) else path.name, path
        for start, prefix in self._rewrites.items():
            for path in [Path(prefix)] if Path(prefix).is_dir() else _starting_with(prefix):
                if path.is_dir():
                    yield from ((each.name, each) for each in schemas_under(path, [path]))
                elif path.name.lower().endswith(SUFFIXES) and path.is_file():
                    yield file_name(start + str(path).removeprefix(prefix)), path

    def dead_ends(self) -> list[str]:
        """The local paths that entries give, and at which there is nothing."""
        files = (*self._files.values(), *self._suffixes.values())
        missing = [file for file in files if not Path(file).is_file()]
        return missing + [each for each in self._rewrites.values() if not _starting_with(each)]

    def _read(self, path: Path) -> list[str]:
        """Take in the entries of one catalog, and return the catalogs that it chains to."""
        try:
            root = etree.fromstring(path.read_bytes(), inert_parser())
        except etree.XMLSyntaxError as error:
            raise LddcError(f"{path} is not an XML catalog: {error.msg}") from error
        if root.tag != f"{_NAMESPACE}catalog":
            raise LddcError(f"{path} is neither a folder of schemas nor an XML catalog")
        chained = []
        for entry in root.iter(f"{_NAMESPACE}*"):
            if (target := _target(entry, path)) is None:
                continue
            values = entry.attrib
            if "catalog" in values:
                chained.append(target)
            elif name := values.get("name") or values.get("systemId"):
                self._files.setdefault(name, target)
            elif ending := values.get("uriSuffix") or values.get("systemIdSuffix"):
                self._suffixes.setdefault(ending, target)
            elif start := values.get("uriStartString") or values.get("systemIdStartString"):
                self._rewrites.setdefault(start, target)
        return chained


def _target(entry: etree._Element, catalog: Path) -> str | None:
    """The local path that an entry gives. It is text, since a prefix need not end at a folder."""
    given = entry.get("uri") or entry.get("rewritePrefix") or entry.get("catalog")
    if not given:
        return None
    url = catalog.as_uri()
    try:
        for element in reversed([entry, *entry.iterancestors()]):
            url = urljoin(url, element.get(_XML_BASE, ""))
        return path_in(urljoin(url, given))
    except ValueError as error:
        raise LddcError(f"{catalog}:{entry.sourceline}: '{given}' is not a URI") from error


def _rewritten(prefix: str, rest: str) -> str | None:
    """The path of a schema, if it still starts with the prefix once its links are followed."""
    if "\0" in rest or not (prefix + rest).lower().endswith(SUFFIXES):
        return None
    path = Path(os.path.realpath(prefix + rest))
    is_within = any(path.is_relative_to(start.resolve()) for start in _starting_with(prefix))
    return str(path) if is_within else None


def _starting_with(prefix: str) -> list[Path]:
    """The folder that a prefix ends at, or else the files and folders whose names it begins."""
    folder, start = os.path.split(prefix)
    try:
        if not start:
            return [Path(folder)] if Path(folder).is_dir() else []
        found = sorted(path for path in Path(folder).iterdir() if path.name.startswith(start))
    except OSError:
        return []
    return [path for path in found if path.name == start or not path.is_symlink()]
