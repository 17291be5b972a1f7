"""Proving that no text fits a value space."""

import math
from decimal import Decimal

from lddc.values.inclusion import form_of
from lddc.values.patterns import Step
from lddc.values.patterns.search import TooHardError, find_text
from lddc.values.space import ValueSpace

_LARGEST = 10**20
"""A limit beyond this says nothing here."""


def is_empty(space: ValueSpace) -> bool:
    """Whether it is certain that no text has the type, pattern, length and size all at once."""
    least, most = space.lengths
    if most is not None and least > most:
        return True
    length = (rf"[\s\S]{{{least},{'' if most is None else most}}}",)
    sizes = [_numerals(space)] if space.is_numeric else []
    try:
        return find_text((*form_of(space), length, *sizes)) is None
    except TooHardError:
        return False


def _numerals(space: ValueSpace) -> Step:
    """Patterns for every number within the limits. Of a real they judge only the sign and units."""
    low, high = space.limits
    lowest = -Decimal("Infinity") if low is None else low
    highest = Decimal("Infinity") if high is None else high
    patterns = []
    for sign, near, far in ((r"\+?", lowest, highest), ("-", -highest, -lowest)):
        if far < 0 or near > far:
            continue
        first = math.floor(min(near, Decimal(_LARGEST))) if near > 0 else 0
        last = math.floor(far) if far < _LARGEST else None
        if space.is_integer:
            patterns.append(f"{sign}0*({_whole_numbers(first, last)})")
        else:  # Rounding can carry a real over a limit, and an exponent can carry it anywhere.
            first = max(first - 1 - first // 10**15, 0)
            last = None if last is None else last + last // 10**15
            units = f"({_whole_numbers(first, last)})" + ("" if first else "?")
            patterns.append(rf"{sign}(0*{units}(\.[0-9]*)?|[0-9.]+[Ee].*)")
    return tuple(patterns)


def _whole_numbers(first: int, last: int | None) -> str:
    """A pattern for the numbers from one to another, as blocks that share their leading digits."""
    width = len(str(first))
    blocks = [f"[1-9][0-9]{{{width},}}"] if last is None else []
    last = 10**width - 1 if last is None else last
    while first <= last:
        free = 0
        while first and not first % 10 ** (free + 1) and first + 10 ** (free + 1) - 1 <= last:
            free += 1
        blocks.append(f"{first // 10**free}[0-9]{{{free}}}")
        first += 10**free
    return "|".join(blocks)
