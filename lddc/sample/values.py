"""Values for an attribute: those that satisfy it, and those at and just past its bounds."""

import math
from collections.abc import Iterable, Iterator
from decimal import Decimal
from functools import lru_cache
from itertools import chain, islice, product

from lddc.emit.listing.core_terms import default_unit
from lddc.sample.domain import Constraint, Domain
from lddc.sample.patterns import LONGEST, matching_strings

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


@lru_cache(maxsize=8192)
def sample_value(domain: Domain, variant: int = 0) -> str | None:
    """A value that satisfies the domain, or None if none is found. Variants differ if they can."""
    values = list(islice(valid_values(domain.as_written), variant + 1))
    values = values or list(islice(valid_values(domain), variant + 1))
    return values[variant % len(values)] if values else None


def sample_unit(domain: Domain) -> str | None:
    """The unit that the attribute specifies, else the usual one; None if it has no unit."""
    units, source = domain.attribute.units, domain.attribute.source
    usual = default_unit(domain.attribute.unit_type or "", domain.core) if units else None
    wishes = (source.domain.specified_unit if source else None, usual, *units)
    return next((unit for unit in wishes if unit in units), None)


def valid_values(domain: Domain) -> Iterator[str]:
    """Different values that satisfy the domain, the most natural first."""
    candidates = _unlisted(domain) if domain.values is None else domain.values
    return filter(domain.accepts, _distinct(candidates))


def boundary_values(domain: Domain) -> Iterator[str]:
    """Candidates, valid or not, that may tell this domain from a similar one.

    They are the listed values, those at and just past each limit and length, ordinary values, and
    values of other forms. `Domain.violations` says what each one breaks.
    """
    least, most = domain.lengths
    lengths = [least, least - 1] if least else []
    lengths += [] if most is None else [most, most + 1]
    ordinary = list(islice(_unlisted(domain), 40))
    return _distinct(
        chain(
            domain.values or (),
            (text for limit in _at_limits(domain) for text in _spellings(limit, domain)),
            (
                text
                for n in lengths
                if 0 < n <= LONGEST
                for text in islice(_of_length(domain, n), 6)
            ),
            ordinary,
            _STRANGERS,
            (each.format(n=1, day=1) for each in _USUAL),
            (f"{text}x" for text in ordinary[:2]),
        )
    )


def breaking_value(domain: Domain, constraint: Constraint) -> str | None:
    """A value that breaks this constraint and no other, if one is found."""
    ordinary = islice(_unlisted(domain), 500) if constraint == "values" else ()
    candidates = chain(ordinary, boundary_values(domain))
    return next((each for each in candidates if domain.violations(each) == [constraint]), None)


def _unlisted(domain: Domain) -> Iterator[str]:
    """Likely values, whatever the value list says."""
    if domain.builtin == "boolean":
        yield from ("true", "false", "1", "0")
        return
    if domain.is_numeric:
        numbers = list(_numbers(domain))
        yield from (next(_spellings(each, domain)) for each in numbers)
        yield from (text for each in numbers for text in _spellings(each, domain))
        if not domain.pattern:
            return
    elif not domain.pattern:
        yield from _texts(domain)
    else:
        yield from _blends(domain, domain.pattern)
    least, most = domain.lengths
    for length in dict.fromkeys((least if least > 1 else 0, least + 1, min(most or 0, 64))):
        if length <= LONGEST:
            yield from filter(str.strip, _of_length(domain, length))
    if domain.pattern and not domain.is_numeric:
        yield from _texts(domain)
    yield ""


def _blends(domain: Domain, pattern: str) -> Iterator[str]:
    """For a data type with its own form: usual values, then with the pattern's start or end."""
    if "type" in domain.violations("?"):
        forms = (each.format(n=1, day=1) for each in _USUAL)
        usual = [text for text in forms if "type" not in domain.violations(text)]
        yield from usual
        for text, own in product(usual, islice(matching_strings(pattern), 3)):
            yield from (own + text[len(own) :], text[: -len(own)] + own)


def _texts(domain: Domain) -> Iterator[str]:
    """The first usual form that the data type takes, numbered."""
    stem = domain.attribute.name if domain.builtin == "ID" else "example"
    forms = (_BY_TYPE.get(domain.attribute.data_type, stem + "_{n}"), *_USUAL)
    for form in forms:
        if "type" not in domain.violations(form.format(n=1, day=1)):
            yield from (form.format(n=n, day=(n - 1) % 28 + 1) for n in range(1, 10_000))
            return


def _of_length(domain: Domain, length: int) -> Iterator[str]:
    """Strings of this length or near it; of any length for 0."""
    if length or not domain.pattern:
        text = _typed_text(domain)
        yield from ((text + "1" * length)[:length], "1" * length, ("a" * length + text)[-length:])
    patterns = [domain.pattern] if domain.pattern else chain.from_iterable(domain.type_patterns)
    for pattern in patterns:
        yield from matching_strings(pattern, length)


def _typed_text(domain: Domain) -> str:
    """A value of the data type alone, whatever else the attribute asks."""
    return next(_texts(domain), "1")


def _numbers(domain: Domain) -> Iterator[Decimal]:
    """1, 2, 3 if the limits allow; else whole steps from the limit nearest to 1, or fractions."""
    low, high = domain.limits
    start = Decimal(1) if low is None else max(low, Decimal(1))
    start = start if high is None else min(start, high)
    yield from (start + step for step in chain(range(100), range(-1, -100, -1)))
    yield from (Decimal(10) ** power for power in range(2, 19))
    if low is not None and high is not None:
        yield from (low, high, *(low + (high - low) * tenth / 10 for tenth in range(1, 10)))


def _at_limits(domain: Domain) -> Iterator[Decimal]:
    for limit, outwards in zip(domain.limits, (-1, 1), strict=True):
        if limit is None or not domain.is_numeric:
            continue
        yield limit
        if not domain.is_integer:
            places = min(int(limit.as_tuple().exponent), 0) - 1
            yield limit + outwards * Decimal(10) ** places
        yield limit + outwards
        if not domain.is_integer:
            beyond = math.nextafter(float(limit), outwards * math.inf)
            yield from [Decimal(repr(beyond))] if math.isfinite(beyond) else []


def _spellings(amount: Decimal, domain: Domain) -> Iterator[str]:
    """The usual way to write a number, then those that a pattern may ask for."""
    plain = format(amount, "f" if abs(amount.adjusted()) < 21 else "e")
    yield plain if domain.is_integer or not plain.lstrip("-").isdigit() else f"{plain}.0"
    if domain.pattern:
        yield from (format(amount, f"{sign}0{n}f") for sign in "-+" for n in range(1, 13))
        if not domain.is_integer:
            yield from (format(amount, f".{n}{form}") for form in "fEe" for n in range(1, 10))


def _distinct(texts: Iterable[str]) -> Iterator[str]:
    seen = set()
    for text in texts:
        if text not in seen:
            seen.add(text)
            yield text
