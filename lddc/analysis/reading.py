"""Evaluating XPath over the class graph, and so over all labels at once."""

from collections.abc import Iterable, Mapping, Sequence

from lddc import xpath as x
from lddc.analysis.axes import ANY_NODE, Axes
from lddc.analysis.expressions import ANY_DEPTH, parsed
from lddc.analysis.graph import ANYWHERE, ROOT, UNTOLD, Node
from lddc.analysis.signatures import NODES, Value, are_safe, called, either, operated
from lddc.resolve import ResolvedRule

Scope = Mapping[x.Name, Value]

ANY_PLACE = Value(frozenset([ANYWHERE]), "node", is_single=True, is_safe=True)
_ROOT = ANY_PLACE._replace(items=frozenset([ROOT]))
_EQUALITIES = ("=", "!=", "eq", "ne")
_SAME_VALUES = ("data", "distinct-values", "normalize-space", "string")
_SAME_NODES = (
    *("exactly-one", "head", "innermost", "one-or-more", "outermost", "remove", "reverse"),
    *("subsequence", "tail", "unordered", "zero-or-one"),
)
_BLIND_TO_VALUES = ("boolean", "count", "empty", "exists", "not")


class Reader:
    """Says what the expressions of one rule give, and notes the nodes that they read."""

    def __init__(self, axes: Axes) -> None:
        self.axes = axes
        self.current = ANY_PLACE
        """The node that the rule applies to."""
        self.scope: dict[x.Name, Value] = {}
        """The rule's variables."""
        self.named: set[Node] = set()
        """The nodes that a step has reached by name."""
        self.tested: set[Node] = set()
        """The nodes whose values were looked at."""

    def enter(self, rule: ResolvedRule) -> "Reader":
        """Go to what a rule's context matches, and assign its variables."""
        self.match(parsed(rule.context))
        for variable in rule.variables:
            self.scope[x.Name("", variable.name)] = self.read(parsed(variable.value))
        return self

    def match(self, context: x.Expression | None) -> None:
        """Go to what a context matches. An error there only means that the rule does not apply."""
        nodes = self.read(context).nodes
        self.current = Value(nodes, self.axes.kind(nodes), is_single=True, is_safe=True)

    def read(self, tree: x.Expression | None) -> Value:
        """An expression at the current node. Nothing is known of one that has no tree."""
        return self.value(tree, self.current, self.scope) if tree else Value()

    def value(self, tree: x.Expression, focus: Value, scope: Scope) -> Value:
        """An expression at any one item of `focus`."""
        if isinstance(tree, x.Step):
            return self._step(tree, focus, scope)
        if isinstance(tree, x.Operation):
            return self._operation(tree, focus, scope)
        if isinstance(tree, x.Call):
            return self._call(tree, focus, scope)
        if isinstance(tree, x.Literal):
            return Value(frozenset([tree]), "number" if tree.is_number else "text", True, True)
        match tree:
            case x.Path():
                return self._path(tree.steps, focus, scope)
            case x.Root():
                return _ROOT._replace(is_safe=focus.kind in NODES)
            case x.ContextItem():
                return one_of(focus)
            case x.VariableReference():
                return scope.get(tree.name, Value())
            case x.If():
                condition, *branches = (self.value(each, focus, scope) for each in tree)
                return _provided(either(branches), condition.is_safe_test)
            case x.Filter():
                base = self.value(tree.base, focus, scope)
                return self._filtered(base._replace(items=base.nodes), tree.predicates, scope)
            case x.Binding():
                return self._binding(tree, focus, scope)
            case x.InlineFunction():
                self.value(tree.body, Value(), {**scope, **dict.fromkeys(tree.parameters, Value())})
            case x.TypeOperation():
                operand = self.value(tree.operand, focus, scope)
                return Value(operand.items) if tree.operator == "treat as" else Value()
        return Value()

    def select(self, step: x.Step, start: frozenset[Node], scope: Scope) -> frozenset[Node]:
        """Where a step leads, before its predicates."""
        name = step.test
        if isinstance(name, x.Name) and step.axis != "namespace":
            found = self.axes.step(start, step.axis, self.axes.test(name))
            self.named.update(found)
            return found
        if isinstance(name, x.KindTest) and name.kind == "node" and step.axis != "namespace":
            return self.axes.step(start, step.axis, ANY_NODE)
        if isinstance(name, x.KindTest) and name.kind == "text" and step.axis == "child":
            text = self.axes.graph.node
            return frozenset(n if n in (ANYWHERE, UNTOLD) else text("text()", "", n) for n in start)
        return frozenset([UNTOLD])

    def compare(self, one: Value, other: Value) -> None:
        """Called for each side of a test of equality."""
        self.tested |= one.nodes

    def _step(self, step: x.Step, focus: Value, scope: Scope) -> Value:
        found = self.select(step, focus.nodes, scope)
        is_single = self.axes.is_single(step.axis, step.test, found)
        selected = Value(found, self.axes.kind(found), is_single, focus.kind in NODES)
        return self._filtered(selected, step.predicates, scope)

    def _filtered(self, base: Value, predicates: Sequence[x.Expression], scope: Scope) -> Value:
        tests = [self.value(each, base, scope) for each in predicates]
        if any(type(each) is x.Literal and each.is_number for each in predicates):
            base = base._replace(is_single=True)
        return _provided(base, all(each.is_safe_test for each in tests))

    def _path(self, steps: Iterable[x.Expression], focus: Value, scope: Scope) -> Value:
        is_deep, here = False, one_of(focus)
        for index, step in enumerate(steps):
            if step == ANY_DEPTH:
                is_deep = True
                continue
            found = (self._deep if is_deep else self.value)(step, here, scope)
            # A step starts from nodes, and must not give a mixture of nodes and values.
            fits = not index or (here.kind in NODES and found.kind != "item")
            is_deep, here = False, _provided(_for_each(here, found), fits)
        return _for_each(here, self._step(ANY_DEPTH, here, scope)) if is_deep else here

    def _deep(self, step: x.Expression, focus: Value, scope: Scope) -> Value:
        """What follows `//`. As `descendant::a`, `//a` keeps what is known of where it starts."""
        if isinstance(step, x.Step) and step.axis == "child":
            found = self._step(step._replace(axis="descendant"), focus, scope)
            return found._replace(is_single=False)  # `//a[1]` is the first in each parent.
        if isinstance(step, x.Operation) and step.operator == "|":
            return _union([self._deep(each, focus, scope) for each in step.operands])
        below = self._step(ANY_DEPTH, focus, scope)
        return _for_each(below, self.value(step, below, scope))

    def _binding(self, tree: x.Binding, focus: Value, scope: Scope) -> Value:
        value = self.value(tree.value, focus, scope)
        bound = value if tree.keyword == "let" else one_of(value._replace(items=value.nodes))
        body = self.value(tree.body, focus, {**scope, tree.variable: bound})
        if tree.keyword in ("for", "let"):
            return _for_each(value, body) if tree.keyword == "for" else body
        return Value(kind="boolean", is_single=True, is_safe=value.is_safe and body.is_safe_test)

    def _operation(self, tree: x.Operation, focus: Value, scope: Scope) -> Value:
        if tree.operator == "!":
            focus = one_of(focus)
            for operand in tree.operands:
                focus = _for_each(focus, self.value(operand, focus, scope))
            return focus
        values = [self.value(operand, focus, scope) for operand in tree.operands]
        if tree.operator == ",":
            return either(values)._replace(is_single=False)
        if tree.operator in ("|", "intersect", "except"):
            union = _union(values)
            return union if tree.operator == "|" else _provided(values[0], union.is_safe)
        if tree.operator == "to":
            is_safe = are_safe(values) and all(map(_is_integer, tree.operands))
            return Value(kind="number", is_safe=is_safe)
        if tree.operator in _EQUALITIES:
            self.compare(*values)
            self.compare(*values[::-1])
        return operated(tree.operator, values)

    def _call(self, tree: x.Call, focus: Value, scope: Scope) -> Value:
        function = tree.name.local
        if function in ("current", "root"):
            for argument in tree.arguments:
                self.value(argument, focus, scope)
            return self.current if function == "current" else Value(_ROOT.items)
        values = [self.value(argument, focus, scope) for argument in tree.arguments]
        implied = [] if function in ("true", "false") else [one_of(focus)]
        result = called(tree, values or implied)
        if function in _SAME_VALUES or function in _SAME_NODES:
            return result._replace(items=(values or implied)[0].nodes)
        if function not in _BLIND_TO_VALUES:
            self.tested.update(*(each.nodes for each in values))
        return result


def matched_by(rule: ResolvedRule, axes: Axes) -> frozenset[Node]:
    """All that a rule may apply to."""
    return Reader(axes).read(parsed(rule.context)).nodes


def one_of(value: Value) -> Value:
    """Any one item of a value that has been worked out."""
    return Value(value.items, value.kind, is_single=True, is_safe=True)


def _is_integer(tree: x.Expression) -> bool:
    if isinstance(tree, x.Literal):
        return tree.is_number and tree.value.isdecimal() and len(tree.value) < 7
    return isinstance(tree, x.Call) and str(tree.name) == "count"


def _provided(value: Value, is_safe: bool) -> Value:
    return value if is_safe else value._replace(is_safe=False)


def _for_each(items: Value, result: Value) -> Value:
    is_single = items.is_single and result.is_single
    return Value(result.items, result.kind, is_single, are_safe([items, result]))


def _union(values: Sequence[Value]) -> Value:
    union = either(values)._replace(is_single=False)
    return _provided(union, union.kind in NODES)
