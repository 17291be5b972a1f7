"""Whether a pattern is an XSD regular expression, and its tree.

The reference parser takes longer to import than a build takes to run, so it is asked only about
what a quick test cannot vouch for.
"""

import re
import warnings
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from lddc.findings import LddcError
from lddc.values.patterns.characters import characters

_SINGLE = r"(?:[^\\\[\]-]|\\[nrt\\|.?*+(){}\[\]^-])"
_SET = r"\\[dDsSwW]|\\p\{(?:IsBasicLatin|L[lu]?|Nd?)\}"
_BRACKETS = rf"\[\^?+(?:-?(?:{_SINGLE}-{_SINGLE}|{_SINGLE}|{_SET})++-?|-)\]"
_ATOM = rf"[^\\\[\]{{}}()?*+|]|\\[nrt\\|.?*+(){{}}\[\]^/:,-]|{_SET}|{_BRACKETS}"
_ORDINARY = re.compile(rf"(?:[(|]|(?:{_ATOM}|\))(?:[?*+]|\{{\d{{1,4}}(?:,\d{{0,4}})?\}})?+)*+")
_TOKEN = re.compile(r"\\[pP]\{[^}]*\}|\\.|\{\d+(?:,\d*)?\}|.", re.DOTALL)
_QUANTIFIERS = {"?": (0, 1), "*": (0, None), "+": (1, None)}


class Piece(NamedTuple):
    """A character class as the pattern writes it, or a group; and how often it repeats."""

    atom: "str | Branches"
    minimum: int = 1
    maximum: int | None = 1


Branches = list[list[Piece]]


@lru_cache(maxsize=1024)
def fault(pattern: str, xsd_version: str = "1.1") -> str | None:
    """Why no validator could use a pattern; None if it is sound. NASA's Validate reads XSD 1.1."""
    if is_ordinary(pattern):
        return None
    from elementpath.regex import RegexError, translate_pattern

    try:
        plain = {"back_references": False, "lazy_quantifiers": False, "anchors": False}
        with warnings.catch_warnings(action="ignore"):
            re.compile(translate_pattern(pattern, 0, xsd_version, **plain))  # It is never run.
    except re.error as error:
        return error.msg
    except (RegexError, OverflowError, RecursionError, IndexError) as error:
        return str(error).removesuffix(f": {pattern!r}")
    return None


@lru_cache(maxsize=1024)
def is_ordinary(pattern: str) -> bool:
    """Whether it is sound, and keeps to the forms that every XSD processor takes."""
    if not _ORDINARY.fullmatch(pattern):
        return False
    depth = 0
    for token in tokens(pattern):
        depth += (token == "(") - (token == ")")
        least, most = _repeats(token) if token[0] == "{" else (0, None)
        has_empty_range = token[0] == "[" and not all(characters(token).members)
        if not 0 <= depth < 100 or has_empty_range or (most is not None and most < least):
            return False
    return not depth


@lru_cache(maxsize=1024)
def parse_pattern(*patterns: str) -> Branches:
    """The alternatives of some patterns, each a list of pieces."""
    for reason in filter(None, map(fault, patterns)):  # libxml2 loads a few that Xerces refuses.
        raise LddcError(f"a pattern in the schemas is not a valid XSD pattern: {reason}")
    return [branch for pattern in patterns for branch in _group(tokens(pattern))]


def tokens(pattern: str) -> Iterator[str]:
    """Each atom, quantifier, bar and parenthesis. Brackets and all within them are one atom."""
    text, depth = "", 0
    for token in _TOKEN.findall(pattern):
        text += token
        depth += (token == "[") - (token == "]")
        if not depth:
            yield text
            text = ""


def _group(rest: Iterator[str]) -> Branches:
    branches: Branches = [[]]
    for token in rest:
        pieces = branches[-1]
        if token == ")":
            break
        if token == "|":
            branches.append([])
        elif token in _QUANTIFIERS or token[0] == "{":
            atom = pieces.pop().atom
            least, most = _repeats(token)
            pieces.append(Piece(atom, least if shortest(atom) else 0, most))
        else:
            pieces.append(Piece(_group(rest) if token == "(" else token))
    return branches


def _repeats(token: str) -> tuple[int, int | None]:
    if token in _QUANTIFIERS:
        return _QUANTIFIERS[token]
    bounds = token[1:-1].split(",")
    return int(bounds[0]), int(bounds[-1]) if bounds[-1] else None


def shortest(atom: str | Branches) -> int:
    """The least number of characters that an atom matches."""
    if isinstance(atom, str):
        return 1
    lengths = []
    for branch in atom:
        lengths.append(0)
        for piece in branch:
            lengths[-1] += piece.minimum and piece.minimum * shortest(piece.atom)
    return min(lengths)


def within(branches: Branches, length: int) -> Branches:
    """The same for texts up to a length, without the counts that such a text cannot reach."""
    kept: Branches = []
    for branch in branches:
        if shortest([branch]) <= length:
            kept.append([])
            for atom, least, most in branch:
                if inner := atom if isinstance(atom, str) else within(atom, length):
                    kept[-1].append(Piece(inner, least, None if (most or 0) >= length else most))
    return kept
