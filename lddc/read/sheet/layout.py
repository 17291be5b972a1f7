"""Finding the header rows of a table, the lines above them, and the rows below."""

from collections.abc import Iterator, Sequence
from itertools import pairwise, zip_longest
from typing import NamedTuple

from lddc.pds.type_names import read_type
from lddc.read.doubts import Doubts
from lddc.read.sheet import names
from lddc.read.sheet.cells import BAD_CELL, Cell, Row, SheetOptions, Table, folded
from lddc.read.sheet.columns import Column, choose, number_of
from lddc.read.sheet.headings import HEADER_ROWS, SETTINGS, meaning_of, named_by

_Cells = list[Cell]


class Keywords(NamedTuple):
    """A table with its header understood."""

    table: Table
    settings: dict[str, Cell]
    columns: dict[str, Column]
    """Those of its first header."""
    rows: list[Row]
    doubts: Doubts
    """What there is to say about its columns, if it is used."""


def score(texts: Sequence[str], options: SheetOptions) -> int:
    """How many columns a row names; 0 if it cannot be the header."""
    columns = named_by(texts)
    for field, wanted in options.columns:
        if wanted.isdecimal():
            columns |= {field} if len(columns) > 1 else set()
        elif number_of(wanted, texts):
            columns |= {field, f"given {field}"}
    return len(columns) if "Name" in columns and len(columns) > 1 else 0


def understand(table: Table, options: SheetOptions, *, anyhow: bool = False) -> Keywords | None:
    """The settings and rows of a table. None if it has no header, unless it is read `anyhow`."""
    scores = [score([cell.text for cell in row], options) for row in table.rows]
    best = max(scores[:HEADER_ROWS], default=0)
    if best:
        further = (n for n, row in enumerate(table.rows) if _heads(row, scores[n], best))
        starts = sorted({scores.index(best), *further})
        above = table.rows[: starts[0]]
        blocks = [table.rows[start:end] for start, end in pairwise([*starts, len(table.rows)])]
    elif anyhow and table.rows:
        above, block = _without_known_header(table.rows, options)
        blocks = [block]
    else:
        return None
    settings = _settings(above)
    doubts, rows, chosen = Doubts(draft=options.draft), list[Row](), []
    for header, body in _joined(blocks):
        body, surplus = _within(header, body, table.delimiter, doubts)
        chosen.append(choose(header, body, options, doubts, for_review="format" in settings))
        rows += _rows(chosen[-1], body, surplus, table.title)
    if "Name" not in chosen[0]:
        return None
    return Keywords(table, settings, chosen[0], rows, doubts)


def _heads(row: _Cells, score: int, best: int) -> bool:
    """Whether a row is a further header. A row for the keyword `name` is none."""
    texts = [cell.text for cell in row if cell.text]
    if score < min(best, 3) or _holds_a_type(texts):
        return False
    return score >= best or sum(bool(meaning_of(text)) for text in texts) * 2 > len(texts)


def _holds_a_type(texts: Sequence[str]) -> bool:
    return any(read_type(text) and not meaning_of(text) for text in texts)


def _without_known_header(
    rows: list[_Cells], options: SheetOptions
) -> tuple[list[_Cells], list[_Cells]]:
    """The rows above the table, and the table under its header, which may be empty."""
    widths = [sum(bool(cell.text) for cell in row) for row in rows]
    start = next(n for n, width in enumerate(widths) if width >= min(max(widths), 2))
    while start + 1 < len(rows) and _settings(rows[start : start + 1]):
        start += 1
    first, *rest = rows[start:]
    texts = [cell.text for cell in first]
    is_header = any(number_of(w, texts) for _, w in options.columns if not w.isdecimal())
    for index, text in enumerate(texts):
        below = [row[index].text for row in rest if index < len(row) and row[index].text]
        capitals = all(
            each.isupper() and names.is_name(each) for each in map(names.without_markup, below)
        )
        typed = sum(bool(read_type(each)) for each in below) * 2 > len(below)
        odd = (typed and not read_type(text)) or (capitals and not text.isupper())
        is_header |= bool(text and below and odd) or "Name" in named_by([text])
    is_header &= not _holds_a_type(texts)
    return rows[:start], [first, *rest] if is_header else [[], first, *rest]


def _joined(blocks: list[list[_Cells]]) -> list[tuple[_Cells, list[_Cells]]]:
    """Each header with its rows. One that is only repeated starts no new table."""
    joined: list[tuple[_Cells, list[_Cells]]] = []
    for header, *body in blocks:
        if body and _continues(header, body[0]):
            halves = zip_longest(header, body.pop(0), fillvalue=Cell())
            header = [lower if lower.text else upper for upper, lower in halves]
        if joined and _words(joined[-1][0]) == _words(header):
            joined[-1][1].extend(body)
        else:
            joined.append((header, body))
    return joined


def _words(header: _Cells) -> dict[int, str]:
    return {index: folded(cell.text) for index, cell in enumerate(header) if cell.text}


def _continues(header: _Cells, row: _Cells) -> bool:
    """Whether a row is the lower half of the header, such as Min and Max under Limits."""
    places = [index for index, cell in enumerate(header) if "Name" in named_by([cell.text])]
    headings = [cell.text for cell in row if cell.text]
    unnamed = not any(cell.text for index, cell in enumerate(row) if index in places)
    return bool(header) and unnamed and len(headings) > 1 and all(map(meaning_of, headings))


def _within(
    header: _Cells, body: list[_Cells], delimiter: str, doubts: Doubts
) -> tuple[list[_Cells], dict[int, Cell]]:
    """The rows cut to the header, and what was cut off: most likely text that held a delimiter."""
    if not delimiter or not header or (len(body) > 2 and len(set(map(len, body))) == 1):
        return body, {}
    surplus = {}
    for number, row in enumerate(body):
        if rest := [cell for cell in row[len(header) :] if cell.text]:
            text = f"{delimiter} ".join(cell.text for cell in rest)
            surplus[number] = rest[0]._replace(text=text, heading="no heading")
            message = f"this row has more cells than the header, from '{text[:40]}' on"
            advice = f"put text that holds '{delimiter}' in quotation marks"
            doubts.refuse(BAD_CELL.at(rest[0].at, message, help=advice), "")
    return [row[: len(header)] for row in body], surplus


def _rows(
    columns: dict[str, Column], body: list[_Cells], surplus: dict[int, Cell], title: str
) -> Iterator[Row]:
    for number, cells in enumerate(body):
        blank = Cell(at=cells[-1].at)
        named = {}
        for field, column in columns.items():
            cell = cells[column.number - 1] if column.number <= len(cells) else blank
            named[field] = Cell(cell.text, cell.at, cell.kind, column.title, column.loose)
        if number in surplus:
            named["Surplus"] = surplus[number]
        if first := next((cell for cell in named.values() if cell.text), None):
            yield Row(named, first, title)


def _settings(rows: list[_Cells]) -> dict[str, Cell]:
    """Lines such as `Namespace | kestrel`, or `Namespace: kestrel`. Others are titles."""
    fields = {folded(label): field for field, labels in SETTINGS.items() for label in labels}
    settings = {}
    for row in rows:
        label, *rest = (cell for cell in row if cell.text)
        words, _, value = label.text.partition(":")
        cell = label._replace(text=value.strip()) if value.strip() else next(iter(rest), None)
        if cell and folded(words) in fields:
            settings[fields[folded(words)]] = cell._replace(heading=words.strip())
    return settings
