"""Value lists in cells."""

import re
from typing import NamedTuple

from lddc.read.sheet.words import UnclearError

_QUOTED = r'"(?:[^"]|"")*+"'
_ENTRY = re.compile(rf"(?:({_QUOTED})|(.+?))(?:(?:\s*(?<![<>!])=|\s*:\s|\s[-\u2013]\s)\s*(.*))?")
_CODE = re.compile(r"([+-]?[0-9.]+)(?::(?=[^\W\d])(.+)|\s*\((.+)\))")
_BULLET = re.compile(r"^\s*(?:[•·]\s*|[-*\u2013]\s+)")
_OPEN_ENDED = re.compile(r"(?i)(?:e\.g\.|for example\b|such as\b).*|(?:.*\s)?etc\.?|.*(?:\.\.\.|…)")


class Entry(NamedTuple):
    """One value. Quotation marks say that it is meant just as it stands."""

    value: str
    meaning: str = ""
    quoted: bool = False


def value_list(text: str, data_type: str) -> list[Entry]:
    """Each value with its meaning. They stand one to a line, or between `;`, `|` or `,`."""
    if "“" in text and '"' not in text and "\n" not in text:
        text = re.sub("[“”]", '"', text)
    lines = [_BULLET.sub("", line) for line in text.split("\n")]
    if len(lines) > 1 and not any(_entry(line).meaning for line in lines):
        # A list that was wrapped after a separator goes on in the next line.
        wrapped = all(re.search(r"[,;|]\s*$", line) for line in lines[:-1])
        lines = [" ".join(lines)] if wrapped else lines
    pieces = lines if len(lines) > 1 else _pieces(text.replace("\n", " "), data_type)
    entries = [entry for entry in map(_entry, pieces) if entry.value]
    if any(not each.quoted and _OPEN_ENDED.fullmatch(each.value) for each in entries):
        advice = "list every value that a label may have, or move examples to the definition"
        raise UnclearError("this list of values looks incomplete", advice)
    return entries


def _pieces(text: str, data_type: str) -> list[str]:
    if data_type == "ASCII_Real" and re.fullmatch(r"\[[^,;]+[,;][^,;]+\]", text):
        advice = "write a range as 0..1, or two values as 0; 1"
        raise UnclearError(f"'{text}' could be a range or two values", advice)
    text = text[1:-1] if re.fullmatch(r"\{.*\}|\[.*\]|\([^()]*\)", text) else text
    bare = re.sub(_QUOTED, "", text)
    separator = next((each for each in ";|" if each in bare), ",")
    if separator == "," and data_type == "ASCII_Real" and re.search("[0-9],[0-9]", bare):
        if ", " in bare:
            separator = ", "
        elif "." not in bare:
            advice = "put ; between the values"
            raise UnclearError(f"in '{text}', a comma could be a decimal mark", advice)
    elif separator == "," and "Integer" in data_type and re.search("[0-9],0[0-9]{2}", bare):
        advice = "put ; between the values, and no mark between thousands"
        raise UnclearError(f"in '{text}', a comma could be a thousands mark", advice)
    pieces = re.findall(rf"(?:{_QUOTED}|(?!{re.escape(separator)}).)+", text)
    if len(pieces) > 2:
        pieces[-1] = re.sub(r"^\s*(?:and|or)\s", "", pieces[-1])
    if len({bool(_entry(piece).meaning) for piece in pieces if piece.strip()}) > 1:
        message = f"a '{separator.strip()}' here could end a value, or be part of a meaning"
        raise UnclearError(message, "give each value a line of its own, or a meaning in quotes")
    return pieces


def _entry(piece: str) -> Entry:
    if code := _CODE.fullmatch(piece.strip()):
        return Entry(code[1], code[2] or code[3])
    found = _ENTRY.fullmatch(piece.strip())
    if found is None:
        return Entry("")
    meaning = found[3] or ""
    given = found[1] or (found[2] if meaning else found[2].rstrip(",; "))
    value = _unquoted(given, "'")
    return Entry(value, _unquoted(meaning, ""), value != given)


def _unquoted(text: str, other_quote: str) -> str:
    if re.fullmatch(_QUOTED, text):
        return text[1:-1].replace('""', '"').strip()
    return text[1:-1].strip() if len(text) > 2 and text[0] == text[-1] == other_quote else text
