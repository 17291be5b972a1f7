"""Following the paths of each rule through the class graph, to find those that lead nowhere."""

from typing import Literal, NamedTuple

from lddc import xpath as x
from lddc.analysis.axes import Axes
from lddc.analysis.graph import ANYWHERE, UNTOLD, Node, graph_of
from lddc.analysis.reading import Reader, Scope
from lddc.analysis.signatures import Value
from lddc.check.rules.comparisons import impossible_values
from lddc.check.rules.dead_steps import DeadStep
from lddc.check.rules.expressions import ParsedRule, Placed, read_rules
from lddc.findings import Finding, Position
from lddc.resolve import ResolvedDictionary


class Outcome(NamedTuple):
    """What came of following one rule."""

    rule: ParsedRule
    findings: list[Finding]
    tested: set[Node]
    """The nodes whose values the rule looks at, other than to show them."""
    named: set[Node]
    """The nodes that any of its steps reaches by name."""


def follow_rules(dictionary: ResolvedDictionary) -> list[Outcome]:
    """The outcome of each authored rule."""
    axes = _PlacesOnly(graph_of(dictionary))
    return [_Follower(axes, rule).follow() for rule in read_rules(dictionary)]


class _PlacesOnly(Axes):
    """The checks ask only where a step leads, so its kind is not worked out."""

    def _kind(self, nodes: frozenset[Node]) -> Literal["node"]:
        return "node"


class _Follower(Reader):
    """After a dead step, it reports at most the names that are wrong wherever they stand."""

    def __init__(self, axes: Axes, rule: ParsedRule) -> None:
        super().__init__(axes)
        self._rule = rule
        self._at = rule.context.position
        self._in_context = True
        self._findings: dict[tuple[Position, str | None], Finding] = {}

    def follow(self) -> Outcome:
        rule = self._rule
        self.match(rule.context.tree)
        self._in_context = False
        for name, value in rule.variables:
            self.scope[name] = self._whole(value)
        for test in rule.tests:
            self._whole(test)
        tested = set(self.tested)
        for value in rule.shown:
            self._whole(value)
        return Outcome(rule, list(self._findings.values()), tested, self.named)

    def _whole(self, expression: Placed) -> Value:
        self._at = expression.position
        return self.read(expression.tree)

    def select(self, step: x.Step, start: frozenset[Node], scope: Scope) -> frozenset[Node]:
        found = super().select(step, start, scope)
        if start and not found and isinstance(step.test, x.Name):
            test = self.axes.test(step.test)
            dead = DeadStep(self.axes, start, step, test, in_context=self._in_context)
            self._note(dead.finding(self._at, self._rule.resolved.identifier, scope))
            return frozenset([ANYWHERE if dead.is_slip else UNTOLD])
        return found or frozenset([UNTOLD])

    def compare(self, one: Value, other: Value) -> None:
        super().compare(one, other)
        for finding in impossible_values(self.axes.graph, one.nodes, other.items, self._at):
            self._note(finding)

    def _note(self, finding: Finding) -> None:
        self._findings.setdefault((self._at, finding.subject), finding)
