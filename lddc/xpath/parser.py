"""The grammar of XPath 3.1 expressions, by recursive descent and precedence climbing."""

from collections.abc import Callable
from functools import lru_cache
from typing import TypeVar

from lddc.xpath import tree as x
from lddc.xpath.tokens import NestingError, Tokens, XPathError
from lddc.xpath.types import ITEM_TYPES, KINDS, TypeReader

MAXIMUM_DEPTH = 200

_Item = TypeVar("_Item")
_LEVELS = (
    *("or", "and", "= != < <= > >= eq ne lt le gt ge is << >>", "||", "to", "+ -"),
    *("* div idiv mod", "| union", "intersect except", "instance", "treat", "castable", "cast"),
    *("=>", "sign", "!"),
)
_RANK = {word: rank for rank, level in enumerate(_LEVELS, 1) for word in level.split()}
_SIGN = _RANK.pop("sign")
_TYPE_WORDS = {"instance": "of", "treat": "as", "castable": "as", "cast": "as"}
_UNCHAINED = frozenset(_RANK[word] for word in ("=", "to", *_TYPE_WORDS))
_BINDINGS = {
    "for": ("in", "return"),
    "let": (":=", "return"),
    "some": ("in", "satisfies"),
    "every": ("in", "satisfies"),
}
_AXES = (
    *("ancestor", "ancestor-or-self", "attribute", "child", "descendant", "descendant-or-self"),
    *("following", "following-sibling", "namespace", "parent", "preceding", "preceding-sibling"),
    "self",
)
_RESERVED = ITEM_TYPES | {"empty-sequence", "if", "switch", "typeswitch"}
_STEP_SYMBOLS = ("*", "@", ".", "..", "(", "$", "[", "?")
_ANY_NODE = x.KindTest("node", x.Type("node()"))


@lru_cache(maxsize=8192)
def parse(text: str) -> x.Expression:
    """The tree of an expression, at most `MAXIMUM_DEPTH` deep. Raises `XPathError`."""
    parser = _Parser(text)
    too_deep = f"expressions are over {MAXIMUM_DEPTH} deep"
    try:
        tree = parser.expression()
    except RecursionError:
        raise NestingError(too_deep, parser.offset) from None
    if parser.token:
        parser.fail("an operator or the end")
    level = [tree] if len(parser) > MAXIMUM_DEPTH // 2 else []
    for _ in range(MAXIMUM_DEPTH):
        if not (level := [inner for node in level for inner in x.operands_of(node)]):
            return tree
    raise NestingError(too_deep, 0)


class _Parser(Tokens):
    def expression(self) -> x.Expression:
        items = [self._single()]
        while self.accept(","):
            items.append(self._single())
        return items[0] if len(items) == 1 else x.Operation(",", tuple(items))

    def _single(self) -> x.Expression:
        if self.token in _BINDINGS and self.peek() == "$":
            return self._binding(self.take())
        if self.token == "if" and self.peek() == "(":
            self.take()
            condition = self._enclosed("(", ")", optional=False)
            self.expect("then")
            then = self._single()
            self.expect("else")
            return x.If(condition, then, self._single())
        return self._operators(1)

    def _binding(self, keyword: str) -> x.Binding:
        link, ending = _BINDINGS[keyword]
        self.expect("$")
        variable = self.name()
        self.expect(link)
        value = self._single()
        if self.accept(","):
            return x.Binding(keyword, variable, value, self._binding(keyword))
        self.expect(ending)
        return x.Binding(keyword, variable, value, self._single())

    def _operators(self, lowest: int) -> x.Expression:
        """An operand, and each operator after it that binds at least as tightly as `lowest`."""
        left: x.Expression
        if self.token in ("-", "+") and lowest <= _SIGN:
            left, highest = x.Operation(self.take(), (self._operators(_SIGN),)), _SIGN
        else:
            left, highest = self._path(), len(_LEVELS)
        while lowest <= (rank := _RANK.get(self.token, 0)) <= highest:
            word = self.take()
            highest = rank - (rank in _UNCHAINED)
            if word in _TYPE_WORDS:
                self.expect(_TYPE_WORDS[word])
                reader = TypeReader(self)
                type = reader.single_type() if word.startswith("cast") else reader.sequence_type()
                left = x.TypeOperation(f"{word} {_TYPE_WORDS[word]}", left, type)
            elif word == "=>":
                left = self._arrow(left)
            else:
                same = ("|", "union") if rank == _RANK["|"] else (word,)
                operands = [left, self._operators(rank + 1)]
                while rank == highest and self.token in same:
                    self.take()
                    operands.append(self._operators(rank + 1))
                left = x.Operation(same[0], tuple(operands))
        return left

    def _arrow(self, first: x.Expression) -> x.Expression:
        if self.token in ("$", "("):
            return x.Operation("call", (self._primary(), first, *self._arguments()))
        return x.Call(self.name(), (first, *self._arguments()))

    def _path(self) -> x.Expression:
        steps: list[x.Expression] = [x.Root()] if self.token in ("/", "//") else []
        if self.accept("/") and self.kind in ("symbol", "end") and self.token not in _STEP_SYMBOLS:
            return x.Root()
        if self.token != "//":
            steps.append(self._step())
        while self.token in ("/", "//"):
            if self.take() == "//":
                steps.append(x.Step("descendant-or-self", _ANY_NODE))
            steps.append(self._step())
        return steps[0] if len(steps) == 1 else x.Path(tuple(steps))

    def _step(self) -> x.Expression:
        token, following = self.token, self.peek()
        if token == "..":
            self.take()
            return x.Step("parent", _ANY_NODE, self._predicates())
        if token == "@":
            self.take()
            axis = "attribute"
        elif following == "::":
            if token not in _AXES:
                self.fail("an axis, such as child or ancestor, before '::'")
            axis = self.take()
            self.take()
        elif following == "(" and token in KINDS:
            implied = "attribute" if token.endswith("attribute") else "child"
            axis = "namespace" if token == "namespace-node" else implied
        elif token == "*" or (self.kind == "name" and following not in ("(", "#", "{")):
            axis = "child"
        else:
            return self._postfix(self._primary())
        if self.token in KINDS and self.peek() == "(":
            return x.Step(axis, TypeReader(self).kind_test(), self._predicates())
        return x.Step(axis, self.name(wildcard=True), self._predicates())

    def _predicates(self) -> tuple[x.Expression, ...]:
        predicates = []
        while self.accept("["):
            predicates.append(self.expression())
            self.expect("]")
        return tuple(predicates)

    def _postfix(self, base: x.Expression) -> x.Expression:
        while self.token in ("[", "(", "?"):
            if self.token == "[":
                base = x.Filter(base, self._predicates())
            elif isinstance(base, x.Step):
                self.fail("an operator")  # As in `(a) (b)`: a node is never a function or a map.
            elif self.token == "(":
                base = x.Operation("call", (base, *self._arguments()))
            else:
                base = self._lookup(base)
        return base

    def _lookup(self, base: x.Expression) -> x.Expression:
        self.expect("?")
        if self.accept("*"):
            return x.Operation("?", (base,))
        if self.kind == "name" and not any(mark in self.token for mark in ":{"):
            return x.Operation("?", (base, x.Literal(self.take())))
        if self.token != "(" and not self.token.isdecimal():
            self.fail("a key after '?'")
        return x.Operation("?", (base, self._primary()))

    def _primary(self) -> x.Expression:
        token = self.token
        if token == "(":
            return self._enclosed("(", ")")
        if self.kind == "name":
            return self._named()
        if self.kind == "string":
            return x.Literal(self.take()[1:-1].replace(token[0] * 2, token[0]))
        if self.kind == "number":
            return x.Literal(self.take(), is_number=True)
        if self.accept("$"):
            return x.VariableReference(self.name())
        if self.accept("."):
            return x.ContextItem()
        if token == "[":
            return x.Operation("[]", self._list("[", self._single, "]"))
        if token != "?":
            self.fail("a value or a path")
        return self._lookup(x.ContextItem())

    def _named(self) -> x.Expression:
        """Something that starts with a name, and is not a step."""
        token, following = self.token, self.peek()
        if token in ("array", "map") and following == "{":
            if self.take() == "array":
                return x.Operation("array", (self._enclosed("{", "}"),))
            entries = self._list("{", self._entry, "}")
            return x.Operation("map", tuple(part for entry in entries for part in entry))
        if token == "function" and following == "(":
            self.take()
            parameters = self._list("(", self._parameter, ")")
            types = (*(each for _, each in parameters if each), *filter(None, [self._declared()]))
            names = tuple(name for name, _ in parameters)
            return x.InlineFunction(names, types, self._enclosed("{", "}"))
        if token == "if":
            raise XPathError("an 'if' inside an operation needs parentheses round it", self.offset)
        if token in _RESERVED:
            self.fail("a value or a path")
        name = self.name()
        if not self.accept("#"):
            return x.Call(name, self._arguments())
        if self.kind != "number" or not self.token.isdecimal() or len(self.token) > 9:
            self.fail("a number of arguments")
        return x.FunctionReference(name, int(self.take()))

    def _entry(self) -> tuple[x.Expression, x.Expression]:
        key = self._single()
        self.expect(":")
        return key, self._single()

    def _parameter(self) -> tuple[x.Name, x.Type | None]:
        self.expect("$")
        return self.name(), self._declared()

    def _declared(self) -> x.Type | None:
        return TypeReader(self).sequence_type() if self.accept("as") else None

    def _arguments(self) -> tuple[x.Expression, ...]:
        return self._list("(", self._argument, ")")

    def _argument(self) -> x.Expression:
        if self.token == "?" and self.peek() in (",", ")"):
            self.take()
            return x.Operation("placeholder")
        return self._single()

    def _list(self, opening: str, read: Callable[[], _Item], closing: str) -> tuple[_Item, ...]:
        self.expect(opening)
        items = [] if self.token == closing else [read()]
        while self.accept(","):
            items.append(read())
        self.expect(closing)
        return tuple(items)

    def _enclosed(self, opening: str, closing: str, *, optional: bool = True) -> x.Expression:
        self.expect(opening)
        inner = x.Operation(",") if optional and self.token == closing else self.expression()
        self.expect(closing)
        return inner
