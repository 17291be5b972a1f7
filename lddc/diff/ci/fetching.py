"""Fetching the published schemas that a CI job needs. A failure is a warning, and it goes on."""

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path
from urllib.parse import urlsplit

from lddc.findings import Finding, LddcError, Position, Report, counted
from lddc.pds import ImVersion, builtin_versions, core_namespace, namespace_for
from lddc.pds.registry import REGISTRY
from lddc.pds.versions import version_parts
from lddc.published.schema import Schema
from lddc.read import Project, Source
from lddc.resolve.dependencies import missing_namespaces
from lddc.store import SchemaFile, Store, cache_folder, file_name
from lddc.store.download import Downloader, UnreachableError
from lddc.store.fetch import FETCH_FAILED, fetch
from lddc.store.newest import published_xsd
from lddc.validate import SchemaLoadError
from lddc.validate.label import Label, split_name
from lddc.validate.parsing import RefusedXmlError
from lddc.validate.run.files import LabelFile, read_bytes


@dataclass(frozen=True)
class _Sparing(Downloader):
    """Asks for each page once, and for nothing more from a host that has not answered."""

    answers: dict[str, tuple[str, bytes]] = field(default_factory=dict)
    silent: dict[str, UnreachableError] = field(default_factory=dict)

    def get(self, url: str) -> tuple[str, bytes]:
        host = urlsplit(self.address(url)).netloc
        if host in self.silent:
            raise self.silent[host]
        try:
            self.answers[url] = self.answers.get(url) or super().get(url)
        except UnreachableError as error:
            self.silent[host] = error
            raise
        return self.answers[url]


class Fetcher:
    """Fills the cache. What the user's own `folders` hold is not fetched."""

    def __init__(self, folders: Sequence[Path], mirror: str | None, report: Report) -> None:
        self._folders, self._report = folders, report
        self._downloader = _Sparing(mirror=mirror)
        self._statuses: dict[str, str] = {}
        self._problems: dict[str, Finding] = {}

    def cores(self, versions: Iterable[ImVersion]) -> None:
        """The official core of each IM version."""
        self._fetch(core_namespace(im).url(im, ".xsd") for im in versions)

    def dependencies(
        self, project: Project, versions: Sequence[ImVersion], labels: Iterable[LabelFile] = ()
    ) -> None:
        """The dictionaries that a source refers to or that labels use, and the project lacks."""
        if project.source is None:
            return
        sources = list(_with_dependencies(project.source))
        offered = list(_schemas(offer.path for each in sources for offer in each.offers))
        present = {each.dictionary.namespace.lower() for each in sources}
        present |= {each.id.lower() for each in offered}
        pins = {id: pin for each in reversed(sources) for id, pin in each.pins}
        wanted = {*missing_namespaces(project.source), *_used_by(labels)} & REGISTRY.keys()
        for id in sorted(wanted - present - {"pds"}):
            for im in versions:
                if id in pins or not self._is_given(id, im):
                    self._namespace(f"{id}={pins[id]}" if id in pins else id, im)
        uris = {each.uri for each in offered}
        imports = (each for schema in offered for each in schema.imports if each.uri not in uris)
        self._fetch(each.location for each in imports if re.match("https?://", each.location))

    def newest(self, id: str, versions: Sequence[ImVersion]) -> None:
        """The last release of a namespace: for these IM versions, or else the newest with one."""
        urls = [url for im in versions if (url := self._listed(id, im))]
        others = filter(None, (self._listed(id, im) for im in reversed(builtin_versions())))
        if urls := urls or list(islice(others, 1)):
            self._fetch(urls)
        else:
            self._warn(id, f"no list of the published versions of {id} could be had")

    def summarise(self) -> bool:
        """Report what was done, and return whether it was all that was needed."""
        statuses = list(self._statuses.values())
        self._report.findings(self._problems.values())
        fetched, present = counted(statuses.count("fetched"), "file"), statuses.count("present")
        self._report.summary(f"{fetched} fetched, {present} at hand already.")
        if self._problems:
            self._report.summary(
                "Not everything could be fetched. The job went on with the schemas at hand;"
                " in place of a missing core, with the built-in one, which lacks some rules."
            )
        return not self._problems

    def _listed(self, id: str, im: ImVersion) -> str | None:
        with suppress(LddcError):
            return published_xsd(id, im, self._downloader)
        return None

    def _is_given(self, id: str, im: ImVersion) -> bool:
        start = f"PDS4_{id.upper()}_{im.code}_"
        entries = Store(self._folders).entries()
        return any(each.origin != "cache" and each.name.startswith(start) for each in entries)

    def _namespace(self, wanted: str, im: ImVersion) -> None:
        try:
            self._fetch([published_xsd(wanted, im, self._downloader)])
        except LddcError:
            self._warn(f"{wanted} {im}", f"no published {wanted} was found for IM {im}")

    def _fetch(self, urls: Iterable[str]) -> None:
        try:
            for each in fetch(urls, Store(self._folders), self._downloader, pairs=True):
                self._statuses.setdefault(file_name(each.url), each.status)
                if each.problem:
                    self._warn(file_name(each.url), f"{each.url}: {each.problem}")
        except OSError as error:
            self._warn("", f"the cache, {cache_folder()}, cannot be filled: {error.strerror}")

    def _warn(self, key: str, message: str) -> None:
        warning = FETCH_FAILED._replace(severity="warning").at(Position(), message)
        self._problems.setdefault(key, warning)


def newest_at_hand(id: str, versions: Sequence[ImVersion], store: Store) -> Path:
    """The XSD of a namespace's highest version, if possible for one of these IM versions."""
    named = (path for name, path, _ in store.entries() if id.lower() in name.lower())
    pairs = [each for each in _schemas(named) if each.id.lower() == id.lower()]
    if not pairs:
        raise LddcError(
            f"no published version of {id} was fetched or found, so nothing was compared;"
            " a folder of schemas may supply one"
        )
    newest = max(
        pairs, key=lambda s: (version_parts(s.version or "1"), s.im in versions, s.im or ())
    )
    if store.find(f"{Path(newest.path).stem}.sch") is None:
        raise LddcError(f"{newest.file.name} lacks its Schematron, so nothing was compared")
    return Path(newest.path)


def _with_dependencies(source: Source) -> Iterator[Source]:
    yield source
    for each in source.dependencies:
        yield from _with_dependencies(each)


def _schemas(paths: Iterable[Path]) -> Iterator[Schema]:
    for path in paths:
        with suppress(SchemaLoadError, OSError):  # The step that needs it reports that.
            yield Schema(SchemaFile(path.name, path.read_bytes(), str(path)))


def _used_by(labels: Iterable[LabelFile]) -> set[str]:
    """The registered namespaces that some labels have elements in."""
    uris = set()
    for file in labels:
        with suppress(RefusedXmlError, OSError):
            tags = () if file.obstacle else Label(read_bytes(file.path), file.path).tags
            uris |= {split_name(tag)[0] for tag in tags}
    return {id for id in REGISTRY if namespace_for(id).uri in uris}
