"""Laying out YAML within a fixed width, in a form that means the same to every YAML parser.

ruamel.yaml's emitter takes the width as a hint, and cannot keep the lines of a definition while
folding only the long ones, so the few forms that sources need are written here.
"""

import re
from collections.abc import Iterator
from typing import TypeAlias

WIDTH = 100

Data: TypeAlias = "str | bool | list[Data] | dict[str, Data] | None"

_NOT_PLAIN = re.compile(r"""^[-?:,\[\]{}#&*!|>'"%@`<=~ ]|: | #|[: ]$|^\.\.\.""")
_NOT_TEXT = re.compile(
    r"(?i)null|true|false|yes|no|on|off|y|n|[-+]?\.(inf|nan)|[-+]?0[xob][0-9a-f_]+"
    r"|[-+]?[0-9._:]*[0-9][0-9._:]*(e[-+]?[0-9]+)?|[0-9]{4}-[0-9]+-[0-9]+([t ][0-9].*)?"
)
_SAFE_NUMBER = re.compile(r"0|-?[1-9][0-9]{0,14}|[0-9]+\.\.[0-9]+|[0-9]+(\.[0-9]+){2,}")
_BREAK = re.compile(r"(?<=[^ ]) (?=[^ ])")
_LONGEST_KEY = 1000


def yaml_lines(mapping: dict[str, Data], indent: int = 0) -> Iterator[str]:
    """The lines of a block mapping."""
    for key, value in mapping.items():
        yield from _entry(f"{' ' * indent}{_inline(key)}:", value, indent + 2)


def fits_as_key(text: str) -> bool:
    """Whether text is short enough for YAML to take it as a key."""
    return len(_inline(text)) < _LONGEST_KEY


def _entry(lead: str, value: Data, indent: int) -> Iterator[str]:
    if isinstance(value, bool):
        yield f"{lead} {str(value).lower()}"
    elif not value:
        yield lead
    elif isinstance(value, str):
        yield from _scalar(lead, value, indent)
    elif isinstance(value, dict):
        lines = yaml_lines(value, indent)
        yield f"{lead} {next(lines).lstrip()}" if lead.endswith("-") else lead
        yield from lines
    elif (flow := _flow(value)) and len(lead) + len(flow) < WIDTH:
        yield f"{lead} {flow}"
    else:
        yield lead
        for item in value:
            yield from _entry(f"{' ' * indent}-", item, indent + 2)


def _flow(items: list[Data]) -> str | None:
    texts = [item for item in items if isinstance(item, str) and item.isprintable()]
    if len(texts) < len(items):
        return None
    return f"[{', '.join(_inline(text, flow=True) for text in texts)}]"


def _is_plain(text: str) -> bool:
    if _SAFE_NUMBER.fullmatch(text):
        return True
    if re.fullmatch(r"-?[0-9]+\.[0-9]+", text):
        return repr(float(text)) == text
    return bool(text) and not _NOT_PLAIN.search(text) and not _NOT_TEXT.fullmatch(text)


def _inline(text: str, flow: bool = False) -> str:
    if not text.isprintable():
        return '"' + "".join(map(_escaped, text)) + '"'
    if _is_plain(text) and not (flow and re.search(r"[,\[\]{}:?]", text)):
        return text
    return "'" + text.replace("'", "''") + "'"


def _escaped(character: str) -> str:
    if character.isprintable():
        return "\\" + character if character in '\\"' else character
    code = ord(character)
    return {10: "\\n"}.get(code) or (f"\\u{code:04X}" if code < 0x10000 else f"\\U{code:08X}")


def _scalar(lead: str, text: str, indent: int) -> Iterator[str]:
    lines, pad, room = text.split("\n"), " " * indent, WIDTH - indent
    inline = _inline(text)
    is_one_long_word = len(text) > room and not _BREAK.search(text)
    if len(lines) == 1 and (len(lead) + len(inline) < WIDTH or is_one_long_word):
        yield f"{lead} {inline}"
    elif not all(line.isprintable() for line in lines) or text != text.strip():
        yield from _folded_flow(lead, inline, pad)
    elif len(lines) > 1 and all(len(line) <= room for line in lines):
        yield f"{lead} |-"
        yield from (pad + line if line else "" for line in lines)
    elif any(line.startswith(" ") for line in lines):
        yield from _folded_flow(lead, inline, pad)
    else:
        yield f"{lead} >-"
        for number, line in enumerate(lines):
            yield from [""] if number else []
            yield from (pad + piece for piece in _wrapped(line, room, room) if piece)


def _folded_flow(lead: str, quoted: str, pad: str) -> Iterator[str]:
    first, *rest = _wrapped(quoted, WIDTH - len(lead) - 1, WIDTH - len(pad))
    yield f"{lead} {first}"
    yield from (pad + piece for piece in rest)


def _wrapped(text: str, first: int, room: int) -> list[str]:
    """The text broken at single spaces, each of which YAML will put back."""
    words = _BREAK.split(text)
    lines = [words[0]]
    for word in words[1:]:
        if len(lines[-1]) + len(word) < (room if len(lines) > 1 else first):
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return lines
