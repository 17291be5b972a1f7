"""Adding to an XML file that somebody else wrote, and leaving every byte of theirs as it is."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from copy import deepcopy
from functools import cached_property
from itertools import pairwise
from textwrap import dedent
from typing import NamedTuple
from xml.sax.saxutils import escape

from lxml import etree

from lddc.findings import LddcError
from lddc.findings.source import claimed_encoding

Node = etree._Element

_ASIDE = r"<!--.*?-->|<\?.*?\?>"
_QUOTED = "\"[^\"]*\"|'[^']*'"
_MARKUP = re.compile(
    rf"""<!\[CDATA\[.*?]]> | {_ASIDE}
    | <!DOCTYPE (?: {_QUOTED} | \[ (?: {_ASIDE} | {_QUOTED} | [^]] )* ] | [^>] )* >
    | (?P<end> </[^>]*> )
    | (?P<start> < (?: {_QUOTED} | [^>"'] )* > )""",
    re.DOTALL | re.VERBOSE,
)
_ATTRIBUTE = re.compile(rf"(\s+)([^\s=]+)\s*=\s*({_QUOTED})")
_LINE_END = re.compile(r"\r\n?|\n")
_REST_OF_LINE = re.compile(r"(?:[ \t]*<!--(?:[^-]|-(?!-))*+-->)*[ \t]*(?=[\r\n])")
_QUOTES = {'"': "&quot;", "'": "&apos;"}


class _Span(NamedTuple):
    """Where a node starts, where its start tag ends, and where it ends."""

    start: int
    inside: int
    end: int


class Splice:
    """Additions to a well-formed file, in its own encoding, indentation and line ends.

    `root` is parsed from `data`, with or without comments. It serves to name places, and is never
    altered. Additions at one place keep the order in which they were made.
    """

    def __init__(self, data: bytes, root: Node) -> None:
        self._data, self._root = data, root
        # A byte-order mark stays in the text, so that it counts towards each offset.
        self._encoding = claimed_encoding(data)
        try:
            self._text = data.decode(self._encoding)
        except (LookupError, ValueError) as error:
            raise LddcError(f"lddc cannot add to a file in {self._encoding}; use UTF-8") from error
        self._newline = found[0] if (found := _LINE_END.search(self._text)) else "\n"
        self._spans = self._find_spans()
        self._declared: dict[str | None, str] = {}
        self._additions: dict[int, str] = {}
        self._closings: dict[int, str] = {}
        self._slashes: set[int] = set()

    def to_bytes(self) -> bytes:
        """The file with all additions. All that can go is the slash of a tag that got content."""
        pieces, offset = [], 0
        for start, end in pairwise([0, *sorted({*self._additions, *self._slashes})]):
            size = len(self._text[start:end].encode(self._encoding))
            lost = len("/".encode(self._encoding)) if start in self._slashes else 0
            added = self._additions.get(end, "") + self._closings.get(end, "")
            added = added.replace("\n", self._newline)
            pieces.append(self._data[offset + lost : offset + size])
            pieces.append(added.encode(self._encoding, "xmlcharrefreplace"))
            offset += size
        return b"".join([*pieces, self._data[offset:]])

    def insert(self, parent: Node, nodes: Sequence[Node], after: Node | None) -> None:
        """Put elements and comments into `parent`, after a child element or else first.

        They get lines of their own, and the prefixes that hold there.
        """
        span, outer = self._spans[parent], self._margin(parent) or ""
        margins = (self._margin(child) for child in parent if child in self._spans)
        margin = next((each for each in margins if each is not None), outer + self._indent)
        at = span.inside if after is None else self._spans[after].end
        if span.inside == span.end:
            name = re.split(r"[\s/]", self._text[span.start + 1 : span.end], maxsplit=1)[0]
            self._slashes.add(at - 2)
            self._closings[at] = f"\n{outer}</{name}>"
        elif rest := _REST_OF_LINE.match(self._text, at):
            at = rest.end()
        else:
            self._closings[at] = "\n" + (outer if self._text.startswith("</", at) else margin)
        self._add(at, "".join(f"\n{margin}{self._written(parent, n, margin)}" for n in nodes))

    def insert_instruction(self, instruction: Node) -> None:
        """Put a processing instruction after the last of its kind, or else before the root."""
        text = etree.tostring(instruction, encoding="unicode", with_tail=False)
        start = self._spans[self._root].start
        opening = rf"<\?{re.escape(text[2:].split()[0])}\s"
        prolog = _MARKUP.finditer(self._text, 0, start)
        if ends := [each.end() for each in prolog if re.match(opening, each[0])]:
            rest = _REST_OF_LINE.match(self._text, ends[-1])
            self._add(rest.end() if rest else ends[-1], f"\n{text}")
        else:
            margin = self._margin(self._root) or ""
            self._add(start, f"{text}\n{margin}")

    def declare(self, prefix: str, uri: str) -> None:
        """Declare a new prefix on the root, for later insertions to use."""
        self._declared[prefix] = uri
        self.extend_attribute(self._root, f"xmlns:{prefix}", [uri])

    def extend_attribute(self, element: Node, name: str, items: Sequence[str]) -> None:
        """Add to the list in an attribute, or add the attribute. `name` has the file's prefix."""
        span = self._spans[element]
        found = list(_ATTRIBUTE.finditer(self._text, span.start, span.inside))
        below = f"\n{self._margin(element) or ''}{self._indent * 2 or '  '}"
        gap = _last_gap("|".join(each[1] for each in found)) or below
        items = [escape(item, _QUOTES) for item in items]
        if same := next((each for each in found if each[2] == name), None):
            value = same[3][1:-1].rstrip()
            gap = _last_gap(value) or gap + self._indent
            self._add(same.start(3) + 1 + len(value), "".join(gap + item for item in items))
            return
        kin = [each for each in found if each[2].startswith("xmlns") and name.startswith("xmlns")]
        name_end = re.compile(r"[\s/>]").search(self._text, span.start)
        at = (kin or found)[-1].end() if found else name_end.start() if name_end else span.inside
        self._add(at, f'{gap}{name}="{(gap + self._indent).join(items)}"')

    def _add(self, at: int, text: str) -> None:
        self._additions[at] = self._additions.get(at, "") + text

    def _find_spans(self) -> dict[Node, _Span]:
        spans = list(_element_spans(self._text))
        elements = list(self._root.iter(etree.Element))
        if len(spans) != len(elements):
            raise LddcError("lddc cannot add to a file whose entities hold elements")
        return dict(zip(elements, sorted(spans), strict=True))

    def _margin(self, element: Node) -> str | None:
        """The blanks before an element that is the first thing on its line."""
        end = start = self._spans[element].start
        while start and self._text[start - 1] in " \t":
            start -= 1
        return self._text[start:end] if not start or self._text[start - 1] in "\r\n\ufeff" else None

    @cached_property
    def _indent(self) -> str:
        """The most usual step from an element's margin to its child's."""
        steps: Counter[str] = Counter()
        for element in self._spans:
            inner, parent = self._margin(element), element.getparent()
            outer = None if parent is None else self._margin(parent)
            if inner is not None and outer is not None and inner.startswith(outer):
                steps[inner.removeprefix(outer)] += 1
        return steps.most_common(1)[0][0] if steps else "  "

    def _written(self, parent: Node, node: Node, margin: str) -> str:
        scope = etree.Element(parent.tag, nsmap={**self._declared, **parent.nsmap})
        scope.append(copy := deepcopy(node))
        copy.tail = None
        self._lay_out(copy, margin)
        text = etree.tostring(scope, encoding="unicode")
        return text[text.index(">") + 1 : text.rindex("<")]

    def _lay_out(self, node: Node, margin: str) -> None:
        if isinstance(node, etree._Comment):
            first, newline, rest = (node.text or "").partition("\n")
            lines = [first, *dedent(rest).split("\n")] if newline else [first]
            node.text = f"\n{margin}{' ' * len('<!-- ')}".join(lines)
        elif len(node):
            node.text = f"\n{margin}{self._indent}"
            for child in node:
                child.tail = node.text
                self._lay_out(child, margin + self._indent)
            node[-1].tail = f"\n{margin}"


def _element_spans(text: str) -> Iterator[_Span]:
    opened: list[re.Match[str]] = []
    for found in _MARKUP.finditer(text):
        if found.lastgroup == "end":
            yield _Span(*opened.pop().span(), found.end())
        elif found.lastgroup == "start" and found[0].endswith("/>"):
            yield _Span(*found.span(), found.end())
        elif found.lastgroup == "start":
            opened.append(found)


def _last_gap(text: str) -> str | None:
    """The last line break in some text, with the margin after it."""
    margins = re.findall(r"[\r\n]([ \t]*)", text)
    return f"\n{margins[-1]}" if margins else None
