"""What a page is made of, whatever the format. Every string in here is plain text."""

from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple


class Span(NamedTuple):
    """A run of text. `link` is the address of a page, perhaps with `#anchor`, or a web URL."""

    text: str
    style: Literal["", "code", "class", "attribute", "tag", "muted", "web"] = ""
    link: str = ""


Text = Sequence[Span | str]
Outline = Literal["box", "focus", "band", "line", "choice", "diamond", "arrow"]


class Paragraph(NamedTuple):
    """Running text, in which a line feed is a line break."""

    text: Text
    style: Literal["", "lead", "small", "notice"] = ""


class Listing(NamedTuple):
    """Text whose lines and spaces count."""

    text: str
    language: Literal["xml", "xpath", "text"] = "text"


class Facts(NamedTuple):
    """Values, each under a label."""

    rows: Sequence[tuple[str, Text]]


class Row(NamedTuple):
    """A row of a table. The options of a choice follow the row that announces it."""

    cells: Sequence[Sequence[Paragraph]]
    style: Literal["", "choice", "option"] = ""
    anchor: str = ""


class Table(NamedTuple):
    """Rows whose first cell names them."""

    headings: Sequence[str]
    rows: Sequence[Row]


class Branch(NamedTuple):
    """A line of a tree, and the lines under it."""

    text: Text
    branches: list["Branch"]
    open: bool = True


class Tree(NamedTuple):
    """Nested lines that a reader may fold."""

    branches: Sequence[Branch]


class Label(NamedTuple):
    """Text in a diagram. `y` is its baseline, and `x` its right end if `ends`."""

    x: int
    y: int
    text: str
    style: Literal["title", "name", "note"]
    link: str = ""
    ends: bool = False


class Shape(NamedTuple):
    """An outline in a diagram, as SVG path data."""

    path: str
    style: Outline


class Diagram(NamedTuple):
    """A drawing, in pixels."""

    description: str
    width: int
    height: int
    shapes: Sequence[Shape]
    labels: Sequence[Label]


class Section(NamedTuple):
    """Blocks under a heading. A `fold` starts closed; a `card` is one of several alike."""

    title: str
    blocks: Sequence["Block"]
    anchor: str = ""
    style: Literal["", "fold", "card"] = ""


Block = Paragraph | Listing | Facts | Table | Tree | Diagram | Section


class Entry(NamedTuple):
    """Something that a search finds: by its name first, then by its text."""

    name: str
    kind: str
    link: str
    text: str = ""
    of: str = ""
    """The class, attribute or namespace that it belongs to."""


class Page(NamedTuple):
    """One page. `address` is its path in the manual, without the extension."""

    address: str
    title: str
    blocks: Sequence[Block]
    kind: Literal["", "class", "attribute"] = ""
    tags: Sequence[str] = ()
    entries: Sequence[Entry] = ()


class Manual(NamedTuple):
    """All pages, the overview first."""

    title: str
    namespace: str
    version: str
    im: str
    pages: Sequence[Page]
    folder: str = ""
    """For a section of a site, where its addresses start. A link to another starts with `../`."""


def code(text: str) -> Span:
    """Text as a label or a schema spells it."""
    return Span(text, "code")


def joined(parts: Iterable[Span | str], separator: str = ", ") -> list[Span | str]:
    """The parts with a separator between them."""
    return [each for part in parts for each in (separator, part)][1:]


def cell(*text: Span | str) -> list[Paragraph]:
    """A table's cell of one line."""
    return [Paragraph(text)] if any(text) else []


def section(title: str, blocks: Sequence[Block]) -> list[Section]:
    """A section of a page, unless there is nothing to put in it."""
    return [Section(title, blocks, title.lower().replace(" ", "-"))] if blocks else []


def fold(title: str, blocks: Sequence[Block]) -> list[Section]:
    """The same, but it starts closed."""
    return [Section(title, blocks, style="fold")] if blocks else []


def table(headings: Sequence[str], rows: Sequence[Row]) -> list[Table]:
    """A table without its empty columns, unless it has no rows."""
    kept = [index for index in range(len(headings)) if any(row.cells[index] for row in rows)]
    rows = [row._replace(cells=[row.cells[index] for index in kept]) for row in rows]
    return [Table([headings[index] for index in kept], rows)] if rows else []
