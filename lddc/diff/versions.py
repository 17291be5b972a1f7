"""The two versions of a dictionary, resolved for one IM version, each with its validator."""

import re
from html import escape

from lddc.compiler import Build
from lddc.harness.schemas import Schemas
from lddc.resolve import ResolvedDictionary
from lddc.store import Store


class Versions:
    """The schemas are made and loaded only when a label is first checked."""

    def __init__(self, old: ResolvedDictionary, new: ResolvedDictionary, store: Store) -> None:
        self.old, self.new, self.im = old, new, new.im
        self.before = Schemas(Build(old), store, trace=False)
        self.after = Schemas(Build(new), store, trace=False)

    def moved(self, label: bytes) -> bytes:
        """A sample label of the old version, with the namespace URIs of the new."""
        uris = {
            each.namespace.id: each.namespace.uri for each in (self.new, *self.new.dependencies)
        }

        def declaration(found: re.Match[bytes]) -> bytes:
            uri = uris.get(found[1].decode())
            return f'xmlns:{found[1].decode()}="{escape(uri)}"'.encode() if uri else found[0]

        return re.sub(rb'xmlns:([^=\s]+)="[^"]*"', declaration, label)
