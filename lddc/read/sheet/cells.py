"""What both kinds of sheet are loaded into, and what can be wrong with a cell."""

import re
from collections.abc import Callable, Collection, Mapping, Sequence
from types import MappingProxyType
from typing import Literal, NamedTuple

from lddc.findings import Code, Position

MAX_CELLS = 2_000_000

NOT_A_SHEET = Code(
    "source-not-sheet",
    "error",
    "A file cannot be read as a keyword table.",
    "A table is a CSV or XLSX file with a header row that has a column of names and at least one"
    " more that lddc knows, such as type or definition; `lddc convert --column` names any others."
    " Save an .xls or .ods file as .xlsx first.",
    "a CSV file whose quotation marks do not close",
)
BAD_CELL = Code(
    "bad-cell",
    "error",
    "A cell of a keyword table cannot be understood, or could mean two things.",
    "lddc does not guess where a wrong guess would change the schemas. `lddc convert --draft`"
    " keeps such a cell as a comment, and goes on.",
    "the maximum 1,250, where nothing else tells whether commas are decimal",
)


class Cell(NamedTuple):
    """One cell. A merged cell stands in each of its rows, with one position."""

    text: str = ""
    at: Position = Position()
    kind: Literal["text", "number", "date", "percentage", "error"] = "text"
    """What a workbook stores. A `number` has a decimal point, whatever the user's locale."""
    heading: str = ""
    loose: bool = False
    """Whether its column may hold remarks too, so that what is unclear there is no error."""


class Table(NamedTuple):
    """The rows of one sheet that hold anything."""

    title: str
    rows: list[list[Cell]]
    delimiter: str = ""
    hidden: Collection[int] = ()
    """The numbers of the rows that are hidden or struck out."""


class Row(NamedTuple):
    """The cells of one row, by column."""

    cells: Mapping[str, Cell]
    first: Cell
    sheet: str
    section: tuple[str, str] = ("", "")
    """The title of the section row above it, and any definition in that row."""

    def __call__(self, column: str) -> Cell:
        return self.cells.get(column) or Cell(at=self.first.at)

    def given(self) -> set[str]:
        """The columns in which it holds anything."""
        return {column for column, cell in self.cells.items() if cell.text}


class SheetOptions(NamedTuple):
    """What a table may lack. The `header` is by field of `Dictionary`, and overrides the table."""

    header: Mapping[str, str] = MappingProxyType({})
    class_name: str | None = None
    sheet: str | None = None
    encoding: str | None = None
    decimal: str | None = None
    named_after: str | None = None
    """The file whose name gives the namespace if nothing else does; by default the table's."""
    columns: Sequence[tuple[str, str]] = ()
    """Columns that the user chose, each with its heading or number."""
    draft: bool = False
    dependencies: Collection[str] = ()
    """The namespaces that a draft can borrow from."""
    tell: Callable[[dict[str, str]], None] = lambda columns: None
    """Is given the heading that was taken for each field, for each table."""


def coordinate(column: int, row: int) -> str:
    """`C7` for the column with index 2 and the seventh row."""
    letters = ""
    while column >= 0:
        column, letter = column // 26 - 1, column % 26
        letters = chr(ord("A") + letter) + letters
    return f"{letters}{row}"


def folded(text: str) -> str:
    """Text without its letter case, spaces and punctuation."""
    return re.sub(r"[\W_]", "", text.casefold())


def clean(text: str) -> str:
    """The text without padding, and with plain spaces and line feeds."""
    if text.isprintable():
        return text.strip()
    text = re.sub("[\u200b\ufeff]", "", re.sub("[\u00a0\u202f]", " ", text))
    return re.sub("\r\n?|\v", "\n", text).strip()
