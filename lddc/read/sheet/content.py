"""From the rows of keyword tables to attributes and classes."""

import re
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from lddc import model as m
from lddc.findings import Position
from lddc.notation.shorthand import format_occurs
from lddc.read.doubts import with_remarks
from lddc.read.sheet import words
from lddc.read.sheet.attributes import MEMBERSHIP, Attributes
from lddc.read.sheet.cells import BAD_CELL, Cell, Row
from lddc.read.sheet.columns import KINDS
from lddc.read.sheet.row import RowReader, other_names, quoted

NO_CLASS = "(none)"
"""Under Class, this marks attributes that no class holds."""

_OF_A_CLASS = {"Class", "Definition", "Comment", "Element", "Abstract", "Local identifier"}
_OF_A_CLASS |= {"Version id", "Submitter", "Deprecated"}


@dataclass
class _Draft:
    """A class so far. Each association has the label of its choice, if it is one."""

    at: Position
    has_rows: bool = False
    fields: dict[str, Any] = field(default_factory=dict)
    terms: tuple[m.TerminologicalEntry, ...] = ()
    members: list[tuple[str, m.Association]] = field(default_factory=list)
    held: set[str] = field(default_factory=set)
    remarks: list[str] = field(default_factory=list)


class Content:
    """Gathers attributes and classes from rows, top to bottom."""

    def __init__(self, namespace: str, lenders: Collection[str], reader: RowReader) -> None:
        """`lenders` are the namespaces whose members a draft can borrow."""
        self.namespace = namespace
        self.lenders = lenders
        self.reader = reader
        self.doubts = reader.doubts
        self.attributes = Attributes(reader)
        self.drafts: dict[str, _Draft] = {}
        self.classless = _Draft(Position())

    def add(self, rows: Sequence[Row], default_class: Callable[[Row], str]) -> None:
        """Take the rows of one table. An empty class cell repeats the one above it."""
        self.attributes.expect(rows)
        named: str | None = None
        for row, further in _entries(rows):
            if (cell := row("Class")).text:
                named = "" if cell.text == NO_CLASS else self.class_name(cell)
            holder = default_class(row) if named is None else named
            place = cell.at if cell.text else row.first.at
            draft = self.drafts.setdefault(holder, _Draft(place)) if holder else self.classless
            if named is None and row.section[1] and not draft.fields:
                draft.fields["definition"] = row.section[1]
            draft.has_rows |= bool(row.given() - {"Class"})
            if cell.text and not draft.terms:
                draft.terms = other_names(holder, cell, Cell())
            if row("Name").text:
                self.add_member(holder, draft, row, further)
            else:
                self.describe_class(holder, draft, row)
            lead = row("Name").text or f"Row {row.first.at.line}"
            draft.remarks += (f"{lead}: {r}" for r in (self.doubts.comment() or "").splitlines())

    def class_name(self, cell: Cell) -> str:
        name = self.reader.name(cell, "Parameters")
        twins = () if name in self.drafts else self.drafts
        if twin := next((each for each in twins if each.lower() == name.lower()), None):
            message = f"{name} differs from {twin} in row {self.drafts[twin].at.line} only in case"
            self.reader.refuse(cell, message, "spell them alike")
        return twin or name

    def describe_class(self, name: str, draft: _Draft, row: Row) -> None:
        given = row.given()
        if not given <= _OF_A_CLASS or not row("Class").text or (draft.fields and len(given) > 1):
            advice = "name the attribute; to describe a class, give it one row of its own"
            error = BAD_CELL.at(row("Name").at, "this row has no name", help=advice)
            cells = "; ".join(quoted(cell) for cell in row.cells.values() if cell.text)
            self.doubts.refuse(error, f"It has no name. {cells}")
        elif len(given) > 1:
            draft.fields = self.reader.described(row, row("Class"), name)
            if row("Local identifier").text:
                draft.fields["identifier"] = row("Local identifier").text
            for column in given & {"Element", "Abstract"}:
                draft.fields[column.lower()] = bool(self.reader.read(row(column), words.flag))

    def add_member(self, holder: str, draft: _Draft, row: Row, further: Sequence[Row]) -> None:
        cell = row("Name")
        reference = re.sub(rf"(?i)^{re.escape(self.namespace)}[.:](?=.)", "", cell.text)
        kind = KINDS.get(row("Type").text.lower()) or self.borrowed_kind(row, reference)
        low, high = self.reader.occurs(row)
        unused = row.given() - MEMBERSHIP - {"Type"} if kind else {"Element", "Abstract"}
        for column in sorted(unused & row.given()):
            message = f"{column} is not used in this row, which only makes {cell.text} a member"
            advice = "a class is described in a row that has its name under Class, and no Name"
            message = message if kind else f"{column} applies only to a class"
            self.doubts.skip(row(column).at, message, advice, ("only", column))
            if self.doubts.draft:
                self.doubts.remark(quoted(row(column)))
        if kind is None:
            cell = cell._replace(text=reference)
            reference = self.attributes.define(holder, draft.held, cell, row, further)
        once = self.doubts.draft or self.reader.enforced
        key = reference if kind in (None, "attribute_of") else f"class {reference}"
        if once and key in draft.held and not row("Choice").text:
            message = f"{cell.text} is listed again in its class, which holds it once"
            self.reader.doubts.guess(
                cell.at, message, "for more, give its Occurrences", "listed again"
            )
            if (low, high) != (1, 1):
                self.doubts.remark(f"Listed again, as occurring {format_occurs(low, high)}")
            return
        draft.held.add(key)
        label, references = row("Choice").text, ["_".join(reference.split())]
        if label:
            references.insert(0, m.CHOICE)
        places = {end: [row("Occurrences").at] for end in ("minimum", "maximum")}
        origin = m.Origin(cell.at, {**places, "references": [cell.at] * len(references)})
        association = m.Association.model_validate(
            {"references": references, "reference_type": kind or "attribute_of"}
            | {"minimum": low, "maximum": high, "origin": origin}
        )
        if label and draft.members and draft.members[-1][0] == label:
            association = self.extend_choice(draft.members.pop()[1], association, row)
        draft.members.append((label, association))

    def borrowed_kind(self, row: Row, reference: str) -> str | None:
        """For a name such as `pds.comment` without a type, how it is a member."""
        found = re.fullmatch(r"(\w+)[.:][\w.]+", reference)
        if not found or row("Type").text or (self.doubts.draft and found[1] not in self.lenders):
            return None
        return "component_of" if re.search(r"[.:][A-Z]\w*$", reference) else "attribute_of"

    def extend_choice(
        self, choice: m.Association, option: m.Association, row: Row
    ) -> m.Association:
        differs = (choice.minimum, choice.maximum) != (option.minimum, option.maximum)
        if choice.reference_type != option.reference_type or (differs and row("Occurrences").text):
            message = f"{option.references[-1]} differs from the first option of its choice"
            advice = "the options are all attributes or all classes, and share their occurrences"
            self.reader.refuse(row("Choice"), message, advice)
        places = {**choice.origin.fields}
        places["references"] = [*places["references"], option.at()]
        references = (*choice.references, option.references[-1])
        origin = m.Origin(choice.at(), places)
        return choice.model_copy(update={"references": references, "origin": origin})

    def classes(self) -> Iterator[m.Class]:
        """Each class. One that no other class holds or extends is an element, unless it says."""
        identifiers = {name: d.fields.get("identifier", name) for name, d in self.drafts.items()}
        used = {
            reference
            for draft in self.drafts.values()
            for _, association in draft.members
            for reference in association.references
            if association.reference_type != "attribute_of"
        }
        for name, draft in self.drafts.items():
            if not draft.has_rows and name not in used:
                message = f"'{name}' has no members, and is not read as a class"
                advice = "give it one, or remove it"
                self.doubts.skip(draft.at, message, advice, "no members")
                continue
            element = name not in used and not draft.fields.get("abstract")
            usual = {"element": element, "origin": m.Origin(draft.at), "terms": draft.terms}
            fields: dict[str, Any] = usual | draft.fields
            fields["comment"] = with_remarks(draft.fields.get("comment"), draft.remarks)
            associations = [_by_identifier(each, identifiers) for _, each in draft.members]
            yield m.Class(name=name, associations=associations, **fields)


def _by_identifier(association: m.Association, classes: dict[str, str]) -> m.Association:
    if association.reference_type == "attribute_of":
        return association
    references = tuple(classes.get(name, name) for name in association.references)
    return association.model_copy(update={"references": references})


def _entries(rows: Sequence[Row]) -> list[tuple[Row, list[Row]]]:
    """Each row, with those below it that only list more of its values."""
    entries: list[tuple[Row, list[Row]]] = []
    for row in rows:
        above = entries[-1][0] if entries and entries[-1][0]("Name").text else None
        own = {column for column in row.given() if not _repeats(row(column), column, above)}
        if above and "Values" in own and own <= {"Values", "Value meaning"}:
            entries[-1][1].append(row)
        elif above and own == {"Values", "Definition"} and not row("Name").text:
            meaning = {"Value meaning": row("Definition")}
            entries[-1][1].append(row._replace(cells={**row.cells, **meaning}))
        else:
            entries.append((row, []))
    return entries


def _repeats(cell: Cell, column: str, above: Row | None) -> bool:
    return above is not None and column != "Values" and above(column).text == cell.text
