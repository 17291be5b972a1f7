"""The tree of an XPath expression.

Spacing, comments, redundant parentheses and abbreviations leave no trace, so two spellings of one
expression give equal trees. The nodes are tuples of different shapes, so no two kinds are equal.
"""

from collections.abc import Iterator, Mapping
from typing import NamedTuple


class Name(NamedTuple):
    """A name as written. In a step, `prefix` or `local` may be `*`; a bare `*` sets both."""

    prefix: str
    local: str
    uri: str | None = None
    """Only for the form `Q{uri}local`."""

    def __str__(self) -> str:
        if self.uri is not None:
            return f"Q{{{self.uri}}}{self.local}"
        if not self.prefix or self.prefix == self.local == "*":
            return self.local
        return f"{self.prefix}:{self.local}"

    def uri_in(self, prefixes: Mapping[str, str], default: str = "") -> str | None:
        """Its namespace; None if its prefix is not declared."""
        if self.uri is not None:
            return self.uri
        return prefixes.get(self.prefix) if self.prefix else default


class Type(NamedTuple):
    """A sequence type, with the names of types and of nodes that it mentions."""

    text: str
    type_names: tuple[Name, ...] = ()
    node_names: tuple[Name, ...] = ()


class KindTest(NamedTuple):
    """A test such as `node()` or `text()`; `kind` is the word before the brackets."""

    kind: str
    type: Type


class Literal(NamedTuple):
    """A string without its quotes, or a number as written."""

    value: str
    is_number: bool = False


class VariableReference(NamedTuple):
    """`$name`."""

    name: Name


class ContextItem(NamedTuple):
    """`.`"""

    symbol: str = "."


class Root(NamedTuple):
    """`/`, alone or as the first step of a path."""

    symbol: str = "/"


class Step(NamedTuple):
    """An axis step. `a` has the axis `child`, `@a` has `attribute`, and `..` has `parent`."""

    axis: str
    test: Name | KindTest
    predicates: tuple["Expression", ...] = ()


class Path(NamedTuple):
    """Two or more steps. `//` adds the step `descendant-or-self::node()`."""

    steps: tuple["Expression", ...]


class Filter(NamedTuple):
    """Predicates on something other than an axis step, as in `(a | b)[1]`."""

    base: "Expression"
    predicates: tuple["Expression", ...]


class Call(NamedTuple):
    """A call of a named function. `a => f(b)` is `f(a, b)`."""

    name: Name
    arguments: tuple["Expression", ...] = ()


class FunctionReference(NamedTuple):
    """`name#arity`."""

    name: Name
    arity: int


class Operation(NamedTuple):
    """An operator and its operands; a run of one operator, as in `a or b or c`, is one node.

    `,` makes a sequence, with no operands for `()`. `union` is `|`. A sign has one operand. The
    rest are `call` (of the first operand), `placeholder` (`?` as an argument), `?` (a look-up; with
    no key for `?*`), `map` (keys and values in turn), `array` and `[]`.
    """

    operator: str
    operands: tuple["Expression", ...] = ()


class TypeOperation(NamedTuple):
    """`instance of`, `treat as`, `castable as` or `cast as`."""

    operator: str
    operand: "Expression"
    type: Type


class If(NamedTuple):
    """`if (condition) then … else …`."""

    condition: "Expression"
    then: "Expression"
    otherwise: "Expression"


class Binding(NamedTuple):
    """One variable of `for`, `let`, `some` or `every`. Further variables nest in `body`."""

    keyword: str
    variable: Name
    value: "Expression"
    body: "Expression"


class InlineFunction(NamedTuple):
    """`function($a) { body }`, with the types that it declares."""

    parameters: tuple[Name, ...]
    types: tuple[Type, ...]
    body: "Expression"


Expression = (
    Literal
    | VariableReference
    | ContextItem
    | Root
    | Step
    | Path
    | Filter
    | Call
    | FunctionReference
    | Operation
    | TypeOperation
    | If
    | Binding
    | InlineFunction
)


def operands_of(node: Expression) -> tuple[Expression, ...]:
    """The expressions directly inside one, from left to right."""
    if isinstance(node, Step):
        return node.predicates
    if isinstance(node, Operation):
        return node.operands
    if isinstance(node, Call):
        return node.arguments
    match node:
        case Path():
            return node.steps
        case If():
            return tuple(node)
        case Filter():
            return (node.base, *node.predicates)
        case Binding():
            return (node.value, node.body)
        case TypeOperation():
            return (node.operand,)
        case InlineFunction():
            return (node.body,)
    return ()


def walk(tree: Expression) -> Iterator[Expression]:
    """An expression and all those inside it, from left to right."""
    pending = [tree]
    while pending:
        yield (node := pending.pop())
        pending += reversed(operands_of(node))
