"""Matching without backtracking: every way through the patterns is followed at once.

Repeats are counted rather than written out, so a count of a billion costs no more than one of
two. A state is worked out when a text first reaches it; after that a character costs one look-up.
"""

import math
import re
from collections.abc import Callable, Iterable
from functools import lru_cache, reduce
from operator import ge
from typing import NamedTuple

from lddc.values.patterns.characters import Characters, characters
from lddc.values.patterns.syntax import Branches, Piece, parse_pattern, within

Step = tuple[str, ...]
"""Patterns of which a text must match one."""

_LARGE_COUNT = re.compile(r"\d{4}[,}]")
_MOST_KEPT = 200_000
"""An automaton forgets its states when their moves and threads number more than this."""


def matches(text: str, *patterns: str) -> bool:
    """Whether any of the patterns matches the whole text. Raises `LddcError` for a faulty one."""
    return matcher(patterns)(text)


@lru_cache(maxsize=1024)
def matcher(step: Step) -> Callable[[str], bool]:
    """`matches`, for many texts."""
    branches = parse_pattern(*step)
    if not any(map(_LARGE_COUNT.search, step)):
        return Automaton(branches).matches

    @lru_cache(maxsize=8)
    def up_to(length: int) -> Automaton:
        return Automaton(within(branches, length))

    return lambda text: up_to(256 << (len(text) >> 8).bit_length()).matches(text)


class _Read(NamedTuple):
    allowed: Characters
    then: int


class _Enter(NamedTuple):
    """Starts the count of the `_Repeat` that follows it."""

    least: int
    most: float


class _Repeat(NamedTuple):
    body: int
    then: int


class _Thread(NamedTuple):
    """A node, with the turns that each repeat around it must and may still take."""

    node: int
    owed: tuple[int, ...] = ()
    spare: tuple[float, ...] = ()


_END = _Thread(0)


class State(dict[str, "State"]):
    """Where some text has led. Index it with a character for the next state."""

    __slots__ = ("automaton", "is_final", "threads")

    def __init__(self, automaton: "Automaton", threads: frozenset[_Thread]) -> None:
        self.automaton = automaton
        self.threads = threads
        self.is_final = _END in threads

    def __missing__(self, character: str) -> "State":
        after = self[character] = self.automaton.advance(self.threads, character)
        return after


class Automaton:
    """Some alternatives as numbered nodes. A node that is a list leads on to those in it."""

    def __init__(self, branches: Branches) -> None:
        self._nodes: list[_Read | _Enter | _Repeat | list[int]] = [[]]
        self._states: dict[frozenset[_Thread], State] = {}
        self._kept = 0
        self.start = self._state([_Thread(self._branches(branches, _END.node))])

    @property
    def sets(self) -> frozenset[Characters]:
        """Those that it tells characters apart by."""
        return frozenset(node.allowed for node in self._nodes if isinstance(node, _Read))

    def matches(self, text: str) -> bool:
        state: State = reduce(dict.__getitem__, text, self.start)
        return state.is_final

    def advance(self, threads: Iterable[_Thread], character: str) -> State:
        """The state after one more character."""
        if self._kept > _MOST_KEPT:
            for state in [self.start, *self._states.values()]:
                state.clear()
            self._states, self._kept = {}, 0
        return self._state(
            [
                _Thread(node.then, owed, spare)
                for index, owed, spare in threads
                if isinstance(node := self._nodes[index], _Read) and node.allowed.holds(character)
            ]
        )

    def _state(self, pending: list[_Thread]) -> State:
        """Follow threads until they need a character. More turns to spare oust fewer."""
        best: dict[tuple[int, tuple[int, ...]], list[tuple[float, ...]]] = {}
        while pending:
            index, owed, spare = thread = pending.pop()
            rivals = best.setdefault((index, owed), [])
            if not any(all(map(ge, rival, spare)) for rival in rivals):
                rivals[:] = [spare, *(each for each in rivals if not all(map(ge, spare, each)))]
                pending += self._next(thread)
        threads = frozenset(
            _Thread(index, owed, spare)
            for (index, owed), spares in best.items()
            if index == _END.node or isinstance(self._nodes[index], _Read)
            for spare in spares
        )
        self._kept += 1 if threads in self._states else len(threads) + 1
        return self._states.setdefault(threads, State(self, threads))

    def _next(self, thread: _Thread) -> Iterable[_Thread]:
        index, owed, spare = thread
        match self._nodes[index]:
            case _Enter(least, most):
                yield _Thread(index + 1, (least, *owed), (most, *spare))
            case _Repeat(body, then):
                if not owed[0]:
                    yield _Thread(then, owed[1:], spare[1:])
                if spare[0]:
                    yield _Thread(
                        body, (max(owed[0] - 1, 0), *owed[1:]), (spare[0] - 1, *spare[1:])
                    )
            case list(targets):
                yield from (_Thread(target, owed, spare) for target in targets)

    def _add(self, node: _Read | _Enter | _Repeat | list[int]) -> int:
        self._nodes.append(node)
        return len(self._nodes) - 1

    def _branches(self, atom: str | Branches, then: int) -> int:
        """The node from which an atom, and after it `then`, is matched."""
        if isinstance(atom, str):
            return self._add(_Read(characters(atom), then))
        starts = []
        for branch in atom:
            starts.append(then)
            for piece in reversed(branch):
                starts[-1] = self._piece(piece, starts[-1])
        return self._add(starts)

    def _piece(self, piece: Piece, then: int) -> int:
        atom, least, most = piece
        if least == most == 1:
            return self._branches(atom, then)
        entry = self._add(_Enter(least, math.inf if most is None else most))
        repeat = self._add([])
        self._nodes[repeat] = _Repeat(self._branches(atom, repeat), then)
        return entry
