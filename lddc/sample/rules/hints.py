"""Values worth trying in a label, for the sake of a test."""

import re
from collections.abc import Iterator
from itertools import chain, islice

from lddc import xpath as x
from lddc.analysis.domain import Domain
from lddc.analysis.labels import Element
from lddc.analysis.terms import Term, names_in, subterms
from lddc.findings import LddcError
from lddc.sample.rules.evaluate import Focus, attempt
from lddc.sample.rules.items import string
from lddc.values import number
from lddc.values.patterns.strings import matching_strings
from lddc.values.samples import valid_values

_MOST_VALUES = 60
_FAR_APART = ("0", "1000", "1000000", "0.001", "1000000000", "-1000000")


def hints(test: Term, focus: Focus, root: Element) -> list[str]:
    """Values that a test may be waiting for: its own, and the label's that it names."""
    found: list[str] = []
    for part in subterms(test):
        items = (item for item in attempt(part, focus)[:_MOST_VALUES] if _is_value(item))
        found += (string([item]) for item in items)
        if isinstance(part, x.Call) and part.name.local == "matches" and part.arguments[1:]:
            found += _matching(string(attempt(part.arguments[1], focus)[:1]))
    for name in names_in(test):
        named = islice(root.iter(focus.tag(name)), 12) if name.local != "*" else ()
        found += (each.text for each in named if each.text)
    return [text for text in dict.fromkeys(found) if text]


def values_for(domain: Domain, current: str, suggested: list[str]) -> Iterator[str]:
    """Other values that the domain accepts, those that were suggested first."""
    amounts = [amount for amount in map(number, suggested) if amount is not None]
    steps = (1, -1) if domain.is_integer else (1, -1, number("0.001") or 0, number("-0.001") or 0)
    near = (format(amount + step, "f") for step in steps for amount in amounts[:6])
    tails = [current[found.end() :] for found in re.finditer("^|[:_]", current)]
    joined = (t for each in suggested[:4] for t in (*(each + e for e in tails), current + each))
    sizes = (int(n) + step for n in amounts[:2] if 0 < n < 1000 for step in (0, 1, -1))
    resized = ((current + "1" * size)[:size] for size in sizes)
    candidates = chain(
        suggested,
        near if domain.is_numeric else (),
        islice(valid_values(domain), _MOST_VALUES if domain.values or domain.pattern else 3),
        _FAR_APART if domain.is_numeric else chain(joined, resized, ("1", "1.5", "true")),
    )
    return (text for text in dict.fromkeys(candidates) if text != current and domain.accepts(text))


def _is_value(item: object) -> bool:
    return not len(item) if isinstance(item, Element) else not isinstance(item, bool)


def _matching(regex: str) -> list[str]:
    """XPath's regular expressions are XSD's with anchors and a few additions."""
    pattern = re.sub(r"(?<![\\\[])\^|(?<!\\)\$|(?<=\()\?:|(?<=[*+}])\?", "", regex)
    try:
        return list(islice(matching_strings(pattern.replace(r"\$", "$")), 12))
    except LddcError:
        return []
