"""Splitting XPath into tokens, and reading them one at a time."""

import re
from typing import NoReturn

from lddc.xpath.tree import Name

MAXIMUM_BRACKETS = 64

_NAME = r"[^\W\d][\w.\-\u00b7]*"
_TOKEN = re.compile(
    rf"""[ \t\r\n]*(?:
      (?P<name>(?:Q\{{[^{{}}]*\}}|{_NAME}:)(?:{_NAME}|\*)|(?:\*:)?{_NAME})
    | (?P<string>(?:'[^']*')+|(?:"[^"]*")+)
    | (?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?)
    | (?P<comment>\(:)
    | (?P<symbol>//|::|:=|\.\.|[!<>]=|<<|>>|=>|\|\||[^ \t\r\n])
    )""",
    re.VERBOSE,
)
_CLOSING = {"(": ")", "[": "]", "{": "}"}


class XPathError(ValueError):
    """The text is not XPath. `offset` counts characters from 0."""

    def __init__(self, message: str, offset: int) -> None:
        super().__init__(message)
        self.offset = offset


class NestingError(XPathError):
    """The expression is nested more deeply than lddc reads."""


class Tokens:
    """A cursor over the tokens of an expression. Past the last one, `token` is empty."""

    def __init__(self, text: str) -> None:
        self._tokens = _split(text)
        self.position = 0
        self.token, self.kind, self.offset = self._tokens[0]

    def __len__(self) -> int:
        return len(self._tokens)

    def take(self) -> str:
        """Move on, and return the token that was current."""
        taken = self.token
        self.position += 1
        self.token, self.kind, self.offset = self._tokens[self.position]
        return taken

    def peek(self) -> str:
        """The token after the current one."""
        return self._tokens[self.position + 1][0]

    def accept(self, token: str) -> bool:
        """Move past the current token if it is this one."""
        return self.token == token and bool(self.take())

    def expect(self, token: str) -> None:
        """Move past a token that must come next."""
        if self.token != token:
            self.fail(f"'{token}'")
        self.take()

    def name(self, *, wildcard: bool = False) -> Name:
        """Read a name."""
        if wildcard and self.accept("*"):
            return Name("*", "*")
        if self.kind != "name" or (not wildcard and "*" in (self.token[0], self.token[-1])):
            self.fail("a name")
        text = self.take()
        if text.startswith("Q{"):
            uri, _, local = text[2:].partition("}")
            return Name("", local, " ".join(uri.split()))
        prefix, _, local = text.rpartition(":")
        return Name(prefix, local)

    def since(self, position: int) -> str:
        """The tokens from an earlier position on, with spaces only around `as`."""
        taken = (token for token, _, _ in self._tokens[position : self.position])
        return "".join(" as " if token == "as" else token for token in taken)

    def fail(self, expected: str) -> NoReturn:
        """Refuse the current token."""
        found = self.token if self.kind == "string" else f"'{self.token}'"
        instead = f"found {found[:40]}" if self.token else "the expression ends"
        raise XPathError(f"expected {expected}, but {instead}", self.offset)


def _split(text: str) -> list[tuple[str, str, int]]:
    """Each token with its kind and offset. Brackets are paired here, for the clearest message."""
    tokens: list[tuple[str, str, int]] = []
    opened: list[int] = []
    end = 0
    while found := _TOKEN.match(text, end):
        kind = str(found.lastgroup)
        token, start, end = found[kind], found.start(kind), found.end()
        if kind == "symbol":
            if token in _CLOSING:
                opened.append(start)
                if len(opened) > MAXIMUM_BRACKETS:
                    raise NestingError(f"brackets are over {MAXIMUM_BRACKETS} deep", start)
            elif token in ")]}":
                if not opened or _CLOSING[text[opened.pop()]] != token:
                    raise XPathError(f"this '{token}' has no opening bracket to match", start)
            elif token in "'\"":
                raise XPathError("this quotation mark is never closed", start)
        elif kind == "number" and text[end : end + 1].isalpha():
            raise XPathError("a number needs a space before the word that follows it", end)
        elif kind == "comment":
            end = _after_comment(text, start)
            continue
        tokens.append((token, kind, start))
    if opened:
        raise XPathError(f"this '{text[opened[-1]]}' is never closed", opened[-1])
    return tokens + [("", "end", len(text))] * 2


def _after_comment(text: str, start: int) -> int:
    depth = 0
    for mark in re.compile(r"\(:|:\)").finditer(text, start):
        depth += 1 if mark[0] == "(:" else -1
        if not depth:
            return mark.end()
    raise XPathError("this comment is never closed", start)
