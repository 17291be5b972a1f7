"""A quick estimate of an XPath expression's value on a tree that keeps changing.

It steers the search for repairs and is never the verdict: Saxon has the last word. A full engine
would copy the label after each of the thousands of edits that are tried.

A rule's variables are written into its test beforehand, by `analysis.terms`.
"""

from collections.abc import Iterable, Mapping, Sequence
from functools import reduce
from typing import NamedTuple

from lxml import etree

from lddc import xpath as x
from lddc.analysis.expressions import ANY_DEPTH
from lddc.analysis.labels import Element
from lddc.analysis.signatures import SIGNS
from lddc.analysis.terms import counts_positions
from lddc.sample.rules.items import (
    ARITHMETIC,
    FUNCTIONS,
    Document,
    Item,
    Items,
    Leaf,
    UnsupportedError,
    atom,
    compare,
    is_castable,
    to_number,
    truth,
)

_LONGEST_RANGE = 10_000
_POSITION, _LAST = x.Name("", "position"), x.Name("", "last")
RAISED = (ValueError, TypeError, ArithmeticError, LookupError)
"""What evaluation raises where XPath would raise an error."""


class Focus(NamedTuple):
    """Where an expression is evaluated."""

    item: Item
    prefixes: Mapping[str, str]
    variables: Mapping[x.Name, Items] = {}

    def at(self, item: Item) -> "Focus":
        return Focus(item, self.prefixes, self.variables)

    def bind(self, name: x.Name, value: Items) -> "Focus":
        return Focus(self.item, self.prefixes, {**self.variables, name: value})

    def tag(self, name: x.Name) -> str:
        """A name test as lxml writes it, wildcards included."""
        uri = "*" if name.prefix == "*" else name.uri or self.prefixes.get(name.prefix, "")
        return f"{{{uri}}}{name.local}"


def evaluate(expression: x.Expression, focus: Focus) -> Items:
    """The value. Raises `UnsupportedError`, or one of `RAISED`."""
    match expression:
        case x.Literal(value, is_number):
            return [float(value) if is_number else value]
        case x.ContextItem():
            return [focus.item]
        case x.Root():
            return _axis("ancestor-or-self", focus.item)[-1:]
        case x.VariableReference(name):
            return focus.variables[name]
        case x.Step(axis, test, predicates):
            return _filter(_step(axis, test, focus), predicates, focus)
        case x.Filter(base, predicates):
            return _filter(evaluate(base, focus), predicates, focus)
        case x.Path(steps):
            return _path(steps, focus)
        case x.If(condition, then, otherwise):
            return evaluate(then if truth(evaluate(condition, focus)) else otherwise, focus)
        case x.Binding():
            return _binding(expression, focus)
        case x.Operation():
            return _operation(expression, focus)
        case x.Call():
            return _call(expression, focus)
        case x.TypeOperation("cast as", operand, type) if type.type_names:
            return _call(x.Call(type.type_names[0], (operand,)), focus)
        case x.TypeOperation("castable as", operand, type) if type.type_names:
            return [is_castable(evaluate(operand, focus), type.type_names[0].local)]
    raise UnsupportedError


def _path(steps: Sequence[x.Expression], focus: Focus) -> Items:
    """Comparisons in predicates do not count positions, so they filter a whole step at once."""
    items, index = [focus.item], 0
    while index < len(steps):
        step, index = steps[index], index + 1
        if step == ANY_DEPTH and (shorter := _descendant_step(steps[index])):
            step, index = shorter, index + 1
        if isinstance(step, x.Step) and all(map(_is_comparison, step.predicates)):
            nodes = _unique(n for i in items for n in _step(step.axis, step.test, focus.at(i)))
            items = _filter(nodes, step.predicates, focus)
        else:
            items = _unique(found for item in items for found in evaluate(step, focus.at(item)))
    return items


def _descendant_step(step: x.Expression) -> x.Step | None:
    """The one step that `//step` amounts to, for the purpose of finding elements."""
    if not isinstance(step, x.Step) or not all(map(_is_comparison, step.predicates)):
        return None
    if step.axis == "parent" and step.predicates and step.test == ANY_DEPTH.test:
        step = x.Step("child", x.Name("*", "*"), step.predicates)
    is_named = step.axis == "child" and isinstance(step.test, x.Name)
    return step._replace(axis="descendant") if is_named else None


def _is_comparison(predicate: x.Expression) -> bool:
    """Whether it is a comparison that takes no account of positions."""
    compares = isinstance(predicate, x.Operation) and predicate.operator in SIGNS
    return compares and not counts_positions(predicate)


def _call(call: x.Call, focus: Focus) -> Items:
    name = call.name.local
    if call.name in (_POSITION, _LAST) and call.name in focus.variables:
        return focus.variables[call.name]
    if name not in FUNCTIONS:
        raise UnsupportedError
    implied = [] if name in ("true", "false") else [[focus.item]]
    result = FUNCTIONS[name](*([evaluate(each, focus) for each in call.arguments] or implied))
    return result if isinstance(result, list) else [result]


def _binding(binding: x.Binding, focus: Focus) -> Items:
    keyword, variable, value, body = binding
    if keyword == "let":
        return evaluate(body, focus.bind(variable, evaluate(value, focus)))
    results = (evaluate(body, focus.bind(variable, [i])) for i in evaluate(value, focus))
    if keyword == "for":
        return [item for result in results for item in result]
    return [(all if keyword == "every" else any)(map(truth, results))]


def _operation(operation: x.Operation, focus: Focus) -> Items:
    symbol = operation.operator
    values = (evaluate(operand, focus) for operand in operation.operands)
    if symbol in ("and", "or"):
        return [(all if symbol == "and" else any)(map(truth, values))]
    if symbol in (",", "|"):
        items = [item for value in values for item in value]
        return items if symbol == "," else _unique(items)
    if symbol in SIGNS:
        return compare(symbol, *values)
    if symbol == "to":
        first, last = (int(to_number(value)) for value in values)
        if last - first > _LONGEST_RANGE:
            raise UnsupportedError
        return [float(n) for n in range(first, last + 1)]
    if symbol not in ARITHMETIC:
        raise UnsupportedError
    operands = list(values)
    if not all(operands):
        return []
    numbers = [float(atom(item)) for (item,) in operands]
    return [reduce(ARITHMETIC[symbol], numbers if len(numbers) > 1 else [0.0, *numbers])]


def _filter(items: Items, predicates: Iterable[x.Expression], focus: Focus) -> Items:
    for predicate in predicates if items else ():
        match predicate:
            case x.Operation("=" | "eq", (x.Step("child", x.Name() as name), _)):
                # Nothing equals an absent child, and most elements lack it.
                tag = focus.tag(name)
                items = [item for item in items if _has_child(item, tag)]
        foci: Iterable[Focus] = map(focus.at, items)
        if counts_positions(predicate):
            inner = focus.bind(_LAST, [float(len(items))])
            foci = (inner.at(each).bind(_POSITION, [float(n)]) for n, each in enumerate(items, 1))
        results = [(each.item, evaluate(predicate, each)) for each in foci]
        items = [
            item
            for position, (item, result) in enumerate(results, 1)
            if (result[0] == position if result and type(result[0]) is float else truth(result))
        ]
    return items


def _has_child(item: Item, tag: str) -> bool:
    return not isinstance(item, Element) or next(item.iterchildren(tag), None) is not None


def _step(axis: str, test: x.Name | x.KindTest, focus: Focus) -> Items:
    item = focus.item
    if isinstance(test, x.KindTest):
        kinds = {"node": object, "text": Leaf, "element": Element}
        if test.kind not in kinds:
            raise UnsupportedError
        return [each for each in _axis(axis, item) if isinstance(each, kinds[test.kind])]
    tag = focus.tag(test)
    if axis == "attribute":
        names = item.keys() if isinstance(item, Element) else []
        return [Leaf(item, n) for n in names if isinstance(item, Element) and has_tag(n, tag)]
    if axis == "child" and isinstance(item, Element):
        return list(item.iterchildren(tag))
    if axis == "descendant" and isinstance(item, Document):
        return list(item.root.iter(tag))
    return [e for e in _axis(axis, item) if isinstance(e, Element) and has_tag(str(e.tag), tag)]


def has_tag(name: str, tag: str) -> bool:
    """Whether `{uri}name` passes a name test."""
    uri, _, local = name.rpartition("}")
    wanted_uri, _, wanted = tag.rpartition("}")
    return wanted in ("*", local) and wanted_uri[1:] in ("*", uri[1:])


def _axis(axis: str, item: Item) -> Items:
    """The nodes on an axis, nearest first. Text is seen only as a child."""
    if not isinstance(item, Element | Document | Leaf):
        raise TypeError
    if axis == "self":
        return [item]
    if axis.endswith("-or-self"):
        return [item, *_axis(axis.removesuffix("-or-self"), item)]
    if isinstance(item, Document):
        below: dict[str, Items] = {"child": [item.root], "descendant": list(item.root.iter("*"))}
        return below.get(axis, [])
    if axis in ("parent", "ancestor"):
        above: Items = [item.element] if isinstance(item, Leaf) else []
        element = item.element if isinstance(item, Leaf) else item
        above += [*element.iterancestors(), Document(element.getroottree().getroot())]
        return above[:1] if axis == "parent" else above
    if isinstance(item, Leaf):
        return []
    if axis == "child":
        return [Leaf(item, None)] if item.text else list(item.iterchildren(etree.Element))
    if axis == "descendant":
        return list(item.iterdescendants(etree.Element))
    if axis.endswith("-sibling"):
        return list(item.itersiblings(etree.Element, preceding=axis.startswith("preceding")))
    raise UnsupportedError


def _unique(items: Iterable[Item]) -> Items:
    """Each node once. Values may repeat."""
    found = list(items)
    return found if found and isinstance(found[0], str | float) else list(dict.fromkeys(found))


def attempt(expression: x.Expression, focus: Focus) -> Items:
    """The value, or nothing if it cannot be worked out."""
    try:
        return evaluate(expression, focus)
    except (UnsupportedError, *RAISED):
        return []
