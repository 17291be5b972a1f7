"""Terms: expressions that mean the same wherever they stand, so that equal ones have one value.

A term names its context and has no free variable, other than those that stand for single items.
"""

from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from functools import lru_cache
from itertools import islice

from lddc import xpath as x
from lddc.analysis.expressions import steps_of

Term = x.Expression
Variables = Mapping[x.Name, Term]
Rename = Callable[[x.Name], x.Name]

CURRENT = x.Name("", "current()")
"""The variable that stands for the node to which the rule applies."""
HERE = x.VariableReference(CURRENT)
_LARGEST = 3000
_OF_THE_CONTEXT = ("string", "number", "normalize-space", "string-length", "name", "local-name")
_SEE_THE_CONTEXT = ("lang", "id", "idref", "element-with-id", "key")


class TooHardError(Exception):
    """No proof is attempted, or it has taken too long."""


def term(
    tree: x.Expression, focus: Term | None, variables: Variables, rename: Rename = lambda n: n
) -> Term:
    """An expression at an item. With no `focus`, its context is left open."""
    result = _Writer(rename).write(tree, focus, variables, 0)
    if next(islice(x.walk(result), _LARGEST, None), None):
        raise TooHardError
    return result


def path(*parts: Term) -> Term:
    """The path of some steps and paths."""
    first, *rest = (step for part in parts for step in steps_of(part))
    steps = (first, *(step for step in rest if step != x.ContextItem()))
    return x.Path(steps) if len(steps) > 1 else first


def child(element: str) -> x.Step:
    """The step to the children with a name such as `geom:Vector`."""
    return x.Step("child", x.Name(*element.split(":", 1)))


def call(function: str, *arguments: Term) -> Term:
    """A call of a standard function."""
    return x.Call(x.Name("", function), arguments)


@lru_cache(maxsize=1024)
def counts_positions(tree: x.Expression) -> bool:
    """Whether an expression asks anywhere for a position among other items."""
    calls = (each.name.local for each in x.walk(tree) if isinstance(each, x.Call))
    return any(name in ("position", "last") for name in calls)


def names_in(tree: x.Expression) -> list[x.Name]:
    """The names in its steps, but for those of XML attributes."""
    steps = (each for each in x.walk(tree) if isinstance(each, x.Step))
    return [s.test for s in steps if isinstance(s.test, x.Name) and s.axis != "attribute"]


def subterms(tree: Term) -> Iterator[Term]:
    """A term and those that it is made of. A bound variable stands for all its items.

    A path is one part. Of what its predicates hold, only what has a context of its own is given.
    """
    yield tree
    match tree:
        case x.Binding(_, name, items, body):
            yield from subterms(items)
            with suppress(TooHardError):
                yield from subterms(term(body, None, {name: items}))
        case x.Path() | x.Step() | x.Filter():
            yield from _anchored(tree)
        case _:
            for each in x.operands_of(tree):
                yield from subterms(each)


def _anchored(tree: Term) -> Iterator[Term]:
    for each in x.operands_of(tree):
        if isinstance(tree, x.Path) and each in (x.Root(), HERE):
            continue
        is_anchored = isinstance(steps_of(each)[0], x.Literal | x.VariableReference | x.Root)
        yield from subterms(each) if is_anchored else _anchored(each)


class _Writer:
    def __init__(self, rename: Rename) -> None:
        self._rename = rename

    def write(self, tree: Term, focus: Term | None, variables: Variables, depth: int) -> Term:
        def here(*parts: Term) -> tuple[Term, ...]:
            return tuple(self.write(each, focus, variables, depth) for each in parts)

        def inside(*parts: Term) -> tuple[Term, ...]:
            return tuple(self.write(each, None, variables, depth) for each in parts)

        match tree:
            case x.Literal() | x.Root():
                return tree
            case x.ContextItem():
                return focus or tree
            case x.VariableReference(name):
                return variables.get(name, tree)
            case x.Step(axis, test, predicates):
                test = self._rename(test) if isinstance(test, x.Name) else test
                step = x.Step(axis, test, inside(*predicates))
                return path(focus, step) if focus else step
            case x.Path((first, *rest)):
                steps = inside(*rest)
                is_flat = not any(isinstance(each, x.Path) for each in steps)
                return path(*here(first), *steps) if is_flat else x.Path((*here(first), *steps))
            case x.Filter(base, predicates):
                return x.Filter(here(base)[0], inside(*predicates))
            case x.If():
                return x.If(*here(*tree))
            case x.TypeOperation(operator, operand, type):
                return x.TypeOperation(operator, here(operand)[0], type)
            case x.Binding("let", name, value, body):
                bound = {**variables, name: here(value)[0]}
                if focus:
                    return self.write(body, focus, bound, depth)
            case x.Binding(keyword, name, value, body):
                fresh = x.VariableReference(x.Name("", f"bound {depth}"))
                body = self.write(body, focus, {**variables, name: fresh}, depth + 1)
                return x.Binding(keyword, fresh.name, here(value)[0], body)
            case x.Operation("!", (first, *rest)):
                return x.Operation("!", (*here(first), *inside(*rest)))
            case x.Operation(operator, operands) if operator != "?":
                return _operation(operator, here(*operands))
            case x.Call(name, arguments):
                name = x.Name("", name.local) if name.prefix == "fn" else name
                return _call(x.Call(name, here(*arguments)), focus, variables)
        raise TooHardError


def _call(tree: x.Call, focus: Term | None, variables: Variables) -> Term:
    name = str(tree.name)
    if name == "current":
        return variables.get(CURRENT, tree)
    if name in ("true", "false") or (tree.arguments and name not in _SEE_THE_CONTEXT):
        return tree
    if name in _OF_THE_CONTEXT:
        return call(name, focus or x.ContextItem())
    return x.Path((focus, tree)) if focus else tree


def _operation(operator: str, operands: tuple[Term, ...]) -> Term:
    """A signed number is a literal, and a sum of counts is one count."""
    match operator, operands:
        case "-" | "+", (x.Literal(text, True),) if text[0] not in "+-":
            return x.Literal(operator + text, True)
    counted = [each.arguments[0] for each in operands if _is_count(each) and type(each) is x.Call]
    if operator == "+" and len(counted) == len(operands) > 1:
        return call("count", x.Operation(",", tuple(counted)))
    return x.Operation(operator, operands)


def _is_count(tree: Term) -> bool:
    return isinstance(tree, x.Call) and str(tree.name) == "count" and len(tree.arguments) == 1
