"""One dictionary compiled for one IM version. Each output is made when first asked for."""

from dataclasses import dataclass, field
from functools import cached_property

from lddc.emit.label import emit_label
from lddc.emit.listing import Listing, emit_csv, emit_json
from lddc.emit.schematron import emit_schematron, schematron
from lddc.emit.xsd import emit_xsd, relocate_xsd
from lddc.pds import ImVersion
from lddc.resolve import ResolvedDictionary
from lddc.store import SchemaFile


@dataclass(frozen=True, eq=False)
class Build:
    """The outputs of a resolved dictionary."""

    dictionary: ResolvedDictionary
    earlier: "Build | None" = field(default=None, repr=False)
    """The same source for another IM version. Most versions give the same types and rules."""

    @property
    def im(self) -> ImVersion:
        return self.dictionary.im

    @cached_property
    def xsd(self) -> SchemaFile:
        new, name = self.dictionary.written, f"{self.dictionary.stem}.xsd"
        if new.published:
            return SchemaFile(new.published.path.name, new.published.xsd, str(new.published.path))
        if self.earlier and not self.earlier.dictionary.published:
            old = self.earlier.dictionary.written
            if (old.classes, old.attributes, _uris(old)) == (
                new.classes,
                new.attributes,
                _uris(new),
            ):
                return SchemaFile(name, relocate_xsd(self.earlier.xsd.content, new))
        return SchemaFile(name, emit_xsd(new))

    @cached_property
    def schematron(self) -> SchemaFile:
        name = f"{self.dictionary.stem}.sch"
        if (published := self.dictionary.published) and published.schematron:
            return SchemaFile(name, published.schematron, str(published.schematron_path))
        if published:
            return SchemaFile(name, schematron("", {}, ()))
        old, new = self.earlier and self.earlier.dictionary.written, self.dictionary.written
        if self.earlier and old and (old.rules, old.prefixes) == (new.rules, new.prefixes):
            return SchemaFile(name, self.earlier.schematron.content)
        return SchemaFile(name, emit_schematron(new))

    @cached_property
    def rules_in_xsd(self) -> SchemaFile | None:
        """The rules that stand for facets of a published XSD, which its Schematron so lacks."""
        own = self.dictionary
        placed = zip(own.rules, own.published.sites if own.published else (), strict=False)
        rules = [rule for rule, sites in placed if not any(sites)]
        name = f"{own.stem}.xsd.sch"
        return SchemaFile(name, schematron("", own.prefixes, rules)) if rules else None

    @cached_property
    def stack(self) -> tuple["Build", ...]:
        """The builds of its dependencies, then itself: with the core, all that a label needs."""
        before = self.earlier.stack if self.earlier else ()
        # Each IM version may have found other published dependencies.
        earlier = {e.dictionary.namespace.id: e for e in before if not e.dictionary.published}
        needed = self.dictionary.dependencies
        return (*(Build(each, earlier.get(each.namespace.id)) for each in needed), self)

    def files(self) -> dict[str, bytes]:
        """Its own files by name. For a published dictionary, those that were published."""
        return dict(self._files)

    @cached_property
    def _files(self) -> dict[str, bytes]:
        xsd, schematron = self.xsd, self.schematron
        if published := self.dictionary.published:
            both = (xsd, schematron) if published.schematron else (xsd,)
            return {each.name: each.content for each in both}
        label = emit_label(self.dictionary, xsd.content, schematron.content)
        listing = Listing(self.dictionary.written)
        return {
            xsd.name: xsd.content,
            schematron.name: schematron.content,
            f"{self.dictionary.stem}.xml": label,
            f"{self.dictionary.stem}.JSON": emit_json(listing),
            f"{self.dictionary.stem}.csv": emit_csv(listing),
        }


def _uris(dictionary: ResolvedDictionary) -> list[str]:
    return [each.namespace.uri for each in dictionary.dependencies]
