"""What an expression mentions: the places in a label that it reads, and values worth trying."""

import re
from collections.abc import Iterator
from itertools import chain, islice

from lddc import xpath as x
from lddc.analysis.domain import Domain
from lddc.analysis.labels import Element
from lddc.findings import LddcError
from lddc.sample.rules.evaluate import Focus, Formula, attempt
from lddc.sample.rules.items import string
from lddc.values import number
from lddc.values.patterns.strings import matching_strings
from lddc.values.samples import valid_values

_MOST_VALUES = 60
_FAR_APART = ("0", "1000", "1000000", "0.001", "1000000000", "-1000000")


def parts(expression: x.Expression, focus: Focus, *, nested: bool = False) -> Iterator[Formula]:
    """The expression and those that it is made of, through variables.

    A path counts as one part. Of what its predicates hold, only variables and literals can be
    evaluated out here, so only they are given, unless `nested` asks for every step too.
    """
    yield Formula(expression, focus)
    inner: Iterator[x.Expression] = iter(x.operands_of(expression))
    if isinstance(expression, x.VariableReference):
        if bound := focus.definition(expression):
            yield from parts(*bound, nested=nested)
    elif isinstance(expression, x.Path | x.Step | x.Filter) and not nested:
        inner = (e for e in x.walk(expression) if isinstance(e, x.VariableReference | x.Literal))
    elif isinstance(expression, x.Binding):
        yield from parts(expression.value, focus, nested=nested)
        inner = iter([expression.body])
        focus = focus.bind(str(expression.variable), Formula(expression.value, focus))
    for each in inner:
        yield from parts(each, focus, nested=nested)


def paths(expression: x.Expression, focus: Focus) -> list[Formula]:
    """The parts that may select nodes."""
    found: dict[x.Expression, Formula] = {}
    for inner, where in parts(expression, focus):
        if isinstance(inner, x.Call) and not inner.arguments and inner.name.local != "true":
            inner = x.ContextItem()
        is_item = type(inner) is x.VariableReference and not where.definition(inner)
        if is_item or isinstance(inner, x.Path | x.Step | x.Filter | x.ContextItem):
            found.setdefault(inner, Formula(inner, where))
    return list(found.values())


def hints(expression: x.Expression, focus: Focus, root: Element) -> list[str]:
    """Values that the expression may be waiting for: its own, and the label's that it names."""
    found: list[str] = []
    for inner, where in parts(expression, focus):
        items = (item for item in attempt(inner, where)[:_MOST_VALUES] if _is_value(item))
        found += (string([item]) for item in items)
        if isinstance(inner, x.Call) and inner.name.local == "matches" and inner.arguments[1:]:
            found += _matching(string(attempt(inner.arguments[1], where)[:1]))
    for inner, where in parts(expression, focus, nested=True):
        if isinstance(inner, x.Step) and isinstance(inner.test, x.Name) and inner.test.local != "*":
            named = islice(root.iter(where.tag(inner.test)), 12)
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
