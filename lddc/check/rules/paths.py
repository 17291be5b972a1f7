"""Following the paths of a rule through the class graph, as XPath would through a label."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from lddc import xpath as x
from lddc.analysis.axes import ANY_NODE, Axes
from lddc.analysis.graph import ANYWHERE, ROOT, UNTOLD, Node
from lddc.check.rules.comparisons import impossible_values
from lddc.check.rules.dead_steps import DeadStep
from lddc.check.rules.expressions import ParsedRule, Placed
from lddc.findings import Finding, Position

Items = frozenset[Node | x.Literal]
"""All that an expression could give. Values that are computed are `UNTOLD`."""
Scope = Mapping[x.Name, Items]

_UNTOLD: Items = frozenset([UNTOLD])
_ANYWHERE: Items = frozenset([ANYWHERE])
_EQUALITIES = ("=", "!=", "eq", "ne")
_SAME_VALUES = ("data", "distinct-values", "normalize-space", "string")
_SAME_NODES = (
    *("exactly-one", "head", "innermost", "one-or-more", "outermost", "remove", "reverse"),
    *("subsequence", "tail", "unordered", "zero-or-one"),
)
_BLIND_TO_VALUES = ("boolean", "count", "empty", "exists", "not")
_ANY_DEPTH = x.Step("descendant-or-self", x.KindTest("node", x.Type("node()")))


class Outcome(NamedTuple):
    """What came of following one rule."""

    rule: ParsedRule
    findings: list[Finding]
    tested: set[Node]
    """The nodes whose values the rule looks at, other than to show them."""
    named: set[Node]
    """The nodes that any of its steps reaches by name."""


class PathFollower:
    """Evaluates one rule over all labels at once.

    After a dead step, it reports at most the names that are wrong wherever they stand.
    """

    def __init__(self, axes: Axes, rule: ParsedRule) -> None:
        self._graph = axes.graph
        self._axes = axes
        self._rule = rule
        self._at = Position()
        self._current = _ANYWHERE
        self._in_context = True
        self._findings: dict[tuple[Position, str | None], Finding] = {}
        self._tested: set[Node] = set()
        self._named: set[Node] = set()

    def follow(self) -> Outcome:
        """Follow the context, then the variables, tests and messages from what it matches."""
        rule = self._rule
        scope: dict[x.Name, Items] = {}
        self._current = self._whole(rule.context, scope)
        self._in_context = False
        for name, value in rule.variables:
            scope[name] = self._whole(value, scope)
        for test in rule.tests:
            self._whole(test, scope)
        tested = set(self._tested)
        for value in rule.shown:
            self._whole(value, scope)
        return Outcome(rule, list(self._findings.values()), tested, self._named)

    def _whole(self, expression: Placed, scope: Scope) -> Items:
        self._at = expression.position
        return self._value(expression.tree, self._current, scope) if expression.tree else _UNTOLD

    def _value(self, tree: x.Expression, focus: Items, scope: Scope) -> Items:
        if isinstance(tree, x.Step):
            return self._step(tree, focus, scope)
        if isinstance(tree, x.Operation):
            return self._operation(tree, focus, scope)
        if isinstance(tree, x.Call):
            return self._call(tree, focus, scope)
        if isinstance(tree, x.Literal):
            return frozenset([tree])
        match tree:
            case x.Path():
                return self._path(tree.steps, focus, scope)
            case x.Root():
                return frozenset([ROOT])
            case x.ContextItem():
                return focus
            case x.VariableReference():
                return scope.get(tree.name, _UNTOLD)
            case x.If():
                self._value(tree.condition, focus, scope)
                then = self._value(tree.then, focus, scope)
                return then | self._value(tree.otherwise, focus, scope)
            case x.Filter():
                base = _nodes(self._value(tree.base, focus, scope))
                for predicate in tree.predicates:
                    self._value(predicate, base, scope)
                return base
            case x.Binding():
                value = self._value(tree.value, focus, scope)
                bound = value if tree.keyword == "let" else _nodes(value)
                result = self._value(tree.body, focus, {**scope, tree.variable: bound})
                return result if tree.keyword in ("for", "let") else _UNTOLD
            case x.InlineFunction():
                unknown = dict.fromkeys(tree.parameters, _UNTOLD)
                self._value(tree.body, _UNTOLD, {**scope, **unknown})
            case x.TypeOperation():
                operand = self._value(tree.operand, focus, scope)
                return operand if tree.operator == "treat as" else _UNTOLD
        return _UNTOLD

    def _path(self, steps: Iterable[x.Expression], focus: Items, scope: Scope) -> Items:
        is_deep = False
        for step in steps:
            if step == _ANY_DEPTH:
                is_deep = True
                continue
            focus = (self._deep if is_deep else self._value)(step, focus, scope)
            is_deep = False
        return self._step(_ANY_DEPTH, focus, scope) if is_deep else focus

    def _deep(self, step: x.Expression, focus: Items, scope: Scope) -> Items:
        """What follows `//`. As `descendant::a`, `//a` keeps what is known of where it starts."""
        if isinstance(step, x.Step) and step.axis == "child":
            return self._step(step._replace(axis="descendant"), focus, scope)
        if isinstance(step, x.Operation) and step.operator == "|":
            return frozenset().union(*[self._deep(each, focus, scope) for each in step.operands])
        return self._value(step, self._step(_ANY_DEPTH, focus, scope), scope)

    def _step(self, step: x.Step, focus: Items, scope: Scope) -> Items:
        start, name = _nodes(focus), step.test
        found: Items = _UNTOLD
        if step.axis == "namespace":
            pass
        elif isinstance(name, x.Name):
            test = self._axes.test(name)
            found = self._axes.step(start, step.axis, test)
            self._named.update(found)
            if start and not found:
                dead = DeadStep(self._axes, start, step, test, in_context=self._in_context)
                self._note(dead.finding(self._at, self._rule.resolved.identifier, scope))
                found = _ANYWHERE if dead.is_slip else _UNTOLD
        elif name.kind == "node":
            found = self._axes.step(start, step.axis, ANY_NODE)
        elif name.kind == "text" and step.axis == "child":
            found = frozenset(
                node if node in (ANYWHERE, UNTOLD) else self._graph.node("text()", "", node)
                for node in start
            )
        found = found or _UNTOLD
        for predicate in step.predicates:
            self._value(predicate, found, scope)
        return found

    def _operation(self, tree: x.Operation, focus: Items, scope: Scope) -> Items:
        if tree.operator == "!":
            for operand in tree.operands:
                focus = self._value(operand, focus, scope)
            return focus
        values = [self._value(operand, focus, scope) for operand in tree.operands]
        if tree.operator in (",", "|"):
            return frozenset().union(*values)
        if tree.operator in ("intersect", "except"):
            return values[0]
        if tree.operator in _EQUALITIES:
            for one, other in (values, values[::-1]):
                self._tested |= (nodes := _nodes(one))
                for finding in impossible_values(self._graph, nodes, other, self._at):
                    self._note(finding)
        return _UNTOLD

    def _call(self, tree: x.Call, focus: Items, scope: Scope) -> Items:
        function = tree.name.local
        if function in ("true", "false"):
            return _UNTOLD
        values = [self._value(argument, focus, scope) for argument in tree.arguments]
        if function in _SAME_VALUES:
            return _nodes(values[0] if values else focus)
        if function in _SAME_NODES:
            return _nodes(values[0])
        if function == "current":
            return self._current
        if function == "root":
            return frozenset([ROOT])
        if function not in _BLIND_TO_VALUES:
            self._tested.update(*map(_nodes, values))
        return _UNTOLD

    def _note(self, finding: Finding) -> None:
        self._findings.setdefault((self._at, finding.subject), finding)


def _nodes(items: Items) -> frozenset[Node]:
    """The items, with `UNTOLD` for each literal."""
    return frozenset([item if isinstance(item, Node) else UNTOLD for item in items])
