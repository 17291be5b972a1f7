"""Bringing a row into the shape that the rest of the reader expects."""

import re

from lddc.findings.source import printable
from lddc.model.base import tidy_line
from lddc.pds.registry import REGISTRY
from lddc.read.doubts import Doubts
from lddc.read.sheet import names
from lddc.read.sheet.cells import BAD_CELL, Cell, Row, folded
from lddc.read.sheet.row import quoted
from lddc.read.sheet.words import unless_nothing

_OF_OTHERS = "Mission_Area|Discipline_Area"
_CARD = re.compile(r"([A-Z][A-Z0-9_-]{0,7}) *= *('[^']*'|[^ /']+) *(?:/(.*))?")
_NO_NAME = re.compile(r"(?i)-+|[\u2013\u2014]|n/a|none|tbd|\?+|no equivalent|not (mapped|used)")


def usable(cell: Cell, doubts: Doubts) -> Cell:
    """The cell, unless it holds an error or what XML cannot. A draft keeps what it can."""
    try:
        tidy_line(cell.text)
    except ValueError as error:
        doubts.refuse(BAD_CELL.at(cell.at, str(error), help="type the cell again"), "")
        return cell._replace(text="\n".join(map(printable, cell.text.split("\n"))))
    if cell.kind == "error":
        advice = "type the value, or calculate and save the workbook in a spreadsheet program"
        doubts.refuse(BAD_CELL.at(cell.at, f"this cell holds {cell.text}", help=advice), "")
        return cell._replace(text="", kind="text")
    return cell


def usable_row(row: Row, doubts: Doubts) -> Row:
    """The row with usable cells, and a whole FITS card parted. Its comment names any error."""
    cells = {column: usable(cell, doubts) for column, cell in row.cells.items()}
    if row.given() <= {"Name", "Class"} and (card := _CARD.fullmatch(row("Name").text)):
        message = f"{card[1]} is written as a FITS card, and is read with its value as an example"
        advice = "to say more of it, give it a cell for each column"
        doubts.guess(row("Name").at, message, advice, "card in a cell")
        for column, text in zip(("Name", "Example", "Definition"), card.groups(""), strict=True):
            cells[column] = row("Name")._replace(text=text.strip())
    lost = (cell for cell in row.cells.values() if cell.kind == "error")
    return _with_remarks(row, cells, [f"Not understood, under {quoted(cell)}" for cell in lost])


def _with_remarks(row: Row, cells: dict[str, Cell], remarks: list[str]) -> Row:
    if remarks:
        comment = cells.get("Comment") or Cell(at=row.first.at, heading="Comment")
        cells["Comment"] = comment._replace(text="\n".join([comment.text, *remarks]).strip())
    return row._replace(cells=cells)


def tidied(row: Row, namespace: str, doubts: Doubts) -> Row:
    """The row with a bare name. What only a comment can hold is added to its comment."""
    cells, remarks = dict(row.cells), []
    cells.pop("Kind", None)
    if surplus := cells.pop("Surplus", None):
        remarks.append(f"After the last column: {surplus.text}")
    if (short := cells.pop("Short definition", Cell())).text:
        if not cells["Definition"].text:
            cells["Definition"] = short
        elif doubts.draft and folded(short.text) not in folded(cells["Definition"].text):
            remarks.append(quoted(short))
    for column in cells.keys() & {"Class", "Name", "Other name"}:
        cells[column] = _without_markup(cells[column], doubts)
    remarks += _settle_name(cells, namespace, doubts)
    other_type = cells.pop("Other type", Cell())
    if other_type.text and not cells["Type"].text and names.is_name(cells.get("Name", Cell()).text):
        cells["Type"] = other_type
    return _with_remarks(row, cells, remarks)


def _without_markup(cell: Cell, doubts: Doubts) -> Cell:
    bare = names.without_markup(cell.text)
    if bare != cell.text:
        message, advice = f"{cell.text[:60]} is read as {bare[:60]}", "leave the markup out"
        doubts.guess(cell.at, message, advice, "markup")
    return cell._replace(text=bare)


def _settle_name(cells: dict[str, Cell], namespace: str, doubts: Doubts) -> list[str]:
    """Take the name from the end of a path, or from another column. Returns remarks."""
    name, alias = cells.get("Name", Cell()), cells.get("Other name", Cell())
    if unless_nothing(alias.text) and (not name.text or _NO_NAME.fullmatch(name.text)):
        message = f"this row has no '{name.heading}', so it is named {alias.text}"
        advice = "give it a name, or delete the row"
        doubts.guess(name.at, message, advice, "unmapped")
        cells["Name"] = alias
        return [quoted(name)] if name.text else []
    if (path := names.path_in(name.text)) is None:
        return []
    cells["Name"] = name._replace(text=path.name)
    if not cells.get("Class", Cell()).text and not path.holder.endswith("_Area"):
        cells["Class"] = name._replace(text=path.holder)
    in_core = re.search("Product_|_Area", name.text) and not re.search(_OF_OTHERS, name.text)
    lender = path.prefix or ("pds" if in_core else namespace)
    if lender == namespace or lender not in REGISTRY or REGISTRY[lender].mission:
        return []
    message = f"{path.name} belongs to the dictionary {lender}, but is defined here too"
    advice = f"delete it, or to borrow it, name it {lender}.{path.name} and give it no type"
    doubts.guess(name.at, message, advice, "of others")
    return [f"The dictionary {lender} has this already: {name.text}"]
