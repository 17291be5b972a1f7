"""Tests that no label can break."""

from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from itertools import chain

from lddc import xpath as x
from lddc.analysis.axes import Axes
from lddc.analysis.expressions import parsed
from lddc.analysis.foregone import Foregone, Judge, parts_of
from lddc.analysis.reading import Reader
from lddc.check.rules.paths import Outcome
from lddc.findings import Code, Finding

ALWAYS_TRUE = Code(
    "always-true",
    "warning",
    "A test, or a part of one, is true whatever the label holds.",
    "The rule does not check what it seems to. Text in quotes and a number are true alone; exists()"
    " of a comparison is true even if that is false; and every value differs from one of ('A',"
    " 'B'). A plain true(), or a test that only repeats the XSD, is not reported.",
    "<rule_test>kestrel:mode = 'Full' or 'Window'</rule_test>",
)

_Assigned = tuple[tuple[x.Name, str], ...]
"""The variables of a rule, each with the text of its value, or none if that has an error."""


def foregone_tests(outcome: Outcome, axes: Axes) -> Iterator[Finding]:
    """At most one warning for each assertion that an author wrote, and that has no other."""
    rule = outcome.rule
    resolved, name = rule.resolved, rule.resolved.identifier
    if rule.errors or resolved.restores or not resolved.source or resolved.source.origin.shortcut:
        return
    faulty = {(each.file, each.line) for each in outcome.findings}
    pairs = zip(rule.variables, resolved.variables, strict=True)
    assigned = tuple((name, each.value if tree else "") for (name, (tree, _)), each in pairs)

    def is_single(tree: x.Expression) -> bool:
        return Reader(axes).enter(resolved).read(tree).is_single

    for statement, (test, at) in zip(resolved.statements, rule.tests, strict=True):
        if test is None or statement.kind != "assert" or at[:2] in faulty:
            continue
        if _is_open_anywhere(statement.test, assigned):
            continue
        found, what = _first_true(test, _judge(assigned, test, is_single))
        if found:
            always = "true for every value" if found.needs_value else "always true"
            message = f"{what} of {name} is {always}: {found.cause}"
            yield ALWAYS_TRUE.at(at, message, help=found.advice, subject=name)


@lru_cache(maxsize=4096)
def _is_open_anywhere(text: str, assigned: _Assigned) -> bool:
    """Whether nothing is found, and the classes are not asked: that holds in every IM version."""
    test, asked = x.parse(text), []

    def is_single(tree: x.Expression) -> bool:
        asked.append(tree)
        return False

    return not _first_true(test, _judge(assigned, test, is_single))[0] and not asked


def _first_true(test: x.Expression, judge: Judge) -> tuple[Foregone | None, str]:
    if (found := judge.truth(test)) and found.truth and found.cause:
        return found, "a test"
    parts = chain(_true_parts(parts_of(test), judge), _true_predicates(test))
    return next(parts, None), "part of a test"


def _judge(
    assigned: _Assigned, test: x.Expression, is_single: Callable[[x.Expression], bool]
) -> Judge:
    names = [name for name, _ in assigned]
    names += (each.variable for each in x.walk(test) if isinstance(each, x.Binding))
    is_unambiguous = len(set(names)) == len(names)
    trees = {name: tree for name, text in assigned if is_unambiguous and (tree := parsed(text))}
    return Judge(trees, is_single)


def _true_parts(parts: Iterable[x.Expression], judge: Judge) -> Iterator[Foregone]:
    for part in parts:
        found = judge.truth(part)
        if found and found.truth and found.cause:
            yield found
        yield from _true_parts(parts_of(part), judge)


def _true_predicates(test: x.Expression) -> Iterator[Foregone]:
    """A number there is a position. Each has a focus of its own, of which nothing is assumed."""
    filtered = (each for each in x.walk(test) if isinstance(each, x.Step | x.Filter))
    tests = (p for each in filtered for p in each.predicates if isinstance(p, x.Operation))
    return _true_parts(tests, Judge({}, lambda _: False))
