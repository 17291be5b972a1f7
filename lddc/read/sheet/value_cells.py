"""The value list of an attribute, from the cells under Values. It is whole, or there is none."""

import re
from collections.abc import Sequence

from lddc import model as m
from lddc.notation.vocabulary import NUMERIC_TYPES, PLAIN_NUMBER
from lddc.read.doubts import UnclearError
from lddc.read.sheet import numbers
from lddc.read.sheet.cells import Cell, Row
from lddc.read.sheet.row import RowReader, as_typed, quoted
from lddc.read.sheet.values import Entry, value_list

_NO_LIST = re.compile(r"(?i)any( \w+)?|free([ -]?(text|form))?|tb[cd]|none|n\.a\.")
_TRUTH = "'?(true|false|yes|no|[tfyn01])'?"
_BOTH_TRUTHS = re.compile(rf"(?i)[\[({{]?{_TRUTH}( or |\W+){_TRUTH}[\])}}]?")
_SEVERAL = r"[^\w.+-]|\.\.|^\w*[0-9]-\w*[0-9]$"
"""Signs that a lone value is a remark, a list, a range or a format."""
_TRUTHS = {"true": "true", "t": "true", "false": "false", "f": "false"}
_BOOLEANS = ("true", "false", "1", "0")
_QUOTE_IT = 'put ; between values, or "quotation marks" around a single one'


def is_open(text: str, data_type: str) -> bool:
    """Whether a cell only says that the type's own values are allowed."""
    is_boolean = data_type == "ASCII_Boolean"
    return bool(_NO_LIST.fullmatch(text) or (is_boolean and _BOTH_TRUTHS.fullmatch(text)))


def is_range(cell: Cell, data_type: str) -> bool:
    """Whether a cell under Values holds the limits of a number. `[1, 2]` is a list there."""
    plain = data_type in NUMERIC_TYPES and cell.kind == "text"
    return plain and not re.match(r"\[.*[,;]", cell.text) and bool(numbers.limits(cell.text))


def values_in(rows: Sequence[Row], data_type: str, reader: RowReader) -> list[m.PermissibleValue]:
    """The values in an attribute's row, and in those below it that only list more."""
    is_one_cell = len(rows) == 1 and not rows[0]("Value meaning").text
    if is_one_cell and is_open(rows[0]("Values").text, data_type):
        return []
    values, is_whole = [], True
    for row in rows:
        cell = row("Values")
        try:
            entries = _entries(row, data_type)
            alone = len(rows) == len(entries) == 1
            if cell.loose and len({each.quoted for each in entries}) > 1:
                raise UnclearError("only some of these values are quoted", _QUOTE_IT)
            for entry in entries:
                text = entry.value
                if not entry.quoted and (reader.enforced or "Boolean" not in data_type):
                    text = _as_in_labels(text, data_type, reader.notation)
                if reader.doubts.draft and data_type == "ASCII_Boolean" and text not in _BOOLEANS:
                    raise UnclearError(f"'{text}' is not a boolean", "make the type string")
                if doubt := _doubt(entry, data_type, alone=alone, loose=cell.loose):
                    _report(doubt, entry, cell, reader)
                origin = m.Origin(cell.at)
                values.append(m.PermissibleValue(value=text, meaning=entry.meaning, origin=origin))
        except UnclearError as error:
            reader.refuse(row(error.args[2]) if error.args[2:] else cell, *error.args[:2])
            is_whole = False
    for row in () if is_whole else rows:
        for cell in (row("Values"), row("Value meaning")):
            if cell.text and (reader.doubts.draft or row("Values").loose):
                reader.doubts.remark(f"Not understood, under {quoted(cell)}")
    return values if is_whole else []


def _entries(row: Row, data_type: str) -> list[Entry]:
    cell, meaning = row("Values"), row("Value meaning").text
    is_empty = not meaning and re.fullmatch(r"(?i)|-+|[\u2013\u2014]|n/a", cell.text)
    if is_empty or is_range(cell, data_type):
        return []
    text = cell.text if cell.kind == "date" and "Date" in data_type else as_typed(cell)
    entries = value_list(text, data_type) if text else []
    if not meaning:
        return entries
    meanings = [meaning] if len(entries) == 1 else re.split(r"\s*[\n;|]\s*", meaning)
    if len(meanings) != len(entries):
        message = f"there are {len(entries)} values, but {len(meanings)} meanings"
        advice = "give one meaning for each value, a line for each"
        raise UnclearError(message, advice, "Value meaning")
    return [each._replace(meaning=text) for each, text in zip(entries, meanings, strict=True)]


def _as_in_labels(text: str, data_type: str, notation: numbers.Notation) -> str:
    if data_type == "ASCII_Boolean":
        return _TRUTHS.get(text.lower(), text)
    if data_type == "ASCII_Real" and "," in text:
        return numbers.number(text, notation, whole=False)
    if data_type in NUMERIC_TYPES and not PLAIN_NUMBER.fullmatch(text):
        if "Integer" in data_type and re.fullmatch(numbers.HEX, text):
            return str(int(text, 16))
        advice = "put ; between the values, as in 0 = Off; 1 = On, or write a range as 0..9"
        raise UnclearError(f"'{text}' is not a number", advice)
    return text


def _doubt(entry: Entry, data_type: str, *, alone: bool, loose: bool) -> str:
    """Text without quotation marks may be a remark, or several values."""
    if entry.meaning or (entry.quoted and not (alone and loose)):
        return ""
    if entry.parted_by:
        return f"'{entry.parted_by}' is read as standing between two values"
    signs = _SEVERAL if alone else r" or |\(|( \S+){4}|^([A-Za-z]+)[0-9]+-\2[0-9]+$"
    odd = data_type not in NUMERIC_TYPES and re.search(signs, entry.value)
    return f"'{entry.value}' is read as one value" if odd or (alone and loose) else ""


def _report(doubt: str, entry: Entry, cell: Cell, reader: RowReader) -> None:
    """A draft enforces no list that may well be a remark."""
    is_remark = not entry.parted_by or len(entry.value.split()) > 2
    if is_remark and (reader.doubts.draft or cell.loose):
        raise UnclearError(f"'{entry.value[:60]}' may be a remark, or several values", _QUOTE_IT)
    reader.doubts.guess(cell.at, doubt, _QUOTE_IT, entry.parted_by)
