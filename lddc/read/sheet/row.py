"""Reading the cells of one row: its name, its description, and how often it occurs."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any, TypeVar

from lddc import model as m
from lddc.notation.shorthand import unused
from lddc.notation.vocabulary import NO_REASON
from lddc.read.doubts import Doubts, UnclearError, first_spelling
from lddc.read.sheet import names, words
from lddc.read.sheet.cells import BAD_CELL, Cell, Row
from lddc.read.sheet.numbers import Notation

_Value = TypeVar("_Value")
_DESCRIBING = {
    "definition": "Definition",
    "comment": "Comment",
    "version": "Version id",
    "submitter": "Submitter",
}


@dataclass
class RowReader:
    """Reads cells, and reports each that is unclear."""

    doubts: Doubts
    taken: set[str]
    """All the names in the table, which no new name may be."""
    notation: Notation
    enforced: bool
    """Whether the table is in format 2."""
    for_review: bool
    """Whether lddc wrote the table."""
    renamed: dict[str, str] = field(default_factory=dict)

    def read(self, cell: Cell, parse: Callable[[str], _Value]) -> _Value | None:
        """What a cell says; None if it is empty, or a finding says why it is unclear."""
        try:
            return parse(as_typed(cell)) if cell.text else None
        except UnclearError as error:
            self.refuse(cell, *error.args)
            return None

    def refuse(self, cell: Cell, message: str, advice: str, subject: str | None = None) -> None:
        """Report a cell as an error; a draft keeps it as a remark."""
        error = BAD_CELL.at(cell.at, message, help=advice, subject=subject)
        self.doubts.refuse(error, f"Not understood, under {quoted(cell)}", lenient=cell.loose)

    def name(self, cell: Cell, start: str = "keyword") -> str:
        """An attribute's or class's name. A cell that cannot be one gives the nearest."""
        name = names.joined(cell.text)
        if names.is_name(name):
            if len(cell.text.split()) > 1:
                message = f"a name cannot hold spaces, so '{cell.text}' is read as {name}"
                self.doubts.guess(cell.at, message, f"write {name}", "spaces")
            return name
        if cell.text in self.renamed:
            return self.renamed[cell.text]
        name = self.renamed[cell.text] = self.unused_name(names.mended(cell.text, start))
        message = f"'{cell.text[:60]}' cannot be the name of an attribute or class"
        advice = "use letters, digits and _, starting with a letter; put remarks above the header"
        if self.doubts.draft or cell.loose:
            self.doubts.guess(cell.at, f"{message}, and is read as {name}", advice, "renamed")
        else:
            self.refuse(cell, message, advice)
        return name

    def unused_name(self, name: str) -> str:
        """The name, or if the table has that, the name with a number."""
        free = unused(name, self.taken)
        self.taken.add(free)
        return free

    def described(self, row: Row, cell: Cell, name: str) -> dict[str, Any]:
        """The fields that attributes and classes share. `cell` gave the `name`."""
        cells = {key: row(column) for key, column in _DESCRIBING.items()}
        return {
            "origin": m.Origin(cell.at, {key: [each.at] for key, each in cells.items()}),
            "deprecated": self.deprecation(row("Deprecated")),
            "terms": other_names(name, cell, row("Other name")),
            **{key: each.text for key, each in cells.items() if each.text},
        }

    def in_format_2(self, cell: Cell) -> str:
        """The text of a cell that format 1 has no place for."""
        if cell.text and not self.enforced:
            self.refuse(cell, f"{cell.heading} needs sheet format 2", "raise the number above")
        return cell.text if self.enforced else ""

    def deprecation(self, cell: Cell) -> str | None:
        """The warning for labels. In a team's own table, the cell may just say yes or no."""
        text = self.in_format_2(cell)
        with suppress(UnclearError):
            text = text if self.for_review else NO_REASON if words.flag(text) else ""
        return text or None

    def occurs(self, row: Row) -> tuple[int, int | None]:
        """A member occurs once, unless one of the columns for that says otherwise."""
        low: int | None = None
        if "Required" in row.cells:
            low = int(bool(self.read(row("Required"), words.required)))
        elif "Optional" in row.cells:
            low = int(not self.read(row("Optional"), words.flag))
        cell = row("Occurrences")
        if words.unless_nothing(cell.text):
            if (occurs := self.read(cell, words.occurrences)) is None:
                return 0, None
            said = row("Required").text or row("Optional").text
            if low is not None and occurs[0] == occurs[1] and not low:
                return (0, occurs[1]) if said else occurs
            if said and low is not None and bool(occurs[0]) != bool(low):
                message = f"the occurrences {cell.text} disagree with '{said}' in this row"
                self.refuse(cell, message, "change one of them")
            return occurs
        least = self.read(row("Minimum occurrences"), words.occurrences)
        most = self.read(row("Maximum occurrences"), words.occurrences)
        minimum = least[0] if least else 1 if low is None else low
        repeats = self.read(row("Repeatable"), words.flag)
        return minimum, most[1] if most else None if repeats else max(minimum, 1)


def as_typed(cell: Cell) -> str:
    """The text of a cell, unless the spreadsheet has made something else of it."""
    if cell.kind in ("date", "percentage"):
        advice = "format the cell as text, and type it again"
        raise UnclearError(f"the spreadsheet made this a {cell.kind}: {cell.text}", advice)
    return cell.text


def quoted(cell: Cell) -> str:
    """A cell with its heading, for a remark."""
    return f"{cell.heading}: {' | '.join(cell.text.splitlines())}"


def other_names(name: str, cell: Cell, alias: Cell) -> tuple[m.TerminologicalEntry, ...]:
    """An entry for the cell that gave a name, if it is spelt otherwise, and one for an alias."""
    sources = {cell.text: "the keyword table"} if names.composed(cell.text) != name else {}
    if words.unless_nothing(alias.text) not in ("", name):
        sources[alias.text] = f"the keyword table, under {alias.heading}"
    origin = m.Origin(cell.at)
    return tuple(first_spelling(text, source, origin) for text, source in sources.items())
