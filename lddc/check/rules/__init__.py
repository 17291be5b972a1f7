"""Checks of the authored rules: XPath that would not load, and rules that cannot do their job."""

from collections.abc import Iterable, Iterator

from lddc.analysis.axes import Axes
from lddc.analysis.graph import graph_of
from lddc.check.rules.dead_steps import DEAD_CONTEXT, DEAD_STEP
from lddc.check.rules.expressions import read_rules
from lddc.check.rules.foregone import foregone_tests
from lddc.check.rules.operands import check_operands
from lddc.check.rules.paths import follow_rules
from lddc.check.rules.reference_types import unlimited_references
from lddc.check.rules.reports import ignored_reports
from lddc.findings import Finding
from lddc.lower.refusals import refusal
from lddc.resolve import ResolvedDictionary, ResolvedRule

__all__ = ["check_rules", "rule_errors"]


def rule_errors(dictionary: ResolvedDictionary) -> Iterator[Finding]:
    """What would keep the dictionary's Schematron from loading."""
    for rule in read_rules(dictionary):
        yield from rule.errors


def check_rules(dictionary: ResolvedDictionary) -> Iterator[Finding]:
    """The errors, and the warnings that do not follow from one of them."""
    followed = follow_rules(dictionary)
    axes = Axes(graph_of(dictionary))
    for outcome in followed:
        yield from outcome.rule.errors
        yield from _graded(dictionary, outcome.rule.resolved, outcome.findings)
        yield from check_operands(outcome.rule, dictionary)
        yield from foregone_tests(outcome, axes)
        yield from ignored_reports(outcome.rule.resolved)
    yield from unlimited_references(graph_of(dictionary), followed)


def _graded(
    dictionary: ResolvedDictionary, rule: ResolvedRule, findings: Iterable[Finding]
) -> Iterator[Finding]:
    """In format 2, a rule without XPath that names what no label has is refused.

    A class that no label holds may still be borrowed or extended, and the rule is then copied. A
    subclass may rule out a member that its parent's rule names.
    """
    is_stated = dictionary.source.format == 2 and rule.source and rule.source.origin.shortcut
    is_own = rule.context.startswith(f"//{dictionary.namespace.id}:")
    holder = dictionary.classes.get(rule.context.removeprefix("//").partition("/")[0])
    members = {each.name for each in holder.members} if holder else ()
    for each in findings:
        if not is_stated or each.code not in (DEAD_CONTEXT.name, DEAD_STEP.name):
            yield each
        elif each.code == DEAD_STEP.name:
            yield from () if (each.subject or "").rpartition(":")[2] in members else [refusal(each)]
        elif all(r.restores.copy_of != rule.identifier for r in dictionary.rules if r.restores):
            yield each if is_own else refusal(each)
