"""Searching for a text that some XSD patterns match and others do not.

The patterns' automata are explored together, over every character that XML allows. An exhausted
search is therefore a proof that there is no such text.
"""

from collections.abc import Sequence
from functools import lru_cache

from lddc.values.patterns.automaton import Automaton, Step
from lddc.values.patterns.characters import Characters, characters
from lddc.values.patterns.syntax import parse_pattern

_MOST_STATES = 20_000
_MOST_THREADS = 500_000
# Plain characters come first, so that the texts found are easy to read.
_PLAIN = "a1A" + "".join(map(chr, range(33, 127))) + " \t\n\r\x7f\xe9"
_XML = characters("[\t\n\r -\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]")


class TooHardError(Exception):
    """The patterns are too large to be explored."""


@lru_cache(maxsize=1024)
def find_text(matching: tuple[Step, ...], not_matching: Step = ()) -> str | None:
    """A shortest text that passes each step of `matching` and fails `not_matching`.

    None proves that `not_matching` includes all that passes `matching`.
    """
    automata = [_automaton(step) for step in (*matching, not_matching)]
    alphabet = _alphabet(frozenset().union(*(each.sets for each in automata)))
    queue = [([each.start for each in automata], "")]
    seen, work = {tuple(each.start.threads for each in automata)}, 0
    for states, text in queue:
        if all(each.is_final for each in states[:-1]) and not states[-1].is_final:
            return text
        for letter in alphabet:
            after = [each[letter] for each in states]
            threads = tuple(each.threads for each in after)
            if all(threads[:-1]) and threads not in seen:
                seen.add(threads)
                queue.append((after, text + letter))
                work += sum(map(len, threads))
        if len(queue) > _MOST_STATES or work > _MOST_THREADS:
            raise TooHardError
    return None


@lru_cache(maxsize=128)
def _automaton(step: Step) -> Automaton:
    return Automaton(parse_pattern(*step))


@lru_cache(maxsize=128)
def _alphabet(sets: frozenset[Characters]) -> Sequence[str]:
    """One character of XML for each group of them that the sets cannot tell apart."""
    edges = {edge for each in (*sets, _XML) for edge in each.edges() if edge <= 0x10FFFF}
    letters: dict[tuple[bool, ...], str] = {}
    for letter in filter(_XML.holds, (*_PLAIN, *map(chr, sorted(edges)))):
        letters.setdefault(tuple(each.holds(letter) for each in sets), letter)
    return list(letters.values())
