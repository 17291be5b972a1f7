"""What a test label says that it must break: the `lddc-expect` instruction, read and written."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from html import escape
from typing import NamedTuple

from lxml import etree

from lddc.findings import Code, Finding, LddcError, Position, suggest
from lddc.findings.source import encoding_of
from lddc.pds import ImVersion

BAD_EXPECTATION = Code(
    "bad-expectation",
    "error",
    "An lddc-expect instruction cannot be understood",
    'An expectation is written like the attributes of an element: name="value", with &quot;, '
    "&amp; and &lt; for those characters. It needs at least one of rule, attribute, class, code "
    "and message. It is written in lower case, and a comment that holds one holds nothing else. "
    "Ignoring it would let the label pass for the wrong reason.",
    '<?lddc-expect rul="gain_in_range"?>',
)

_TARGET = "lddc-expect"
_KEYS = ("rule", "attribute", "class", "code", "message", "im", "version")
_MARKUP = re.compile(
    r"<!--(?P<comment>.*?)(?:-->|\Z)|<\?(?P<instruction>.*?)(?:\?>|\Z)|<!\[CDATA\[.*?(?:\]\]>|\Z)"
    r"""|<!(?:[^>\["']|"[^"]*"|'[^']*')*+|(?P<tag><)""",
    re.DOTALL,
)
_MENTION = re.compile(r"(?<!<\?)lddc[-_]expect|^[^<].*<\?lddc[-_]expect", re.IGNORECASE | re.DOTALL)
"""In a comment. One that starts with markup has switched its instructions off on purpose."""
_LINE_END = re.compile(r"\r\n|\n|\r")


@dataclass(frozen=True, slots=True)
class Expectation:
    """One thing that a label must break. A finding meets it if every part that is given fits."""

    rule: str = ""
    """The `local_identifier` of a `DD_Rule`."""
    element: str = ""
    """The name of an attribute or a class, with or without its prefix."""
    code: str = ""
    message: str = ""
    """Any part of the message."""
    im: tuple[ImVersion, ...] = ()
    """The IM versions in which it holds; all of them if there is none."""
    line: int | None = field(default=None, compare=False)

    def holds_in(self, im: ImVersion) -> bool:
        """Whether the label must meet it under this IM version."""
        return not self.im or im in self.im

    def __str__(self) -> str:
        return f"<?{_TARGET} {self.parts()}?>"

    def parts(self) -> str:
        """What stands inside the instruction."""
        is_class = self.element.rpartition(":")[2][:1].isupper()
        parts = {
            "rule": self.rule,
            "class" if is_class else "attribute": self.element,
            "code": self.code,
            "message": self.message,
            "im": " ".join(map(str, self.im)),
        }
        return " ".join(f'{key}="{_escaped(value)}"' for key, value in parts.items() if value)


class _Written(NamedTuple):
    """An instruction as it stands in a label: where, and either what it says or what is wrong."""

    start: int
    end: int
    line: int
    meaning: Expectation | str


def read_expectations(label: bytes, file: str = "") -> tuple[list[Expectation], list[Finding]]:
    """The expectations in a label, and a finding for each that cannot be understood."""
    expectations, findings = [], []
    for written in _Label(label).instructions():
        if isinstance(written.meaning, Expectation):
            expectations.append(written.meaning)
        else:
            findings.append(BAD_EXPECTATION.at(Position(file, written.line), written.meaning))
    return expectations, findings


def write_expectations(label: bytes, expectations: Sequence[Expectation]) -> bytes:
    """The label with just these expectations. Every other byte stays as it is.

    Those that it holds already are left where they are; new ones go before the root element.
    """
    source = _Label(label)
    text, kept = source.text, set()
    for start, end, _, meaning in reversed(list(source.instructions())):
        if meaning in expectations:
            kept.add(meaning)
        else:
            start, end = _with_its_line(text, start, end)
            text = text[:start] + text[end:]
    if new := [each for each in dict.fromkeys(expectations) if each not in kept]:
        root = next((found.start() for found in _MARKUP.finditer(text) if found["tag"]), None)
        if root is None:
            raise LddcError("an expectation cannot be written into a label with no root element")
        root = _line_start(text, root)
        newline = found[0] if (found := _LINE_END.search(text)) else "\n"
        text = text[:root] + "".join(f"{each}{newline}" for each in new) + text[root:]
    return source.to_bytes(text)


class _Label:
    """A label as text that turns back into the very same bytes, whatever they are."""

    def __init__(self, data: bytes) -> None:
        self._encoding = encoding_of(data)
        self._view = self._encoding if self._encoding.startswith(("utf-16", "utf-32")) else "latin1"
        try:
            self.text = data.decode(self._view, "surrogatepass")
        except UnicodeDecodeError:
            self._view = "latin1"
            self.text = data.decode(self._view)

    def to_bytes(self, text: str) -> bytes:
        return text.encode(self._view, "surrogatepass")

    def instructions(self) -> Iterator[_Written]:
        if "lddc" not in self.text.lower():
            return
        for found in _MARKUP.finditer(self.text):
            instruction, comment = found["instruction"] or "", (found["comment"] or "").strip()
            mention = _MENTION.search(comment)
            if not (mention or instruction.lower().startswith("lddc")):
                continue
            line = self.text.count("\n", 0, found.start()) + 1
            content = self.to_bytes(instruction or comment).decode(self._encoding, "replace")
            meaning: Expectation | str = f"{_TARGET} must come first in a comment of its own"
            if not mention or comment.lower().startswith("lddc"):
                try:
                    meaning = _parse(content, line)
                except LddcError as error:
                    meaning = str(error)
            yield _Written(*found.span(), line, meaning)


def _parse(content: str, line: int) -> Expectation:
    try:
        element = etree.fromstring(f"<{content}/>", etree.XMLParser(resolve_entities=False))
    except etree.XMLSyntaxError:
        problem = 'write each part as name="value", with &quot; &amp; and &lt; inside a value'
        raise LddcError(f"this expectation cannot be read: {problem}") from None
    if element.tag != _TARGET:
        raise LddcError(f"{element.tag!r} is not an instruction of lddc's; write {_TARGET}")
    parts = {key: " ".join(value.split()) for key, value in element.items()}
    if parts.get("version", "1") != "1":
        raise LddcError(f"version {parts['version']} of {_TARGET} needs a newer lddc")
    for key, value in parts.items():
        if key not in _KEYS:
            advice = f"did you mean '{close}'?" if (close := suggest(key, _KEYS)) else ""
            raise LddcError(f"an expectation has no '{key}'; {advice or 'use ' + ', '.join(_KEYS)}")
        if not value:
            raise LddcError(f"'{key}' is empty, so it would fit any failure")
    if not parts.keys() - {"im", "version"}:
        raise LddcError("this expectation names no rule, attribute, class, code or message")
    if "attribute" in parts and "class" in parts:
        raise LddcError("an expectation names an attribute or a class, not both")
    return Expectation(
        rule=parts.get("rule", ""),
        element=parts.get("attribute") or parts.get("class", ""),
        code=parts.get("code", ""),
        message=parts.get("message", ""),
        im=tuple(map(ImVersion.parse, parts.get("im", "").split())),
        line=line,
    )


def _escaped(value: str) -> str:
    """ASCII with no `?>` in it, and so legal in an instruction of a label in any encoding."""
    text = escape(" ".join(value.split()), quote=False).replace('"', "&quot;")
    return text.encode("ascii", "xmlcharrefreplace").decode()


def _line_start(text: str, index: int) -> int:
    """The start of the line, if only indentation comes before `index`; otherwise `index`."""
    before = text[:index].rstrip(" \t")
    return len(before) if before.endswith(("\n", "\r")) else index


def _with_its_line(text: str, start: int, end: int) -> tuple[int, int]:
    """Widen a span to the line break that came with it, unless that also ends another's line."""
    line_end = _LINE_END.match(text, end)
    start_of_line = _line_start(text, start)
    stands_alone = text[:start_of_line].endswith(("\n", "\r"))
    in_prolog = not any(found["tag"] for found in _MARKUP.finditer(text, 0, start))
    return (
        (start_of_line, line_end.end())
        if line_end and (stands_alone or in_prolog)
        else (start, end)
    )
