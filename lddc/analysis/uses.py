"""The prefixes, variables, functions and types that an expression names."""

from functools import lru_cache
from typing import NamedTuple

from lddc import xpath as x


class Uses(NamedTuple):
    """What an expression needs from outside itself."""

    prefixes: dict[str, None]
    variables: dict[x.Name, None]
    functions: dict[tuple[x.Name, int], None]
    types: dict[x.Name, None]


@lru_cache(maxsize=8192)
def uses_of(text: str) -> Uses:
    """Each thing once, in order. Raises `XPathError`."""
    uses = Uses({}, {}, {}, {})
    _collect(x.parse(text), frozenset(), uses)
    return uses


def _collect(node: x.Expression, bound: frozenset[x.Name], uses: Uses) -> None:
    names: list[x.Name] = []
    types: tuple[x.Type, ...] = ()
    inner = x.operands_of(node)
    if isinstance(node, x.Step):
        if isinstance(node.test, x.Name):
            names = [node.test]
        else:
            types = (node.test.type,)
    elif isinstance(node, x.Call | x.FunctionReference):
        names = [node.name]
        uses.functions[node.name, len(inner) if isinstance(node, x.Call) else node.arity] = None
    elif isinstance(node, x.VariableReference):
        names = [node.name]
        if node.name not in bound:
            uses.variables[node.name] = None
    elif isinstance(node, x.Binding):
        _collect(node.value, bound, uses)
        names, inner, bound = [node.variable], (node.body,), bound | {node.variable}
    elif isinstance(node, x.InlineFunction):
        names, types, bound = [*node.parameters], node.types, bound.union(node.parameters)
    elif isinstance(node, x.TypeOperation):
        types = (node.type,)
    for each in types:
        names += each.type_names + each.node_names
        uses.types.update(dict.fromkeys(each.type_names))
    for name in names:
        if name.prefix not in ("", "*"):
            uses.prefixes[name.prefix] = None
    for operand in inner:
        _collect(operand, bound, uses)
