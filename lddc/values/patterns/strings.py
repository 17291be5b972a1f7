"""Strings that match an XSD regular expression. The same pattern always gives the same ones."""

import string
from collections.abc import Iterator
from functools import lru_cache
from itertools import chain, islice
from random import Random

from lddc.values.patterns.automaton import matches
from lddc.values.patterns.characters import characters
from lddc.values.patterns.syntax import Branches, Piece, parse_pattern, within

_PREFERRED = "1" + string.ascii_letters + "023456789_-.+:/" + string.punctuation + " "
_ATTEMPTS = 300
LONGEST = 100_000
"""No sample is made longer than this."""


def matching_strings(pattern: str, length: int = 0) -> Iterator[str]:
    """Different strings that match: the plainest first, and near to `length` where they can be."""
    branches = within(parse_pattern(pattern), LONGEST)
    seen = set()
    for attempt in range(_ATTEMPTS if branches else 0):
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
        while count < piece.minimum and len(text) < LONGEST:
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
        some = _some_of(atom)
        return self._random.choice(some) if self._attempt > 8 else some[0]


@lru_cache(maxsize=1024)
def _some_of(atom: str) -> str:
    """Some characters of a class: ASCII if it has any. An empty class gives one that fails."""
    if len(atom) == 1 and atom != ".":
        return atom
    others = chain("\t\n", map(chr, chain(range(0xA1, 0xD800), range(0xE000, 0xFFFE))))
    holds = characters(atom).holds
    plain = "".join(filter(holds, dict.fromkeys(_PREFERRED)))
    return plain or "".join(islice(filter(holds, others), 8)) or "?"
