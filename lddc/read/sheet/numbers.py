"""Numbers and ranges in cells, with a decimal point or a decimal comma."""

import re
from collections.abc import Iterable
from decimal import Decimal
from typing import NamedTuple

from lddc.notation.vocabulary import PLAIN_NUMBER
from lddc.read.doubts import UnclearError

_NUMBER = r"[+-]?(?:[0-9]+(?:[.,' ][0-9]+)*|[.,][0-9]+|[0-9]+\.(?!\.))(?:[eE][+-]?[0-9]+)?"
HEX = "0[xX][0-9a-fA-F]{1,16}"
_END = rf"{HEX}|{_NUMBER}|[+-]?(?i:inf|∞|\*|unbounded)"
_RANGE = re.compile(rf"({_END})?\s*(?:\.\.\.?|…)\s*({_END})?")
_SPAN = re.compile(rf"({_END})\s*(?:to|[-\u2013\u2014])\s*({_END})")
_INTERVAL = re.compile(rf"\[\s*({_END})\s*(?:;|,\s)\s*({_END})\s*\]|\[([^,]+),([^,]+)\]")
_BETWEEN = re.compile(rf"({_END})\s*(?:<=|≤)\s*[^\W\d]\w*\s*(?:<=|≤)\s*({_END})")
_BOUND = re.compile(rf"(>=|≥|<=|≤|±|\+/-)\s*({_NUMBER})")
_EITHER = re.compile(r"[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}")


class Notation(NamedTuple):
    """How a table writes its numbers."""

    mark: str | None = "."
    doubt_points: bool = False
    """Whether the file looks as if its commas are decimal."""


def decimal_mark(texts: Iterable[str]) -> str | None:
    """The decimal mark, if the numbers that can be read only one way agree on it."""
    marks = set()
    for text in texts:
        for found in re.findall(r"[0-9]+(?:[.,][0-9]+)+", "" if text[:1] == "[" else text):
            inner = re.findall("[.,]", found)
            if not _EITHER.fullmatch(found) and inner.count(inner[-1]) == 1:
                marks.add(inner[-1])
    return marks.pop() if len(marks) == 1 else None


def number(text: str, notation: Notation, *, whole: bool) -> str:
    """The number as PDS4 spells it."""
    if re.fullmatch(HEX, text):
        return str(int(text, 16))
    plain = text.replace("\u2212", "-")
    marks = re.findall("[.,]", plain)
    if _EITHER.fullmatch(plain):
        is_open = notation.mark is None and (marks == [","] or notation.doubt_points)
        if is_open and not whole:
            either = f"{plain.replace(',', '.')}0 or {re.sub('[.,]', '', plain)}"
            advice = f"write {either}, or run lddc convert with --decimal point or comma"
            raise UnclearError(f"'{text}' could have a decimal mark or a thousands mark", advice)
        decimal = "," if is_open and marks == ["."] else notation.mark or "."
    else:
        decimal = marks[-1] if marks and marks.count(marks[-1]) == 1 else ""
    integer, found, fraction = plain.partition(decimal) if decimal else (plain, "", "")
    if re.fullmatch(r"[+-]?[0-9]{1,3}([.,' ])[0-9]{3}(\1[0-9]{3})*", integer):
        integer = re.sub("[.,' ]", "", integer)
    result = f"{integer}.{fraction}" if found else integer
    if not PLAIN_NUMBER.fullmatch(result):
        raise UnclearError(f"'{text}' is not a number", "write a number alone, without a unit")
    if whole and re.fullmatch(r"[^eE]{1,30}[eE][+-]?[0-9]{1,2}", result):
        result = f"{Decimal(result):f}"
    if whole and not re.fullmatch(r"[+-]?[0-9]+(\.0*)?", result):
        advice = "write a whole number, or make the type real"
        raise UnclearError(f"'{text}' is not a whole number", advice)
    return result.partition(".")[0] if whole else result


def limits(text: str) -> tuple[str, str] | None:
    """The two ends of `0..360`, `0 to 360`, `[0, 360]` or `>= 0`; an open end is empty."""
    text = text.replace("\u2212", "-")
    text = text[1:-1].strip() if re.fullmatch(r"\[[^,;]*\]", text) else text
    if bound := _BOUND.fullmatch(text):
        if bound[1] in ("±", "+/-"):
            return f"-{bound[2]}", bound[2]
        return (bound[2], "") if bound[1] in (">=", "≥") else ("", bound[2])
    forms = (_RANGE, _SPAN, _BETWEEN, _INTERVAL)
    found = next(filter(None, (form.fullmatch(text) for form in forms)), None)
    if found is None:
        return None
    low, high = found.groups("")[2:] if found.lastindex == 4 else found.groups("")[:2]
    return (low if re.search("[0-9]", low) else ""), (high if re.search("[0-9]", high) else "")
