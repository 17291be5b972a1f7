"""The rows that are no keywords: titles of sections, remarks, and the cards of FITS."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from lddc.pds.type_names import read_type
from lddc.read.doubts import Doubts
from lddc.read.sheet import names
from lddc.read.sheet.cells import Row
from lddc.read.sheet.words import CARDS

_SECTION_KINDS = ("section", "heading", "header", "title", "group", "class")
_RULE = re.compile(r"[-=_:*#~+\s]*")
_RULED = re.compile(r"(?:[A-Z]+ *)?[-=*#~]{3,}(?= *\w)")
"""The start of a title such as `COMMENT ----- Timing -----`."""


def without_remarks(rows: Sequence[Row], doubts: Doubts) -> Iterator[Row]:
    """The rows of keywords and classes, each with the title of its section."""
    described = [row("Name").text for row in rows if _content(row) > {"Name"}]
    style = _Style([names.without_markup(name) for name in described])
    section = "", ""
    for row in rows:
        kind = _kind(row, style)
        if not kind:
            yield row._replace(section=section)
        elif kind != "rule":
            text = _text(row, kind)
            if kind == "section" and (title := _title(text)):
                about = row("Definition").text
                section = title, "" if about == text else about
            elif kind == "section":
                kind = "remark"
            _report(row, kind, text, doubts)


class _Style:
    """How a table writes the names of its keywords."""

    def __init__(self, keywords: Sequence[str]) -> None:
        self.keywords = {name for name in keywords if re.search(r"\w", name)}
        self.spaced = sum(" " in name for name in self.keywords) * 4 > len(self.keywords)
        cases = Counter(map(_letter_case, self.keywords))
        self.cases = {case for case, count in cases.items() if count * 10 >= cases.total()}

    def admits(self, text: str) -> bool:
        """Whether text that stands alone in its row looks like one of the keywords."""
        if not self.keywords or text in self.keywords:
            return True
        if not names.is_name(names.joined(text)):
            return bool(re.fullmatch(r"\w[^/ ]{0,40}[\w\]#]", text))
        return (self.spaced or " " not in text) and _letter_case(text) in self.cases


def _letter_case(text: str) -> str:
    return "upper" if text.isupper() else "lower" if text[:1].islower() else "title"


def _content(row: Row) -> set[str]:
    return row.given() - {"Kind", "Surplus"}


def _kind(row: Row, style: _Style) -> str:
    """`section`, `card`, `remark` or `rule`; empty for a row that is read."""
    given, name = _content(row), row("Name").text
    texts = {row(column).text for column in given}
    if all(map(_RULE.fullmatch, texts)):
        return "rule"
    marked = row("Kind").text.lower() in _SECTION_KINDS and "Class" not in row.cells
    if row("Type").text.lower() in ("section", "heading") or (marked and name):
        return "section"
    if names.without_markup(name) in CARDS:
        return "card"
    if re.match(r"#\s|#[^\W\d]|##|//|;;", name) and len(given) > 1:
        return "remark"
    if name.lower() in ("total", "totals", "sum") and not given & {"Type", "Definition"}:
        return "remark" if given & {"Minimum", "Maximum", "Example"} and "Type" in row.cells else ""
    if len(given) > 2 and len(texts) == 1 and not read_type(name):
        return "section"
    if len(given) > 1:
        return ""
    (column,), (text,) = given, texts
    if column in ("Name", "Other name") and _RULED.match(text):
        return "section"
    if column == "Name" and re.match(r"(COMMENT|HISTORY)\s", text):
        return "card"
    if column == "Name":
        is_reference = re.fullmatch(r"\w+[.:][\w.]+", text)
        return "" if is_reference or style.admits(names.without_markup(text)) else "section"
    if column == "Class":
        return "" if names.is_name(names.joined(text)) or text == "(none)" else "section"
    if column in ("Definition", "Short definition", "Comment", "Example"):
        return "remark"
    is_first = column == next(iter(row.cells)) and column not in ("Values", "Other name")
    return "section" if is_first and not read_type(text) else ""


def _text(row: Row, kind: str) -> str:
    """What a row says. The type and flags of a card say nothing."""
    cells = list(row.cells.values())
    if row("Name").text and kind != "remark":
        cells = [row(column) for column in ("Name", "Example", "Values", "Definition", "Comment")]
    texts = list(dict.fromkeys(cell.text for cell in cells if cell.text))
    if kind == "section":
        return next((text for text in texts if text not in CARDS), "")
    return " ".join(texts or [row.first.text])


def _title(text: str) -> str:
    """The words of a section's title; none if it is a sentence."""
    bare = names.without_markup(text)[:300]
    title = re.sub(rf"^(?:{_RULED.pattern})?[\W_0-9]*|[-=_:*#~+\s]+$", "", bare)
    return "" if len(title.split()) > 6 or re.search(r"[:;!?=]| / |\.$", title) else title


def _report(row: Row, kind: str, text: str, doubts: Doubts) -> None:
    if kind == "section":
        message = f"'{text[:60]}' is read as the title of a section"
        advice = "if it is a keyword, give it a type or a definition"
    elif kind == "card":
        message = f"a {row('Name').text.split()[0]} card is no keyword, and is not used"
        advice = "if labels are to hold it, give it another name"
    else:
        message, advice = (
            "this row is read as a remark, and is not used",
            "move it above the header",
        )
    doubts.skip(row.first.at, message, advice, kind)
    if doubts.draft and text:
        doubts.remark(f"Row {row.first.at.line} of {row.sheet}: {text}")
