"""Compiling all that is to go into a manual or a site: sources, published pairs and the core."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from lddc.compiler import Compilation, compile_path, compile_project
from lddc.compiler.pipeline import core_facts
from lddc.emit.core import official_core
from lddc.findings import Finding, LddcError, has_errors
from lddc.manual.obstacles import obstacles_among
from lddc.pds import CORE_URI, Core, ImVersion, builtin_versions, derive
from lddc.pds.published import is_published
from lddc.pds.versions import parse_versions
from lddc.read import Project, Source, read_project
from lddc.read.project import offers_in
from lddc.resolve import ResolvedDictionary
from lddc.resolve.dependencies import missing_namespaces
from lddc.store import SchemaFile, Store
from lddc.validate import SchemaLoadError

if TYPE_CHECKING:
    from lddc.published.schema import Schema


@dataclass
class Gathered:
    """One version of each dictionary. They are all there only if no finding is an error."""

    dictionaries: list[ResolvedDictionary] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    cores: dict[ImVersion, Core] = field(default_factory=dict)

    def add(self, compilation: Compilation) -> None:
        self.findings = list(dict.fromkeys([*self.findings, *compilation.findings]))
        self.cores = {core.im: core for core in compilation.cores} | self.cores
        builds = sorted(compilation.builds, key=lambda build: build.im)
        self.dictionaries += (build.dictionary for build in builds[-1:])

    def add_core(self, xsd: SchemaFile, core: Core) -> None:
        from lddc.published.core import read_core

        self.dictionaries.insert(0, read_core(xsd, core))
        self.cores[core.im] = core


class _Given(NamedTuple):
    """A path, read as far as can be without the others."""

    path: Path
    project: Project = Project(None)
    id: str = ""
    """Empty if it cannot be read, or is a folder of published files."""
    wants: frozenset[str] = frozenset()
    """The prefixes of the dictionaries that it uses, and does not hold."""


def gather(
    paths: Sequence[Path], im: Sequence[str], dependencies: Sequence[Path], store: Store
) -> Gathered:
    """Among several, a source is compiled for `im`, else for the core's, else for its own newest.

    Where none of several is the core, the store's is added if it has the official one.
    """
    gathered, paths = Gathered(), list({_identity(path): path for path in paths}.values())
    cores = {path: xsd for path in paths if (xsd := _schema(path)) and xsd.uri == CORE_URI}
    if len(paths) == 1 and not cores:
        gathered.add(compile_path(paths[0], im, dependencies, store))
        return gathered
    for schema in cores.values():
        gathered.add_core(schema.file, _facts(schema, store))
    known = {*builtin_versions(), *parse_versions(store.core_versions())}
    version = max(parse_versions(im) or known.intersection(gathered.cores), default=None)
    given = [_read(path) for path in paths if path not in cores]
    extra = [_Given(path) if offers_in([path])[1:] else _read(path) for path in dependencies]
    for each in given:
        gathered.add(_compile(each, given, extra, version, store))
    if has_errors(gathered.findings):
        return gathered
    if not cores and (official := official_core(newest := max(gathered.cores), store)):
        gathered.add_core(official.xsd, gathered.cores[newest])
    gathered.findings += obstacles_among(gathered.dictionaries)
    return gathered


def _compile(
    own: _Given,
    given: Sequence[_Given],
    extra: Sequence[_Given],
    im: ImVersion | None,
    store: Store,
) -> Compilation:
    """Against its own dependencies and `--dep` if that is enough, or else against the site's."""

    def compiled(lenders: Sequence[Path]) -> Compilation:
        project = read_project(own.path, lenders) if lenders else own.project
        versions = [] if project.unread else [im] if im else sorted(project.versions)[-1:]
        return compile_project(project, versions, store)

    held = {each.dictionary.namespace for each in _tree(own.project.source)}
    chosen = [each.path for each in extra if not each.id]
    chosen += _lenders(own._replace(wants=own.wants | held), extra)
    compilation = compiled(chosen)
    more = [path for path in _lenders(own, [*extra, *given]) if path not in chosen]
    return compiled([*chosen, *more]) if more and not compilation.ok else compilation


def _lenders(own: _Given, offered: Sequence[_Given]) -> list[Path]:
    """The first on offer for each prefix that it wants, or that those want in their turn."""
    found = {own.id: own}
    wanted = sorted(own.wants)
    for id in wanted:
        if id not in found and (lender := next((e for e in offered if e.id == id), None)):
            found[id] = lender
            wanted += sorted(lender.wants)
    return [each.path for each in found.values() if each is not own]


def _read(path: Path) -> _Given:
    project = read_project(path)
    if project.unread and (schema := _schema(project.unread.path)):
        prefixes = frozenset(filter(None, schema.root.nsmap))
        return _Given(path, project, schema.id, prefixes)
    if source := project.source:
        wants = frozenset(missing_namespaces(source))
        return _Given(path, project, source.dictionary.namespace, wants)
    return _Given(path, project)


def _tree(source: Source | None) -> Iterator[Source]:
    for each in source.dependencies if source else ():
        yield each
        yield from _tree(each)


def _identity(path: Path) -> Path:
    """A pair is one dictionary, whichever of its files are named."""
    return (path.with_suffix(".xsd") if is_published(path) else path).resolve()


def _schema(path: Path) -> "Schema | None":
    """None for anything but a readable pair. The compiler says what is wrong with the rest."""
    xsd = path.with_suffix(".xsd") if path.suffix.lower() == ".sch" else path
    if not is_published(path) or not xsd.is_file():
        return None
    from lddc.published.schema import Schema

    try:
        return Schema(SchemaFile(xsd.name, xsd.read_bytes(), str(xsd)))
    except SchemaLoadError:
        return None


def _facts(schema: "Schema", store: Store) -> Core:
    """Those of the pair itself; without its Schematron, those that are known for its version."""
    rules = Path(schema.path).with_suffix(".sch")
    try:
        if rules.is_file():
            return derive(schema.file.content, rules.read_bytes())
        return core_facts(ImVersion.parse(schema.version or ""), store)
    except LddcError as error:
        raise LddcError(f"{schema.path}: {error}") from None
