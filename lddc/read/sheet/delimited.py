"""Loading CSV, in the encodings and with the delimiters that spreadsheets write."""

import codecs
import csv
import io
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from pathlib import Path

from lddc.findings import Finding, LddcError, Position
from lddc.findings.source import encoding_of
from lddc.read.sheet.cells import GUESSED, MAX_CELLS, NOT_A_SHEET, Cell, Table, clean, coordinate
from lddc.read.sheet.columns import HEADER_ROWS, score
from lddc.read.text import BAD_ENCODING

FORMULA_START = re.compile(r"'*[=+\-@\t\r]")
"""Text that a spreadsheet would run. An apostrophe before it says that it is text."""

_SEPARATOR_LINE = re.compile(r'(?i)"?sep=(.)"?[,;\t]*\n')


def load_csv(path: Path, data: bytes, encoding: str | None, findings: list[Finding]) -> list[Table]:
    """The one table of a CSV file; none if the findings say why."""
    text = _decode(str(path), data, encoding, findings)
    if text is None:
        return []
    text, skipped = re.sub("\r+\n?", "\n", text.removeprefix("\ufeff")), 0
    if declared := _SEPARATOR_LINE.match(text):
        delimiter, text, skipped = declared[1], text[declared.end() :], 1
    else:
        delimiter = max(",;\t|", key=lambda each: _best_score(text, each))
    rows, line, size = [], 1 + skipped, 0
    try:
        for number, (texts, end) in enumerate(_records(text, delimiter), 1):
            if (size := size + len(texts)) > MAX_CELLS:
                raise csv.Error(f"it has over {MAX_CELLS:,} cells")
            if any(map(clean, texts)):
                places = (
                    Position(str(path), line, coordinate(i, number)) for i in range(len(texts))
                )
                rows.append(list(map(Cell, map(_unguarded, texts), places)))
            line = end + 1 + skipped
    except (csv.Error, ValueError) as error:
        advice = 'close the quotation marks in this row; inside them, write " twice'
        message = f"this cannot be read as CSV: {error}"
        at = Position(str(path), line)
        findings.append(NOT_A_SHEET.at(at, message, help=None if "over" in message else advice))
        return []
    return [Table(path.stem, rows, delimiter)]


def _records(text: str, delimiter: str) -> Iterator[tuple[list[str], int]]:
    """Each record with its last line. Spaces around a quoted cell are allowed."""
    edge = re.escape(delimiter)
    quoted = rf'(?m)(?:^|(?<={edge})) *("(?:[^"]|"")*+") *(?={edge}|$)'
    stream = io.StringIO(re.sub(quoted, r"\1", text))
    reader = csv.reader(stream, delimiter=delimiter, strict=True)
    return ((record, reader.line_num) for record in reader)


def _best_score(text: str, delimiter: str) -> int:
    best = 0
    with suppress(csv.Error):
        for record in islice(csv.reader(io.StringIO(text), delimiter=delimiter), HEADER_ROWS):
            best = max(best, score(record))
    return best


def _unguarded(text: str) -> str:
    text = clean(text)
    if literal := re.fullmatch(r'="([^"]*)"', text):
        return literal[1].strip()
    return text[1:] if text.startswith("'") and FORMULA_START.match(text) else text


def _decode(file: str, data: bytes, chosen: str | None, findings: list[Finding]) -> str | None:
    encoding = chosen or encoding_of(data)
    if not chosen and encoding == "utf-8" and b"\0" in data[:2]:
        encoding = "utf-16-be" if data[0] == 0 else "utf-16-le"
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
