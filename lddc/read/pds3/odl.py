"""ODL text as objects and values, parsed by pvl.

pvl takes a lexer and a decoder from its caller. Its own look at each character in Python and try
each word as a date, which takes many times as long. Those here also keep a value as it was
written, with its line, and a set in its order.
"""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple, NoReturn

from pvl.collections import MutableMappingSequence
from pvl.decoder import PVLDecoder
from pvl.exceptions import ParseError
from pvl.grammar import PVLGrammar
from pvl.parser import PVLParser

_GAP = r"(?:[\s\0\x1a]+|/\*(?:(?:(?!/\*)[\s\S])*?\*/|.*))*+"
_TOKEN = re.compile(
    rf"""{_GAP}("[^"]*"|'[^'\n]*'|<[^<>\n]*>|(?:(?!/\*)[^\s\0=,;(){{}}<>"'])+|\S)({_GAP}=)?"""
)
_DEFINITION = r"(?i)OBJECT\s*=\s*\"?(?:LOCAL_)?ELEMENT_DEFINITION\b"
_DEFINITION_HERE = re.compile(_DEFINITION)
_DEFINITION_LINE = re.compile(_DEFINITION.replace("(?i)", r"(?im)^[ \t]*"))
_BEGINS = ("OBJECT", "GROUP", "BEGIN_OBJECT", "BEGIN_GROUP")
_ENDS = ("END", "END_OBJECT", "END_GROUP")


class OdlError(Exception):
    """Text is not ODL. Takes a message and a line."""


class Value(NamedTuple):
    """One number, word or quoted text."""

    text: str
    line: int
    quoted: bool = False
    unit: str = ""


class Block(NamedTuple):
    """A label, an object or a group. The values of a set or sequence are in one flat list."""

    name: str
    keywords: list[tuple[str, list[Value]]]
    blocks: list["Block"]


def has_definitions(text: str) -> bool:
    """Whether the text is a data dictionary."""
    return bool(_DEFINITION_LINE.search(text))


def label_in(text: str) -> Block:
    """The statements up to `END`."""
    start = re.match(r"\s*CCSD\w+(?:[ \t]*=[ \t]*\w+)?", text)
    tokens = _Tokens(text, start.end() if start else 0)
    with tokens.placing_errors():
        return _block("", _Parser().parse_module(tokens))


def definitions_in(text: str) -> Iterator[Block | OdlError]:
    """Each `ELEMENT_DEFINITION`, or what is wrong with it. Other objects come without content.

    The master dictionary is not ODL as a whole: it has an `END` after each object, and no commas
    in its lists of aliases and units.
    """
    tokens, parser = _Tokens(text, 0), _Parser()
    for token in tokens:
        if token.upper() == "OBJECT" and _DEFINITION_HERE.match(text, token.start):
            tokens.send(token)
            try:
                with tokens.placing_errors():
                    yield _block(*parser.parse_aggregation_block(tokens))
            except OdlError as error:
                yield error
                following = _DEFINITION_LINE.search(text, token.start + 1)
                tokens.go_to(following.start() if following else len(text))
        elif re.fullmatch(r"(?i)\w+_(OBJECT|GROUP)_DEFINITION", token) and token.opens:
            yield Block(token, [("NAME", [Value(token, token.line)])], [])


def _block(name: str, parsed: Any) -> Block:
    block = Block(name.upper(), [], [])
    for key, value in parsed.items():
        if isinstance(value, MutableMappingSequence):
            block.blocks.append(_block(key, value))
        else:
            block.keywords.append((key, list(_flat(value))))
    return block


def _flat(value: Any) -> Iterator[Value]:
    if isinstance(value, Value):
        yield value
    else:
        for each in value:
            yield from _flat(each)


class _Token(str):
    """A word or sign, which answers what pvl's parser asks of its own tokens."""

    start: int
    line: int
    is_key: bool
    opens: bool
    """Whether it is the name after `OBJECT =` or `GROUP =`."""

    def is_WSC(self) -> bool:
        return False

    def is_delimiter(self) -> bool:
        return self == ";"

    def is_begin_aggregation(self) -> bool:
        return self.is_key and self.upper() in _BEGINS

    def is_end_statement(self) -> bool:
        return self.upper() == "END"

    def is_parameter_name(self) -> bool:
        return self.opens or (self.is_key and self.upper() not in (*_BEGINS, *_ENDS))


class _Tokens:
    """The tokens of a text, as the generator that pvl expects: `send` puts one back."""

    def __init__(self, text: str, start: int) -> None:
        self.text = text
        self.go_to(start)

    def go_to(self, start: int) -> None:
        self.start = self.end = start
        self.line = self.text.count("\n", 0, start) + 1
        self.back: list[_Token] = []
        self.before = ("", "")

    def __iter__(self) -> "_Tokens":
        return self

    def __next__(self) -> _Token:
        if self.back:
            return self.back.pop()
        found = _TOKEN.match(self.text, self.end)
        key = self.before[0].upper() if self.before[1] == "=" else ""
        if key and (found is None or self.starts_statement(found)):
            word, is_key = '""', False  # Templates leave values out.
        elif found is None:
            raise StopIteration
        else:
            word, is_key = found[1], bool(found[2])
            self.line += self.text.count("\n", self.start, found.start(1))
            self.start, self.end = found.span(1)
        self.before = (self.before[1], word)
        if key in (*_BEGINS, *_ENDS):
            word = word.strip('"').upper()
        token = _Token(word)
        token.start, token.line = self.start, self.line
        token.is_key, token.opens = is_key, key in _BEGINS
        return token

    def starts_statement(self, found: re.Match[str]) -> bool:
        starts_line = "\n" in self.text[self.end : found.start(1)]
        return starts_line and (bool(found[2]) or found[1].upper() in _ENDS)

    def send(self, token: _Token) -> None:
        self.back.append(token)

    def throw(self, _: type[Exception], __: str) -> NoReturn:
        found = self.back[-1] if self.back else self.before[1]
        raise OdlError(f"'{found[:40]}' cannot stand here", self.line)

    @contextmanager
    def placing_errors(self) -> Iterator[None]:
        try:
            yield
        except (ParseError, StopIteration, TypeError):
            raise OdlError("the file ends in the middle of a statement", self.line) from None
        except RecursionError:
            raise OdlError("this is nested too deeply", self.line) from None


class _Decoder(PVLDecoder):  # type: ignore[misc]
    def decode_simple_value(self, token: _Token) -> Value:
        if token[0] in "\"'" and len(token) > 1:
            return Value(token[1:-1], token.line, quoted=True)
        if token[0] in "=,;(){}<>\"'" or token.is_key:
            raise ValueError(token)
        return Value(str(token), token.line)

    def decode_quantity(self, value: Any, unit: str) -> list[Value]:
        return [each._replace(unit=str(unit)) for each in _flat(value)]


class _Parser(PVLParser):  # type: ignore[misc]
    def __init__(self) -> None:
        super().__init__(decoder=_Decoder(grammar=PVLGrammar()))

    def parse_set(self, tokens: _Tokens) -> Any:
        return self._parse_set_seq(self.grammar.set_delimiters, tokens)

    def parse_end_aggregation(self, begin: str, name: str, tokens: _Tokens) -> None:
        """pvl would drop an object that does not end, and read on."""
        end = next(tokens)
        if end.upper() != f"END_{begin.upper().removeprefix('BEGIN_')}":
            raise OdlError(f"'{end[:40]}' is no statement, and does not end {name}", end.line)
        if end.is_key and (ended := [next(tokens), next(tokens)][1]) not in ("", name):
            raise OdlError(f"this ends {ended[:40]}, but {name} is open", end.line)
        self.parse_statement_delimiter(tokens)
