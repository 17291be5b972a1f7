"""What one row of a keyword table says about the values of an attribute."""

import re
from collections.abc import Sequence
from decimal import Decimal
from functools import partial
from itertools import filterfalse
from typing import Any

from lddc import model as m
from lddc.notation.vocabulary import NO_REASON, NUMERIC_TYPES, unit_types_of
from lddc.pds.type_names import DataType, read_type
from lddc.read.doubts import KEPT, UnclearError
from lddc.read.sheet import units, words
from lddc.read.sheet.cells import Cell, Row
from lddc.read.sheet.data_types import data_type, type_of_examples
from lddc.read.sheet.limits import ENDS, limit, limit_cells
from lddc.read.sheet.row import RowReader, as_typed
from lddc.read.sheet.value_cells import values_in
from lddc.read.sheet.values import value_list
from lddc.read.sheet.words import unless_nothing


class DomainReader:
    """Reads the value domain of one row."""

    def __init__(self, reader: RowReader, row: Row) -> None:
        self.reader = reader
        self.doubts = reader.doubts
        self.row = row
        self.fields: dict[str, Any] = {}
        self.cells: dict[str, Cell] = {}
        """The cell that gave each field."""

    def set(self, field: str, value: object, cell: Cell) -> None:
        self.fields[field], self.cells[field] = value, cell

    def domain(self, further: Sequence[Row]) -> tuple[m.ValueDomain, str]:
        """The value domain, and any unit that only the definition can state.

        `further` are the rows below that only list more values.
        """
        row, reader, kind = self.row, self.reader, self.data_type()
        other_unit = self.add_unit(kind.name)
        self.set("data_type", kind.name, row("Type"))
        self.set("maximum_characters", kind.length, row("Type"))
        for end, cell in limit_cells(row, kind.name, reader).items():
            self.set(end, limit(cell, kind.name, reader, end), cell)
        for end in ENDS:
            if unless_nothing((cell := row(f"{end.title()} length")).text):
                self.set(f"{end}_characters", limit(cell, "ASCII_Integer", reader), cell)
        for field, column in (("pattern", "Pattern"), ("formation_rule", "Formation rule")):
            if not (reader.enforced and field == "pattern" and row(column).text == "TBD"):
                self.set(field, unless_nothing(row(column).text) or None, row(column))
        values = self.with_deprecations(values_in((row, *further), kind.name, reader))
        self.set("values", values, row("Values"))
        self.add_enforcement()
        self.choose_unit()
        if not values:
            self.add_width(kind)
        origin = m.Origin(row("Name").at, {field: [cell.at] for field, cell in self.cells.items()})
        return m.ValueDomain(origin=origin, **self.fields), other_unit

    def with_deprecations(self, values: list[m.PermissibleValue]) -> list[m.PermissibleValue]:
        """The cell lists values, each with the warning for labels in place of a meaning."""
        cell, parse = self.row("Deprecated values"), partial(value_list, data_type="")
        entries = self.reader.read(cell, parse) if self.reader.in_format_2(cell) else None
        warnings = {each.value: each.meaning or NO_REASON for each in entries or ()}
        for value in warnings.keys() - {each.value for each in values}:
            self.reader.refuse(cell, f"'{value}' is not under Values", "list it there too")
        return [v.model_copy(update={"deprecated": warnings.get(v.value)}) for v in values]

    def add_enforcement(self) -> None:
        """In format 2 every list is enforced, so one that is not meant to be is a remark."""
        if not (cell := self.row("Values enforced")).text:
            return
        flag = bool(self.reader.read(cell, words.flag))
        if not self.reader.enforced:
            self.set("enumerated", flag, cell)
        elif not flag and (values := self.fields.pop("values")):
            listed = (" = ".join(filter(None, (v.value, v.meaning))) for v in values)
            self.doubts.remark(f"Suggested values, not enforced: {'; '.join(listed)}")

    def choose_unit(self) -> None:
        """Limits and values are in the first of several units that stand under Unit."""
        is_listed = "units" in self.fields and "Other units" not in self.row.cells
        if is_listed and any(map(self.fields.get, (*ENDS, "values"))):
            name, first, cell = self.row("Name").text, self.fields["units"][0], self.cells["units"]
            self.set("specified_unit", first, cell)
            message = f"the limits and values of {name} are read as in {first}, its first unit"
            self.doubts.guess(cell.at, message, "put first the unit that they are in", "first unit")

    def data_type(self) -> DataType:
        row = self.row
        cell, name = row("Type"), row("Name").text
        if not unless_nothing(cell.text):
            word, reason = _likely_type(row)
            advice = "give its type"
            if row.given() == {"Name"}:
                advice += "; if this row is a heading, move it to a column headed Class"
            message = f"{name} has no type, and is read as {word}{reason}"
            self.doubts.guess(cell.at, message, advice, ("no type", word, reason))
            if self.doubts.draft:
                self.doubts.remark(f"The type is a guess{reason}.")
            return data_type(word)
        if cell.text.lower() == "time":
            return self.time(cell, name)
        if found := self.reader.read(cell, data_type):
            if found.doubt:
                message = f"the type '{cell.text}' is read as {found.doubt}"
                advice = "to be sure, write it like uint8, int16, real or string"
                self.doubts.guess(cell.at, message, advice, found.doubt)
            return found
        if not self.doubts.draft:
            return DataType("")
        of_one = read_type(re.sub(r"\s*[\[(].*", "", cell.text))
        return of_one or data_type(_likely_type(row)[0])

    def time(self, cell: Cell, name: str) -> DataType:
        """`time` is a time of day in PDS4, and a date with a time in PDS3."""
        example = _example(self.row)
        word = type_of_examples([example]) if example else "time"
        word = word if re.match("(?i)(ASCII_)?date", word) else "time"
        meant = "a time of day, without a date" if word == "time" else f"{word}, by its example"
        advice = "write datetime for a date and time, or ASCII_Time for a time of day"
        self.doubts.guess(cell.at, f"{name} is read as {meant}", advice, meant)
        return data_type(word)

    def add_unit(self, kind: str) -> str:
        """Returns a unit that PDS4 lacks."""
        cell, type_cell = self.row("Unit"), self.row("Unit type")
        given = type_cell.text not in ("", "-")
        unit_type = (units.unit_type(type_cell.text) or type_cell.text) if given else None
        unit, other = None, ""
        if self.doubts.draft and kind in NUMERIC_TYPES and (text := _unit_in_definition(self.row)):
            cell, name = self.row("Definition")._replace(text=text), self.row("Name").text
            message = f"no column holds units, so the unit of {name} is read as {text}"
            advice = "to be sure, add a column headed Unit"
            self.doubts.guess(cell.at, message, advice, "unit in text")
        try:
            if units.is_time_scale(cell.text) and not given:
                is_implied = units.UTC.fullmatch(cell.text) and re.search("Date|Time", kind)
                other = "" if is_implied else cell.text
            elif self.reader.enforced and (several := units.several(cell.text, unit_type)):
                self.set("units", several[0], cell)
                unit_type = several[1]
            elif cell.text:
                unit, unit_type = units.unit(as_typed(cell), unit_type)
        except UnclearError as unclear:
            message, advice = unclear.args
            if not self.doubts.draft and not cell.loose:
                self.reader.refuse(cell, message, advice)
            elif (likely := units.likeliest(cell.text))[1]:
                unit, unit_type = likely
                self.doubts.guess(
                    cell.at, f"{message}, and is read as {unit_type}", advice, message
                )
            else:
                other, message = cell.text, f"{message}, and is stated in the definition"
                self.doubts.report(KEPT.at(cell.at, message, help=advice), message)
        if listed := self.reader.in_format_2(more := self.row("Other units")):
            self.set("units", tuple(re.split(r"\s*[,;\n]\s*", listed)), more)
            unit_type = unit_type or next(iter(unit_types_of(*self.fields["units"])), None)
        self.set("unit_type", unit_type, type_cell if given else cell)
        self.set("specified_unit", unit, cell)
        return other

    def add_width(self, kind: DataType) -> None:
        """A type's width gives the limits that the row does not. A row that passes it has none."""
        if not (limits := kind.limits()):
            return
        cell, given = self.row("Type"), self.fields.get
        stated = (Decimal(self.fields[end]) for end in ENDS if given(end))
        if given("unit_type") and not given("specified_unit"):
            message = f"the width of {cell.text} gives no limits, since several units are admitted"
            self.doubts.guess(cell.at, message, "give one unit", "width and units")
        elif any(not limits.get("minimum", 0) <= each <= limits["maximum"] for each in stated):
            message = f"the limits in this row pass what {cell.text} can hold, and are used"
            self.doubts.guess(cell.at, message, "change the type, or the limits", "too wide")
        else:
            for end in filterfalse(given, limits):
                self.set(end, str(limits[end]), cell)


def _example(row: Row) -> str:
    text = unless_nothing(row("Example").text)
    return "" if re.fullmatch(r"(?i)null|unk(nown)?|undefined|nan|tbd", text) else text


def _unit_in_definition(row: Row) -> str:
    """FITS puts the unit first in a comment, as in `[s] exposure time`; many teams put it last."""
    text = "" if "Unit" in row.cells else row("Definition").text
    found = re.search(r"^\[([^\]]+)\]|(?<= )\[([^\][]+)\]\.?$", text)
    return unit if found and units.is_unit(unit := found[1] or found[2]) else ""


def _likely_type(row: Row) -> tuple[str, str]:
    """The word for the type of a row that has none, and what tells it."""
    unit, example = row("Unit").text or _unit_in_definition(row), _example(row)
    limited = any(unless_nothing(row(column).text) for column in ("Minimum", "Maximum", "Limits"))
    measured = units.is_unit(unit) or row("Unit type").text not in ("", "-", "Units_of_None")
    if example:
        word = type_of_examples([example])
        # A distance of 0 is no sign that every distance is whole.
        return "real" if word == "integer" and measured else word, ", by its example"
    if units.UTC.fullmatch(unit):
        return "datetime", ", by its unit"
    is_word = re.fullmatch(r"(?i).*(hh|yy|:|text|string|sexa|less|no unit).*", unit)
    return "real" if measured or limited or (unless_nothing(unit) and not is_word) else "string", ""
