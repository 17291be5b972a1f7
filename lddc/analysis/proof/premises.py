"""What the XSD and the rules of a dictionary say of one element in a valid label."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cache, partial

from lddc import xpath as x
from lddc.analysis.axes import ANY_ELEMENT, Axes
from lddc.analysis.expressions import child_name, pattern_steps, steps_of
from lddc.analysis.graph import ANYWHERE, UNTOLD, ClassGraph, Node
from lddc.analysis.proof.conditions import Conditions
from lddc.analysis.proof.formulas import Formula, all_of, any_of
from lddc.analysis.proof.rules import RuleTerms
from lddc.analysis.proof.search import Premise
from lddc.analysis.terms import (
    Term,
    TooHardError,
    child,
    counts_positions,
    names_in,
    path,
    term,
)
from lddc.resolve import ResolvedDictionary, Wildcard, members_of
from lddc.resolve.rule_text import literals

_IS_NIL = "@xsi:nil[normalize-space(.) = ('true', '1')]"


class Premises:
    """The rules of a dictionary and its dependencies, by the elements that they apply to."""

    def __init__(self, axes: Axes, owners: Sequence[ResolvedDictionary]) -> None:
        self._axes = axes
        self._graph = graph = axes.graph
        self._facts = cache(self._read_facts)
        self.by_context: dict[Term, list[RuleTerms]] = defaultdict(list)
        """By each part of a context's union."""
        for owner in owners:
            for rule in (RuleTerms(graph, owner, each) for each in owner.rules):
                with suppress(TooHardError):
                    for branch in rule.contexts():
                        self.by_context[branch].append(rule)
        self._by_name: dict[str | None, list[Term]] = defaultdict(list)
        for branch in self.by_context:
            self._by_name[child_name(steps_of(branch)[-1])].append(branch)

    def of(self, conditions: Conditions, item: Term) -> Iterator[Premise]:
        """Those that are sure to hold of an item."""
        nodes = conditions.read(item).nodes
        facts = [self._facts(node) for node in nodes]
        for fact in (each for some in facts[:1] for each in some if all(each in f for f in facts)):
            test = partial(conditions.test, term(fact, item, {}), True)
            yield Premise(frozenset(names_in(fact)), test)
        name = _name(conditions, item)
        for branch in self._by_name.get(name, ()) if name else ():
            if (unless := _unless_matched(conditions, branch, item)) is not None:
                yield from self.of_rules(conditions, branch, item, unless)
        parent = conditions.parents.get(item)
        if name and not (parent and _name(conditions, parent)) and (holders := self.holders(name)):
            cases = (self.of_rules(conditions, path(each, child(name)), item) for each in holders)
            either = any_of(*(all_of(*(each.formula() for each in case)) for case in cases))
            yield Premise(frozenset(), lambda: either)

    def holders(self, name: str) -> list[x.Step] | None:
        """A step for each element that can hold a member of the dictionary's own, if that is all.

        A dictionary that borrows the holder has a comparison of its own.
        """
        graph = self._graph
        if not name.startswith(f"{graph.dictionary.namespace.id}:") or graph.global_type(name):
            return None
        parents = self._axes.step(graph.named(name), "parent", ANY_ELEMENT)
        if UNTOLD in parents or ANYWHERE in parents:
            return None
        return [child(each) for each in sorted({node.name for node in parents if node.name})]

    def of_rules(
        self, conditions: Conditions, branch: Term, item: Term, unless: Sequence[Formula] = ()
    ) -> Iterator[Premise]:
        """Those of the rules with a context that matches an item, `unless` one of some things."""
        for rule in self.by_context.get(branch, ()):
            for statement in rule.rule.statements:
                with suppress(TooHardError):
                    check = rule.check(statement, item)
                    holds = any_of(*unless, check.is_passed(conditions))
                    yield Premise(frozenset(names_in(check.test)), partial(any_of, holds))

    def _read_facts(self, node: Node) -> list[x.Expression]:
        trees = []
        for text in _facts(self._graph, node):
            with suppress(x.XPathError):  # The old version is not checked, and may have any name.
                trees.append(x.parse(text))
        return trees


def _facts(graph: ClassGraph, node: Node) -> Iterator[str]:
    """What the XSD demands of an element, beyond what the class graph says of each step."""
    if node.name == "@xsi:nil":
        yield "normalize-space(.) = ('true', 'false', '1', '0')"
    elif domains := graph.domains(node):
        if units := domains[0].attribute.units:
            yield f"@unit = {literals(units)}"
        if domains[0].builtin == "boolean":
            yield "normalize-space(.) = ('true', 'false', '1', '0', '')"
        if any(each.nillable for each in domains):
            yield f"not({_IS_NIL}) or normalize-space(.) = ''"
            if domains[0].is_numeric or domains[0].builtin == "boolean":
                yield f"{_IS_NIL} or normalize-space(.) != ''"
    elif ":" in node.name and node.is_element:
        yield from _occurrences(graph, node.type)


def _occurrences(graph: ClassGraph, key: str) -> Iterator[str]:
    content = graph.content(key)
    held = [member.element for member in members_of(content.particles)]
    for particle in content.particles:
        if isinstance(particle, Wildcard):
            continue
        members = list(members_of([particle]))
        count = f"count(({', '.join(member.element for member in members)}))"
        if particle.minimum and all(member.minimum for member in members):
            yield f"{count} >= {particle.minimum}"
        is_alone = all(held.count(m.element) == 1 and not content.admitting(m) for m in members)
        if particle.maximum is not None and is_alone and (particle.maximum, len(members)) != (1, 1):
            yield f"{count} <= {particle.maximum}"


def _name(conditions: Conditions, item: Term) -> str | None:
    names = {node.name for node in conditions.read(item).nodes}
    return names.pop() if len(names) == 1 else None


def _unless_matched(conditions: Conditions, branch: Term, item: Term) -> list[Formula] | None:
    """A path of names matches an item unless one of these holds; None if that cannot be told."""
    unless: list[Formula] = []
    here: Term | None = item
    for step in reversed(pattern_steps(branch)):
        name = child_name(step)
        if here is None or name is None or name != _name(conditions, here):
            return None
        for predicate in x.operands_of(step):
            try:
                test = term(predicate, here, {})
            except TooHardError:
                return None
            if counts_positions(test) or conditions.read(test).kind in ("number", "item"):
                return None
            unless += (conditions.test(test, False), conditions.test(test, None))
        here = conditions.parents.get(here)
    return unless
