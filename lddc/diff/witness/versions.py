"""The two versions of a dictionary, resolved for one IM version, each with its validator."""

import re
from functools import cached_property
from html import escape

from lddc.compiler import Build
from lddc.emit.core import core_schemas
from lddc.harness.schemas import Schemas
from lddc.resolve import ResolvedDictionary
from lddc.sample.rules.repair import schematrons_of
from lddc.store import SchemaFile, Store
from lddc.validate.validator import Validator


class Versions:
    """The schemas are made and loaded only when a label is first checked."""

    def __init__(self, old: ResolvedDictionary, new: Build, store: Store) -> None:
        self.old, self.new, self.im = old, new.dictionary, new.im
        self.before = Schemas(Build(old), store, trace=False)
        # If a published file stood in for a namespace that has moved, nothing would break.
        kept = {each.namespace.id for each in (old, *self.new.dependencies)}
        earlier = (each.namespace for each in (old, *old.dependencies))
        withheld = [namespace.uri for namespace in earlier if namespace.id in kept]
        self.after = Schemas(new, store, trace=False, withheld=withheld)
        self._store = store

    @cached_property
    def old_schematrons(self) -> list[SchemaFile]:
        """All that an old label must meet, the core's first."""
        return schematrons_of(self.before.build, self._store)

    @cached_property
    def restoring(self) -> set[str]:
        """The contexts of the rules that lddc added to the new version, for what it states."""
        stack = (self.new.written, *self.new.written.dependencies)
        return {rule.context for each in stack for rule in each.rules if rule.restores}

    @cached_property
    def thorough(self) -> Validator:
        """The new XSDs on the slow engine, which goes on after a fault among a class's members."""
        stack = (each.xsd for each in self.after.build.stack)
        return Validator([core_schemas(self.im, self._store).xsd, *stack], [], engine="xmlschema")

    def moved(self, label: bytes) -> bytes:
        """A sample label of the old version, with the namespace URIs of the new."""
        uris = {d.namespace.id: d.namespace.uri for d in (self.new, *self.new.dependencies)}

        def declaration(found: re.Match[bytes]) -> bytes:
            uri = uris.get(prefix := found[1].decode())
            return f'xmlns:{prefix}="{escape(uri)}"'.encode() if uri else found[0]

        return re.sub(rb'xmlns:([^=\s]+)="[^"]*"', declaration, label)
