"""Loading XLSX: the value of each cell as its author sees it."""

import io
import re
import warnings
from datetime import date, datetime, time, timedelta
from pathlib import Path
from typing import Any
from zipfile import ZipFile

from openpyxl.reader.excel import ExcelReader
from openpyxl.utils import range_boundaries

from lddc.findings import Finding, Position
from lddc.read.doubts import UNUSED
from lddc.read.sheet.cells import MAX_CELLS, NOT_A_SHEET, Cell, Table, clean, coordinate
from lddc.read.text import MAX_SOURCE_BYTES

_MERGE = re.compile(rb"""<(?:\w+:)?mergeCell\s+ref=["']([A-Z]+[0-9]+:[A-Z]+[0-9]+)""")
_HIDDEN = re.compile(
    rb"""<(?:\w+:)?row\s(?=[^>]*\bhidden=["'](?:1|true))[^>]*?\br=["']([0-9]{1,7})"""
)


def load_xlsx(path: Path, data: bytes, chosen: str | None, findings: list[Finding]) -> list[Table]:
    """The tables of the visible sheets, and of the chosen one; none if the findings say why."""
    tables = []
    try:
        with ZipFile(io.BytesIO(data)) as archive, warnings.catch_warnings(action="ignore"):
            if sum(member.file_size for member in archive.infolist()) > MAX_SOURCE_BYTES:
                raise ValueError(f"it unpacks to over {MAX_SOURCE_BYTES >> 20} MiB")
            results, formulas = (
                ExcelReader(io.BytesIO(data), read_only=True, data_only=only)
                for only in (True, False)
            )
            results.read()
            formulas.read()
            members = {sheet.name: link.target for sheet, link in results.parser.find_sheets()}
            for sheet, written in zip(results.wb.worksheets, formulas.wb.worksheets, strict=True):
                if sheet.sheet_state == "visible" or sheet.title == chosen:
                    markup = archive.read(members[sheet.title])
                    tables.append(_table(str(path), sheet, written, markup))
                elif chosen is None:
                    message = f"the sheet '{sheet.title}' is hidden, and is not read"
                    findings.append(UNUSED.at(Position(str(path)), message, help="unhide it"))
    except Exception as error:  # openpyxl raises whatever its parsers do on a damaged file.
        message = f"this cannot be read as XLSX: {error}"
        advice = "save it from the spreadsheet program as .xlsx, without a password"
        findings.append(NOT_A_SHEET.at(Position(str(path)), message, help=advice))
        return []
    return tables


def _table(file: str, sheet: Any, written: Any, markup: bytes) -> Table:
    """`markup` tells merged cells and hidden rows, which openpyxl's streaming does not."""
    rows: dict[int, list[Cell]] = {}
    size, hidden = 0, set(map(int, _HIDDEN.findall(markup)))
    sheet.reset_dimensions()
    written.reset_dimensions()
    for number, (results, formulas) in enumerate(zip(sheet.rows, written.rows, strict=True), 1):
        if (size := size + len(results) + 1) > MAX_CELLS:
            raise ValueError(f"the sheet '{sheet.title}' spans over {MAX_CELLS:,} cells")
        if any(each.value is not None for each in formulas):
            rows[number] = [
                _cell(*pair, Position(file, number, f"{sheet.title}!{coordinate(index, number)}"))
                for index, pair in enumerate(zip(results, formulas, strict=True))
            ]
            if all(each.font.strike for each in formulas if each.value is not None):
                hidden.add(number)
    for cells in _MERGE.findall(markup):
        _fill_down(rows, cells.decode())
    filled = [row for row in rows.values() if any(cell.text for cell in row)]
    return Table(sheet.title, filled, hidden=hidden)


def _fill_down(rows: dict[int, list[Cell]], merged: str) -> None:
    left, top, _, bottom = (int(each or 0) for each in range_boundaries(merged))
    if left > len(rows.get(top, ())):
        return
    cell = rows[top][left - 1]
    for row in filter(None, map(rows.get, range(top + 1, min(bottom, next(reversed(rows))) + 1))):
        row += [Cell(at=row[0].at)] * (left - len(row))
        row[left - 1] = cell


def _cell(result: Any, written: Any, at: Position) -> Cell:
    value = result.value
    if value is None and written.data_type == "f" and result.data_type != "str":
        return Cell("a formula whose result was not saved", at, "error")
    if value is None:
        return Cell("", at)
    if result.data_type == "e":
        return Cell(f"the error {value}", at, "error")
    if isinstance(value, bool):
        return Cell(str(value).lower(), at)
    if isinstance(value, int | float):
        shown = result.number_format or ""
        return Cell(_number(value, shown), at, "percentage" if "%" in shown else "number")
    if isinstance(value, datetime):
        return Cell(value.isoformat().removesuffix("T00:00:00"), at, "date")
    if isinstance(value, date | time | timedelta):
        return Cell(str(value), at, "date")
    return Cell(clean(str(value).replace("_x000D_", "")), at)


def _number(value: float, shown: str) -> str:
    """The number with the zeros that its format adds, as in `010` and `1.10`; never rounded."""
    if zeros := re.fullmatch(r"0+(?:\.(0+))?", shown):
        text = f"{value:0{len(shown) + (value < 0)}.{len(zeros[1] or '')}f}"
        if float(text) == value:
            return text
    # A spreadsheet shows fifteen digits; those beyond are noise from its arithmetic.
    return str(value) if isinstance(value, int) else f"{value:.15g}"
