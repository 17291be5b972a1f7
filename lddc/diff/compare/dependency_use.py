"""The global elements of dependencies that a dictionary uses through rules, not as members."""

from collections.abc import Iterator
from functools import partial

from lddc import xpath as x
from lddc.analysis.axes import Axes
from lddc.analysis.expressions import can_fail_label, parsed
from lddc.analysis.graph import graph_of
from lddc.analysis.places import Places
from lddc.analysis.proof import Prover
from lddc.analysis.reading import matched_by
from lddc.resolve import Member, ResolvedDictionary, ResolvedRule
from lddc.resolve.prefixes import expressions_of


def used_places(old: ResolvedDictionary, new: ResolvedDictionary) -> Places:
    """The places in the dictionary's classes, and in those that its labels need besides."""
    places = Places(old, new)
    while more := [key for key in dict.fromkeys(_used(places)) if key not in places.roots]:
        places = Places(old, new, [*places.roots, *more])
    return places


def _used(places: Places) -> Iterator[str]:
    """What its own rules name, and what a dependency's rule does not let a label do without."""
    old = places.old
    if not old.dependencies:
        return
    for rule in (each for each in old.rules if each.kind == "authored"):
        yield from _holding(places, old, rule)
    prover = Prover(places.axes(places.namespaces), with_rules=False)
    for owner in old.dependencies:
        for rule in (each for each in owner.rules if each.kind == "authored"):
            if not matched_by(rule, prover.axes):
                continue
            named = [key for key in _holding(places, owner, rule) if key not in places.roots]
            demands = (each for each in rule.statements if can_fail_label(rule, each))
            if named and not all(prover.is_met(owner, rule, s) for s in demands):
                yield from named


def _holding(places: Places, owner: ResolvedDictionary, rule: ResolvedRule) -> Iterator[str]:
    """The global elements that a rule names, or that hold a name which is nowhere else."""
    graph = graph_of(places.old)
    axes = Axes(graph, owner.prefixes)
    trees = (parsed(text) for text, _ in expressions_of(rule))
    steps = (each for tree in trees if tree for each in x.walk(tree) if isinstance(each, x.Step))
    tests = {axes.test(step.test) for step in steps if isinstance(step.test, x.Name)}
    for test in sorted(each for each in tests if each.namespace in places.namespaces):
        name = test.element or ""
        is_missing = name and name not in places.elements and not graph.global_type(name)
        for top in graph.element_classes:
            is_named = test.admits(graph.node(top.element, top.target, None))
            if is_named or (is_missing and graph.route(top.target, partial(_is_called, name))):
                yield top.target


def _is_called(name: str, member: Member) -> bool:
    return member.element == name
