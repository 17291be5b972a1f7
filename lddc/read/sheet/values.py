"""Value lists in cells."""

import re
from typing import NamedTuple

from lddc.notation.vocabulary import NUMERIC_TYPES
from lddc.read.doubts import UnclearError

_QUOTED = r'"(?:[^"]|"")*+"'
_ENTRY = re.compile(rf"(?:({_QUOTED})|(.+?))(?:(?:\s*(?<![<>!])=|\s*:\s|\s[-\u2013]\s)\s*(.*))?")
_CODE = re.compile(r"([+-]?[0-9.]+)(?::(?=[^\W\d])(.+)|\s*\((.+)\))")
_IN_QUOTES = rf"{_QUOTED}|'[^']*'|`[^`]*`"
_JOINT = r"\s*(?:[,;|/]\s*)?(?:(?:or|and|OR|AND)\s*)?"
_CONJUNCTION = r"\s(?:or|and|and/or|OR|AND|&)\s"
_NEXT_CODE = re.compile(r"\s+(?=(?:0x[0-9A-Fa-f]+|-?[0-9]+)\s*(?:=|:\s*[^\W\d]))")
_STATE = r"(-?[0-9]+)/([^\W\d][\w/-]*)"
"""Telemetry databases list states as `0/OFF 1/ON`."""
_BULLET = re.compile(r"^\s*(?:[•·]\s*|[-*\u2013]\s+)")
LEAD = re.compile(
    r"(?i)^(?:(?:(?:must|may|can) be|one of|either)(?::\s+| +)"
    r"|(?:(?:allowed|valid|possible) )?(?:values|options):\s+){1,2}(?=\S)"
)
"""Words that introduce a list, and are no part of its first value."""
_OPEN_ENDED = re.compile(r"(?i)(?:e\.g\.|for example\b|such as\b).*|(?:.*\s)?etc\.?|.*(?:\.\.\.|…)")


class Entry(NamedTuple):
    """One value. Quotation marks say that it is meant just as it stands."""

    value: str
    meaning: str = ""
    quoted: bool = False
    parted_by: str = ""
    """The word or sign before it, if that may as well be part of one value."""


def value_list(text: str, data_type: str) -> list[Entry]:
    """Each value with its meaning. They stand one to a line, or between `;`, `|` or `,`."""
    if re.search(r"[“«]|^''\w", text) and '"' not in text and "\n" not in text:
        text = re.sub(r"[“”„«»]|''(?=\w)|(?<=\w)''", '"', text)
    if "\u2018" in text and "'" not in text:
        text = re.sub("[\u2018\u2019]", "'", text)
    if text.count("'") % 2 and re.fullmatch(r"(?s)[^'\s][^']*'\W*(or|and)?\s*'.*'", text):
        text = f"'{text}"  # A spreadsheet swallows the apostrophe that starts a cell.
    text = LEAD.sub("", text)
    if re.fullmatch(rf"{_STATE}(?: +{_STATE})+", text):
        return [Entry(code, state) for code, state in re.findall(_STATE, text)]
    if quoted := _all_quoted(text):
        return quoted
    lines = [_BULLET.sub("", line) for line in text.split("\n")]
    if len(lines) > 1 and not any(_entry(line).meaning for line in lines):
        # A list that was wrapped after a separator goes on in the next line.
        wrapped = all(re.search(r"[,;|]\s*$", line) for line in lines[:-1])
        lines = [" ".join(lines)] if wrapped else lines
    entries = map(_entry, lines) if len(lines) > 1 else _in_a_line(text, data_type)
    return _complete([entry for entry in entries if entry.value])


def _all_quoted(text: str) -> list[Entry]:
    """The values in `'IN' or 'OUT'`, `'A'/'B'` and the like; none if anything else is there."""
    text = text[1:-1].strip() if re.fullmatch(r"(?s)\{.*\}|\[.*\]|\(.*\)", text) else text
    if not re.fullmatch(rf"(?>(?:{_IN_QUOTES}){_JOINT})++\.?", text):
        return []
    values = (_unquoted(each, each[0]) for each in re.findall(_IN_QUOTES, text))
    return [Entry(value, quoted=True) for value in values if value.strip("'`")]


def _in_a_line(text: str, data_type: str) -> list[Entry]:
    pieces, separator = _pieces(text.replace("\n", " "), data_type)
    entries = [_entry(piece) for piece in pieces if piece.strip()]
    if not entries or separator != "," or any(each.meaning for each in entries):
        return entries
    *others, last = entries
    if last.quoted and not re.search(rf"'{_JOINT}'", last.value):
        return entries
    text = pieces[-1].strip() or last.value
    if others and not any("." in each.value for each in others):
        text = re.sub(r"(?<=\w)\.$", "", text)
    joint = re.search(_CONJUNCTION if others else r"\s(?:or|OR)\s", re.sub(r"\(.*\)", "", text))
    if not joint and not others and re.fullmatch(r"[\w.+-]+( ?/ ?[\w.+-]+)+/?", text):
        is_one = re.fullmatch(r"(?i)[a-z]/[a-z]|[0-9]+/[0-9]+/[0-9]{4}|.*\bn/a\b.*", text)
        joint = None if is_one or data_type == "ASCII_Real" else re.search("/", text)
    if joint is None:
        return [*others, _entry(text)]
    first, *rest = map(_entry, text.split(joint[0]))
    sure = data_type in NUMERIC_TYPES or all(each.quoted for each in rest)
    return [*others, first, *(e._replace(parted_by="" if sure else joint[0].strip()) for e in rest)]


def _complete(entries: list[Entry]) -> list[Entry]:
    for each in entries:
        # One letter with a prime, such as g', is a filter.
        if not each.quoted and re.search(r"""(?:^|\s)["'`]|["`]$|.\D'$""", each.value):
            advice = 'put ; between the values, and "quotation marks" around each or none'
            raise UnclearError(f"the quotation marks in {each.value} do not hold one value", advice)
    if any(not each.quoted and _OPEN_ENDED.fullmatch(each.value) for each in entries):
        advice = "list every value that a label may have, or move examples to the definition"
        raise UnclearError("this list of values looks incomplete", advice)
    return entries


def _pieces(text: str, data_type: str) -> tuple[list[str], str]:
    """The pieces of a line, and what parts them."""
    if data_type == "ASCII_Real" and re.fullmatch(r"\[[^,;]+[,;][^,;]+\]", text):
        advice = "write a range as 0..1, or two values as 0; 1"
        raise UnclearError(f"'{text}' could be a range or two values", advice)
    text = text[1:-1] if re.fullmatch(r"\{.*\}|\[.*\]|\([^()]*\)", text) else text
    whole = rf"{_QUOTED}|(?<!\w)'[^']*'(?!\w)|\([^()]*\)"
    bare = re.sub(whole, "", text)
    if not re.search("[;|,]", bare) and re.match(r"\w+\s*[=:]", bare) and '"' not in text:
        return _NEXT_CODE.split(text), " "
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
    pieces = re.findall(rf"(?:{whole}|(?!{re.escape(separator)}).)+", text)
    if len(pieces) > 1:
        pieces[-1] = re.sub(r"^\s*(?:and|or)\s", "", pieces[-1])
    if len({bool(_entry(piece).meaning) for piece in pieces if piece.strip()}) > 1:
        message = f"a '{separator.strip()}' here could end a value, or be part of a meaning"
        raise UnclearError(message, "give each value a line of its own, or a meaning in quotes")
    return pieces, separator


def _entry(piece: str) -> Entry:
    if marked := re.fullmatch(r"(?i)\s*([^=:]*?[^\s0-9=:]) ?[(\[]default[)\]]\s*", piece):
        piece = marked[1]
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
