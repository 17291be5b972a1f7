"""Writing a keyword table as CSV or XLSX, such that no text becomes a formula."""

import csv
import io
import re
from datetime import datetime
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from lddc.emit.source.table import Sheet
from lddc.findings import LddcError
from lddc.read.sheet.cells import coordinate
from lddc.read.sheet.delimited import FORMULA_START

_NUMBER = re.compile(r"[+-]?[0-9]+\.?[0-9]*([eE][+-]?[0-9]+)?")
_LONGEST_CELL = 32767
_WIDEST_COLUMN = 60


def emit_csv(sheet: Sheet, delimiter: str = ",") -> bytes:
    """UTF-8 with the byte-order mark that Excel needs.

    Every cell is quoted, so that a spreadsheet that expects another delimiter does not split one.
    """
    stream = io.StringIO()
    writer = csv.writer(stream, delimiter=delimiter, quoting=csv.QUOTE_ALL)
    for row in (*sheet.settings, [], sheet.header, *sheet.rows):
        if any(len(text) > csv.field_size_limit() - 1 for text in row):
            raise LddcError(f"a text of '{row[1][:40]}' is too long for a cell; write YAML or XML")
        writer.writerow(map(_guarded, row))
    return stream.getvalue().encode("utf-8-sig")


def _guarded(text: str) -> str:
    return f"'{text}" if FORMULA_START.match(text) and not _NUMBER.fullmatch(text) else text


def emit_xlsx(sheet: Sheet) -> bytes:
    """A workbook in which every cell is text, and stays so when it is edited."""
    from openpyxl import Workbook
    from openpyxl.styles import Alignment, Font
    from openpyxl.writer.excel import ExcelWriter

    book = Workbook()
    page = book.worksheets[0]
    page.title = "Keywords"
    header_row = len(sheet.settings) + 2
    wrapped, bold = Alignment(vertical="top", wrap_text=True), Font(bold=True)
    for number, row in enumerate((*sheet.settings, [], sheet.header, *sheet.rows), 1):
        for column, text in enumerate(row, 1):
            if len(text) > _LONGEST_CELL:
                raise LddcError(f"a text of '{row[1][:40]}' is too long for a cell; write YAML")
            cell = page.cell(number, column, text or None)
            cell.data_type, cell.number_format = "s" if text else "n", "@"
            cell.quotePrefix = bool(FORMULA_START.match(text))
            if number > header_row:
                cell.alignment = wrapped
            if number == header_row or (number > header_row and not row[1]):
                cell.font = bold
    for index, texts in enumerate(zip(sheet.header, *sheet.rows, strict=True)):
        letters = coordinate(index, 0).removesuffix("0")
        page.column_dimensions[letters].width = min(max(map(len, texts)) + 2, _WIDEST_COLUMN)
    page.freeze_panes = coordinate(2, header_row + 1)
    book.properties.creator = "lddc"
    book.properties.created = book.properties.modified = datetime(1980, 1, 1)
    draft = io.BytesIO()
    ExcelWriter(book, ZipFile(draft, "w")).save()
    return _without_clock(draft)


def _without_clock(draft: io.BytesIO) -> bytes:
    stream = io.BytesIO()
    with ZipFile(draft) as source, ZipFile(stream, "w") as target:
        for name in source.namelist():
            target.writestr(ZipInfo(name), source.read(name), ZIP_DEFLATED)
    return stream.getvalue()
