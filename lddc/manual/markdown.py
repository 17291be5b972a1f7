"""The manual as Markdown for Sphinx with MyST: CommonMark, tables, and `toctree` directives."""

import re
from collections.abc import Iterator, Sequence

from lddc.manual import document as d
from lddc.manual.addresses import relative
from lddc.templating import fence_for, render

_MARKUP = re.compile(r"[\\`*\[\]<>&|{}$~#]|(?<![^\W_])_|_(?![^\W_])|!\Z")
_LINE_START = re.compile(r"\A([0-9]*)([-+=:%.)(])")
_DEEPEST_LIST = 7
"""MyST drops the rest of a page after lists that nest ten deep."""
_BREAK = " <br>"
"""In a table's cell. Sphinx drops HTML from a PDF, where the space still parts the words."""
_LISTS = {"classes": "class", "attributes": "attribute"}


def markdown_files(*manuals: d.Manual) -> dict[str, str]:
    """The text of each file, by its path. A diagram is a picture beside its page."""
    files = {}
    for manual, page in ((each, page) for each in manuals for page in each.pages):
        printer = _Printer(page.address)
        tags = ", ".join([page.kind.capitalize(), *page.tags])
        parts = [
            f"# {_escaped(page.title)}",
            *([f"*{tags}*"] if page.kind else []),
            *_toctree(manual, page, () if manual.folder else manuals[1:]),
            *printer.blocks(page.blocks, 2),
        ]
        files[f"{manual.folder}{page.address}.md"] = "\n\n".join(filter(None, parts)) + "\n"
        files |= {manual.folder + name: text for name, text in printer.pictures.items()}
    return files


def _toctree(manual: d.Manual, page: d.Page, sections: Sequence[d.Manual]) -> Iterator[str]:
    """Sphinx wants every page in one table of contents, and nests it under the heading before."""
    kind = "" if page.address == "index" else _LISTS.get(page.address)
    below = [each.address for each in manual.pages[1:] if each.kind == kind]
    if below := below or [f"{each.folder}index" for each in sections]:
        yield "\n".join(["```{toctree}", ":hidden:", "", *below, "```"])


class _Printer:
    """Prints the blocks of one page."""

    def __init__(self, address: str) -> None:
        self._address = address
        self.pictures: dict[str, str] = {}

    def blocks(self, blocks: Sequence[d.Block], level: int) -> Iterator[str]:
        for block in blocks:
            match block:
                case d.Paragraph(text, style):
                    lines = [_guarded(line) for line in self._text(text).split("\n")]
                    lead = "> " if style == "notice" else ""
                    yield lead + "\\\n".join(filter(None, lines))
                case d.Listing(text, language):
                    fence = fence_for(text, 3)
                    whole = language == "xml" and text.startswith("<")
                    yield f"{fence}{'xml' if whole else 'text'}\n{text}\n{fence}"
                case d.Facts(rows):
                    yield "\n".join(f"- **{label}:** {self._line(text)}" for label, text in rows)
                case d.Table():
                    yield "\n".join(self._table(block))
                case d.Tree(branches):
                    yield "\n".join(self._branches(branches, 0, set()))
                case d.Diagram():
                    name = f"{self._address}.svg"
                    self.pictures[name] = render("manual/diagram.svg.j2", diagram=block, url=None)
                    yield f"![{_escaped(block.description)}]({name.rpartition('/')[2]})"
                case d.Section(title, inner, _, "fold"):
                    yield f"**{_escaped(title)}**"
                    yield from self.blocks(inner, level)
                case d.Section(title, inner):
                    yield f"{'#' * level} {self._line([title or 'Untitled'])}"
                    yield from self.blocks(inner, level + 1)

    def _table(self, table: d.Table) -> Iterator[str]:
        yield f"| {' | '.join(table.headings)} |"
        yield "|" + " --- |" * len(table.headings)
        for row in table.rows:
            cells = [
                _BREAK.join(self._text(each.text, in_table=True) for each in cell)
                for cell in row.cells
            ]
            if row.style:
                cells[0] = f"**{cells[0]}**" if row.style == "choice" else f"\u21b3 {cells[0]}"
            yield f"| {' | '.join(cells)} |".replace("\n", _BREAK)

    def _branches(self, branches: Sequence[d.Branch], depth: int, seen: set[str]) -> Iterator[str]:
        """Nothing folds here, so each class is spelt out once."""
        lead = "  " * min(depth, _DEEPEST_LIST) + "- " + "&emsp;" * (depth - _DEEPEST_LIST)
        for branch in branches:
            first = branch.text[0]
            link = "" if isinstance(first, str) else first.link
            if branch.branches and link and link in seen:
                yield f"{lead}{self._line(branch.text)} *(as above)*"
                continue
            seen.update([link] if branch.branches else [])
            yield lead + self._line(branch.text)
            yield from self._branches(branch.branches, depth + 1, seen)

    def _line(self, text: d.Text) -> str:
        return self._text(text).replace("\n", " ")

    def _text(self, text: d.Text, *, in_table: bool = False) -> str:
        printed = ""
        for each in text:
            part = _escaped(each) if isinstance(each, str) else self._span(each, in_table)
            # Two code spans that touch would be read as one.
            printed += f" {part}" if printed.endswith("`") and part.startswith("`") else part
        return printed

    def _span(self, span: d.Span, in_table: bool) -> str:
        if span.style in ("code", "class", "attribute"):
            text = _code(span.text)
            text = text.replace("|", "\\|") if in_table else text
        else:
            text = f"*({_escaped(span.text)})*" if span.style == "tag" else _escaped(span.text)
        if span.style == "web":
            return f"<{span.link}>"
        # Sphinx gives headings anchors of its own, so a link leads to the top of its page.
        page = span.link.partition("#")[0]
        return f"[{text}]({relative(page, self._address, '.md')})" if page else text


def _escaped(text: str) -> str:
    return _MARKUP.sub(r"\\\g<0>", text)


def _guarded(line: str) -> str:
    """A line that does not start a list, a heading, a comment, a target or a directive."""
    return _LINE_START.sub(r"\1\\\2", line.strip())


def _code(text: str) -> str:
    text = text.replace("\n", " ") or " "
    fence = fence_for(text, 1)
    pad = " " if text.strip() and (text[0] in "` " or text[-1] in "` ") else ""
    return f"{fence}{pad}{text}{pad}{fence}"
