"""The part of the grammar that names types: sequence types and kind tests."""

from lddc.xpath.tokens import Tokens
from lddc.xpath.tree import KindTest, Name, Type

KINDS = frozenset(
    (
        *("attribute", "comment", "document-node", "element", "namespace-node", "node"),
        *("processing-instruction", "schema-attribute", "schema-element", "text"),
    )
)
ITEM_TYPES = KINDS | {"array", "function", "item", "map"}


class TypeReader:
    """Reads one type, and notes the names in it."""

    def __init__(self, tokens: Tokens) -> None:
        self._tokens = tokens
        self._start = tokens.position
        self._type_names: list[Name] = []
        self._node_names: list[Name] = []

    def sequence_type(self) -> Type:
        """What follows `instance of`, `treat as` or `as`."""
        self._sequence()
        return self._result()

    def single_type(self) -> Type:
        """What follows `cast as` or `castable as`."""
        self._type_names.append(self._tokens.name())
        self._tokens.accept("?")
        return self._result()

    def kind_test(self) -> KindTest:
        """A test such as `text()` in a step."""
        kind = self._tokens.token
        self._item()
        return KindTest(kind, self._result())

    def _result(self) -> Type:
        text = self._tokens.since(self._start)
        return Type(text, tuple(self._type_names), tuple(self._node_names))

    def _sequence(self) -> None:
        tokens = self._tokens
        if tokens.accept("empty-sequence"):
            tokens.expect("(")
            tokens.expect(")")
            return
        self._item()
        if tokens.token in ("?", "*", "+"):
            tokens.take()

    def _item(self) -> None:
        tokens = self._tokens
        if tokens.accept("("):
            self._item()
            tokens.expect(")")
        elif tokens.token in ITEM_TYPES and tokens.peek() == "(":
            kind = tokens.take()
            tokens.take()
            is_wild = kind in ("array", "function", "map") and tokens.accept("*")
            if not is_wild:
                self._arguments(kind)
            tokens.expect(")")
            if kind == "function" and not is_wild:
                tokens.expect("as")
                self._sequence()
        else:
            self._type_names.append(tokens.name())

    def _arguments(self, kind: str) -> None:
        tokens = self._tokens
        if kind in ("array", "map"):
            if kind == "map":
                self._type_names.append(tokens.name())
                tokens.expect(",")
            self._sequence()
        elif kind.startswith("schema-"):
            self._node_names.append(tokens.name())
        elif tokens.token == ")":
            return
        elif kind == "function":
            self._sequence()
            while tokens.accept(","):
                self._sequence()
        elif kind in ("attribute", "element"):
            self._node_names.append(tokens.name(wildcard=True))
            if tokens.accept(","):
                self._type_names.append(tokens.name())
                if kind == "element":
                    tokens.accept("?")
        elif kind == "document-node":
            if tokens.token not in ("element", "schema-element") or tokens.peek() != "(":
                tokens.fail("element()")
            self._item()
        elif kind == "processing-instruction" and (
            tokens.kind == "string" or (tokens.kind == "name" and ":" not in tokens.token)
        ):
            tokens.take()
