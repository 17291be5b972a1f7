"""The attributes of a table, in which one name may stand in several rows."""

import re
from collections.abc import Collection, Sequence

from lddc import model as m
from lddc.read.doubts import first_spelling
from lddc.read.sheet import units, words
from lddc.read.sheet.cells import Cell, Row
from lddc.read.sheet.domains import DomainReader
from lddc.read.sheet.row import RowReader, other_names

MEMBERSHIP = {"Class", "Name", "Local identifier", "Choice", "Required", "Optional", "Repeatable"}
MEMBERSHIP |= {"Occurrences", "Minimum occurrences", "Maximum occurrences"}
"""The columns that say nothing about an attribute itself."""

_LIMITS = ("minimum", "maximum", "minimum_characters", "maximum_characters")
_ONE_FOR_A_NAME = ("data_type", "unit_type", "pattern", *_LIMITS)
_ENFORCED_FOR_A_NAME = ("specified_unit", "units", "formation_rule")
_FLAGS = ("nillable", "deprecated")


class Attributes:
    """Defines an attribute for each row, unless another row has."""

    def __init__(self, reader: RowReader) -> None:
        self.reader = reader
        self.doubts = reader.doubts
        self.by_identifier: dict[str, m.Attribute] = {}
        self.renamed: dict[str, str] = {}
        """The identifier of each attribute that a draft renamed, by what its row says."""
        self.described: set[str] = set()

    def expect(self, rows: Sequence[Row]) -> None:
        """Note the names that rows describe, which an earlier row may only mention."""
        self.described |= {row("Name").text for row in rows if row.given() - MEMBERSHIP}

    def define(
        self, holder: str, held: Collection[str], cell: Cell, row: Row, further: Sequence[Row]
    ) -> str:
        """The identifier of a row's attribute. Its class, `holder`, has those in `held` so far."""
        name = self.name(cell)
        own_identifier = row("Local identifier").text
        identifier = own_identifier or name
        is_known = identifier in self.by_identifier or name in self.described
        if is_known and not row.given() - MEMBERSHIP - {"Other name"}:
            if identifier in self.by_identifier:
                return self.again(identifier, other_names(name, cell, row("Other name")))
            if not row("Other name").text:
                return identifier
        attribute = self.attribute(name, identifier, cell, row, further)
        first = self.by_identifier.setdefault(identifier, attribute)
        same = first.model_copy(update={"terms": attribute.terms})
        if attribute in (same, same.model_copy(update={"definition": ""})):
            return self.again(identifier, attribute.terms)
        # An XSD has one type for a name, but each class may have its own words and values for it.
        ours, theirs = attribute.domain, first.domain
        fixed = (*_ONE_FOR_A_NAME, *(_ENFORCED_FOR_A_NAME if self.reader.enforced else ()))
        clash = next((f for f in fixed if getattr(ours, f) != getattr(theirs, f)), "")
        if self.reader.enforced and any(getattr(attribute, f) != getattr(first, f) for f in _FLAGS):
            clash = clash or "flag"
        identifier = f"{holder}.{name}"
        twice = (self.doubts.draft or self.reader.enforced) and first.identifier in held
        if not (clash or own_identifier or not holder or identifier in self.by_identifier or twice):
            self.by_identifier[identifier] = attribute.model_copy(update={"identifier": identifier})
            return identifier
        what = clash.replace("_", " ") or "description"
        message = f"{name} has another {what} in row {first.at().line}"
        advice = "make the rows agree, leave all but the name empty in one, or rename one"
        if not self.doubts.draft:
            self.reader.refuse(Cell(at=ours.at(clash)), message, advice, name)
            return first.identifier
        identifier = self.rename(attribute)
        self.doubts.guess(cell.at, f"{message}, and is {identifier} here", advice, "differs")
        return identifier

    def name(self, cell: Cell) -> str:
        """In a draft, a name under the prefix of another dictionary is its own without it."""
        prefixed = re.fullmatch(r"\w+:([^\W\d][\w-]*)", cell.text)
        if not prefixed or not self.doubts.draft:
            return self.reader.name(cell)
        message = f"{cell.text} is defined here, as {prefixed[1]}"
        advice = "if the prefix is yours, give it with --namespace; to borrow from it, give --dep"
        self.doubts.guess(cell.at, message, advice, "prefixed")
        return prefixed[1]

    def attribute(
        self, name: str, identifier: str, cell: Cell, row: Row, further: Sequence[Row]
    ) -> m.Attribute:
        nillable = bool(self.reader.read(row("Nillable"), words.flag))
        domain, other_unit = DomainReader(self.reader, row).domain(further)
        fields = self.reader.described(row, cell, name)
        if other_unit:
            fields["definition"] = units.with_unit(fields.get("definition", ""), other_unit)
        fields["comment"] = self.doubts.comment(fields.get("comment"))
        return m.Attribute(
            name=name, identifier=identifier, nillable=nillable, domain=domain, **fields
        )

    def again(self, identifier: str, terms: Sequence[m.TerminologicalEntry]) -> str:
        """Give an attribute the other names that a later row has for it."""
        first = self.by_identifier[identifier]
        more = (term for term in terms if term not in first.terms)
        self.by_identifier[identifier] = first.model_copy(update={"terms": (*first.terms, *more)})
        return identifier

    def rename(self, attribute: m.Attribute) -> str:
        """Define it under a new name, which all rows that say the same share."""
        if (said := attribute.model_dump_json()) not in self.renamed:
            name = self.renamed[said] = self.reader.unused_name(attribute.name)
            term = first_spelling(attribute.name, "the keyword table", attribute.origin)
            changes = {"name": name, "identifier": name, "terms": attribute.terms or (term,)}
            self.by_identifier[name] = attribute.model_copy(update=changes)
        return self.renamed[said]
