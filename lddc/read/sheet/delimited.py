"""Loading CSV, in the encodings and with the delimiters that spreadsheets write."""

import codecs
import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from pathlib import Path

from lddc.findings import Finding, LddcError, Position
from lddc.findings.source import encoding_of
from lddc.read.doubts import GUESSED
from lddc.read.sheet.cells import (
    MAX_CELLS,
    NOT_A_SHEET,
    Cell,
    SheetOptions,
    Table,
    clean,
    coordinate,
)
from lddc.read.sheet.headings import HEADER_ROWS
from lddc.read.sheet.layout import score
from lddc.read.text import BAD_ENCODING

FORMULA_START = re.compile(r"'*[=+\-@\t\r]")
"""Text that a spreadsheet would run. An apostrophe before it says that it is text."""

_PAIR_THEM = 'close the quotation marks in this row; inside them, write " twice'
_SEPARATOR_LINE = re.compile(r'(?i)"?sep=(.)"?[,;\t]*\n')


def load_csv(
    path: Path, data: bytes, options: SheetOptions, findings: list[Finding]
) -> list[Table]:
    """The one table of a CSV file; none if the findings say why."""
    file = str(path)
    text = _decode(file, data, options.encoding, findings)
    if text is None:
        return []
    text, skipped = re.sub("\r+\n?", "\n", text.removeprefix("\ufeff")), 0
    if declared := _SEPARATOR_LINE.match(text):
        delimiter, text, skipped = declared[1], text[declared.end() :], 1
    else:
        delimiter = max(",;\t|", key=lambda each: _fitness(text, each, options))
    rows, line, size = [], 1 + skipped, 0
    try:
        for number, (texts, end, sound) in enumerate(_records(text, delimiter, options.draft), 1):
            if not sound:
                message = "the quotation marks of this row do not pair, and are read as text"
                findings.append(GUESSED.at(Position(file, line), message, help=_PAIR_THEM))
            if (size := size + len(texts)) > MAX_CELLS:
                raise csv.Error(f"it has over {MAX_CELLS:,} cells")
            if any(map(clean, texts)):
                places = (Position(file, line, coordinate(i, number)) for i in range(len(texts)))
                rows.append(list(map(Cell, map(_unguarded, texts), places)))
            line = end + 1 + skipped
    except (csv.Error, ValueError) as error:
        advice = f"{_PAIR_THEM}; lddc convert --draft reads on"
        message = f"this cannot be read as CSV: {error}"
        at = Position(file, line)
        findings.append(NOT_A_SHEET.at(at, message, help=None if "over" in message else advice))
        return []
    return [Table(path.stem, rows, delimiter)]


def _records(text: str, delimiter: str, draft: bool) -> Iterator[tuple[list[str], int, bool]]:
    """Each record, its last line, and whether it is sound, which only in a draft it may not be.

    Spaces around a quoted cell are allowed.
    """
    edge = re.escape(delimiter)
    quoted = rf'(?m)(?:^|(?<={edge})) *("(?:[^"]|"")*+") *(?={edge}|$)'
    lines = io.StringIO(re.sub(quoted, r"\1", text)).readlines()
    done = 0
    while done < len(lines):
        start = done
        rest = map(lines.__getitem__, range(start, len(lines)))
        reader = csv.reader(rest, delimiter=delimiter, strict=True)
        try:
            for record in reader:
                yield record, (done := start + reader.line_num), True
        except csv.Error:
            if not draft:
                raise
            cells = re.findall(rf'(?:^|{edge})(?:"([^"]*)"(?={edge}|$)|([^{edge}]*))', lines[done])
            yield [bare or inner for inner, bare in cells], (done := done + 1), False


def _fitness(text: str, delimiter: str, options: SheetOptions) -> tuple[int, int]:
    """The columns that a header names; failing that, how many rows have one number of cells."""
    best, widths = 0, Counter[int]()
    with suppress(csv.Error):
        for record in islice(csv.reader(io.StringIO(text), delimiter=delimiter), HEADER_ROWS):
            best = max(best, score(list(map(clean, record)), options))
            widths[len(record)] += len(record) > 1
    return best, max(widths.values(), default=0)


def _unguarded(text: str) -> str:
    text = clean(text)
    if literal := re.fullmatch(r'="([^"]*)"', text):
        return literal[1].strip()
    return text[1:] if text.startswith("'") and FORMULA_START.match(text) else text


def _decode(file: str, data: bytes, chosen: str | None, findings: list[Finding]) -> str | None:
    encoding = chosen or encoding_of(data)
    try:
        return data.decode(encoding)
    except LookupError:
        raise LddcError(f"there is no text encoding called '{encoding}'") from None
    except UnicodeError as error:
        start = getattr(error, "start", 0)
    at = Position(file, data[:start].decode("latin-1").count("\n") + 1)
    advice = "save it as 'CSV UTF-8' or XLSX, or give its encoding to lddc convert with --encoding"
    # A file with some valid UTF-8 beyond ASCII is a mixture, which no code page reads rightly.
    if not chosen and encoding == "utf-8" and not data.startswith(codecs.BOM_UTF8):
        with suppress(UnicodeError):
            text = data.decode("windows-1252")
            if data.decode("utf-8", "ignore").isascii():
                message = f"this is not UTF-8; read as Windows-1252, it has '{text[start]}' here"
                findings.append(GUESSED.at(at, message, help=f"if that is wrong, {advice}"))
                return text
    findings.append(BAD_ENCODING.at(at, f"the file is not valid {encoding}", help=advice))
    return None
