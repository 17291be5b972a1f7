"""What one row of a keyword table says about the values of an attribute."""

import re
from collections.abc import Sequence
from decimal import Decimal
from functools import partial
from typing import Any

from lddc import model as m
from lddc.lower.shortcuts.ordering import NUMERIC_TYPES
from lddc.notation.vocabulary import NO_REASON, unit_types_of
from lddc.pds.type_names import DataType, read_type
from lddc.read.doubts import KEPT, UnclearError
from lddc.read.sheet import units, words
from lddc.read.sheet.cells import Cell, Row
from lddc.read.sheet.data_types import data_type, type_of_examples
from lddc.read.sheet.limits import ENDS, LimitReader
from lddc.read.sheet.row import RowReader, as_typed
from lddc.read.sheet.value_cells import values_in
from lddc.read.sheet.values import value_list
from lddc.read.sheet.words import unless_nothing

_Found = dict[str, tuple[Any, Cell]]
"""Fields of a value domain, each with the cell that gave it."""


class DomainReader:
    """Reads value domains by the decimal mark of their table."""

    def __init__(self, reader: RowReader, mark: str | None, doubt_points: bool) -> None:
        self.reader = reader
        self.draft = reader.doubts.draft
        self.limits = LimitReader(reader, mark, doubt_points)

    def domain(self, row: Row, further: Sequence[Row]) -> tuple[m.ValueDomain, str]:
        """The value domain, and any unit that only the definition can state.

        `further` are the rows below that only list more values.
        """
        kind = self.data_type(row)
        found, other_unit = self.unit(row, kind.name)
        found["data_type"] = kind.name, row("Type")
        found["maximum_characters"] = kind.length, row("Type")
        for end, cell in self.limits.cells(row, kind.name).items():
            found[end] = self.limits.limit(cell, kind.name, end), cell
        for end in ENDS:
            if unless_nothing((cell := row(f"{end.title()} length")).text):
                found[f"{end}_characters"] = self.limits.limit(cell, "ASCII_Integer"), cell
        for field, column in (("pattern", "Pattern"), ("formation_rule", "Formation rule")):
            found[field] = unless_nothing(row(column).text) or None, row(column)
        if self.reader.enforced and row("Pattern").text == "TBD":
            del found["pattern"]
        values = values_in((row, *further), kind.name, self.reader, self.limits.number)
        found["values"] = self.with_deprecations(values, row("Deprecated values")), row("Values")
        if (cell := row("Values enforced")).text:
            self.add_enforcement(found, cell)
        if (
            "units" in found
            and not _has(found, "specified_unit")
            and "Other units" not in row.cells
        ):
            self.choose_unit(found, row("Name").text)
        if not values:
            self.add_width(found, kind, row("Type"))
        origin = m.Origin(row("Name").at, {field: [cell.at] for field, (_, cell) in found.items()})
        fields = {field: value for field, (value, _) in found.items()}
        return m.ValueDomain(origin=origin, **fields), other_unit

    def with_deprecations(
        self, values: list[m.PermissibleValue], cell: Cell
    ) -> list[m.PermissibleValue]:
        """The cell lists values, each with the warning for labels in place of a meaning."""
        parse = partial(value_list, data_type="")
        entries = self.reader.read(cell, parse) if self.reader.in_format_2(cell) else None
        warnings = {each.value: each.meaning or NO_REASON for each in entries or ()}
        for value in warnings.keys() - {each.value for each in values}:
            self.reader.refuse(cell, f"'{value}' is not under Values", "list it there too")
        return [v.model_copy(update={"deprecated": warnings.get(v.value)}) for v in values]

    def add_enforcement(self, found: _Found, cell: Cell) -> None:
        """In format 2 every list is enforced, so one that is not meant to be is a remark."""
        flag = bool(self.reader.read(cell, words.flag))
        if not self.reader.enforced:
            found["enumerated"] = flag, cell
        elif not flag and _has(found, "values"):
            listed = (
                " = ".join(filter(None, (v.value, v.meaning))) for v in found.pop("values")[0]
            )
            self.reader.doubts.remark(f"Suggested values, not enforced: {'; '.join(listed)}")

    def choose_unit(self, found: _Found, name: str) -> None:
        """Limits and values are in the first of several units."""
        (first, *_), cell = found["units"]
        if any(_has(found, field) for field in (*ENDS, "values")):
            found["specified_unit"] = first, cell
            message = f"the limits and values of {name} are read as in {first}, its first unit"
            self.reader.guess(cell, message, "put first the unit that they are in", "first unit")

    def data_type(self, row: Row) -> DataType:
        cell, name = row("Type"), row("Name").text
        if not unless_nothing(cell.text):
            word, reason = _likely_type(row)
            advice = "give its type"
            if row.given() == {"Name"}:
                advice += "; if this row is a heading, move it to a column headed Class"
            message = f"{name} has no type, and is read as {word}{reason}"
            self.reader.guess(cell, message, advice, ("no type", word, reason))
            if self.draft:
                self.reader.doubts.remark(f"The type is a guess{reason}.")
            return data_type(word)
        if cell.text.lower() == "time":
            return self.time(row)
        if found := self.reader.read(cell, data_type):
            if found.doubt:
                message = f"the type '{cell.text}' is read as {found.doubt}"
                advice = "to be sure, write it like uint8, int16, real or string"
                self.reader.guess(cell, message, advice, found.doubt)
            return found
        if not self.draft:
            return DataType("")
        of_one = read_type(re.sub(r"\s*[\[(].*", "", cell.text))
        return of_one or data_type(_likely_type(row)[0])

    def time(self, row: Row) -> DataType:
        """`time` is a time of day in PDS4, and a date with a time in PDS3."""
        example = _example(row)
        word = type_of_examples([example]) if example else "time"
        word = word if re.match("(?i)(ASCII_)?date", word) else "time"
        meant = "a time of day, without a date" if word == "time" else f"{word}, by its example"
        advice = "write datetime for a date and time, or ASCII_Time for a time of day"
        self.reader.guess(row("Type"), f"{row('Name').text} is read as {meant}", advice, meant)
        return data_type(word)

    def unit(self, row: Row, kind: str) -> tuple[_Found, str]:
        cell, type_cell = row("Unit"), row("Unit type")
        given = type_cell.text not in ("", "-")
        unit_type = (units.unit_type(type_cell.text) or type_cell.text) if given else None
        unit, other, found = None, "", _Found()
        if self.draft and "Unit" not in row.cells and kind in NUMERIC_TYPES:
            cell = self.unit_in_definition(row)
        try:
            if units.TIME_SCALES.fullmatch(cell.text) and not given:
                other = "" if re.search("Date|Time", kind) else cell.text
            elif self.reader.enforced and (several := units.several(cell.text, unit_type)):
                found["units"], unit_type = (several[0], cell), several[1]
            elif cell.text:
                unit, unit_type = units.unit(as_typed(cell), unit_type)
        except UnclearError as unclear:
            message, advice = unclear.args
            if not self.draft and not cell.loose:
                self.reader.refuse(cell, message, advice)
            elif (likely := units.likeliest(cell.text))[1]:
                unit, unit_type = likely
                self.reader.guess(cell, f"{message}, and is read as {unit_type}", advice, message)
            else:
                other, message = cell.text, f"{message}, and is stated in the definition"
                self.reader.doubts.report(KEPT.at(cell.at, message, help=advice), message)
        if listed := self.reader.in_format_2(more := row("Other units")):
            found["units"] = tuple(re.split(r"\s*[,;\n]\s*", listed)), more
            unit_type = unit_type or next(iter(unit_types_of(*found["units"][0])), None)
        found["unit_type"] = unit_type, type_cell if given else cell
        return {**found, "specified_unit": (unit, cell)}, other

    def unit_in_definition(self, row: Row) -> Cell:
        """FITS puts the unit first in a comment: `[s] exposure time`."""
        cell = row("Definition")
        if not (unit := _unit_in_definition(row)):
            return Cell(at=cell.at)
        message = f"no column holds units, so the unit of {row('Name').text} is read as {unit}"
        self.reader.guess(cell, message, "to be sure, add a column headed Unit", "unit in text")
        return cell._replace(text=unit)

    def add_width(self, found: _Found, kind: DataType, cell: Cell) -> None:
        """A type's width gives the limits that the row does not. A row that passes it has none."""
        limits = kind.limits()
        if limits and _has(found, "unit_type") and not _has(found, "specified_unit"):
            message = f"the width of {cell.text} gives no limits, since several units are admitted"
            self.reader.guess(cell, message, "give one unit", "width and units")
            return
        stated = [Decimal(found[end][0]) for end in ENDS if _has(found, end)] if limits else []
        if any(not limits.get("minimum", 0) <= each <= limits["maximum"] for each in stated):
            message = f"the limits in this row pass what {cell.text} can hold, and are used"
            self.reader.guess(cell, message, "change the type, or the limits", "too wide")
            return
        for end, limit in limits.items():
            if not _has(found, end):
                found[end] = str(limit), cell


def _has(found: _Found, field: str) -> bool:
    return field in found and bool(found[field][0])


def _example(row: Row) -> str:
    text = unless_nothing(row("Example").text)
    return "" if re.fullmatch(r"(?i)null|unk(nown)?|undefined|nan|tbd", text) else text


def _unit_in_definition(row: Row) -> str:
    found = "Unit" not in row.cells and re.match(r"\[([^\]]+)\]", row("Definition").text)
    return found[1] if found and units.is_unit(found[1]) else ""


def _likely_type(row: Row) -> tuple[str, str]:
    """The word for the type of a row that has none, and what tells it."""
    unit, example = row("Unit").text or _unit_in_definition(row), _example(row)
    limited = any(unless_nothing(row(column).text) for column in ("Minimum", "Maximum", "Limits"))
    measured = units.is_unit(unit) or row("Unit type").text not in ("", "-", "Units_of_None")
    if example:
        word = type_of_examples([example])
        # A distance of 0 is no sign that every distance is whole.
        return "real" if word == "integer" and measured else word, ", by its example"
    if units.TIME_SCALES.fullmatch(unit):
        return "datetime", ", by its unit"
    is_word = re.fullmatch(r"(?i).*(hh|yy|:|text|string|sexa|less|no unit).*", unit)
    return "real" if measured or limited or (unless_nothing(unit) and not is_word) else "string", ""
