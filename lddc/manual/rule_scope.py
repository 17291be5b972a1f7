"""Which classes and attributes a rule is about."""

from collections.abc import Iterator
from typing import NamedTuple

from lddc.analysis.graph import graph_of
from lddc.check.rules.dead_steps import DEAD_CONTEXT, DEAD_STEP
from lddc.check.rules.paths import follow_rules
from lddc.manual.inventory import Inventory, Subject
from lddc.resolve import ResolvedDictionary, ResolvedRule


class ScopedRule(NamedTuple):
    """A rule, the pages that it is about, and why any part of it can never take effect."""

    rule: ResolvedRule
    subjects: list[Subject]
    faults: list[str]


def scoped_rules(inventory: Inventory, dictionary: ResolvedDictionary) -> Iterator[ScopedRule]:
    """The rules of the manual's dictionary, or of one of its dependencies."""
    graph = graph_of(dictionary)
    for outcome in follow_rules(dictionary):
        dead = (DEAD_CONTEXT.name, DEAD_STEP.name)
        faults = [each.message for each in outcome.findings if each.code in dead]
        types = {node.type for node in outcome.named}
        for node in outcome.named:
            if node.type in inventory.attributes:
                types.update(graph.holders(node))
        yield ScopedRule(outcome.rule.resolved, _subjects(inventory, types), faults)
    for rule in dictionary.rules:
        if rule.kind != "authored":
            yield ScopedRule(rule, _subjects(inventory, _along(dictionary, rule.context)), [])


def _along(dictionary: ResolvedDictionary, context: str) -> set[str]:
    """A generated rule's context is a class's key, then the names of members."""
    key, *elements = context.split("/")
    types = {key}
    for element in elements:
        key = next(m.target for m in dictionary.all_classes[key].members if m.element == element)
        types.add(key)
    return types


def _subjects(inventory: Inventory, types: set[str]) -> list[Subject]:
    classes = sorted(types & inventory.classes.keys())
    attributes = sorted(types.intersection(inventory.attributes).difference(classes))
    return [*(("class", key) for key in classes), *(("attribute", key) for key in attributes)]
