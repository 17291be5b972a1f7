"""What XPath's functions and operators give, and on what they are sure to raise no error."""

from collections.abc import Collection, Mapping, Sequence
from typing import Literal, NamedTuple

from lddc import xpath as x
from lddc.analysis.graph import UNTOLD, Node

Items = frozenset[Node | x.Literal]
Kind = Literal["boolean", "number", "text", "node", "numeral", "item"]
"""A numeral is a node that holds a number. An item may be anything."""


class Value(NamedTuple):
    """All that an expression could give, on any label."""

    items: Items = frozenset([UNTOLD])
    """Whatever is computed is `UNTOLD`."""
    kind: Kind = "item"
    is_single: bool = False
    """Whether it is one item at most."""
    is_safe: bool = False
    """Whether working it out is sure to raise no error."""

    @property
    def nodes(self) -> frozenset[Node]:
        """The items, with `UNTOLD` for each literal."""
        return frozenset([item if isinstance(item, Node) else UNTOLD for item in self.items])

    @property
    def shape(self) -> str:
        """The kind, in the plural if there may be several."""
        return self.kind if self.is_single else f"{self.kind}s"

    @property
    def is_empty(self) -> bool:
        """Whether it is nodes, of which there are none."""
        return not self.items and self.shape in NODES

    @property
    def is_safe_test(self) -> bool:
        """Whether asking for its truth is sure to raise no error."""
        return self.is_safe and self.shape in _TRUTH


NODES = {"node", "nodes", "numeral", "numerals"}
_STRING = {"text", "node", "numeral"}
_STRINGS = {"text", "texts", *NODES}
_NUMBERS = {"number", "numeral", "numerals"}
_TRUTH = {"boolean", "number", "text", *NODES}
_ANY = {"texts", *_TRUTH}
_Signature = tuple[Kind, Sequence[Collection[str]]]
"""What it gives, and groups of shapes. All the operands must be of one group."""
_FUNCTIONS: Mapping[str, _Signature] = {
    **dict.fromkeys(("true", "false", "not", "boolean"), ("boolean", [_TRUTH])),
    **dict.fromkeys(("exists", "empty"), ("boolean", [_ANY])),
    **dict.fromkeys(("contains", "starts-with", "ends-with"), ("boolean", [_STRING])),
    **dict.fromkeys(("string", "normalize-space", "lower-case", "upper-case"), ("text", [_STRING])),
    **dict.fromkeys(("name", "local-name"), ("text", [{"node", "numeral"}])),
    **dict.fromkeys(("number", "string-length"), ("number", [_STRING])),
    "count": ("number", [_ANY]),
    **dict.fromkeys(("substring-before", "substring-after"), ("text", [_STRING])),
    "concat": ("text", [{"number", "boolean", *_STRING}]),
    "translate": ("text", [_STRING]),
    **dict.fromkeys(("substring", "replace", "string-join"), ("text", [])),
    **dict.fromkeys(("matches", "deep-equal"), ("boolean", [])),
}
GENERAL = ("=", "!=", "<", "<=", ">", ">=")
BY_VALUE = ("eq", "ne", "lt", "le", "gt", "ge")
SIGNS = dict(zip((*GENERAL, *BY_VALUE), GENERAL * 2, strict=True))
"""For each comparison, the general one."""
MIRRORED = dict(zip(GENERAL, ("=", "!=", ">", ">=", "<", "<="), strict=True))
_OPERATORS: Mapping[str, _Signature] = {
    **dict.fromkeys(("and", "or"), ("boolean", [_TRUTH])),
    **dict.fromkeys(GENERAL, ("boolean", [_STRINGS, _NUMBERS, {"boolean"}])),
    **dict.fromkeys(BY_VALUE, ("boolean", [_STRING, {"number"}, {"boolean"}])),
}


def called(call: x.Call, arguments: Sequence[Value]) -> Value:
    """The result of a function."""
    name = call.name
    is_standard = name.prefix in ("", "fn") and name.uri is None
    result = _result(_FUNCTIONS.get(name.local) if is_standard else None, arguments)
    if name.local == "translate":  # It refuses an empty sequence for either of its maps.
        may_raise = not all(isinstance(each, x.Literal) for each in call.arguments[1:])
    else:  # A third argument names a collation.
        may_raise = len(arguments) > 2 and name.local != "concat"
    return result._replace(is_safe=False) if may_raise else result


def operated(operator: str, operands: Sequence[Value]) -> Value:
    """The result of an operator that computes something."""
    if operator in ("+", "-", "*") and all(
        each.shape in ("number", "numeral") for each in operands
    ):
        return Value(kind="number", is_single=True, is_safe=are_safe(operands))
    return _result(_OPERATORS.get(operator), operands)


def _result(signature: _Signature | None, operands: Sequence[Value]) -> Value:
    if signature is None:
        return Value()
    fits = any(all(each.shape in group for each in operands) for group in signature[1])
    return Value(kind=signature[0], is_single=True, is_safe=fits and are_safe(operands))


def are_safe(values: Sequence[Value]) -> bool:
    """Whether none of them can raise an error."""
    return all(each.is_safe for each in values)


def either(values: Sequence[Value]) -> Value:
    """Any one of some values."""
    kinds = {each.kind for each in values}
    mixed: Kind = "node" if kinds <= NODES else "item"
    return Value(
        frozenset().union(*(each.items for each in values)),
        kinds.pop() if len(kinds) == 1 else mixed,
        all(each.is_single for each in values),
        are_safe(values),
    )
