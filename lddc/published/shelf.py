"""The published pairs that one run reads, each with all that it imports."""

import re
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from lddc.emit.core import core_schemas
from lddc.emit.xsd import emit_xsd
from lddc.findings import Finding, LddcError, Position, counted, has_errors
from lddc.lower import lower
from lddc.pds import CORE_URI, Core, ImVersion, builtin_versions, core_namespace
from lddc.published.codes import NOT_IN_INGEST, PUBLISHED_MISMATCH, PUBLISHED_UNUSABLE
from lddc.published.reader import read_pair
from lddc.published.schema import Import, Schema
from lddc.read import Source
from lddc.resolve import ResolvedDictionary
from lddc.store import SchemaFile, Store, file_name
from lddc.validate import SchemaLoadError
from lddc.validate.xsd.engine import XsdEngine


class Reading(NamedTuple):
    """`im` is the version whose core it was read with. There is no source after an error."""

    source: Source | None
    im: ImVersion | None
    findings: tuple[Finding, ...]


class Shelf:
    """Reads each pair once."""

    def __init__(self, store: Store, core_facts: Callable[[ImVersion], Core]) -> None:
        self.store, self._core_facts = store, core_facts
        self.given: list[Path] = []
        """XSDs that the user has named as dependencies, in which an import is looked for first."""
        self.lent: list[Source] = []
        """Sources that stand in for an import that is not found."""
        self._read: dict[Path, Reading | None] = {}
        self._schemas: dict[Path, Schema] = {}

    def schema(self, path: Path) -> Schema:
        """The XSD of a pair, which either file may name. Raises `SchemaLoadError`."""
        if path.suffix.lower() == ".sch":
            xsd = _beside(path, ".xsd")
            if xsd is None:
                raise LddcError(f"{path} has no XSD beside it; give the .xsd of a published pair")
            path = xsd
        if path not in self._schemas:
            self._schemas[path] = Schema(SchemaFile(path.name, _content(path), str(path)))
        return self._schemas[path]

    def read(self, path: Path) -> Reading:
        """The dictionary of an XSD and of the Schematron that goes with it."""
        key = path.resolve()
        if key in self._read:
            cycle = _refusal(Position(str(path), 1), f"{path.name} imports itself, through others")
            return self._read[key] or Reading(None, None, (cycle,))
        self._read[key], findings = None, list[Finding]()
        try:
            source, im = self._source(self.schema(path), findings)
        except SchemaLoadError as error:
            source, im = None, None
            findings += (_refusal(Position(p.file, p.line), p.message) for p in error.problems)
        self._read[key] = reading = Reading(source, im, tuple(findings))
        return reading

    def read_dependency(self, path: Path, findings: list[Finding]) -> Source | None:
        """Like a source's, a published dependency's warnings are for its steward."""
        reading = self.read(path)
        findings += (each for each in reading.findings if each.severity == "error")
        losses = [each for each in reading.findings if each.code == NOT_IN_INGEST.name]
        findings += (each for each in losses if each.severity == "note")
        losses = [each for each in losses if each.severity != "note"]
        if losses and reading.source:
            id, first = reading.source.dictionary.namespace, losses[0]
            message = f"{id} has {counted(len(losses), 'point')} that Ingest_LDD cannot say"
            at, advice = Position(first.file, first.line), f"to see all, run: lddc check {path}"
            note = NOT_IN_INGEST._replace(severity="note")
            findings.append(note.at(at, f"{message}: {first.message}", help=advice, subject=id))
        return reading.source

    def _source(
        self, schema: Schema, findings: list[Finding]
    ) -> tuple[Source | None, ImVersion | None]:
        at, name = schema.at(schema.root), schema.file.name
        if schema.uri in (CORE_URI, ""):
            what = "is the PDS4 core" if schema.uri else "has no target namespace"
            advice = "to use it as the core, give its folder with --schemas" if schema.uri else None
            findings.append(_refusal(at, f"{name} {what}, so it is no local dictionary", advice))
            return None, None
        core = self._core_facts(self._im(schema, findings))
        imports = list(self._imports(schema, core, findings))
        resolved: dict[str, ResolvedDictionary] = {}
        for each in imports:
            found: list[Finding] = []
            if made := lower(each, core, found):
                resolved |= {d.namespace.uri: d for d in (*made.dependencies, made)}
            findings += (one for one in found if one.severity == "error")
        if has_errors(findings):
            return None, core.im
        self._load(schema, core.im, list(resolved.values()))
        source = read_pair(schema, self._schematron(schema), core, imports, [*resolved.values()])
        if schema.version is None:
            message = f"{name} has no version number, so it is taken to be 1.0.0.0"
            findings.append(PUBLISHED_MISMATCH.at(at, message, subject=schema.id))
        for loss in source.published.losses if source.published else ():
            subject = loss.subject.rpartition(":")[2]
            findings.append(NOT_IN_INGEST.at(loss.position, loss.message, subject=subject))
        return source, core.im

    def _im(self, schema: Schema, findings: list[Finding]) -> ImVersion:
        """Its own IM version if that core can be had, and else the nearest."""
        official = (ImVersion.parse(code) for code in self.store.core_versions())
        known = sorted({*builtin_versions(), *filter(self._has_core_rules, official)})
        wanted = schema.im
        if wanted is None or wanted in known:
            return wanted or known[-1]
        im = next((each for each in known if each > wanted), known[-1])
        at = next((i.position for i in schema.imports if i.uri == CORE_URI), schema.at(schema.root))
        message = f"the core of IM {wanted} was not found, so that of {im} stands in for it"
        advice = f"run: lddc schemas fetch --im {wanted}"
        findings.append(PUBLISHED_MISMATCH.at(at, message, help=advice, subject="pds"))
        return im

    def _has_core_rules(self, im: ImVersion) -> bool:
        return im in builtin_versions() or bool(self.store.find(core_namespace(im).url(im, ".sch")))

    def _imports(self, schema: Schema, core: Core, findings: list[Finding]) -> Iterator[Source]:
        used = {name.uri for name in schema.named_in("type", "base", "ref")}
        for each in {each.uri: each for each in schema.imports if each.uri != CORE_URI}.values():
            if path := self._find(each, Path(schema.path).parent, findings):
                if source := self.read_dependency(path, findings):
                    yield source
                continue
            wanted = file_name(each.location) or each.uri
            if source := self._lent_for(each.uri, core):
                message = (
                    f"{wanted} was not found, so {source.dictionary.at().file} stands in for it"
                )
                findings.append(PUBLISHED_MISMATCH.at(each.position, message, subject=wanted))
                yield source
                continue
            message = f"{schema.file.name} imports {wanted}, which was not found"
            advice = "give its folder with --schemas"
            if re.match("https?://", each.location):
                advice += f", or run: lddc schemas fetch --url {each.location}"
            code = PUBLISHED_UNUSABLE if each.uri in used else PUBLISHED_MISMATCH
            findings.append(code.at(each.position, message, help=advice, subject=wanted))

    def _lent_for(self, uri: str, core: Core) -> Source | None:
        pending = list(self.lent)
        for source in pending:
            if (resolved := lower(source, core, [])) and resolved.namespace.uri == uri:
                return source
            pending += source.dependencies
        return None

    def _find(self, wanted: Import, folder: Path, findings: list[Finding]) -> Path | None:
        """The file that an import names; failing that, one for its namespace that the user gave."""
        name = file_name(wanted.location)
        stored = self.store.find(wanted.location) if name else None
        named = [
            *(each for each in self.given if each.name == name),
            *(each for each in folder.iterdir() if each.name == name and each.is_file()),
            *([Path(stored.path)] if stored and stored.path else ()),
        ]
        for path in (*named[:1], *self.given):
            if (uri := self.schema(path).uri) == wanted.uri:
                if path not in named:
                    message = f"{path.name} stands in for {name or wanted.uri}"
                    findings.append(PUBLISHED_MISMATCH.at(wanted.position, message, subject=name))
                return path
            if path in named:
                message = f"{name} is imported for {wanted.uri}, but is the schema of {uri}"
                findings.append(PUBLISHED_MISMATCH.at(wanted.position, message, subject=name))
        return None

    def _schematron(self, schema: Schema) -> SchemaFile | None:
        path = Path(schema.path)
        if beside := _beside(path, ".sch"):
            return SchemaFile(beside.name, _content(beside), str(beside))
        return self.store.find(f"{path.stem}.sch")

    def _load(self, schema: Schema, im: ImVersion, imported: Sequence[ResolvedDictionary]) -> None:
        """Raises unless the engine takes it, so the reader need not look for what is wrong."""
        xsds = [
            SchemaFile(str(each.published.path), each.published.xsd)
            if each.published
            else SchemaFile(f"{each.stem}.xsd", emit_xsd(each))
            for each in imported
        ]
        own = schema.file._replace(name=schema.path)
        XsdEngine([core_schemas(im, self.store).xsd, *xsds, own], "auto")


def _refusal(at: Position, message: str, advice: str | None = None) -> Finding:
    return PUBLISHED_UNUSABLE.at(at, message, help=advice, subject=Path(at.file).name)


def _beside(path: Path, suffix: str) -> Path | None:
    return next(filter(Path.is_file, map(path.with_suffix, (suffix, suffix.upper()))), None)


def _content(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        raise LddcError(f"{path} cannot be read: {error.strerror}") from None
