"""Filling the cache with published schemas, and with the schemas that those import."""

import re
from collections import deque
from collections.abc import Iterable, Iterator
from typing import NamedTuple
from urllib.parse import urljoin

from lxml import etree

from lddc.files import write_atomically
from lddc.findings import Code, Finding, LddcError, Position
from lddc.pds import ImVersion, builtin_versions, derive
from lddc.store.download import Downloader
from lddc.store.folders import file_name
from lddc.store.parsing import inert_parser
from lddc.store.search import Store, cache_folder

FETCH_FAILED = Code(
    "fetch-failed",
    "error",
    "A schema could not be fetched.",
    "The server did not answer, sent something else, or is not one of the archives in the registry."
    " Any earlier copy in the cache is kept. Files got in another way can be given with --schemas.",
    "lddc schemas fetch --im 1.99.0.0",
)

_XS = "{http://www.w3.org/2001/XMLSchema}"
_ROOTS = {"xsd": f"{_XS}schema", "sch": "{http://purl.oclc.org/dsdl/schematron}schema"}
_PLAIN_NAME = re.compile(r"\w[\w.+-]{0,200}\.(xsd|sch)", re.ASCII | re.IGNORECASE)
_CORE_NAME = re.compile(r"PDS4_PDS_([0-9][0-9A-Z]{3})\.(xsd|sch)")


class Fetched(NamedTuple):
    """What became of one URL."""

    url: str
    status: str
    """`fetched`, `present` or `failed`."""
    path: str | None = None
    problem: str | None = None

    def findings(self) -> list[Finding]:
        """The problem, if there was one."""
        return [FETCH_FAILED.at(Position(), f"{self.url}: {self.problem}")] if self.problem else []


def fetch(
    urls: Iterable[str],
    store: Store,
    downloader: Downloader,
    *,
    refresh: bool = False,
    pairs: bool = False,
) -> Iterator[Fetched]:
    """Download what the store lacks, or with `refresh` everything. One failure stops no other.

    With `pairs`, each XSD comes with the Schematron of the same name.
    """
    pending = deque(urls)
    tried: set[str] = set()
    done: set[str] = set()
    while pending:
        url = pending.popleft()
        if url in tried or file_name(url) in done:
            continue
        group = _belonging_together(url)
        tried.update(group)
        try:
            results, imports = _fetch_group(group, store, downloader, refresh)
        except LddcError as error:
            yield Fetched(url, "failed", problem=str(error))
        else:
            done.update(map(file_name, group))
            pending.extend([f"{url[:-3]}sch"] if pairs and url.endswith(".xsd") else ())
            pending.extend(imports)
            yield from results


def _belonging_together(url: str) -> list[str]:
    """A core XSD is of no use without its Schematron, so the two are stored together or not."""
    name = file_name(url)
    if _CORE_NAME.fullmatch(name) and url.endswith(name):
        return [url[:-3] + extension for extension in _ROOTS]
    return [url]


def _fetch_group(
    urls: list[str], store: Store, downloader: Downloader, refresh: bool
) -> tuple[list[Fetched], list[str]]:
    results, contents, downloaded = [], [], {}
    imports: list[str] = []
    for url in urls:
        name = file_name(url)
        if not _PLAIN_NAME.fullmatch(name):
            raise LddcError(f"'{name}' is not the name of an .xsd or .sch file")
        if not refresh and (present := store.find(url)):
            base, content = url, present.content
            results.append(Fetched(url, "present", present.path))
        else:
            base, content = downloader.get(url)
            downloaded[path := cache_folder() / name] = content
            results.append(Fetched(url, "fetched", str(path)))
        contents.append(content)
        imports += _imports(_schema_root(name, content), base)
    if downloaded and len(urls) == 2:
        _check_core(file_name(urls[0]), *contents)
    write_atomically(downloaded)
    return results, imports


def _schema_root(name: str, content: bytes) -> etree._Element:
    """Servers send error and sign-in pages with status 200, so only the content can tell."""
    extension = name[-3:].lower()
    kind = "an XSD" if extension == "xsd" else "a Schematron"
    try:
        root = etree.fromstring(content, inert_parser())
    except etree.XMLSyntaxError as error:
        raise LddcError(f"{name} is not {kind}; it may be an error page ({error.msg})") from error
    if root.tag != _ROOTS[extension]:
        raise LddcError(f"{name} is not {kind}: its root element is {etree.QName(root).localname}")
    return root


def _imports(root: etree._Element, base: str) -> Iterator[str]:
    for element in root.iterchildren(f"{_XS}import", f"{_XS}include", f"{_XS}redefine"):
        if location := element.get("schemaLocation", "").strip():
            try:
                yield urljoin(base, location)
            except ValueError:
                yield location


def _check_core(name: str, xsd: bytes, schematron: bytes) -> None:
    """Every build would use this pair. Cores older than lddc compiles against only validate."""
    im = ImVersion.parse(name.removeprefix("PDS4_PDS_").removesuffix(".xsd"))
    if im >= builtin_versions()[0] and (stated := derive(xsd, schematron).im) != im:
        raise LddcError(f"{name} holds the core of IM {stated}, not of {im}")
