"""Whether a new type takes every text that an old one did, and texts to try if it may not."""

import math
import sys
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from itertools import chain, islice

from lddc.values import dates
from lddc.values.patterns import Step
from lddc.values.patterns.search import TooHardError, find_text
from lddc.values.samples import boundary_values, distinct, valid_values
from lddc.values.simple_types import ASCII_ONLY
from lddc.values.space import Constraint, ValueSpace, number
from lddc.values.units import conversion

_COLLAPSED = (r"(\S+( \S+)*)?",)
_LONGEST_TRIED = 3000
_LARGEST = Fraction(sys.float_info.max)


def is_understood(space: ValueSpace) -> bool:
    """Whether `ValueSpace.accepts` is the whole truth. It is not for a URI, which has a syntax."""
    return bool(space.spelling) or space.builtin in ("string", "token")


def in_unit(space: ValueSpace, stated: str | None, unit: str | None) -> ValueSpace:
    """A space whose limits and values are in the `stated` unit, for numbers in another."""
    way = conversion(stated, unit) if stated and unit and stated != unit else None
    if way is None or not space.is_numeric:
        return space

    def converted(text: str | None, whole: Callable[[Fraction], int | None]) -> str | None:
        """A real is the double nearest to the exact amount, as in the rule that enforces it."""
        if (amount := number(text)) is None:
            return text
        exact = way.bounds(Fraction(amount))[0]
        if space.is_integer:
            return None if whole(exact) is None else str(whole(exact))
        return repr(float(max(-_LARGEST, min(exact, _LARGEST)))).removesuffix(".0")

    def limit(index: int, whole: Callable[[Fraction], int]) -> str | None:
        text = space.facets[index]
        return text if text == space.implied[index] else converted(text, whole)

    facets = space.facets._replace(minimum=limit(1, math.ceil), maximum=limit(2, math.floor))
    values = [converted(each, lambda n: None if n % 1 else int(n)) for each in space.values or ()]
    return replace(space, facets=facets, values=space.values and tuple(filter(None, values)))


def always_meets(old: ValueSpace, new: ValueSpace, constraint: Constraint) -> bool:
    """Whether it is certain that every old text meets the new data type, or one new facet."""
    try:
        if constraint in ("minimum", "maximum"):
            return _within_limit(old, new, constraint == "maximum")
        if constraint in ("minimum_length", "maximum_length"):
            return _within_length(old, new, constraint == "maximum_length")
        if constraint == "pattern":
            return not new.pattern or _has_form(old, new, (new.pattern,))
        is_known = is_understood(new) or old.builtin == new.builtin
        return is_known and all(_has_form(old, new, step) for step in new.type_steps)
    except TooHardError:
        return False


def _within_limit(old: ValueSpace, new: ValueSpace, is_upper: bool) -> bool:
    if new.period[is_upper]:
        return _within_period(old.period[is_upper], new.period[is_upper], is_upper)
    before, after = old.limits[is_upper], new.limits[is_upper]
    if not new.is_numeric or after is None:
        return True
    if not old.is_numeric or before is None:
        return False
    exact = Decimal if new.is_integer else float
    return exact(before) <= exact(after) if is_upper else exact(before) >= exact(after)


def _within_period(before: str, after: str, is_upper: bool) -> bool:
    """An upper limit also admits all that begins with it."""
    if not is_upper:
        return before >= after
    size = min(len(before), len(after))
    return before[:size] < after[:size] or before.startswith(after)


def _within_length(old: ValueSpace, new: ValueSpace, is_upper: bool) -> bool:
    (least, most), (old_least, old_most) = new.lengths, old.lengths
    if not is_upper:
        is_long_enough = old_least >= least or _text(old, f"{{0,{least - 1}}}") is None
        return not least or (is_long_enough and not _is_trimmed_now(old, new))
    if most is None:
        return True
    is_short_enough = (old_most or math.inf) <= most or _text(old, f"{{{most + 1},}}") is None
    return is_short_enough and not _is_padded_now(old, new)


def _has_form(old: ValueSpace, new: ValueSpace, step: Step) -> bool:
    if step != ASCII_ONLY and (_is_padded_now(old, new) or _is_trimmed_now(old, new)):
        return False
    return step in form_of(old) or find_text(form_of(old), step) is None


def _is_padded_now(old: ValueSpace, new: ValueSpace) -> bool:
    """Whether white space that the old type ignored now counts."""
    return _collapses(old) and not _collapses(new)


def _is_trimmed_now(old: ValueSpace, new: ValueSpace) -> bool:
    """Whether white space that counted, and that a value could have, is now ignored."""
    return (
        _collapses(new) and not _collapses(old) and find_text(form_of(old), _COLLAPSED) is not None
    )


def trials(old: ValueSpace, new: ValueSpace) -> Iterator[str]:
    """Texts of the old type, natural ones first, among which are those that `new` may refuse."""
    return filter(old.accepts, distinct(_candidates(old, new)))


def _candidates(old: ValueSpace, new: ValueSpace) -> Iterator[str]:
    usual = list(islice(valid_values(old), 2))
    yield from chain(usual, sorted(chain(boundary_values(new), boundary_values(old)), key=len))
    yield from _instants(old)
    least, (new_least, new_most) = max(1, old.lengths[0]), new.lengths
    searches = [(f"{{{least},}}", step) for step in (*form_of(new), _COLLAPSED)]
    lengths = (new_least - 1, -1 if new_most is None else new_most + 1)
    searches += [(f"{{{n}}}", ()) for n in lengths if 0 <= n <= _LONGEST_TRIED]
    for count, refused in searches:
        with suppress(TooHardError):
            if (found := _text(old, count, refused)) is not None:
                yield found
    width = min(new_most or 0, _LONGEST_TRIED) + 1
    for text in usual:
        yield from (f"+{text}", f"0{text}", text.zfill(width), f" {text}", text.ljust(width))
    yield " " * least


def _instants(space: ValueSpace) -> Iterator[str]:
    """The first and last dates or times within its limits, where those are less precise."""
    ends = (
        *("0001-01-01T00:00:00", "0001-001T00:00:00", "00:00:00"),
        *("9999-12-31T23:59:59.999", "9999-365T23:59:59.999", "23:59:59.999"),
    )
    for limit in space.facets[1:3] if dates.is_ordered(space.data_type) else ():
        start = dates.sortable(limit or "")
        for text in (start, *(start + each[len(start) :] for each in ends)):
            yield from (cut + zone for cut in (text, text.partition("T")[0]) for zone in ("", "Z"))


def _text(space: ValueSpace, count: str, refused: Step = ()) -> str | None:
    """A text of the space's form, with a length that a quantifier gives."""
    return find_text((*form_of(space), (rf"[\s\S]{count}",)), refused)


def _collapses(space: ValueSpace) -> bool:
    return space.builtin != "string"


def form_of(space: ValueSpace) -> tuple[Step, ...]:
    """The patterns that a value passes once its white space has been dealt with."""
    own = [(space.pattern,)] if space.pattern else []
    return (*space.type_steps, *own, *([_COLLAPSED] if _collapses(space) else []))
