"""Whether a rule can make invalid a label that a dictionary accepts."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cached_property, partial

from lddc import xpath as x
from lddc.analysis.axes import Axes
from lddc.analysis.expressions import ANY_DEPTH, child_name, pattern_steps
from lddc.analysis.proof.conditions import Conditions
from lddc.analysis.proof.formulas import ALWAYS, Formula, all_of, any_of
from lddc.analysis.proof.premises import Premises
from lddc.analysis.proof.rules import RuleTerms
from lddc.analysis.proof.search import Search
from lddc.analysis.terms import Term, TooHardError, path
from lddc.resolve import ResolvedDictionary, ResolvedRule, Statement

_Goal = Callable[[Conditions, Term], Formula]


class Prover:
    """Proves things of the labels that are valid for the dictionary of some axes.

    A rule comes with the dictionary that gives its prefixes, which may be another version.
    Each method gives False for whatever it cannot prove.
    """

    def __init__(self, axes: Axes, *, with_rules: bool = True) -> None:
        """Unless `with_rules`, a label need only be valid for the XSD."""
        self._with_rules = with_rules
        self.axes = axes
        self._graph = axes.graph

    @cached_property
    def _premises(self) -> Premises:
        return Premises(self.axes, self._graph.stack if self._with_rules else ())

    def never_applies(self, owner: ResolvedDictionary, rule: ResolvedRule) -> bool:
        """Whether a rule's context matches nothing."""
        return self._refutes(RuleTerms(self._graph, owner, rule), lambda *_: ALWAYS)

    def is_met(self, owner: ResolvedDictionary, rule: ResolvedRule, statement: Statement) -> bool:
        """Whether a statement never raises an error, and never fails unless as a warning."""
        terms = RuleTerms(self._graph, owner, rule)

        def is_broken(conditions: Conditions, item: Term) -> Formula:
            check = terms.check(statement, item)
            fresh = self._fresh_variables(terms, item, (check.test, *check.shown))
            return any_of(check.is_broken(conditions), *map(conditions.fails, fresh))

        return self._refutes(terms, is_broken)

    def _fresh_variables(self, rule: RuleTerms, item: Term, users: tuple[Term, ...]) -> list[Term]:
        """Saxon may work out a variable before it is needed, so a new one must never raise."""
        used = {part for each in users for part in x.walk(each)}
        known: set[Term] = set()
        for branch in rule.contexts():
            for earlier in self._premises.by_context.get(branch, ()):
                with suppress(TooHardError):
                    checks = (earlier.check(each, item) for each in earlier.rule.statements)
                    known |= {part for each in checks for part in x.walk(each.test)}
        return [each for each in rule.variables(item).values() if each in used - known]

    def _refutes(self, rule: RuleTerms, goal: _Goal) -> bool:
        try:
            return all(
                self._refutes_at(branch, route, goal)
                for branch in rule.contexts()
                for route in self._routes(branch)
            )
        except (TooHardError, RecursionError):
            return False

    def _refutes_at(self, branch: Term, route: Term, goal: _Goal) -> bool:
        conditions = Conditions(self.axes)

        def at(item: Term) -> Formula:
            same = self._premises.of_rules(conditions, branch, item)
            return all_of(goal(conditions, item), *(each.formula() for each in same))

        search = Search(conditions, partial(self._premises.of, conditions))
        return search.refutes(conditions.some(route, at))

    def _routes(self, branch: Term) -> Iterator[Term]:
        """Paths from the root that between them find all that a context matches.

        A member of the dictionary's own is taken in each holder in turn, whose rules then count.
        """
        steps = pattern_steps(branch)
        holders = self._premises.holders(child_name(steps[0]) or "")
        if isinstance(steps[0], x.Root):
            yield branch
        elif holders is None:
            yield path(x.Root(), ANY_DEPTH, *steps)
        else:
            yield from (path(x.Root(), ANY_DEPTH, each, *steps) for each in holders)
