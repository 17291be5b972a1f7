"""Parsing YAML into scalars, lists and mappings with their lines. Every scalar stays text."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import Any, NamedTuple, TypeAlias

from ruamel.yaml import YAML, events
from ruamel.yaml.error import YAMLError

from lddc.findings import Code, Finding, Position

MAX_DEPTH = 32

NOT_YAML = Code(
    "source-not-yaml",
    "error",
    "A source is not well-formed YAML, or uses a part of YAML that lddc refuses.",
    "Nothing can be read from such a file. A source is one document, without anchors, aliases or"
    f" tags, nested at most {MAX_DEPTH} deep. Text needs quotes if it holds ': ' or ' #', or starts"
    " with one of [ { * & ! | > % @ ` and the quotation marks.",
    "definition: Gain: electrons for each DN",
)
DUPLICATE_KEY = Code(
    "duplicate-key",
    "error",
    "A YAML mapping has the same key twice.",
    "One of the two values would be lost. Each attribute, class and value is listed once.",
    "minimum: 0\nminimum: 10",
)
TEXT_CUT = Code(
    "text-cut-by-comment",
    "warning",
    "A # in unquoted text starts a YAML comment, and the text ends before it.",
    "Put the text in quotes to keep all of it. If a comment is meant, put a space after the #.",
    "definition: Temperature of sensor #2",
)


class Scalar(NamedTuple):
    line: int
    text: str


class Items(NamedTuple):
    line: int
    items: tuple["Tree", ...]


class Pairs(NamedTuple):
    line: int
    pairs: tuple[tuple[Scalar, "Tree"], ...]

    def get(self, key: str) -> "Tree | None":
        return next((value for name, value in self.pairs if name.text == key), None)


Tree: TypeAlias = Scalar | Items | Pairs


class _RefusedError(Exception):
    """Takes a line, a message and advice."""


_QUOTE = "put the text in 'single quotes'"
_ADVICE = (
    ("'\\t'", "indent with spaces, not tabs"),
    ("mapping values are not allowed", f"if the text holds ': ', {_QUOTE}; else check the indent"),
    ("unknown escape", "use 'single quotes', in which a backslash is itself"),
    ("quoted scalar", "close the quotes; inside single quotes, write an apostrophe twice"),
    ("alias", _QUOTE),
    ("cannot start any token", _QUOTE),
    ("flow", f"close the bracket; if it is part of a pattern, {_QUOTE}"),
    ("block", f"check the indent; if the text starts with a bracket or a quote, {_QUOTE}"),
)
_COMMENT = re.compile("#.*")
_CUT = re.compile(r"[ \t]+#[^\s#]")


@lru_cache(maxsize=16)
def parse_yaml(text: str, file: str) -> tuple[Tree | None, tuple[Finding, ...]]:
    """The tree of a text, or None, and the findings. It is cached: parts look at each other."""
    builder = _Builder(text, file)
    try:
        return builder.document(), tuple(builder.findings)
    except _RefusedError as refusal:
        line, message, advice = refusal.args
    except (YAMLError, AssertionError, ValueError, OverflowError) as error:
        line, reason = _explain(error, text)
        message = f"this cannot be read as YAML: {reason}"
        advice = next((advice for sign, advice in _ADVICE if sign in reason), None)
        if ":\u00a0" in text:
            advice = "a colon has a no-break space after it; type an ordinary space"
    return None, (NOT_YAML.at(Position(file, line), message, help=advice),)


def comment_offsets(text: str) -> list[int]:
    """Where each comment starts in a text that is known to be YAML: at a # outside any scalar."""
    offsets: list[int] = []
    end = 0
    for event in YAML(typ="safe", pure=True).parse(text) if "#" in text else ():
        if isinstance(event, events.ScalarEvent | events.StreamEndEvent):
            start = event.start_mark.index
            if getattr(event, "style", None) in ("|", ">"):
                start += len(text[start : event.end_mark.index].partition("\n")[0])
            offsets += (found.start() for found in _COMMENT.finditer(text, end, start))
            end = max(end, event.end_mark.index)
    return offsets


def _explain(error: Any, text: str) -> tuple[int, str]:
    if hasattr(error, "character"):
        return text.count("\n", 0, error.position) + 1, "a control character is not allowed"
    mark = getattr(error, "problem_mark", None)
    if mark is None:
        return 1, str(error)
    if error.context_mark and re.search("quoted scalar|simple key", error.context or ""):
        mark = error.context_mark
    line = min(mark.line, text.rstrip("\n").count("\n")) + 1
    return line, ", ".join(filter(None, (error.context, error.problem)))


class _Builder:
    def __init__(self, text: str, file: str) -> None:
        self.text = text
        self.file = file
        self.findings: list[Finding] = []
        self.events: Iterator[Any] = YAML(typ="safe", pure=True).parse(text)

    def document(self) -> Tree:
        root: Tree | None = None
        for event in self.events:
            if not isinstance(event, events.NodeEvent):
                continue
            node = self.node(event, 1)
            if root and not (isinstance(node, Scalar) and not node.text):
                advice = "put each part of the dictionary in a file of its own"
                raise _RefusedError(node.line, "the file holds a second YAML document", advice)
            root = root or node
        return root or Scalar(1, "")

    def node(self, event: Any, depth: int) -> Tree:
        line = event.start_mark.line + 1
        if event.anchor is not None or event.tag is not None:
            what = "tags" if event.anchor is None else "anchors and aliases"
            advice = f"write the content out; if the text starts with * & or !, {_QUOTE}"
            raise _RefusedError(line, f"lddc does not read YAML {what}", advice)
        if isinstance(event, events.ScalarEvent):
            if event.value and not event.style and _CUT.match(self.text, event.end_mark.index):
                message = f"the text ends at '{event.value[-40:]}', where a comment starts"
                at = Position(self.file, event.end_mark.line + 1)
                self.findings.append(TEXT_CUT.at(at, message, help=_QUOTE))
            return Scalar(line, event.value.strip())
        if depth > MAX_DEPTH:
            raise _RefusedError(line, f"lists and mappings nest over {MAX_DEPTH} deep", None)
        children = []
        while not isinstance(child := next(self.events), events.CollectionEndEvent):
            children.append(self.node(child, depth + 1))
        if isinstance(event, events.SequenceStartEvent):
            return Items(line, tuple(children))
        return Pairs(line, self.distinct(children))

    def distinct(self, children: list[Tree]) -> tuple[tuple[Scalar, Tree], ...]:
        pairs: dict[str, tuple[Scalar, Tree]] = {}
        for key, value in zip(children[::2], children[1::2], strict=True):
            if not isinstance(key, Scalar):
                raise _RefusedError(key.line, "a key must be text", _QUOTE)
            first, _ = pairs.setdefault(key.text, (key, value))
            if first is not key:
                advice = f"the first is at line {first.line}; remove or rename one of them"
                at, message = Position(self.file, key.line), f"'{key.text}' is given twice"
                self.findings.append(DUPLICATE_KEY.at(at, message, help=advice, subject=key.text))
        return tuple(pairs.values())
