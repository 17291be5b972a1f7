"""One dictionary compiled for one IM version. Each output is made when first asked for."""

from dataclasses import dataclass
from functools import cached_property

from lddc.emit.label import emit_label
from lddc.emit.listing import Listing, emit_csv, emit_json
from lddc.emit.schematron import emit_schematron
from lddc.emit.xsd import emit_xsd
from lddc.pds import ImVersion
from lddc.resolve import ResolvedDictionary
from lddc.store import SchemaFile


@dataclass(frozen=True, eq=False)
class Build:
    """The outputs of a resolved dictionary."""

    dictionary: ResolvedDictionary

    @property
    def im(self) -> ImVersion:
        return self.dictionary.im

    @cached_property
    def xsd(self) -> SchemaFile:
        return SchemaFile(f"{self.dictionary.stem}.xsd", emit_xsd(self.dictionary))

    @cached_property
    def schematron(self) -> SchemaFile:
        return SchemaFile(f"{self.dictionary.stem}.sch", emit_schematron(self.dictionary))

    @cached_property
    def stack(self) -> tuple["Build", ...]:
        """The builds of its dependencies, then itself: with the core, all that a label needs."""
        return (*map(Build, self.dictionary.dependencies), self)

    def files(self) -> dict[str, bytes]:
        """Its own files by name."""
        xsd, schematron = self.xsd, self.schematron
        label = emit_label(self.dictionary, xsd.content, schematron.content)
        listing = Listing(self.dictionary)
        return {
            xsd.name: xsd.content,
            schematron.name: schematron.content,
            f"{self.dictionary.stem}.xml": label,
            f"{self.dictionary.stem}.JSON": emit_json(listing),
            f"{self.dictionary.stem}.csv": emit_csv(listing),
        }
