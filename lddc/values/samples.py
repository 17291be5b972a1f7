"""Texts for a value space: those that satisfy it, and those at and just past its bounds."""

import math
import re
from collections.abc import Iterable, Iterator
from decimal import Decimal
from itertools import chain, islice, product

from lddc.values.dates import sortable
from lddc.values.patterns.strings import LONGEST, matching_strings
from lddc.values.space import Constraint, ValueSpace

_LID = "urn:nasa:pds:example_bundle:data:product_{n}"
_DATE = "2025-01-{day:02}"
_USUAL = (
    _LID,
    _LID + "::1.0",
    _DATE + "T12:00:00Z",
    "2025-{day:03}T12:00:00Z",
    _DATE + "T12:00:00.000Z",
    _DATE + "T12:00:00.000000Z",
    "2025-{day:03}T12:00:00.000Z",
    _DATE,
    "2025-{day:03}",
    "12:00:{day:02}",
    "{n}.0",
    "10.17189/example{n}",
    "example_{n}.dat",
    "example_{n}/",
    "{n:032}",
    "0{n}",
)
_BY_TYPE = {
    "ASCII_AnyURI": "https://example.org/{n}",
    "ASCII_File_Name": "example_{n}.dat",
    "ASCII_File_Specification_Name": "example_{n}.dat",
    "ASCII_LID": _LID,
    "ASCII_LIDVID": _LID + "::1.0",
    "ASCII_LIDVID_LID": _LID,
    "ASCII_VID": "{n}.0",
    "ASCII_DOI": "10.17189/example{n}",
}
_STRANGERS = ("other", "x", "0", "-1", "1.5", "?", "X Y", "1999", "\N{DEGREE SIGN}", "")


def valid_values(space: ValueSpace) -> Iterator[str]:
    """Different values that satisfy the space, the most natural first."""
    candidates = _unlisted(space) if space.values is None else space.values
    return filter(space.accepts, distinct(candidates))


def has_likely_value(space: ValueSpace) -> bool:
    """Whether one of the first few texts that come to mind fits."""
    return any(map(space.accepts, islice(_unlisted(space), 20)))


def boundary_values(space: ValueSpace) -> Iterator[str]:
    """Candidates, valid or not, that may tell this space from a similar one.

    They are the listed values, those at and just past each limit and length, ordinary values, and
    values of other forms. `ValueSpace.violations` says what each one breaks.
    """
    least, most = space.lengths
    lengths = [least, least - 1] if least else []
    lengths += [] if most is None else [most, most + 1]
    ordinary = list(islice(_unlisted(space), 40))
    return distinct(
        chain(
            space.values or (),
            (text for limit in _at_limits(space) for text in _spellings(limit, space)),
            _at_period(space),
            (text for n in lengths if 0 < n <= LONGEST for text in islice(_of_length(space, n), 6)),
            ordinary,
            _STRANGERS,
            (each.format(n=1, day=1) for each in _USUAL),
            (f"{text}x" for text in ordinary[:2]),
        )
    )


def breaking_value(space: ValueSpace, constraint: Constraint) -> str | None:
    """A value that breaks this constraint and no other, if one is found."""
    ordinary = islice(_unlisted(space), 500) if constraint == "values" else ()
    candidates = chain(ordinary, boundary_values(space))
    return next((each for each in candidates if space.violations(each) == [constraint]), None)


def _unlisted(space: ValueSpace) -> Iterator[str]:
    """Likely values, whatever the value list says."""
    if space.builtin == "boolean":
        yield from ("true", "false", "1", "0")
        return
    if any(space.period):  # A usual date comes first if it lies within the limits.
        yield from chain(islice(_texts(space), 28), _at_period(space))
    if space.is_numeric:
        numbers = list(_numbers(space))
        yield from (next(_spellings(each, space)) for each in numbers)
        yield from (text for each in numbers for text in _spellings(each, space))
        if not space.pattern:
            return
    elif not space.pattern:
        yield from _texts(space)
    else:
        yield from _blends(space, space.pattern)
    least, most = space.lengths
    for length in dict.fromkeys((least if least > 1 else 0, least + 1, min(most or 0, 64))):
        if length <= LONGEST:
            yield from filter(str.strip, _of_length(space, length))
    if space.pattern and not space.is_numeric:
        yield from _texts(space)
    yield ""


def _blends(space: ValueSpace, pattern: str) -> Iterator[str]:
    """For a data type with its own form: usual values, then with the pattern's start or end."""
    if "type" in space.violations("?"):
        forms = (each.format(n=1, day=1) for each in _USUAL)
        usual = [text for text in forms if "type" not in space.violations(text)]
        yield from usual
        for text, own in product(usual, islice(matching_strings(pattern), 3)):
            yield from (own + text[len(own) :], text[: -len(own)] + own)


def _texts(space: ValueSpace) -> Iterator[str]:
    """The first usual form that the data type takes, numbered."""
    stem = space.name if space.builtin == "ID" else "example"
    forms = (_BY_TYPE.get(space.data_type, stem + "_{n}"), *_USUAL)
    for form in forms:
        if "type" not in space.violations(form.format(n=1, day=1)):
            yield from (form.format(n=n, day=(n - 1) % 28 + 1) for n in range(1, 10_000))
            return


def _of_length(space: ValueSpace, length: int) -> Iterator[str]:
    """Strings of this length or near it; of any length for 0."""
    if length or not space.pattern:
        text = next(_texts(space), "1")  # It fits the data type, whatever else is asked.
        yield from ((text + "1" * length)[:length], "1" * length, ("a" * length + text)[-length:])
    patterns = [space.pattern] if space.pattern else chain.from_iterable(space.type_patterns)
    for pattern in patterns:
        yield from matching_strings(pattern, length)


def _numbers(space: ValueSpace) -> Iterator[Decimal]:
    """1, 2, 3 if the limits allow; else whole steps from the limit nearest to 1, or fractions."""
    low, high = space.limits
    start = Decimal(1) if low is None else max(low, Decimal(1))
    start = start if high is None else min(start, high)
    yield from (start + step for step in chain(range(100), range(-1, -100, -1)))
    yield from (Decimal(10) ** power for power in range(2, 19))
    if low is not None and high is not None:
        yield from (low, high, *(low + (high - low) * tenth / 10 for tenth in range(1, 10)))


def _at_limits(space: ValueSpace) -> Iterator[Decimal]:
    for limit, outwards in zip(space.limits, (-1, 1), strict=True):
        if limit is None or not space.is_numeric:
            continue
        yield limit
        if not space.is_integer:
            places = min(int(limit.as_tuple().exponent), 0) - 1
            yield limit + outwards * Decimal(10) ** places
        yield limit + outwards
        if not space.is_integer:
            beyond = math.nextafter(float(limit), outwards * math.inf)
            yield from [Decimal(repr(beyond))] if math.isfinite(beyond) else []


def _at_period(space: ValueSpace) -> Iterator[str]:
    """Dates or times at each limit, and just past it where the last field has room, or a year."""
    for limit, outwards in zip(space.facets[1:3], (-1, 1), strict=True):
        if limit is None or not space.is_instant(limit):
            continue
        plain = sortable(limit)
        fields = [(each.start(), each[0]) for each in re.finditer("[0-9]+", plain)]
        nearby = [
            f"{plain[:at]}{int(digits) + step:0{len(digits)}}{plain[at + len(digits) :]}"
            for step in (outwards, -outwards)
            for at, digits in reversed(fields)
        ]
        forms = (text + end for text in (plain, *nearby) for end in ("", "Z"))
        yield from filter(space.has_form, forms)


def _spellings(amount: Decimal, space: ValueSpace) -> Iterator[str]:
    """The usual way to write a number, then those that a pattern may ask for."""
    plain = format(amount, "f" if abs(amount.adjusted()) < 21 else "e")
    yield plain if space.is_integer or not plain.lstrip("-").isdigit() else f"{plain}.0"
    if space.lengths[1] is not None:
        yield plain
    if space.pattern or space.lengths[0] > 1:
        yield from (format(amount, f"{sign}0{n}f") for sign in "-+" for n in range(1, 13))
        if not space.is_integer:
            yield from (format(amount, f".{n}{form}") for form in "fEe" for n in range(1, 10))


def distinct(texts: Iterable[str]) -> Iterator[str]:
    """Each text once, as it is needed."""
    seen = set()
    for text in texts:
        if text not in seen:
            seen.add(text)
            yield text
