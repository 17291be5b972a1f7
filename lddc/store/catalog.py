"""OASIS XML catalogs, which Validate and XML editors use to map schema URLs to local files."""

import os
from collections.abc import Sequence
from pathlib import Path
from urllib.parse import unquote, urljoin, urlsplit
from urllib.request import url2pathname

from lxml import etree

from lddc.findings import LddcError
from lddc.store.parsing import CATALOG_URI, inert_parser

_NAMESPACE = f"{{{CATALOG_URI}}}"
_XML_BASE = "{http://www.w3.org/XML/1998/namespace}base"


class Catalog:
    """The entries of some catalogs that lead to local files. The first of two equal ones wins."""

    def __init__(self, locations: Sequence[str]) -> None:
        self.files: dict[str, Path] = {}
        self.suffixes: dict[str, Path] = {}
        self.rewrites: dict[str, Path] = {}
        paths = [_local(place) if "://" in place else Path(place) for place in locations]
        pending = [path for path in paths if path]
        seen = set()
        while pending:
            path = pending.pop(0).resolve()
            # The standard has a missing catalog ignored; other programs share XML_CATALOG_FILES.
            if path not in seen and path.is_file():
                seen.add(path)
                pending[:0] = self._read(path)

    def resolve(self, url: str) -> Path | None:
        """The file that a URL maps to. A rewritten URL cannot climb out of its folder."""
        candidates = [self.files.get(url)]
        for start in sorted(filter(url.startswith, self.rewrites), key=len, reverse=True):
            rest = unquote(url.removeprefix(start))
            if "\0" not in rest and rest.lower().endswith((".xsd", ".sch")):
                path = Path(os.path.realpath(f"{self.rewrites[start]}/{rest}"))
                if path.is_relative_to(self.rewrites[start].resolve()):
                    candidates.append(path)
        endings = sorted(filter(url.endswith, self.suffixes), key=len, reverse=True)
        candidates += [self.suffixes[ending] for ending in endings]
        # Unlike Path.is_file, this takes a name that is too long for a file that is not there.
        return next((path for path in candidates if path and os.path.isfile(path)), None)  # noqa: PTH113

    def _read(self, path: Path) -> list[Path]:
        """Take in the entries of one catalog, and return the catalogs that it chains to."""
        try:
            root = etree.fromstring(path.read_bytes(), inert_parser())
        except etree.XMLSyntaxError as error:
            raise LddcError(f"{path} is not an XML catalog: {error.msg}") from error
        if root.tag != f"{_NAMESPACE}catalog":
            raise LddcError(f"{path} is neither a folder of schemas nor an XML catalog")
        chained = []
        for entry in root.iter(f"{_NAMESPACE}*"):
            url = path.as_uri()
            for element in reversed([entry, *entry.iterancestors()]):
                url = urljoin(url, element.get(_XML_BASE, ""))
            values = entry.attrib
            url = urljoin(url, values.get("uri") or values.get("rewritePrefix") or "")
            if "catalog" in values:
                chained.append(_local(urljoin(url, values["catalog"])))
            elif (target := _local(url)) is None:
                continue
            elif name := values.get("name") or values.get("systemId"):
                self.files.setdefault(name, target)
            elif ending := values.get("uriSuffix") or values.get("systemIdSuffix"):
                self.suffixes.setdefault(ending, target)
            elif start := values.get("uriStartString") or values.get("systemIdStartString"):
                self.rewrites.setdefault(start, target)
        return [catalog for catalog in chained if catalog]


def _local(url: str) -> Path | None:
    parts = urlsplit(url)
    is_local = parts.scheme == "file" and parts.netloc in ("", "localhost")
    return Path(url2pathname(parts.path)) if is_local else None
