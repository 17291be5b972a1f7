"""Reading a CSV or XLSX file as a dictionary."""

from pathlib import Path
from typing import Any, get_args

from lddc import model as m
from lddc.findings import Code, Finding, LddcError, Position
from lddc.model.dictionary import DictionaryType
from lddc.notation.shorthand import namespace_in
from lddc.read.doubts import Doubts, with_remarks, with_way_out
from lddc.read.sheet import names
from lddc.read.sheet.cells import BAD_CELL, NOT_A_SHEET, Cell, Row, SheetOptions, Table
from lddc.read.sheet.content import Content
from lddc.read.sheet.delimited import load_csv
from lddc.read.sheet.layout import Keywords
from lddc.read.sheet.numbers import Notation, decimal_mark
from lddc.read.sheet.remarks import without_remarks
from lddc.read.sheet.row import RowReader
from lddc.read.sheet.selection import keyword_lists
from lddc.read.sheet.tidying import tidied, usable, usable_row
from lddc.read.text import read_bytes

FORMATS = {
    "1": "This means what LDDTool makes of it, which may leave a limit or a unit unenforced.",
    "2": "All that a row states is enforced.",
}
"""What a sheet for review says of itself. Its number is that of the dictionary's format."""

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
    doubts = Doubts(draft=options.draft)
    tables = _load(path, options, found)
    lists = keyword_lists(path, tables, options, doubts) if tables else []
    dictionary = _dictionary(path, lists, options, doubts) if lists else None
    findings += with_way_out([*dict.fromkeys(found), *doubts.findings()], BAD_CELL)
    return dictionary


def _load(path: Path, options: SheetOptions, findings: list[Finding]) -> list[Table]:
    if (data := read_bytes(path, findings)) is None:
        return []
    if path.suffix.lower() not in (".xlsx", ".xlsm") and not data.startswith(b"PK\x03\x04"):
        return load_csv(path, data, options, findings)
    from lddc.read.sheet.workbook import load_xlsx

    tables = load_xlsx(path, data, options.sheet, findings)
    chosen = [table for table in tables if options.sheet in (None, table.title)]
    if tables and not chosen:
        titles = ", ".join(table.title for table in tables)
        raise LddcError(f"{path} has no sheet called '{options.sheet}'; it has {titles}")
    return chosen


def _dictionary(
    path: Path, tables: list[Keywords], options: SheetOptions, doubts: Doubts
) -> m.Dictionary:
    start = Position(str(path), 1)
    settings = {field: cell for table in reversed(tables) for field, cell in table.settings.items()}
    settings = {field: usable(cell, doubts) for field, cell in settings.items()}
    settings = {field: cell for field, cell in settings.items() if cell.text}
    settings |= {field: Cell(text, start) for field, text in options.header.items()}
    header = _header(settings, doubts)
    if "namespace" not in header:
        header["namespace"] = namespace_after(options.named_after or path.name, start, doubts)
    for_review = "format" in settings
    lists = [[usable_row(row, doubts) for row in each.rows] for each in tables]
    lists = lists if for_review else [list(without_remarks(rows, doubts)) for rows in lists]
    header["comment"] = doubts.comment(header.get("comment"))
    lists = [[tidied(row, header["namespace"], doubts) for row in rows] for rows in lists]
    rows = [row for each in lists for row in each]
    if not for_review and not rows:
        message, advice = "the table has no rows below its header", "add a row for each attribute"
        doubts.report(NOT_A_SHEET.at(start, message, help=advice))
    spellings = {names.joined(row(column).text) for row in rows for column in ("Class", "Name")}
    limits = (row(column) for row in rows for column in ("Minimum", "Maximum", "Limits"))
    mark = options.decimal or decimal_mark(cell.text for cell in limits if cell.kind == "text")
    notation = Notation(mark, doubt_points=any(each.table.delimiter == ";" for each in tables))
    reader = RowReader(doubts, spellings, notation, header["format"] == 2, for_review)
    content = Content(header["namespace"], {"pds", *options.dependencies}, reader)
    option = Cell(options.class_name or "", start, heading="--class")
    given_class = option.text and reader.name(option)

    def default_class(row: Row) -> str:
        if given_class:
            return given_class
        name = names.class_name(f"{row.sheet if tables[1:] else ''} {row.section[0]}")
        message = f"this row has no class, so it and those below it are put in {name}"
        advice = "fill in a column headed Class, or run lddc convert with --class NAME"
        if name not in content.drafts:
            doubts.guess(row("Class").at, message, advice, "no class")
        return name

    for each in lists:
        content.add(each, default_class)
    header["comment"] = with_remarks(header["comment"], content.classless.remarks)
    origin = m.Origin(start, {field: [cell.at] for field, cell in settings.items()})
    attributes, classes = list(content.attributes.by_identifier.values()), list(content.classes())
    return m.Dictionary(origin=origin, attributes=attributes, classes=classes, **header)


def namespace_after(name: str, at: Position, doubts: Doubts) -> str:
    """The namespace that a file's name suggests, with a warning."""
    namespace = namespace_in(Path(name).stem) or "unnamed"
    message = f"no namespace is given, so it is '{namespace}', after {name}"
    advice = "run lddc convert with --namespace ID, or put 'Namespace: ID' above a table's header"
    doubts.report(NO_NAMESPACE.at(at, message, help=advice))
    return namespace


def _header(settings: dict[str, Cell], doubts: Doubts) -> dict[str, Any]:
    header: dict[str, Any] = {field: cell.text for field, cell in settings.items()}
    if header.setdefault("format", "2") not in FORMATS:
        message, advice = "this lddc reads only sheet formats 1 and 2", "use a later lddc"
        doubts.report(BAD_CELL.at(settings["format"].at, message, help=advice))
    header["format"] = 1 if header["format"] == "1" else 2
    if (kind := header.pop("type", "Mission").title()) not in get_args(DictionaryType):
        message, advice = f"'{kind}' is not a dictionary type", "write Mission or Discipline"
        error = BAD_CELL.at(settings["type"].at, message, help=advice)
        doubts.refuse(error, f"Not understood, as the dictionary's type: {kind}")
        return header
    return {**header, "type": kind}
