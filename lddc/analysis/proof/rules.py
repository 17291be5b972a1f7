"""A rule of any version of a dictionary, as terms over the labels of one version."""

from typing import NamedTuple

from lddc import xpath as x
from lddc.analysis.expressions import branches_of, can_fail_label, parsed
from lddc.analysis.graph import ClassGraph
from lddc.analysis.proof.conditions import Conditions
from lddc.analysis.proof.formulas import Formula, all_of, any_of
from lddc.analysis.terms import CURRENT, Term, TooHardError, Variables, term
from lddc.resolve import ResolvedDictionary, ResolvedRule, Statement, ValueOf


class Check(NamedTuple):
    """A statement at one item."""

    test: Term
    is_error: bool
    fires_if: bool
    """The truth of the test for which the message is given."""
    shown: tuple[Term, ...]

    def is_passed(self, conditions: Conditions) -> Formula:
        """It leaves the label valid. A warning does, unless its test or message raises an error."""
        silent = conditions.test(self.test, not self.fires_if)
        if self.is_error:
            return silent
        message = map(conditions.works, self.shown)
        return any_of(silent, all_of(conditions.test(self.test, self.fires_if), *message))

    def is_broken(self, conditions: Conditions) -> Formula:
        """It makes the label invalid."""
        fired = conditions.test(self.test, self.fires_if)
        if not self.is_error:
            fired = all_of(fired, any_of(*map(conditions.fails, self.shown)))
        return any_of(fired, conditions.test(self.test, None))


class RuleTerms:
    """Its methods raise `TooHardError` for XPath that is faulty, or is beyond a proof."""

    def __init__(self, graph: ClassGraph, owner: ResolvedDictionary, rule: ResolvedRule) -> None:
        self.rule = rule
        self._graph = graph
        self._owner = owner

    def contexts(self) -> tuple[Term, ...]:
        """The parts of its context's union."""
        context = self._term(self.rule.context, None, {})
        if any(type(each) is x.Call and each.name.local == "current" for each in x.walk(context)):
            raise TooHardError
        return branches_of(context)

    def variables(self, item: Term) -> Variables:
        """The value of each variable at an item."""
        values = {CURRENT: item}
        for variable in self.rule.variables:
            if ":" in variable.name:
                raise TooHardError
            values[x.Name("", variable.name)] = self._term(variable.value, item, values)
        return values

    def check(self, statement: Statement, item: Term) -> Check:
        """One of its statements at an item."""
        values, is_error = self.variables(item), can_fail_label(self.rule, statement)
        shown = (part.select for part in statement.message if isinstance(part, ValueOf))
        return Check(
            self._term(statement.test, item, values),
            is_error,
            statement.kind == "report",
            () if is_error else tuple(self._term(each, item, values) for each in shown),
        )

    def _term(self, text: str, item: Term | None, values: Variables) -> Term:
        if (tree := parsed(text)) is None:
            raise TooHardError
        return term(tree, item, values, self._rename)

    def _rename(self, name: x.Name) -> x.Name:
        """The name with the graph's prefix. Labels are taken to move with the rule's namespace."""
        uri = name.uri_in(self._owner.prefixes)
        if not uri:
            return name
        if uri == self._owner.namespace.uri and self._owner.namespace.id in self._graph.uris:
            return x.Name(self._owner.namespace.id, name.local)
        known = self._graph.dictionary.prefixes
        prefix = next((id for id in ("xsi", *self._graph.uris) if known[id] == uri), None)
        return x.Name(prefix, name.local) if prefix else x.Name("", name.local, uri)
