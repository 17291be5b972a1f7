"""What one row of a keyword table says about an attribute, and how often it occurs."""

import re
import unicodedata
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, TypeVar

from lddc import model as m
from lddc.findings import Finding
from lddc.lower.shortcuts.ordering import NUMERIC_TYPES, PLAIN_NUMBER
from lddc.read.sheet import numbers, words
from lddc.read.sheet.cells import BAD_CELL, GUESSED, Cell
from lddc.read.sheet.columns import Row
from lddc.read.sheet.values import Entry, value_list
from lddc.read.sheet.words import NOTHING, UnclearError

_Value = TypeVar("_Value")
_NO_LIMIT = re.compile(r"(?i)unbounded|unknown|inapplicable|any|tbd.*")
_NO_LIST = re.compile(r"(?i)any( \w+)?|free([ -]?(text|form))?|tb[cd]|none|n\.a\.")
_TRUTH = "(true|false|yes|no|[tfyn01])"
_BOTH_TRUTHS = re.compile(rf"(?i)[\[({{]?{_TRUTH}( or |\W+){_TRUTH}[\])}}]?")
_SEVERAL = r"[^\w.+-]|\.\.|^\w*[0-9]-\w*[0-9]$"
"""Signs that a lone value is a remark, a list, a range or a format."""
_INFINITE = {"minimum": ("-inf", "-∞"), "maximum": ("inf", "+inf", "∞", "+∞")}
_DESCRIBING = {
    "definition": "Definition",
    "comment": "Comment",
    "version": "Version id",
    "submitter": "Submitter",
}


class RowReader:
    """Reads rows by the decimal mark of their table, reporting each cell that is unclear."""

    def __init__(self, mark: str | None, doubt_points: bool, findings: list[Finding]) -> None:
        self.number = partial(numbers.number, mark=mark, doubt_points=doubt_points)
        self.findings = findings

    def read(self, cell: Cell, parse: Callable[[str], _Value]) -> _Value | None:
        """What a cell says; None if it is empty, or a finding says why it is unclear."""
        try:
            if cell.kind in ("date", "percentage"):
                advice = "format the cell as text, and type it again"
                raise UnclearError(f"the spreadsheet made this a {cell.kind}: {cell.text}", advice)
            return parse(cell.text) if cell.text else None
        except UnclearError as error:
            self.findings.append(BAD_CELL.at(cell.at, error.args[0], help=error.args[1]))
            return None

    def name(self, cell: Cell) -> str:
        """An attribute's or class's name; empty, with a finding, if the cell cannot be one."""
        name = "_".join(unicodedata.normalize("NFKC", cell.text).split())
        if not re.fullmatch(r"[^\W\d][\w-]*", name):
            advice = (
                "use letters, digits and _, starting with a letter; put remarks above the header"
            )
            message = f"'{cell.text[:60]}' cannot be the name of an attribute or class"
            self.findings.append(BAD_CELL.at(cell.at, message, help=advice))
            return ""
        if len(cell.text.split()) > 1:
            message = f"a name cannot hold spaces, so '{cell.text}' is read as {name}"
            self.findings.append(GUESSED.at(cell.at, message, help=f"write {name}"))
        return name

    def described(self, row: Row, name: Cell) -> dict[str, Any]:
        """The fields that attributes and classes share, and their origin."""
        places = {field: [row(column).at] for field, column in _DESCRIBING.items()}
        given = {field: row(column).text for field, column in _DESCRIBING.items()}
        return {"origin": m.Origin(name.at, places), **{k: v for k, v in given.items() if v}}

    def occurs(self, row: Row) -> tuple[int, int | None]:
        """A member occurs once, unless one of the columns for that says otherwise."""
        low: int | None = None
        if "Required" in row.cells:
            low = int(bool(self.read(row("Required"), words.required)))
        elif "Optional" in row.cells:
            low = int(not self.read(row("Optional"), words.flag))
        cell = row("Occurrences")
        if occurs := self.read(cell._replace(text=_unless_nothing(cell)), words.occurrences):
            said = row("Required").text or row("Optional").text
            if low is not None and occurs[0] == occurs[1] and not low:
                return (0, occurs[1]) if said else occurs
            if said and low is not None and bool(occurs[0]) != bool(low):
                message = f"the occurrences {cell.text} disagree with '{said}' in this row"
                self.findings.append(BAD_CELL.at(cell.at, message, help="change one of them"))
            return occurs
        least = self.read(row("Minimum occurrences"), words.occurrences)
        most = self.read(row("Maximum occurrences"), words.occurrences)
        minimum = least[0] if least else 1 if low is None else low
        repeats = self.read(row("Repeatable"), words.flag)
        return minimum, most[1] if most else None if repeats else max(minimum, 1)

    def domain(self, row: Row, further: Sequence[Row]) -> m.ValueDomain:
        """The value domain. `further` are the rows below it that only list more values."""
        found: dict[str, tuple[Any, Cell]] = {}
        cell = row("Unit type")
        unit_type = (
            (words.unit_type(cell.text) or cell.text) if cell.text not in ("", "-") else None
        )
        unit, meant = (
            self.read(row("Unit"), partial(words.unit, given_type=unit_type)) or (None,) * 2
        )
        found["unit_type"] = meant or unit_type, cell if unit_type else row("Unit")
        found["specified_unit"] = unit, row("Unit")
        data_type, length = self.data_type(row, has_unit=bool(meant))
        found["data_type"] = data_type, row("Type")
        found["maximum_characters"] = length, row("Type")
        for end, cell in self.limit_cells(row, data_type).items():
            found[end] = self.limit(cell, data_type, end), cell
        for end in ("minimum", "maximum"):
            if _unless_nothing(cell := row(f"{end.title()} length")):
                found[f"{end}_characters"] = self.limit(cell, "ASCII_Integer"), cell
        for field, column in (("pattern", "Pattern"), ("formation_rule", "Formation rule")):
            found[field] = _unless_nothing(row(column)) or None, row(column)
        rows = (row, *further) if further or _lists_values(row, data_type) else ()
        values = [v for each in rows for v in self.values(each, data_type, one_row=not further)]
        found["values"] = values, row("Values")
        if (cell := row("Values enforced")).text:
            found["enumerated"] = bool(self.read(cell, words.flag)), cell
        origin = m.Origin(row("Name").at, {field: [cell.at] for field, (_, cell) in found.items()})
        return m.ValueDomain(origin=origin, **{field: value for field, (value, _) in found.items()})

    def data_type(self, row: Row, *, has_unit: bool) -> tuple[str, str | None]:
        cell, name = row("Type"), row("Name").text
        if cell.text.lower() == "time":
            message = f"{name} is read as a time of day, without a date"
            advice = "write datetime for a date and time, or ASCII_Time to confirm this"
            self.findings.append(GUESSED.at(cell.at, message, help=advice))
        if cell.text:
            return self.read(cell, words.data_type) or ("", None)
        limited = any(_unless_nothing(row(column)) for column in ("Minimum", "Maximum", "Limits"))
        word = "real" if has_unit or limited else "string"
        message = f"{name} has no type, and is read as a {word}"
        advice = "give its type"
        if not any(each.text for column, each in row.cells.items() if column != "Name"):
            advice += "; if this row is a heading, move it to a column headed Class"
        self.findings.append(GUESSED.at(cell.at, message, help=advice, subject=name))
        return words.data_type(word)

    def limit_cells(self, row: Row, data_type: str) -> dict[str, Cell]:
        ends = {end: row(end.title()) for end in ("minimum", "maximum")}
        ranges = [row("Limits"), *([row("Values")] if _is_range(row("Values"), data_type) else [])]
        for cell in filter(_unless_nothing, ranges):
            for end, text in zip(ends, self.read(cell, _limits) or (), strict=False):
                if text and _unless_nothing(ends[end]) not in ("", text):
                    message = f"'{cell.text}' disagrees with the {end} {ends[end].text}"
                    self.findings.append(BAD_CELL.at(cell.at, message, help="keep one of them"))
                elif text:
                    ends[end] = cell._replace(text=text)
        given = {end: cell for end, cell in ends.items() if _unless_nothing(cell)}
        if given and data_type not in (*NUMERIC_TYPES, ""):
            message = f"{row('Name').text} is not a number, so its limits have no effect"
            advice = "for a length, use the columns Minimum length and Maximum length"
            self.findings.append(GUESSED.at(next(iter(given.values())).at, message, help=advice))
        return given

    def limit(self, cell: Cell, data_type: str, end: str = "maximum") -> str | None:
        if data_type not in NUMERIC_TYPES:
            return cell.text
        if _NO_LIMIT.fullmatch(cell.text) or cell.text.lower() in _INFINITE[end]:
            return None
        options = {"mark": ".", "doubt_points": False} if cell.kind == "number" else {}
        return self.read(cell, partial(self.number, whole=data_type != "ASCII_Real", **options))

    def values(self, row: Row, data_type: str, *, one_row: bool) -> list[m.PermissibleValue]:
        cell, meaning = row("Values"), row("Value meaning").text
        if not meaning and (re.fullmatch(r"(?i)|-+|[\u2013\u2014]|n/a", cell.text)):
            return []
        if _is_range(cell, data_type):
            return []
        if cell.kind == "date" and "Date" in data_type:
            cell = cell._replace(kind="text")
        entries = self.read(cell, partial(value_list, data_type=data_type)) or []
        if meaning:
            meanings = [meaning] if len(entries) == 1 else re.split(r"\s*[\n;|]\s*", meaning)
            if len(meanings) != len(entries):
                message = f"there are {len(entries)} values, but {len(meanings)} meanings"
                advice = "give one meaning for each value, a line for each"
                self.findings.append(BAD_CELL.at(row("Value meaning").at, message, help=advice))
            entries = [e._replace(meaning=text) for e, text in zip(entries, meanings, strict=False)]
        origin = m.Origin(cell.at)
        return [
            m.PermissibleValue(
                value=self.value(cell, each, data_type, alone=one_row and len(entries) == 1),
                meaning=each.meaning,
                origin=origin,
            )
            for each in entries
        ]

    def value(self, cell: Cell, entry: Entry, data_type: str, *, alone: bool) -> str:
        """One value of a list. Text without quotation marks may be a remark, or several values."""
        text = entry.value
        if entry.quoted:
            return text
        if data_type == "ASCII_Real" and "," in text:
            return self.limit(cell._replace(text=text), data_type) or text
        if data_type in NUMERIC_TYPES:
            if not PLAIN_NUMBER.fullmatch(text):
                advice = "put ; between the values, as in 0 = Off; 1 = On, or write a range as 0..9"
                self.findings.append(BAD_CELL.at(cell.at, f"'{text}' is not a number", help=advice))
        elif not entry.meaning and re.search(_SEVERAL if alone else " or ", text):
            advice = 'put ; between values, or "quotation marks" around a single one'
            self.findings.append(GUESSED.at(cell.at, f"'{text}' is read as one value", help=advice))
        return text


def _lists_values(row: Row, data_type: str) -> bool:
    """Not if the cell only says that the type's own values are allowed."""
    text = row("Values").text
    is_open = _NO_LIST.fullmatch(text) or (
        data_type == "ASCII_Boolean" and _BOTH_TRUTHS.fullmatch(text)
    )
    return bool(row("Value meaning").text) or not is_open


def _unless_nothing(cell: Cell) -> str:
    return "" if NOTHING.fullmatch(cell.text) else cell.text


def _is_range(cell: Cell, data_type: str) -> bool:
    """Whether a cell under Values holds the limits of a number. `[1, 2]` is a list there."""
    plain = data_type in NUMERIC_TYPES and cell.kind == "text"
    return plain and not re.match(r"\[.*[,;]", cell.text) and bool(numbers.limits(cell.text))


def _limits(text: str) -> tuple[str, str]:
    if found := ("", "") if _NO_LIMIT.fullmatch(text) else numbers.limits(text):
        return found
    advice = "write 0..360, >= 0 or <= 10; PDS4 limits include their ends"
    raise UnclearError(f"'{text}' is not a range", advice)
