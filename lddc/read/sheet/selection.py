"""Telling the lists of keywords in a workbook from its other sheets."""

import re
from pathlib import Path

from lddc.findings import Position, suggest
from lddc.read.doubts import Doubts
from lddc.read.sheet.cells import NOT_A_SHEET, SheetOptions, Table, folded
from lddc.read.sheet.columns import number_of
from lddc.read.sheet.headings import HEADER_ROWS, field_for
from lddc.read.sheet.layout import Keywords, understand

_ABOUT_THE_BOOK = re.compile(
    r"change|revision|history|version|readme|cover|legend|contents|author|contact|people|acronym"
)


def keyword_lists(
    path: Path, tables: list[Table], options: SheetOptions, doubts: Doubts
) -> list[Keywords]:
    """The tables that list keywords. Each of the others is reported."""
    tables = [table for table in tables if table.rows]
    if not _has_given_headings(path, tables, options, doubts):
        return []
    understood = [understand(table, options) for table in tables]
    if not any(understood) and (options.draft or options.columns):
        understood = [understand(table, options, anyhow=True) for table in tables]
    if not any(understood):
        message = "no row names the columns of a keyword table"
        advice = (
            "add a header row such as Class, Name, Type, Unit, Definition, or run lddc convert"
            " with --column name=HEADING or --column name=NUMBER"
        )
        advice += "" if options.draft else ", or with --draft"
        at = _start(tables[0]) if tables else Position(str(path), 1)
        doubts.report(NOT_A_SHEET.at(at, message, help=advice))
        return []
    typed = [each for each in understood if each and "Type" in each.columns]
    defined = {row("Name").text for each in typed for row in each.rows}
    lists = []
    for table, keywords in zip(tables, understood, strict=True):
        reason = _why_not(keywords, defined) if keywords else "has no header row with a name column"
        if reason:
            message = f"the sheet '{table.title}' {reason}, and is not used"
            advice = "to read just one sheet, run lddc convert with --sheet"
            doubts.skip(_start(table), message, advice)
        elif keywords:
            lists.append(keywords)
            _report_on(keywords, doubts)
            taken = keywords.columns.items()
            options.tell({field_for(field): each.title for field, each in taken if field != "Kind"})
    return lists


def _has_given_headings(
    path: Path, tables: list[Table], options: SheetOptions, doubts: Doubts
) -> bool:
    rows = [[cell.text for cell in row] for table in tables for row in table.rows[:HEADER_ROWS]]
    for _, wanted in options.columns:
        if wanted and not any(number_of(wanted, row) is not None for row in rows):
            close = suggest(wanted, [text for row in rows for text in row if text])
            advice = f"did you mean '{close}'?" if close else "give its heading, or its number"
            message = f"no column is headed '{wanted}'"
            doubts.report(NOT_A_SHEET.at(Position(str(path), 1), message, help=advice))
            return False
    return True


def _why_not(keywords: Keywords, defined: set[str]) -> str:
    """Why a sheet with a column of names is no list, beside sheets that give those types."""
    columns = keywords.columns
    if not defined or "Type" in columns or ("Class" in columns and not columns["Class"].loose):
        return ""
    given = [row("Name").text for row in keywords.rows if row("Name").text]
    if sum(name in defined for name in given) * 2 >= len(given):
        return "has no types, and only says more about the keywords of other sheets"
    if _ABOUT_THE_BOOK.search(folded(keywords.table.title)) or "Definition" not in columns:
        return "has no types, and does not seem to list keywords"
    return ""


def _report_on(keywords: Keywords, doubts: Doubts) -> None:
    doubts.include(keywords.doubts)
    for row in keywords.rows:
        if row("Name").text and row.first.at.line in keywords.table.hidden:
            message = f"the row of {row('Name').text} is hidden or struck out, and is read"
            advice = "if it no longer applies, delete it"
            doubts.guess(row("Name").at, message, advice, "hidden")


def _start(table: Table) -> Position:
    return next(cell.at for cell in table.rows[0] if cell.text)
