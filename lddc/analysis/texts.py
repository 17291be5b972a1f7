"""Whether any one value can meet some comparisons with literals.

Literals cut the texts and the numbers into a few ranges that no comparison tells apart, so one
candidate from each range decides it.
"""

import math
import operator
import re
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from decimal import Decimal
from itertools import chain
from typing import Any, Literal, NamedTuple

from lddc import xpath as x
from lddc.analysis.expressions import items_of, literals_of
from lddc.analysis.signatures import GENERAL
from lddc.values import ValueSpace
from lddc.values.simple_types import SPELLINGS

Outcome = bool | None
"""None stands for an error."""
View = Literal["string", "normalize-space", "number", "cast"]
"""How a value is read. Where `number` gives NaN, `cast` raises an error."""
Atoms = tuple[str, ...] | tuple[float, ...]

OPERATORS: Mapping[str, Callable[[Any, Any], bool]] = {
    "=": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "starts-with": str.startswith,
    "ends-with": str.endswith,
    "contains": operator.contains,
}
_DOUBLE = SPELLINGS["double"] + "|[+-]?INF|NaN"


class Comparison(NamedTuple):
    """A value is compared with each of some literals, until one comparison holds."""

    view: View
    operator: str
    literals: Atoms
    outcome: Outcome


class Subject(NamedTuple):
    """A value, and what is known of it beforehand."""

    key: Hashable
    spaces: tuple[ValueSpace, ...] = ()
    """It is in one of these, or nil. With none, it may be any text."""
    nillable: bool = False
    is_count: bool = False


class _Candidate(NamedTuple):
    """A text of None is one that equals no literal. A number of None is a text that is none."""

    text: str | None
    collapsed: str | None
    number: float | None


def atoms_of(tree: x.Expression) -> Atoms:
    """Strings, or numbers that a double tells apart; nothing for any other expression."""
    numbers = []
    for item in items_of(tree):
        match item:
            case x.Literal(text, True) if _is_double(text):
                numbers.append(float(text))
            case x.Operation("-", (x.Literal(text, True),)) if _is_double(text):
                numbers.append(-float(text))
            case _:
                return literals_of(tree)
    return tuple(numbers)


def _is_double(numeral: str) -> bool:
    return Decimal(repr(float(numeral))) == Decimal(numeral)


def view_for(literals: Atoms) -> View:
    """How XPath reads a node that it compares with them."""
    return "string" if isinstance(literals[0], str) else "cast"


def can_meet(subject: Subject, comparisons: Sequence[Comparison]) -> bool:
    """False only if no value of the subject compares in all these ways."""
    return _can_be_ordered(comparisons) and any(
        all(_may_compare(candidate, each) for each in comparisons) and _may_be(subject, candidate)
        for candidate in _candidates(subject, comparisons)
    )


def literal_meets(value: str | float, comparison: Comparison) -> bool:
    """Whether a string or a number compares in this way."""
    candidate = _of_text(value) if isinstance(value, str) else _Candidate(None, None, value)
    return _may_compare(candidate, comparison)


def _can_be_ordered(comparisons: Sequence[Comparison]) -> bool:
    """Whether some text sorts as they ask: a literal, or the one that comes just after it."""
    signed = [each for each in comparisons if each.view == "string" and each.operator in GENERAL]
    literals = (str(text) for each in signed for text in each.literals)
    texts = chain([""], (text + end for text in literals for end in ("", "\0")))
    return any(all(literal_meets(text, each) for each in signed) for text in texts)


def _of_text(text: str) -> _Candidate:
    collapsed = re.sub("[ \t\r\n]+", " ", text).strip(" ")
    number = float(collapsed) if re.fullmatch(_DOUBLE, collapsed) else None
    return _Candidate(text, collapsed, number)


def _candidates(subject: Subject, comparisons: Sequence[Comparison]) -> Iterator[_Candidate]:
    literals = dict.fromkeys(each for comparison in comparisons for each in comparison.literals)
    for text in ("", *(each for each in literals if isinstance(each, str))):
        yield from (exact := _of_text(text), exact._replace(text=None))
    limits = (float(each) for space in subject.spaces for each in space.limits if each is not None)
    for edge in (0.0, *limits, *(each for each in literals if isinstance(each, float))):
        whole = range(math.floor(edge) - 1, math.floor(edge) + 2) if math.isfinite(edge) else ()
        near = (edge, math.nextafter(edge, -math.inf), math.nextafter(edge, math.inf), *whole)
        yield from (_Candidate(None, None, float(each)) for each in near)
    yield from (_Candidate(None, None, each) for each in (math.nan, None))


def _may_compare(candidate: _Candidate, comparison: Comparison) -> bool:
    view, symbol, literals, outcome = comparison
    value: str | float | None = candidate.text if view == "string" else candidate.collapsed
    if view in ("number", "cast"):
        if candidate.number is None and view == "cast":
            return outcome is None
        value = math.nan if candidate.number is None else candidate.number
    if value is None:
        return outcome is (symbol == "!=") if symbol in ("=", "!=") else outcome is not None
    return outcome is any(OPERATORS[symbol](value, each) for each in literals)


def _may_be(subject: Subject, candidate: _Candidate) -> bool:
    if subject.is_count:
        return candidate.number is not None and candidate.number >= 0 and candidate.number % 1 == 0
    if not subject.spaces or (subject.nillable and candidate.collapsed == ""):
        return True
    return any(_may_hold(space, candidate) for space in subject.spaces)


def _may_hold(space: ValueSpace, candidate: _Candidate) -> bool:
    text, collapsed, number = candidate
    if text is not None:
        return space.accepts(text)
    if collapsed is not None:
        return space.builtin == "string" or space.accepts(collapsed)
    if not space.is_numeric:
        return True
    if number is None or math.isnan(number) or (space.is_integer and number % 1 != 0):
        return False
    low, high = space.limits
    return (low is None or number >= float(low)) and (high is None or number <= float(high))
