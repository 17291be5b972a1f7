"""Which rules can matter to old labels, judged by the elements that those can hold."""

from collections.abc import Collection
from functools import partial
from itertools import pairwise

from lddc import xpath
from lddc.analysis.places import Place, Places
from lddc.diff.compare.expressions import alternatives, child_name, parsed, steps_of, truth
from lddc.resolve import ResolvedRule, Statement


def _alternatives(rule: ResolvedRule) -> list[xpath.Expression]:
    """None at all if any cannot be parsed."""
    trees = [parsed(each) for each in alternatives(rule.context)]
    return [tree for tree in trees if tree] if all(trees) else []


def targets_of(rule: ResolvedRule) -> set[str]:
    """The elements that a rule applies to; none if that cannot be told."""
    names = [child_name(steps_of(each)[-1]) for each in _alternatives(rule)]
    return set(filter(None, names)) if all(names) else set()


class Reach:
    """What old labels cannot hold. Only elements of the `judged` namespaces are ruled out."""

    def __init__(self, places: Places, judged: Collection[str]) -> None:
        self._places = places
        self._judged = judged

    def _members(self, element: str) -> set[str]:
        return self._places.children.get(element, set())

    def sites(self, rule: ResolvedRule) -> tuple[Place, ...]:
        """The classes that the rule may apply to, or to whose attributes it may."""
        targets = targets_of(rule)
        return tuple(
            place
            for place in self._places.all
            if not targets or place.element in targets or targets & self._members(place.element)
        )

    def may_apply(self, rule: ResolvedRule) -> bool:
        """False only if its context certainly matches nothing."""
        trees = _alternatives(rule)
        return not trees or not all(self._is_empty(each, None, is_context=True) for each in trees)

    def always_passes(self, rule: ResolvedRule, statement: Statement) -> bool:
        """True only if the statement is certainly met, since it asks about absent elements."""
        test = parsed(statement.test)
        return test is not None and all(
            truth(test, partial(self._is_empty, start=holder)) is (statement.kind == "assert")
            for holder in targets_of(rule) or [None]
        )

    def _is_empty(
        self, tree: xpath.Expression, start: str | None, is_context: bool = False
    ) -> bool:
        """Whether a path selects nothing, and cannot raise an error on the way to finding that.

        In a context an error does no harm: it only means that the rule does not apply.
        """
        steps = steps_of(tree)
        for step, (holder, name) in zip(
            steps, pairwise((start, *map(child_name, steps))), strict=True
        ):
            if name and self._is_judged(name) and name not in self._places.elements:
                return True
            is_closed = holder and self._is_judged(holder) and holder not in self._places.open
            if name and holder and is_closed and name not in self._members(holder):
                return True
            is_plain = isinstance(step, xpath.Step | xpath.Root | xpath.ContextItem)
            if not is_context and (not is_plain or xpath.operands_of(step)):
                return False
        return False

    def _is_judged(self, element: str) -> bool:
        return element.partition(":")[0] in self._judged
