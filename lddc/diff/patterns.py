"""Searching for a text that some XSD patterns match and others do not.

The patterns become automata, which are explored together. An exhausted search is a proof that
there is no such text.
"""

import re
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from importlib import import_module
from typing import Any

from lddc.validate.xsd.values import translate

Step = tuple[str, ...]
"""Patterns of which a text must match one."""

_MOST_NODES = 30_000
_MOST_STATES = 20_000
# Plain characters come first, so that the texts found are easy to read.
_ALPHABET = "a1A" + "".join(map(chr, range(33, 127))) + " \t\n\r\x7f\xe9\xc9\xa0\u0661\u2013"
_Test = Callable[[str], object]


class TooHardError(Exception):
    """The patterns are too large to be explored, or are not understood."""


@lru_cache(maxsize=1024)
def find_text(matching: tuple[Step, ...], not_matching: Step = ()) -> str | None:
    """A shortest text that passes each step of `matching` and fails `not_matching`, if any."""
    automata = [_automaton(step) for step in (*matching, not_matching)]
    alphabet = _alphabet(automata)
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
    """A node either consumes one character that passes its test, or leads on to others for free."""

    FINAL = 0

    def __init__(self, step: Step) -> None:
        self.edges = ""
        """Characters at the borders of its ranges, where a test can change its answer."""
        self.tests: dict[object, _Test] = {}
        self._nodes: list[tuple[_Test | None, list[int]]] = [(None, [])]
        self._advanced: dict[tuple[frozenset[int], str], frozenset[int]] = {}
        self.start = self._closure(self._sequence(_parse(each), self.FINAL) for each in step)

    def advance(self, nodes: frozenset[int], letter: str) -> frozenset[int]:
        if (nodes, letter) not in self._advanced:
            moves = (self._nodes[node] for node in nodes)
            after = (targets[0] for test, targets in moves if test and test(letter))
            self._advanced[nodes, letter] = self._closure(after)
        return self._advanced[nodes, letter]

    def _closure(self, nodes: Iterable[int]) -> frozenset[int]:
        seen, pending = set(), list(nodes)
        while pending:
            if (node := pending.pop()) not in seen:
                seen.add(node)
                test, targets = self._nodes[node]
                pending += () if test else targets
        return frozenset(node for node in seen if node == self.FINAL or self._nodes[node][0])

    def _node(self, test: _Test | None, targets: list[int]) -> int:
        if len(self._nodes) > _MOST_NODES:
            raise TooHardError
        self._nodes.append((test, targets))
        return len(self._nodes) - 1

    def _sequence(self, items: Sequence[tuple[Any, Any]], then: int) -> int:
        """The node from which the items, and after them `then`, are matched."""
        for operator, argument in reversed(list(items)):
            match operator.name:
                case "LITERAL" | "NOT_LITERAL" | "IN" | "ANY":
                    then = self._node(self._test(operator, argument), [then])
                case "SUBPATTERN":
                    then = self._sequence(argument[-1], then)
                case "BRANCH":
                    then = self._node(None, [self._sequence(each, then) for each in argument[1]])
                case "MAX_REPEAT":
                    then = self._repeat(*argument, then=then)
                case "AT" | "ASSERT_NOT":
                    pass  # The anchors that the translation puts round the whole pattern.
                case _:
                    raise TooHardError
        return then

    def _repeat(self, least: int, most: int, body: Any, *, then: int) -> int:
        is_endless = most == import_module("re._constants").MAXREPEAT
        if max(least, 0 if is_endless else most) > _MOST_NODES:
            raise TooHardError
        node = then
        if is_endless:
            node = self._node(None, [then])
            self._nodes[node][1].append(self._sequence(body, node))
        for _ in range(0 if is_endless else most - least):
            node = self._node(None, [then, self._sequence(body, node)])
        for _ in range(least):
            node = self._sequence(body, node)
        return node

    def _test(self, operator: Any, argument: Any) -> _Test:
        items = tuple(argument) if operator.name == "IN" else ((operator, argument),)
        if items not in self.tests:
            parser, compiler = import_module("re._parser"), import_module("re._compiler")
            tree = parser.SubPattern(parser.State(), [(operator, argument)])
            self.tests[items] = compiler.compile(tree, re.UNICODE.value).match
            for kind, value in items:
                ends = {"RANGE": value, "LITERAL": [value], "NOT_LITERAL": [value]}.get(kind.name)
                codes = (end + shift for end in ends or () for shift in (0, -1, 1))
                self.edges += "".join(chr(code) for code in codes if _is_xml_beyond_ascii(code))
        return self.tests[items]


@lru_cache(maxsize=128)
def _automaton(step: Step) -> _Automaton:
    return _Automaton(step)


def _parse(pattern: str) -> Any:
    from elementpath.regex import RegexError

    try:
        translated = translate(pattern)
        return import_module("re._parser").parse(translated)
    except (RegexError, re.error, OverflowError, RecursionError):
        raise TooHardError from None


def _alphabet(automata: Sequence[_Automaton]) -> list[str]:
    """One character for each set of characters that the automata cannot tell apart."""
    tests = [test for each in automata for test in each.tests.values()]
    letters: dict[tuple[bool, ...], str] = {}
    for letter in dict.fromkeys(_ALPHABET + "".join(each.edges for each in automata)):
        letters.setdefault(tuple(bool(test(letter)) for test in tests), letter)
    return list(letters.values())


def _is_xml_beyond_ascii(code: int) -> bool:
    return 0x80 <= code < 0xD800 or 0xE000 <= code <= 0xFFFD or 0x10000 <= code <= 0x10FFFF
