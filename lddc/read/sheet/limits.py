"""The limits of an attribute, from the cells under Minimum, Maximum, Limits and Values."""

import re
from functools import partial

from lddc.notation.vocabulary import NUMERIC_TYPES
from lddc.read.doubts import UnclearError
from lddc.read.sheet import numbers
from lddc.read.sheet.cells import Cell, Row
from lddc.read.sheet.row import RowReader, quoted
from lddc.read.sheet.value_cells import is_open, is_range
from lddc.read.sheet.words import unless_nothing

ENDS = ("minimum", "maximum")

_NO_LIMIT = re.compile(r"(?i)unbounded|unknown|inapplicable|any|tbd.*")
_INFINITE = {"minimum": ("-inf", "-∞"), "maximum": ("inf", "+inf", "∞", "+∞")}
_TIME = r"(?:[0-9]{4}-[0-9]{2}|[0-9]{2}:[0-9]{2})(?:[0-9T:Z-]|\.[0-9])*"


def limit_cells(row: Row, kind: str, reader: RowReader) -> dict[str, Cell]:
    """The cell for each end that the row limits, for an attribute of the data type `kind`."""
    ends = {end: _without_unit(row(end.title()), row) for end in ENDS}
    ranges = [_without_unit(row("Limits"), row)]
    ranges += [row("Values")] if is_range(row("Values"), kind) else []
    for cell in ranges:
        if not unless_nothing(cell.text) or is_open(cell.text, kind):
            continue
        parse = _period if re.search("Date|Time", kind) else _limits
        for end, text in zip(ends, reader.read(cell, parse) or (), strict=False):
            if text and unless_nothing(ends[end].text) not in ("", text):
                message = f"'{cell.text}' disagrees with the {end} {ends[end].text}"
                reader.refuse(cell, message, "keep one of them")
            elif text:
                ends[end] = cell._replace(text=text)
    given = {
        end: cell
        for end, cell in ends.items()
        if unless_nothing(cell.text) and not _NO_LIMIT.fullmatch(cell.text)
    }
    of_time = re.search("Date|Time", kind) and all(
        re.fullmatch(_TIME, c.text) for c in given.values()
    )
    if not given or kind in (*NUMERIC_TYPES, "") or (of_time and reader.enforced):
        return given
    message = f"{row('Name').text} is not a number, so its limits have no effect"
    advice = "for a length, use the columns Minimum length and Maximum length"
    reader.doubts.guess(next(iter(given.values())).at, message, advice, "limits of text")
    if not reader.enforced:
        return given
    for cell in (*ranges, *(row(end.title()) for end in ENDS)):
        if any(cell.at == each.at and cell.text for each in given.values()):
            reader.doubts.remark(f"Not enforced, under {quoted(cell)}")
    return {}


def limit(cell: Cell, kind: str, reader: RowReader, end: str = "maximum") -> str | None:
    """The limit in one of those cells, as PDS4 writes it."""
    if _NO_LIMIT.fullmatch(cell.text) or cell.text.lower() in _INFINITE[end]:
        return None
    if kind not in NUMERIC_TYPES:
        # A spreadsheet knows no time zone.
        is_bare = cell.kind == "date" and kind.endswith("UTC") and reader.enforced
        return f"{cell.text}Z" if is_bare else cell.text
    notation = numbers.Notation() if cell.kind == "number" else reader.notation
    return reader.read(cell, partial(numbers.number, notation=notation, whole=kind != "ASCII_Real"))


def _without_unit(cell: Cell, row: Row) -> Cell:
    """A limit may repeat the unit of its row, as in `0 to 600 s`."""
    unit = re.escape(unless_nothing(row("Unit").text))
    if not unit[:1].isalpha() or cell.kind != "text":
        return cell
    return cell._replace(text=re.sub(rf"(?<=[0-9]) ?{unit}(?=$|[\s\]]|\.\.)", "", cell.text))


def _period(text: str) -> tuple[str, str]:
    found = re.fullmatch(rf"({_TIME})?\s*(?:\.\.|\sto\s|\s[-\u2013]\s|/)\s*({_TIME})?", text)
    return (found[1] or "", found[2] or "") if found else _limits(text)


def _limits(text: str) -> tuple[str, str]:
    if found := ("", "") if _NO_LIMIT.fullmatch(text) else numbers.limits(text):
        return found
    advice = "write 0..360, >= 0 or <= 10; PDS4 limits include their ends"
    raise UnclearError(f"'{text}' is not a range", advice)
