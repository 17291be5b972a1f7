"""Tests that no label can break."""

from collections.abc import Iterable, Iterator
from itertools import chain

from lddc import xpath as x
from lddc.analysis.axes import Axes
from lddc.analysis.foregone import Foregone, Judge, parts_of
from lddc.analysis.reading import Reader
from lddc.check.rules.expressions import ParsedRule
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


def foregone_tests(outcome: Outcome, axes: Axes) -> Iterator[Finding]:
    """At most one warning for each assertion that an author wrote, and that has no other."""
    rule = outcome.rule
    resolved, name = rule.resolved, rule.resolved.identifier
    if rule.errors or resolved.restores or not resolved.source or resolved.source.origin.shortcut:
        return
    faulty = {(each.file, each.line) for each in outcome.findings}
    for statement, (test, at) in zip(resolved.statements, rule.tests, strict=True):
        if test is None or statement.kind != "assert" or at[:2] in faulty:
            continue
        judge = _judge(rule, test, axes)
        found, what = judge.truth(test), "a test"
        if not found or not found.truth or not found.cause:
            parts = chain(_true_parts(parts_of(test), judge), _true_predicates(test))
            found, what = next(parts, None), "part of a test"
        if found:
            always = "true for every value" if found.needs_value else "always true"
            message = f"{what} of {name} is {always}: {found.cause}"
            yield ALWAYS_TRUE.at(at, message, help=found.advice, subject=name)


def _judge(rule: ParsedRule, test: x.Expression, axes: Axes) -> Judge:
    names = [name for name, _ in rule.variables]
    names += (each.variable for each in x.walk(test) if isinstance(each, x.Binding))
    is_unambiguous = len(set(names)) == len(names)
    variables = {name: tree for name, (tree, _) in rule.variables if tree and is_unambiguous}
    return Judge(variables, lambda tree: Reader(axes).enter(rule.resolved).read(tree).is_single)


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
