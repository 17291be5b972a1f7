"""Choosing, for one IM version, the published schemas that a source depends on."""

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from lddc.findings import Finding, Position
from lddc.pds import ImVersion, namespace_for
from lddc.pds.namespaces import Overrides
from lddc.pds.versions import version_parts
from lddc.published.codes import PUBLISHED_DEPENDENCY, PUBLISHED_MISMATCH, PUBLISHED_UNUSABLE
from lddc.published.schema import Schema
from lddc.published.shelf import Shelf
from lddc.read import Source
from lddc.resolve.dependencies import missing_namespaces
from lddc.validate import SchemaLoadError


def with_published(source: Source, im: ImVersion, shelf: Shelf, findings: list[Finding]) -> Source:
    """The source with the pairs that it is offered, and with those that it refers to but lacks."""
    chooser = _Chooser(im, shelf, findings)
    source = chooser.with_offered(source)
    found = (chooser.search(id, at) for id, at in missing_namespaces(source).items())
    return replace(source, dependencies=(*source.dependencies, *filter(None, found)))


class _Chooser:
    def __init__(self, im: ImVersion, shelf: Shelf, findings: list[Finding]) -> None:
        self._im, self._shelf, self._findings = im, shelf, findings
        self._settings: dict[str, Overrides] = {}
        self._pins: dict[str, str] = {}

    def with_offered(self, source: Source) -> Source:
        """Of several that are offered for one namespace, the IM version and the pin choose."""
        self._settings = dict(source.overrides) | self._settings
        self._pins = dict(source.pins) | self._pins
        self._shelf.given += (offer.path for offer in source.offers)
        ranked = [(2 * n + 1, self.with_offered(d)) for n, d in enumerate(source.dependencies)]
        offered: dict[str, dict[Schema, int]] = {}
        for path, rank in source.offers:
            try:
                schema = self._shelf.schema(path)
            except SchemaLoadError:
                self._shelf.read_dependency(path, self._findings)
            else:
                offered.setdefault(schema.id, {}).setdefault(schema, rank)
        if len(offered) > 1:  # A folder of published files often has the core among them.
            offered.pop("pds", None)
        for id, schemas in offered.items():
            if id == source.dictionary.namespace:
                continue  # As when both versions in a diff are given the folder of one of them.
            if not (pinned := self._pinned(id, schemas)):
                self._report_pin(id, Position(next(iter(schemas)).path, 1))
                continue
            fitting = [each for each in pinned if each.im in (self._im, None)]
            schema = _newest(fitting or pinned)
            if not fitting:
                message = f"{schema.file.name} is for IM {schema.im}, but is used with {self._im}"
                advice = f"give the pair for that version, or use --im {schema.im}"
                at = schema.at(schema.root)
                self._findings.append(PUBLISHED_MISMATCH.at(at, message, help=advice, subject=id))
            if chosen := self._read(schema, schema.at(schema.root), is_told=len(schemas) > 1):
                ranked.append((2 * schemas[schema], chosen))
        ranked.sort(key=lambda each: each[0])
        return replace(source, dependencies=tuple(each for _, each in ranked), offers=())

    def search(self, id: str, at: Position) -> Source | None:
        """The newest in the store. The resolver reports a namespace that stays missing."""
        every = list(self._stored(id))
        fitting = [each for each in every if each.im == self._im]
        if pinned := self._pinned(id, fitting):
            return self._read(_newest(pinned), at, is_told=True)
        if id in self._pins or (fitting and id in self._settings):
            self._report_pin(id, at)
        elif others := self._other_versions(id):
            message = f"the published {id} was found for IM {', '.join(others)}, but not {self._im}"
            self._findings.append(PUBLISHED_DEPENDENCY.at(at, message, subject=id))
        return None

    def _names(self, id: str) -> Iterator[tuple[Path, str | None]]:
        """The stored XSDs whose names hold the id, each with the IM code in its name, if any."""
        for name, path, _ in self._shelf.store.entries():
            usual = re.fullmatch(r"(?i)PDS4_(\w+?)_([0-9][0-9A-Z]{3})_[0-9][0-9A-Z]{3}\.xsd", name)
            if usual and usual[1].lower() == id:
                yield path, usual[2]
            elif not usual and id in name.lower() and name.lower().endswith(".xsd"):
                yield path, None

    def _stored(self, id: str) -> Iterator[Schema]:
        for path, code in self._names(id):
            if code == self._im.code:
                try:
                    yield self._shelf.schema(path)
                except SchemaLoadError:  # Passing it over would build against an older one.
                    self._shelf.read_dependency(path, self._findings)
            elif code is None:
                with suppress(SchemaLoadError):
                    if (schema := self._shelf.schema(path)).id.lower() == id:
                        yield schema

    def _other_versions(self, id: str) -> list[str]:
        codes = {code for _, code in self._names(id) if code and code != self._im.code}
        return [str(ImVersion.parse(code)) for code in sorted(codes)]

    def _pinned(self, id: str, schemas: Iterable[Schema]) -> list[Schema]:
        """Those that agree with all that `lddc.toml` says about the namespace."""
        settings, pin = self._settings.get(id, Overrides()), self._pins.get(id)

        def agrees(schema: Schema) -> bool:
            version = schema.version or "1"
            stem = namespace_for(id, version, overrides=settings).stem(schema.im or self._im)
            return (
                (not pin or version_parts(pin) == version_parts(version))
                and (not settings.file_stem or stem == Path(schema.path).stem)
                and settings.uri in (None, schema.uri)
                and (settings.version is None or schema.uri.endswith(f"/v{settings.version}"))
            )

        return list(filter(agrees, schemas))

    def _report_pin(self, id: str, at: Position) -> None:
        pin = self._pins.get(id)
        message = f"no published {id} for IM {self._im} agrees with [namespace.{id}] in lddc.toml"
        wanted = f"{id}={pin}" if pin else id
        advice = f"run: lddc schemas fetch --im {self._im} --namespace {wanted}"
        self._findings.append(PUBLISHED_UNUSABLE.at(at, message, help=advice, subject=id))

    def _read(self, schema: Schema, at: Position, *, is_told: bool) -> Source | None:
        source = self._shelf.read_dependency(Path(schema.path), self._findings)
        if source and is_told:
            id, version = schema.id, source.dictionary.version
            message, advice = f"{id} {version} is taken from {schema.path}", None
            if id not in self._pins:
                advice = f'to keep to it, set pin = "{version}" under [namespace.{id}] in lddc.toml'
            self._findings.append(PUBLISHED_DEPENDENCY.at(at, message, help=advice, subject=id))
        return source


def _newest(schemas: Sequence[Schema]) -> Schema:
    return max(schemas, key=lambda each: (version_parts(each.version or "1"), each.im or ()))
