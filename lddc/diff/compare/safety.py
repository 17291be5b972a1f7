"""Whether an expression is sure to raise no error on an old label.

A failed warning leaves a label valid, but an error while testing for it does not. So each
expression is given a type, and one that gets none may raise.
"""

from collections import defaultdict
from collections.abc import Mapping
from typing import Literal

from lddc import xpath
from lddc.analysis.places import Places
from lddc.diff.compare.expressions import literals_of, parsed, steps_of
from lddc.diff.compare.reach import targets_of
from lddc.resolve import ResolvedRule, members_of
from lddc.values import space_of

_Type = Literal["boolean", "number", "text", "texts", "node", "nodes", "numeral", "numerals", None]
"""A plural may be many items, a singular at most one. A numeral is a node that holds a number."""
_Scope = Mapping[str, _Type]

_NODES = {"node", "nodes", "numeral", "numerals"}
_STRING = {"text", "node", "numeral"}
_STRINGS = {"text", "texts", *_NODES}
_NUMBERS = {"number", "numeral", "numerals"}
_TRUTH = {"boolean", "number", "text", *_NODES}
_ANY = {"texts", *_TRUTH}
_ONE: Mapping[_Type, _Type] = {"texts": "text", "nodes": "node", "numerals": "numeral"}
_FUNCTIONS: Mapping[str, tuple[_Type, set[str]]] = {
    **dict.fromkeys(("true", "false", "not", "boolean"), ("boolean", _TRUTH)),
    **dict.fromkeys(("exists", "empty"), ("boolean", _ANY)),
    **dict.fromkeys(("contains", "starts-with", "ends-with"), ("boolean", _STRING)),
    **dict.fromkeys(("string", "normalize-space", "lower-case", "upper-case"), ("text", _STRING)),
    **dict.fromkeys(("name", "local-name"), ("text", {"node", "numeral"})),
    **dict.fromkeys(("number", "string-length"), ("number", _STRING)),
    "count": ("number", _ANY),
}
"""What each gives, and what its arguments may be."""
_OPERANDS: Mapping[str, tuple[set[str], ...]] = {
    **dict.fromkeys(("and", "or"), (_TRUTH,)),
    **dict.fromkeys(("=", "!=", "<", "<=", ">", ">="), (_STRINGS, _NUMBERS, {"boolean"})),
    **dict.fromkeys(("eq", "ne", "lt", "le", "gt", "ge"), (_STRING, {"number"}, {"boolean"})),
}
"""All the operands must be of one of these groups."""


class Safety:
    """Knows which of the dictionary's own elements occur once at most, and which hold numbers."""

    def __init__(self, places: Places) -> None:
        old = places.old
        single: dict[str, list[bool]] = defaultdict(list)
        numeric: dict[str, list[bool]] = defaultdict(list)
        for holder in {place.old.key: place.old for place in places.all}.values():
            for particle in holder.content:
                for member in members_of([particle]):
                    if member.namespace != old.namespace.id:
                        continue
                    single[member.element].append(particle.maximum == 1)
                    numeric[member.element].append(
                        member.kind == "attribute"
                        and not member.nillable
                        and space_of(old.all_attributes[member.target], old.core).is_numeric
                    )
        # A global element may also stand in a wildcard, any number of times.
        roots = {place.root for place in places.all}
        self._single = {name for name, each in single.items() if all(each)} - roots
        self._numeric = {name for name, each in numeric.items() if all(each)} - roots

    def is_safe(self, rule: ResolvedRule, expression: str, *, as_test: bool = False) -> bool:
        """True only if the expression, and the variables that it uses, cannot raise an error."""
        targets = targets_of(rule)
        scope: dict[str, _Type] = {
            ".": "numeral" if targets and targets <= self._numeric else "node"
        }
        for variable in rule.variables:
            scope[variable.name] = self._type(parsed(variable.value), scope)
        return self._type(parsed(expression), scope) in (_TRUTH if as_test else _ANY)

    def _type(self, tree: xpath.Expression | None, scope: _Scope) -> _Type:
        match tree:
            case xpath.Literal(_, is_number):
                return "number" if is_number else "text"
            case xpath.ContextItem():
                return scope["."]
            case xpath.VariableReference(name):
                return scope.get(str(name))
            case xpath.Root() | xpath.Step() | xpath.Path():
                return self._path(tree, scope)
            case xpath.Call(xpath.Name("" | "fn", name), operands) if name in _FUNCTIONS:
                result, allowed = _FUNCTIONS[name]
                is_sound = {self._type(each, scope) for each in operands} <= allowed
                return result if is_sound and len(operands) <= 2 else None
            case xpath.If(condition, then, otherwise):
                one, two = self._type(then, scope), self._type(otherwise, scope)
                return one if one == two and self._type(condition, scope) in _TRUTH else None
            case xpath.Binding("every" | "some", name, items, body):
                many = self._type(items, scope)
                each = self._type(body, {**scope, str(name): _ONE.get(many, many)})
                return "boolean" if many and each in _TRUTH else None
            case xpath.Operation(",") if literals_of(tree):
                return "texts"
            case xpath.Operation(operator, operands):
                types = {self._type(each, scope) for each in operands}
                if operator == "|":
                    return "nodes" if types <= _NODES else None
                groups = _OPERANDS.get(operator, ())
                return "boolean" if any(types <= group for group in groups) else None
        return None

    def _path(self, tree: xpath.Expression, scope: _Scope) -> _Type:
        is_single, name = True, ""
        for step in steps_of(tree):
            if not isinstance(step, xpath.Step | xpath.Root | xpath.ContextItem):
                return None
            name = ""
            if isinstance(step, xpath.Step):
                inner: _Scope = {**scope, ".": "node"}
                if not {self._type(each, inner) for each in step.predicates} <= _TRUTH:
                    return None
                name = str(step.test) if isinstance(step.test, xpath.Name) else "*"
                is_single &= (
                    step.axis in ("parent", "self")
                    or (step.axis == "attribute" and "*" not in name)
                    or (step.axis == "child" and name in self._single)
                )
        if name in self._numeric:
            return "numeral" if is_single else "numerals"
        return "node" if is_single else "nodes"
