"""Searching for a text that some XSD patterns match and others do not.

The patterns become automata, which are explored together. An exhausted search is a proof that
there is no such text.
"""

from collections.abc import Iterable, Sequence
from functools import lru_cache

from lddc.sample.patterns import Branches, Piece, matches, parse_pattern
from lddc.validate.xsd.values import translate

Step = tuple[str, ...]
"""Patterns of which a text must match one."""

_MOST_NODES = 30_000
_MOST_STATES = 20_000
# Plain characters come first, so that the texts found are easy to read.
_ALPHABET = "a1A" + "".join(map(chr, range(33, 127))) + " \t\n\r\x7f\xe9"


class TooHardError(Exception):
    """The patterns are too large to be explored."""


@lru_cache(maxsize=1024)
def find_text(matching: tuple[Step, ...], not_matching: Step = ()) -> str | None:
    """A shortest text that passes each step of `matching` and fails `not_matching`, if any."""
    automata = [_automaton(step) for step in (*matching, not_matching)]
    alphabet = _alphabet(frozenset().union(*(each.atoms for each in automata)))
    start = tuple(each.start for each in automata)
    texts, queue = {start: ""}, [start]
    for state in queue:
        *wanted, unwanted = (_Automaton.FINAL in nodes for nodes in state)
        if all(wanted) and not unwanted:
            return texts[state]
        for letter in alphabet:
            after = tuple(
                each.advance(nodes, letter) for each, nodes in zip(automata, state, strict=True)
            )
            if all(after[:-1]) and after not in texts:
                texts[after] = texts[state] + letter
                queue.append(after)
        if len(queue) > _MOST_STATES:
            raise TooHardError
    return None


class _Automaton:
    """A node either consumes one character of its class, or leads on to others for free."""

    FINAL = 0

    def __init__(self, step: Step) -> None:
        self._nodes: list[tuple[str, list[int]]] = [("", [])]
        self._advanced: dict[tuple[frozenset[int], str], frozenset[int]] = {}
        self.start = self._closure(self._branches(parse_pattern(each), self.FINAL) for each in step)
        self.atoms = {atom for atom, _ in self._nodes if atom}
        """Its character classes, as the patterns write them."""

    def advance(self, nodes: frozenset[int], letter: str) -> frozenset[int]:
        if (nodes, letter) not in self._advanced:
            moves = (self._nodes[node] for node in nodes)
            after = (targets[0] for atom, targets in moves if atom and _holds(atom, letter))
            self._advanced[nodes, letter] = self._closure(after)
        return self._advanced[nodes, letter]

    def _closure(self, nodes: Iterable[int]) -> frozenset[int]:
        seen, pending = set(), list(nodes)
        while pending:
            if (node := pending.pop()) not in seen:
                seen.add(node)
                atom, targets = self._nodes[node]
                pending += () if atom else targets
        return frozenset(node for node in seen if node == self.FINAL or self._nodes[node][0])

    def _node(self, atom: str, targets: list[int]) -> int:
        if len(self._nodes) > _MOST_NODES:
            raise TooHardError
        self._nodes.append((atom, targets))
        return len(self._nodes) - 1

    def _branches(self, branches: Branches, then: int) -> int:
        """The node from which one of the branches, and after it `then`, is matched."""
        starts = []
        for branch in branches:
            node = then
            for piece in reversed(branch):
                node = self._piece(piece, node)
            starts.append(node)
        return self._node("", starts)

    def _piece(self, piece: Piece, then: int) -> int:
        atom, least, most = piece

        def once(then: int) -> int:
            return self._node(atom, [then]) if isinstance(atom, str) else self._branches(atom, then)

        node = then
        if most is None:
            node = self._node("", [then])
            self._nodes[node][1].append(once(node))
        for _ in range(least, most or 0):
            node = self._node("", [then, once(node)])
        for _ in range(least):
            node = once(node)
        return node


@lru_cache(maxsize=128)
def _automaton(step: Step) -> _Automaton:
    return _Automaton(step)


@lru_cache(maxsize=1 << 16)
def _holds(atom: str, letter: str) -> bool:
    return matches(letter, atom)


@lru_cache(maxsize=128)
def _alphabet(atoms: frozenset[str]) -> Sequence[str]:
    """One character for each set of characters that the classes cannot tell apart.

    Beyond ASCII, an answer can change only at the end of a range, and the translation of a class
    spells out its ranges.
    """
    ends = "".join(translate(f"[{atom}]" if atom in (r"\d", r"\D") else atom) for atom in atoms)
    codes = sorted({ord(end) + shift for end in ends for shift in (-1, 0, 1)})
    letters: dict[tuple[bool, ...], str] = {}
    for letter in (*_ALPHABET, *map(chr, filter(_is_xml_beyond_ascii, codes))):
        letters.setdefault(tuple(_holds(atom, letter) for atom in atoms), letter)
    return list(letters.values())


def _is_xml_beyond_ascii(code: int) -> bool:
    return 0x80 <= code < 0xD800 or 0xE000 <= code <= 0xFFFD or 0x10000 <= code <= 0x10FFFF
