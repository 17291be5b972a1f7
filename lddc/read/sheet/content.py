"""From the rows of keyword tables to attributes and classes."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from lddc import model as m
from lddc.findings import Position
from lddc.read.sheet import words
from lddc.read.sheet.cells import BAD_CELL, UNUSED, Cell
from lddc.read.sheet.columns import Row
from lddc.read.sheet.row import RowReader

NO_CLASS = "(none)"
"""Under Class, this marks attributes that no class holds."""
KINDS = {"class": "component_of", "parent": "parent_of", "attribute": "attribute_of"}
"""Under Type, these make a row a reference to something that is defined elsewhere."""

_MEMBERSHIP = {"Class", "Name", "Local identifier", "Choice", "Required", "Optional", "Repeatable"}
_MEMBERSHIP |= {"Occurrences", "Minimum occurrences", "Maximum occurrences"}
_OF_A_CLASS = {"Class", "Definition", "Comment", "Element", "Abstract", "Local identifier"}
_OF_A_CLASS |= {"Version id", "Submitter"}
_LIMITS = ("minimum", "maximum", "minimum_characters", "maximum_characters")
_ONE_FOR_A_NAME = ("data_type", "unit_type", "pattern", *_LIMITS)


@dataclass
class _Draft:
    """A class so far. Each association has the label of its choice, if it is one."""

    at: Position
    has_rows: bool = False
    fields: dict[str, Any] = field(default_factory=dict)
    members: list[tuple[str, m.Association]] = field(default_factory=list)


class Content:
    """Gathers attributes and classes from rows, top to bottom."""

    def __init__(self, namespace: str, reader: RowReader) -> None:
        self.namespace = namespace
        self.reader = reader
        self.findings = reader.findings
        self.attributes: dict[str, m.Attribute] = {}
        self.drafts: dict[str, _Draft] = {}
        self.described: set[str] = set()

    def add(self, rows: Sequence[Row], default_class: Callable[[Row], str]) -> None:
        """Take the rows of one table. An empty class cell repeats the one above it."""
        self.described |= {row("Name").text for row in rows if _describes(row)}
        holder: str | None = None
        for row, further in _entries(rows):
            if (cell := row("Class")).text:
                holder = "" if cell.text == NO_CLASS else self.class_name(cell)
            elif holder is None:
                holder = default_class(row)
            place = cell.at if cell.text else row.first.at
            draft = self.drafts.setdefault(holder, _Draft(place)) if holder else _Draft(place)
            draft.has_rows |= any(c.text for name, c in row.cells.items() if name != "Class")
            if row("Name").text:
                self.add_member(holder, draft, row, further)
            else:
                self.describe_class(draft, row)

    def class_name(self, cell: Cell) -> str:
        name = self.reader.name(cell)
        twins = () if name in self.drafts else self.drafts
        if twin := next((each for each in twins if each.lower() == name.lower()), None):
            message = f"{name} differs from {twin} in row {self.drafts[twin].at.line} only in case"
            self.findings.append(BAD_CELL.at(cell.at, message, help="spell them alike"))
        return twin or name

    def describe_class(self, draft: _Draft, row: Row) -> None:
        given = {column for column, cell in row.cells.items() if cell.text}
        if not given <= _OF_A_CLASS or not row("Class").text or (draft.fields and len(given) > 1):
            advice = "name the attribute; to describe a class, give it one row of its own"
            self.findings.append(BAD_CELL.at(row("Name").at, "this row has no name", help=advice))
        elif len(given) > 1:
            draft.fields = self.reader.described(row, row("Class"))
            if row("Local identifier").text:
                draft.fields["identifier"] = row("Local identifier").text
            for column in given & {"Element", "Abstract"}:
                draft.fields[column.lower()] = bool(self.reader.read(row(column), words.flag))

    def add_member(self, holder: str, draft: _Draft, row: Row, further: Sequence[Row]) -> None:
        cell, kind = row("Name"), KINDS.get(row("Type").text.lower())
        reference = re.sub(rf"(?i)^{re.escape(self.namespace)}[.:]", "", cell.text)
        if kind is None and not row("Type").text and re.fullmatch(r"\w+[.:][\w.]+", reference):
            kind = "component_of" if re.search(r"[.:][A-Z]\w*$", reference) else "attribute_of"
        if kind is None:
            name = self.reader.name(cell._replace(text=reference))
            reference = name and self.define(holder, name, row, further)
        unused = set(row.cells) - _MEMBERSHIP - {"Type"} if kind else {"Element", "Abstract"}
        for column in sorted(each for each in unused if row(each).text):
            message = f"{column} is not used in this row, which only makes {cell.text} a member"
            advice = "a class is described in a row that has its name under Class, and no Name"
            message = message if kind else f"{column} applies only to a class"
            self.findings.append(UNUSED.at(row(column).at, message, help=advice))
        low, high = self.reader.occurs(row)
        if not reference:
            return
        places = {end: [row("Occurrences").at] for end in ("minimum", "maximum")}
        association = m.Association.model_validate(
            {"references": ["_".join(reference.split())], "reference_type": kind or "attribute_of"}
            | {"minimum": low, "maximum": high, "origin": m.Origin(cell.at, places)}
        )
        label = row("Choice").text
        if label and draft.members and draft.members[-1][0] == label:
            association = self.extend_choice(draft.members.pop()[1], association, row)
        elif label:
            origin = m.Origin(cell.at, {**places, "references": [cell.at] * 2})
            references = (m.CHOICE, *association.references)
            association = association.model_copy(
                update={"references": references, "origin": origin}
            )
        draft.members.append((label, association))

    def extend_choice(
        self, choice: m.Association, option: m.Association, row: Row
    ) -> m.Association:
        differs = (choice.minimum, choice.maximum) != (option.minimum, option.maximum)
        if choice.reference_type != option.reference_type or (differs and row("Occurrences").text):
            message = f"{option.references[0]} differs from the first option of its choice"
            advice = "the options are all attributes or all classes, and share their occurrences"
            self.findings.append(BAD_CELL.at(row("Choice").at, message, help=advice))
        places = {**choice.origin.fields}
        places["references"] = [*places["references"], option.at()]
        references = (*choice.references, *option.references)
        origin = m.Origin(choice.at(), places)
        return choice.model_copy(update={"references": references, "origin": origin})

    def define(self, holder: str, name: str, row: Row, further: Sequence[Row]) -> str:
        """Add the row's attribute unless another row has, and return its identifier."""
        own_identifier = row("Local identifier").text
        identifier = own_identifier or name
        if not _describes(row) and (identifier in self.attributes or name in self.described):
            return identifier
        attribute = m.Attribute(
            name=name,
            identifier=identifier,
            nillable=bool(self.reader.read(row("Nillable"), words.flag)),
            domain=self.reader.domain(row, further),
            **self.reader.described(row, row("Name")),
        )
        first = self.attributes.setdefault(identifier, attribute)
        if attribute in (first, first.model_copy(update={"definition": ""})):
            return identifier
        # An XSD has one type for a name, but each class may have its own words and values for it.
        ours, theirs = attribute.domain, first.domain
        clash = next((f for f in _ONE_FOR_A_NAME if getattr(ours, f) != getattr(theirs, f)), "")
        identifier = f"{holder}.{name}"
        if clash or own_identifier or not holder or identifier in self.attributes:
            what = clash.replace("_", " ") or "description"
            message = f"{name} has another {what} in row {first.at().line}"
            advice = "make the rows agree, leave all but the name empty in one, or rename one"
            self.findings.append(BAD_CELL.at(ours.at(clash), message, help=advice, subject=name))
            return first.identifier
        self.attributes[identifier] = attribute.model_copy(update={"identifier": identifier})
        return identifier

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
                self.findings.append(UNUSED.at(draft.at, message, help="give it one, or remove it"))
                continue
            element = name not in used and not draft.fields.get("abstract")
            fields = {"element": element, "origin": m.Origin(draft.at), **draft.fields}
            associations = [_by_identifier(each, identifiers) for _, each in draft.members]
            yield m.Class(name=name, associations=associations, **fields)


def _by_identifier(association: m.Association, classes: dict[str, str]) -> m.Association:
    if association.reference_type == "attribute_of":
        return association
    references = tuple(classes.get(name, name) for name in association.references)
    return association.model_copy(update={"references": references})


def _describes(row: Row) -> bool:
    return any(cell.text for column, cell in row.cells.items() if column not in _MEMBERSHIP)


def _entries(rows: Sequence[Row]) -> list[tuple[Row, list[Row]]]:
    """Each row, with those below it that only list more of its values."""
    entries: list[tuple[Row, list[Row]]] = []
    for row in rows:
        above = entries[-1][0] if entries and entries[-1][0]("Name").text else None
        own = {c for c, cell in row.cells.items() if cell.text and not _repeats(cell, c, above)}
        if above and "Values" in own and own <= {"Values", "Value meaning"}:
            entries[-1][1].append(row)
        else:
            entries.append((row, []))
    return entries


def _repeats(cell: Cell, column: str, above: Row | None) -> bool:
    return above is not None and column != "Values" and above(column).text == cell.text
