"""The characters that one atom of a pattern stands for, in all of Unicode."""

import re
from collections.abc import Iterator
from functools import cache, lru_cache
from itertools import groupby
from typing import NamedTuple
from unicodedata import category

EVERYTHING = range(0x110000)
_MEMBER = re.compile(r"(\\[pP]\{[^}]*\}|\\[cCdDiIsSwW])|(\\?.)(?:-(\\?.))?", re.DOTALL)
_SUBTRACTION = re.compile(r"\[(\^?)((?:\\.|[^\\])*?)(?:-(\[.*))?\]", re.DOTALL)
_CONTROLS = {r"\n": "\n", r"\r": "\r", r"\t": "\t"}
_INITIALS = (
    ":A-Z_a-z\xc0-\xd6\xd8-\xf6\xf8-\u02ff\u0370-\u037d\u037f-\u1fff\u200c\u200d\u2070-\u218f"
    "\u2c00-\u2fef\u3001-\ud7ff\uf900-\ufdcf\ufdf0-\ufffd"
)
_ABBREVIATIONS = {
    ".": r"[^\n\r]",
    r"\s": r"[ \t\n\r]",
    r"\d": r"\p{Nd}",
    r"\w": r"[\p{L}\p{M}\p{N}\p{S}]",
    r"\i": f"[{_INITIALS}]",
    r"\c": f"[{_INITIALS}.0-9\xb7\u0300-\u036f\u203f\u2040-]",
    r"\p{IsBasicLatin}": "[\x00-\x7f]",
}


class Characters(NamedTuple):
    """Code points, Unicode categories and other sets; or all but those; less any excluded."""

    members: "tuple[range | str | Characters, ...]"
    is_negated: bool = False
    excluded: "Characters | None" = None

    def holds(self, character: str) -> bool:
        is_member = any(_holds(member, character) for member in self.members)
        is_excluded = self.excluded is not None and self.excluded.holds(character)
        return is_member != self.is_negated and not is_excluded

    def edges(self) -> Iterator[int]:
        """Each code point that may be held although the one before is not, or the reverse."""
        for member in (*self.members, *filter(None, [self.excluded])):
            if isinstance(member, range):
                yield from (member.start, member.stop)
            else:
                yield from _category_edges() if isinstance(member, str) else member.edges()


def _holds(member: range | str | Characters, character: str) -> bool:
    if isinstance(member, range):
        return ord(character) in member
    if isinstance(member, str):
        return category(character).startswith(member)
    return member.holds(character)


@lru_cache(maxsize=4096)
def characters(atom: str) -> Characters:
    """The set for a character, an escape or a pair of brackets in a sound pattern."""
    if atom in _ABBREVIATIONS:
        return characters(_ABBREVIATIONS[atom])
    if brackets := _SUBTRACTION.fullmatch(atom):
        negation, inside, excluded = brackets.groups()
        members = (
            characters(escape) if escape else _between(first, last or first)
            for escape, first, last in _MEMBER.findall(inside)
        )
        less = characters(excluded) if excluded else None
        return Characters(tuple(members), bool(negation), less)
    if atom.startswith(r"\p{"):
        return Characters(_block(atom[3:-1]) if atom[3:5] == "Is" else (atom[3:-1],))
    if atom[0] == "\\" and atom[1] in "CDIPSW":
        return Characters((characters(atom[:2].lower() + atom[2:]),), is_negated=True)
    return Characters((_between(atom, atom),))


def _between(first: str, last: str) -> range:
    low, high = (ord(_CONTROLS.get(each, each[-1])) for each in (first, last))
    return range(low, high + 1)


def _block(name: str) -> tuple[range, ...]:
    from elementpath.regex import RegexError, unicode_subset

    try:
        spans = unicode_subset(name).codepoints
    except RegexError:  # In XSD 1.1 a block that is not known holds everything.
        return (EVERYTHING,)
    return tuple(range(each, each + 1) if isinstance(each, int) else range(*each) for each in spans)


@cache
def _category_edges() -> list[int]:
    """Where each run of one category starts."""
    runs = groupby(EVERYTHING, key=lambda code: category(chr(code)))
    return [next(codes) for _, codes in runs]
