"""Finding a table's header row, and what each column and each line above it means."""

import re
from collections.abc import Iterable, Mapping
from functools import cache
from typing import NamedTuple

from lddc.findings import Finding, suggest
from lddc.read.sheet.cells import BAD_CELL, GUESSED, UNUSED, Cell, Table

HEADER_ROWS = 100

COLUMNS: Mapping[str, str] = {
    "Class": "class name, group, category, container, pds4 class",
    "Name": "attribute, attribute name, keyword, keyword name, key, field, field name, parameter,"
    " parameter name, pds4 attribute, pds4 name",
    "Type": "data type, value type, value data type, pds4 type",
    "Unit": "units, unit of measure, units of measure, uom, specified unit, specified unit id",
    "Unit type": "unit of measure type",
    "Minimum": "min, min value, minimum value, lower limit, lower bound, valid min, valid minimum",
    "Maximum": "max, max value, maximum value, upper limit, upper bound, valid max, valid maximum",
    "Limits": "range, valid range, value range, allowed range, min max, bounds",
    "Values": "value, allowed values, permissible values, permitted values, valid values, choices,"
    " possible values, value list, enumeration, enumerations, enumerated values, enum, options,"
    " range values, values range, range or values, values or range",
    "Value meaning": "value meanings, value description",
    "Occurrences": "occurs, occurrence, occurences, cardinality, multiplicity",
    "Minimum occurrences": "min occurs, min occurrences",
    "Maximum occurrences": "max occurs, max occurrences",
    "Required": "mandatory, req, required optional, obligation",
    "Optional": "",
    "Repeatable": "repeats, multiple",
    "Choice": "choice group",
    "Definition": "description, desc, meaning, explanation",
    "Minimum length": "min length, min characters, min chars, minimum characters",
    "Maximum length": "max length, max characters, max chars, maximum characters",
    "Pattern": "regex, regular expression",
    "Formation rule": "",
    "Nillable": "nullable, nil, nillable flag",
    "Values enforced": "enumeration flag",
    "Element": "element flag",
    "Abstract": "abstract flag",
    "Local identifier": "",
    "Version id": "",
    "Submitter": "submitter name",
    "Comment": "",
}
"""Each column by the heading that lddc writes, with the other headings that it goes by."""

SETTINGS: Mapping[str, tuple[str, ...]] = {
    "format": ("lddc sheet format",),
    "namespace": ("Namespace", "namespace id"),
    "name": ("Dictionary name", "dictionary"),
    "version": ("Dictionary version", "ldd version id"),
    "type": ("Dictionary type",),
    "full_name": ("Full name",),
    "steward": ("Steward", "steward id"),
    "modified": ("Modified", "last modification date time"),
    "comment": ("Dictionary comment",),
}
"""The labels of the lines above the header, by the field of `Dictionary` that each fills."""


class Row(NamedTuple):
    """The cells of one row, by column."""

    cells: Mapping[str, Cell]
    first: Cell
    sheet: str

    def __call__(self, column: str) -> Cell:
        return self.cells.get(column) or Cell(at=self.first.at)


class Keywords(NamedTuple):
    """A table with its header understood."""

    settings: dict[str, Cell]
    rows: list[Row]


def folded(text: str) -> str:
    """Text without its letter case, spaces and punctuation."""
    return re.sub(r"[\W_]", "", text.casefold())


@cache
def _headings() -> Mapping[str, str]:
    pairs = (
        (name, each) for name, others in COLUMNS.items() for each in (name, *others.split(","))
    )
    return {folded(heading): name for name, heading in pairs if heading}


def column_of(heading: str) -> str | None:
    """The column that a heading names. A remark in brackets counts only if it denies that."""
    if re.search(r"(?i)[(\[]\s*(examples?|e\.g\.?|default|typical|excl\w*\.?)\s*[)\]]", heading):
        return None
    bare = re.sub(r"[(\[][^)\]]{0,80}[)\]]", "", heading)
    return _headings().get(folded(heading)) or _headings().get(folded(bare))


def score(headings: Iterable[str]) -> int:
    """How many columns a row names; 0 if it cannot be the header."""
    columns = set(map(column_of, headings)) - {None}
    return len(columns) if "Name" in columns and len(columns) > 1 else 0


def understand(table: Table, findings: list[Finding]) -> Keywords | None:
    """The settings and rows of a table; None if it has no header row."""
    scores = [score(cell.text for cell in row) for row in table.rows[:HEADER_ROWS]]
    if not any(scores):
        return None
    start = scores.index(max(scores))
    header, body = list(table.rows[start]), table.rows[start + 1 :]
    if body and _continues(header, body[0]):
        for index, cell in enumerate(body.pop(0)):
            header[index : index + 1] = [cell] if cell.text else header[index : index + 1] or [cell]
    columns = _columns(header, findings)
    rows = []
    unheaded: dict[int, Cell] = {}
    for cells in body:
        if score(cell.text for cell in cells) == scores[start]:
            if [column_of(c.text) for c in cells if c.text] != [
                column_of(c.text) for c in header if c.text
            ]:
                columns = _columns(header := cells, findings)
            continue
        for index, cell in enumerate(cells):
            if cell.text and index >= len(header) and table.delimiter:
                message = f"this row has more cells than the header, from '{cell.text[:40]}' on"
                advice = f"put text that holds '{table.delimiter}' in quotation marks"
                findings.append(BAD_CELL.at(cell.at, message, help=advice))
                break
            if cell.text and (index >= len(header) or not header[index].text):
                unheaded.setdefault(index, cell)
        blank = Cell(at=cells[-1].at)
        named = {name: cells[i] if i < len(cells) else blank for name, i in columns.items()}
        if first := next((cell for cell in named.values() if cell.text), None):
            rows.append(Row(named, first, table.title))
    while rows and _is_footnote(rows[-1]):
        message, advice = (
            "this row is read as a remark, and is not used",
            "move it above the header",
        )
        findings.append(UNUSED.at(rows.pop().first.at, message, help=advice))
    for cell in unheaded.values():
        message = "this column has no heading, and is not used"
        findings.append(UNUSED.at(cell.at, message, help="give it a heading, or remove it"))
    return Keywords(_settings(table.rows[:start]), rows)


def _is_footnote(row: Row) -> bool:
    """Whether a row holds only a sentence, where a name would be."""
    given = [column for column, cell in row.cells.items() if cell.text]
    text = row.first.text
    return given in (["Class"], ["Name"]) and " " in text and bool(re.search(r"[^\w\s-]", text))


def _continues(header: list[Cell], row: list[Cell]) -> bool:
    """Whether a row is the lower half of the header, such as Min and Max under Limits."""
    names = [index for index, cell in enumerate(header) if column_of(cell.text) == "Name"]
    headings = [cell.text for cell in row if cell.text]
    unnamed = not any(cell.text for index, cell in enumerate(row) if index in names)
    return unnamed and len(headings) > 1 and all(map(column_of, headings))


def _columns(header: list[Cell], findings: list[Finding]) -> dict[str, int]:
    meant = {index: column_of(cell.text) for index, cell in enumerate(header) if cell.text}
    for index in (index for index, name in meant.items() if name == "Values"):
        if meant.get(index + 1) and folded(header[index + 1].text) == "meaning":
            meant[index + 1] = "Value meaning"
        elif folded(header[index].text) == "value" and "Value meaning" not in meant.values():
            message = "this column is read as the only values that a label may have"
            advice = "call it Values to confirm that, or Example to leave it out"
            findings.append(GUESSED.at(header[index].at, message, help=advice))
    exact = {name for i, name in meant.items() if name and folded(header[i].text) == folded(name)}
    columns: dict[str, int] = {}
    for index, name in meant.items():
        text, at = header[index].text, header[index].at
        if name is None or (name in exact and folded(text) != folded(name)):
            close = suggest(text, [each for each in COLUMNS if each not in meant.values()])
            advice = f"did you mean {close}?" if close else "to use it, give it a known heading"
            advice = f"the column {name} is used in its place" if name else advice
            findings.append(UNUSED.at(at, f"the column '{text}' is not used", help=advice))
        elif columns.setdefault(name, index) != index:
            message = (
                f"'{header[columns[name]].text}' and '{text}' could both be the {name.lower()}"
            )
            findings.append(BAD_CELL.at(at, message, help=f"call only one of them {name}"))
    return columns


def _settings(rows: list[list[Cell]]) -> dict[str, Cell]:
    """Lines such as `Namespace | kestrel`, or `Namespace: kestrel`. Others are titles."""
    fields = {folded(label): field for field, labels in SETTINGS.items() for label in labels}
    settings = {}
    for row in rows:
        label, *rest = (cell for cell in row if cell.text)
        words, _, value = label.text.partition(":")
        cell = label._replace(text=value.strip()) if value.strip() else next(iter(rest), None)
        if cell and folded(words) in fields:
            settings[fields[folded(words)]] = cell
    return settings
