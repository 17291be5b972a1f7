"""Checks of the authored rules: XPath that would not load, and rules that cannot do their job."""

from collections.abc import Iterator

from lddc.analysis.graph import graph_of
from lddc.check.rules.expressions import read_rules
from lddc.check.rules.operands import check_operands
from lddc.check.rules.paths import follow_rules
from lddc.check.rules.reference_types import unlimited_references
from lddc.check.rules.reports import ignored_reports
from lddc.findings import Finding
from lddc.resolve import ResolvedDictionary

__all__ = ["check_rules", "rule_errors"]


def rule_errors(dictionary: ResolvedDictionary) -> Iterator[Finding]:
    """What would keep the dictionary's Schematron from loading."""
    for rule in read_rules(dictionary):
        yield from rule.errors


def check_rules(dictionary: ResolvedDictionary) -> Iterator[Finding]:
    """The errors, and the warnings that do not follow from one of them."""
    followed = follow_rules(dictionary)
    for outcome in followed:
        yield from outcome.rule.errors
        yield from outcome.findings
        yield from check_operands(outcome.rule, dictionary)
        yield from ignored_reports(outcome.rule.resolved)
    yield from unlimited_references(graph_of(dictionary), followed)
