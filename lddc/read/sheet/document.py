"""Reading a CSV or XLSX file as a dictionary."""

import re
from pathlib import Path
from typing import Any, get_args

from lddc import model as m
from lddc.findings import Code, Finding, LddcError, Position
from lddc.model.base import tidy_line
from lddc.model.dictionary import DictionaryType
from lddc.notation.shorthand import namespace_in
from lddc.read.sheet.cells import BAD_CELL, GUESSED, NOT_A_SHEET, UNUSED, Cell, SheetOptions, Table
from lddc.read.sheet.columns import Keywords, Row, understand
from lddc.read.sheet.content import Content
from lddc.read.sheet.delimited import load_csv
from lddc.read.sheet.numbers import decimal_mark
from lddc.read.sheet.row import RowReader
from lddc.read.text import MAX_SOURCE_BYTES, TOO_LARGE

FORMAT = "1"

NO_NAMESPACE = Code(
    "sheet-without-namespace",
    "warning",
    "A keyword table does not say which namespace it defines.",
    "lddc takes it from a file name. It is the prefix in labels and part of every schema's name,"
    " so settle it before anyone writes labels.",
    "lddc build keywords.csv, where no line above the header gives the namespace",
)


def read_sheet(path: Path, findings: list[Finding], options: SheetOptions) -> m.Dictionary | None:
    """The dictionary in a table, less any part that a finding says cannot be understood."""
    found: list[Finding] = []
    tables = _load(path, options, found)
    understood = _understand(path, tables, found) if tables else []
    doubt_points = any(table.delimiter == ";" for table in tables)
    dictionary = _dictionary(path, understood, options, doubt_points, found) if understood else None
    findings += dict.fromkeys(found)
    return dictionary


def _load(path: Path, options: SheetOptions, findings: list[Finding]) -> list[Table]:
    with path.open("rb") as stream:
        data = stream.read(MAX_SOURCE_BYTES + 1)
    if len(data) > MAX_SOURCE_BYTES:
        message = f"the file is larger than the limit of {MAX_SOURCE_BYTES >> 20} MiB"
        findings.append(TOO_LARGE.at(Position(str(path), 1), message))
        return []
    if path.suffix.lower() not in (".xlsx", ".xlsm") and not data.startswith(b"PK\x03\x04"):
        return load_csv(path, data, options.encoding, findings)
    from lddc.read.sheet.workbook import load_xlsx

    tables = load_xlsx(path, data, options.sheet, findings)
    chosen = [table for table in tables if options.sheet in (None, table.title)]
    if tables and not chosen:
        titles = ", ".join(table.title for table in tables)
        raise LddcError(f"{path} has no sheet called '{options.sheet}'; it has {titles}")
    return chosen


def _understand(path: Path, tables: list[Table], findings: list[Finding]) -> list[Keywords]:
    understood, others = [], []
    for table in tables:
        if keywords := understand(table, findings):
            rows = [row for row in keywords.rows if _all_usable([*row.cells.values()], findings)]
            settings = {k: c for k, c in keywords.settings.items() if _all_usable([c], findings)}
            understood.append(Keywords(settings, rows))
        elif table.rows:
            others.append(table)
    if not understood:
        message = "no row names the columns of a keyword table"
        advice = "add a header row such as Class, Name, Type, Unit, Occurrences, Definition"
        at = _start(others[0]) if others else Position(str(path), 1)
        findings.append(NOT_A_SHEET.at(at, message, help=advice))
        return []
    for table in others:
        message = f"the sheet '{table.title}' has no header row with a name column, and is not used"
        advice = "to read just one sheet, run lddc convert with --sheet"
        findings.append(UNUSED.at(_start(table), message, help=advice))
    return understood


def _start(table: Table) -> Position:
    return next(cell.at for cell in table.rows[0] if cell.text)


def _all_usable(cells: list[Cell], findings: list[Finding]) -> bool:
    before = len(findings)
    for cell in cells:
        try:
            tidy_line(cell.text)
        except ValueError as error:
            findings.append(BAD_CELL.at(cell.at, str(error), help="type the cell again"))
        if cell.kind == "error":
            advice = "type the value, or calculate and save the workbook in a spreadsheet program"
            findings.append(BAD_CELL.at(cell.at, f"this cell holds {cell.text}", help=advice))
    return len(findings) == before


def _dictionary(
    path: Path,
    tables: list[Keywords],
    options: SheetOptions,
    doubt_points: bool,
    findings: list[Finding],
) -> m.Dictionary:
    start = Position(str(path), 1)
    settings = {field: cell for table in reversed(tables) for field, cell in table.settings.items()}
    settings |= {field: Cell(text, start) for field, text in options.header.items()}
    header = _header(settings, findings)
    if "namespace" not in header:
        name = options.named_after or path.name
        header["namespace"] = namespace_in(Path(name).stem) or "unnamed"
        message = f"the table gives no namespace, so it is '{header['namespace']}', after {name}"
        advice = "run lddc convert with --namespace ID, or put 'Namespace: ID' above the header"
        findings.append(NO_NAMESPACE.at(start, message, help=advice))
    written_by_lddc = "format" in settings
    mark = options.decimal or decimal_mark(
        row(column).text
        for table in tables
        for row in table.rows
        for column in ("Minimum", "Maximum", "Limits")
        if row(column).kind == "text"
    )
    reader = RowReader(mark, doubt_points, findings)
    content = Content(header["namespace"], reader)

    def default_class(row: Row) -> str:
        if options.class_name:
            return reader.name(Cell(options.class_name, start))
        name = re.sub(r"\W+", "_", row.sheet).strip("_") if len(tables) > 1 else "Parameters"
        name = name[0].upper() + name[1:] if name[:1].isalpha() else f"Parameters_{name}"
        message = f"this row has no class, so it and those below it are put in {name}"
        advice = "fill in a column headed Class, or run lddc convert with --class NAME"
        findings.append(GUESSED.at(row("Class").at, message, help=advice))
        return name

    for table in tables:
        content.add(table.rows, default_class)
    classes = list(content.classes())
    if not written_by_lddc and not any(table.rows for table in tables) and not findings:
        message, advice = "the table has no rows below its header", "add a row for each attribute"
        findings.append(NOT_A_SHEET.at(start, message, help=advice))
    origin = m.Origin(start, {field: [cell.at] for field, cell in settings.items()})
    attributes = list(content.attributes.values())
    return m.Dictionary(origin=origin, attributes=attributes, classes=classes, **header)


def _header(settings: dict[str, Cell], findings: list[Finding]) -> dict[str, Any]:
    header = {field: cell.text for field, cell in settings.items()}
    if header.pop("format", FORMAT) != FORMAT:
        message, advice = f"this lddc reads only sheet format {FORMAT}", "use a later lddc"
        findings.append(BAD_CELL.at(settings["format"].at, message, help=advice))
    if (kind := header.pop("type", "Mission").title()) not in get_args(DictionaryType):
        message, advice = f"'{kind}' is not a dictionary type", "write Mission or Discipline"
        findings.append(BAD_CELL.at(settings["type"].at, message, help=advice))
        return header
    return {**header, "type": kind}
