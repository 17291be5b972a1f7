"""Rule text as authors write it for LDDTool, which pastes it into the Schematron unescaped.

So `&amp;lt;` in a source means `<`, a message may hold an escaped `sch:value-of`, and a context or
test may end in `" role="warning`. Plain `<`, `&` and `"`, which break LDDTool, mean themselves.
"""

import re

from lddc.notation.escaping import split_trailer
from lddc.resolve.resolved import ValueOf

_NAMED = {"lt": "<", "gt": ">", "amp": "&", "quot": '"', "apos": "'"}
_REFERENCE = re.compile(r"&(?:(lt|gt|amp|quot|apos)|#([0-9]{1,7})|#x([0-9A-Fa-f]{1,6}));")
_QUOTED = r"""\s*=\s*(?:"(?P<double>[^"]*)"|'(?P<single>[^']*)')"""
_MARKUP = re.compile(
    rf"<sch:(?P<tag>value-of|name)(?:\s+(?:select|path){_QUOTED})?\s*(?:/>|>\s*</sch:(?P=tag)>)"
    r"|</?sch:(?:emph|span|dir)\b[^<>]*>"
)
_NAME = r"""name\s*=\s*(?P<n>["'])\s*(?P<name>[^"'\s]+)\s*(?P=n)"""
_VALUE = r"""value\s*=\s*(?P<v>["'])(?P<value>.*)(?P=v)"""


def unescape(text: str) -> str:
    """The text with its character and predefined entity references replaced."""
    return _REFERENCE.sub(_character, text) if "&" in text else text


def _character(reference: re.Match[str]) -> str:
    if reference[1]:
        return _NAMED[reference[1]]
    code = int(reference[2]) if reference[2] else int(reference[3], 16)
    legal = code in (9, 10, 13) or 0x20 <= code < 0xD800 or 0xE000 <= code <= 0xFFFD
    return chr(code) if legal or 0x10000 <= code <= 0x10FFFF else reference[0]


def expression(text: str) -> tuple[str, str | None]:
    """A context or test as plain XPath, and the role that trails it, if any."""
    xpath, trailer = split_trailer(text)
    role = re.search(r'role\s*=\s*"([^"]*)', trailer)
    return unescape(xpath.strip()), role[1] if role else None


def message(text: str) -> tuple[str | ValueOf, ...]:
    """A message as plain text and the values to show in it."""
    parts: list[str | ValueOf] = []
    end = 0
    for markup in _MARKUP.finditer(text):
        parts.append(unescape(text[end : markup.start()]))
        select = unescape(markup["double"] or markup["single"] or "")
        if markup["tag"]:
            parts.append(ValueOf(f"name({select})" if markup["tag"] == "name" else select))
        end = markup.end()
    parts.append(unescape(text[end:]))
    return tuple(part for part in parts if part != "")


def assignment(text: str) -> tuple[str, str] | None:
    """The name and the XPath in `name="…" value="…"`; None if the text has another form."""
    found = re.fullmatch(rf"{_NAME}\s*{_VALUE}", text) or re.fullmatch(rf"{_VALUE}\s*{_NAME}", text)
    return (found["name"], unescape(found["value"])) if found else None


def literal(text: str) -> str:
    """An XPath string literal."""
    return "'" + text.replace("'", "''") + "'"


def literals(values: tuple[str, ...]) -> str:
    """An XPath sequence of string literals."""
    return f"({', '.join(map(literal, values))})"
