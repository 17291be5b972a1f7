"""Rules that nobody wrote, held against old labels where no other change accounts for them.

Such a rule follows from a definition, and so from a change that is reported in its own terms. But
it goes by names: it is there even if its member cannot occur, and then still applies to an element
of that name which a wildcard lets in.
"""

from collections.abc import Iterator, Sequence

from lddc.analysis.graph import ClassGraph, Node, graph_of
from lddc.analysis.places import Places
from lddc.analysis.reading import matched_by
from lddc.diff.breach import ValueBreach
from lddc.diff.change import Difference
from lddc.diff.compare.attribute_values import VALUES_ADDED
from lddc.diff.compare.rule_checks import RULE_ADDED, judged, statements_of
from lddc.resolve import ResolvedRule


def added_rule_differences(places: Places, others: Sequence[Difference]) -> Iterator[Difference]:
    """Those that may break a label. `others` are the changes to classes and attributes."""
    axes, new = places.prover.axes, places.new
    known = {_meaning(rule) for each in axes.graph.stack for rule in each.rules}
    stated = (rule for each in graph_of(new).stack for rule in each.rules)
    known |= {_meaning(rule) for rule in stated if rule.kind == "authored"}
    breaches = (breach for each in others for breach in each.breaches)
    refusing = {each.rule_context for each in breaches if isinstance(each, ValueBreach)}
    subjects = {each.subject.partition("/")[0] for each in others if each.code != VALUES_ADDED}
    for owner in graph_of(new.written).stack:
        for rule in owner.rules:
            if _meaning(rule) in known or rule.context in refusing:
                continue
            held = [node for node in matched_by(rule, axes) if _is_held(places, node)]
            if all(_is_seen(axes.graph, node, subjects) for node in held):
                continue
            for check in statements_of(owner, rule, axes):
                difference = judged(places, RULE_ADDED, check.demand("is new"), [check])
                yield from [difference] if difference.breaking else []


def _meaning(rule: ResolvedRule) -> object:
    return rule.context, *(each.test for each in rule.statements)


def _is_held(places: Places, node: Node) -> bool:
    """Whether an element can stand in what the dictionary uses."""
    return _is_held(places, node.parent) if node.parent else node.name in places.elements


def _is_seen(graph: ClassGraph, node: Node, subjects: set[str]) -> bool:
    """Whether a change is reported for an element, and no wildcard is on the way to it."""
    is_reported = node.name in subjects or any(
        each.key in subjects for each in graph.lineage(node.type)
    )
    while node.parent:
        if node.name not in graph.content(node.parent.type).members:
            return False
        node = node.parent
    return is_reported
