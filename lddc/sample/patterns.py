"""Strings that match an XSD regular expression. The same pattern always gives the same ones."""

import re
import string
from collections.abc import Iterator
from functools import lru_cache
from itertools import chain, islice
from random import Random
from typing import NamedTuple

from lddc.validate.xsd.values import ValueType

_PREFERRED = "1" + string.ascii_letters + "023456789_-.+:/" + string.punctuation + " "
_TOKEN = re.compile(r"\\[pP]\{[^}]*\}|\\.|\{\d+(?:,\d*)?\}|.", re.DOTALL)
_QUANTIFIERS = {"?": (0, 1), "*": (0, None), "+": (1, None)}
_ATTEMPTS = 300
LONGEST = 100_000
"""No sample is made longer than this."""


class Piece(NamedTuple):
    """A character class as the pattern writes it, or a group; and how often it repeats."""

    atom: "str | Branches"
    minimum: int = 1
    maximum: int | None = 1


Branches = list[list[Piece]]


def matches(text: str, *patterns: str) -> bool:
    """Whether any of the patterns matches the whole text, as the validator would find."""
    return ValueType("string", patterns=((None, patterns),)).unmatched(text) is None


def matching_strings(pattern: str, length: int = 0) -> Iterator[str]:
    """Different strings that match: the plainest first, and near to `length` where they can be."""
    branches = parse_pattern(pattern)
    seen = set()
    for attempt in range(_ATTEMPTS):
        shortest = _Writer(attempt, 0).write(branches)
        spare = length - len(shortest) if length else attempt % 8
        text = _Writer(attempt, spare).write(branches) if spare > 0 else shortest
        if text not in seen and matches(text, pattern):
            seen.add(text)
            yield text


class _Writer:
    """Spends `spare` characters on repeats. Early attempts vary the branches, later ones all."""

    def __init__(self, attempt: int, spare: int) -> None:
        self._attempt = attempt
        self._random = Random(attempt)
        self._spare = spare

    def write(self, branches: Branches) -> str:
        branch = self._random.choice(branches) if self._attempt else branches[0]
        return "".join(map(self._piece, branch))

    def _piece(self, piece: Piece) -> str:
        text, count = "", 0
        while count < min(piece.minimum, LONGEST) and len(text) < LONGEST:
            text += self._atom(piece.atom)
            count += 1
        while self._spare > 0 and count != piece.maximum:
            if self._attempt % 2 and not count and self._random.random() < 0.5:
                break
            spare = self._spare
            more = self._atom(piece.atom)
            if not more or len(more) > spare:
                self._spare = spare
                break
            self._spare = spare - len(more)
            text += more
            count += 1
        return text

    def _atom(self, atom: str | Branches) -> str:
        if not isinstance(atom, str):
            return self.write(atom)
        characters = _characters(atom)
        return self._random.choice(characters) if self._attempt > 8 else characters[0]


@lru_cache(maxsize=1024)
def _characters(atom: str) -> str:
    """Some characters of a class: ASCII if it has any. An empty class gives one that fails."""
    if len(atom) == 1 and atom != ".":
        return atom
    others = chain("\t\n", map(chr, chain(range(0xA1, 0xD800), range(0xE000, 0xFFFE))))
    plain = "".join(each for each in dict.fromkeys(_PREFERRED) if matches(each, atom))
    return plain or "".join(islice((each for each in others if matches(each, atom)), 8)) or "?"


@lru_cache(maxsize=1024)
def parse_pattern(pattern: str) -> Branches:
    """The alternatives of an XSD regular expression, each a list of pieces."""
    return _group(iter(_TOKEN.findall(pattern)))


def _group(tokens: Iterator[str]) -> Branches:
    branches: Branches = [[]]
    for token in tokens:
        pieces = branches[-1]
        if token == ")":
            break
        if token == "|":
            branches.append([])
        elif pieces and (token in _QUANTIFIERS or (token[0] == "{" and len(token) > 1)):
            pieces[-1] = Piece(pieces[-1].atom, *_repeats(token))
        elif token == "(":
            pieces.append(Piece(_group(tokens)))
        else:
            pieces.append(Piece(_bracketed(tokens) if token == "[" else token))
    return branches


def _repeats(token: str) -> tuple[int, int | None]:
    if token in _QUANTIFIERS:
        return _QUANTIFIERS[token]
    bounds = token[1:-1].split(",")
    return int(bounds[0]), int(bounds[-1]) if bounds[-1] else None


def _bracketed(tokens: Iterator[str]) -> str:
    text, depth = "[", 1
    for token in tokens:
        text += token
        depth += (token == "[") - (token == "]")
        if not depth:
            break
    return text
