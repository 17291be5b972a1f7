"""Simple types: the values that an attribute may take."""

import re
from dataclasses import dataclass, field
from functools import cached_property, lru_cache

_FLOAT = re.compile(r"[+-]?([0-9]+(\.[0-9]*)?|\.[0-9]+)([Ee][+-]?[0-9]+)?|-?INF|NaN")
_BLANKS = re.compile(r"[ \t\r\n]+")
_BREAKS = str.maketrans("\t\r\n", "   ")
BOUNDS = ("minInclusive", "minExclusive", "maxInclusive", "maxExclusive")


@dataclass(frozen=True)
class ValueType:
    """A simple type, with everything that it inherits."""

    builtin: str
    """The local name of the XSD type that it comes from; `list` or `union` for those."""
    data_type: str | None = None
    """The PDS4 data type that it restricts, such as ASCII_Real."""
    facets: dict[str, str] = field(default_factory=dict)
    enumeration: tuple[str, ...] = ()
    patterns: tuple[tuple[str | None, tuple[str, ...]], ...] = ()
    """For each step of derivation, its data type and the patterns of which one must match."""
    item: "ValueType | None" = None

    @cached_property
    def white_space(self) -> str:
        """What is done to white space before the value is judged."""
        natural = {"string": "preserve", "anySimpleType": "preserve", "union": "preserve"}
        natural["normalizedString"] = "replace"
        return self.facets.get("whiteSpace") or natural.get(self.builtin, "collapse")

    def normalize(self, text: str) -> str:
        """The text as the type sees it."""
        if self.white_space == "collapse":
            return _BLANKS.sub(" ", text).strip(" ")
        return text.translate(_BREAKS) if self.white_space == "replace" else text

    def unmatched(self, value: str) -> tuple[str | None, tuple[str, ...]] | None:
        """The first step of derivation none of whose patterns matches a normalized value."""
        for step in self.patterns:
            for pattern in step[1]:
                if compile_pattern(pattern).match(value):
                    break
            else:
                return step
        return None

    def is_bad_float(self, value: str) -> bool:
        """Whether this is a floating-point type, and the value no number or NaN within bounds."""
        if self.builtin not in ("double", "float"):
            return False
        if value == "NaN":
            return any(bound in self.facets for bound in BOUNDS)
        return not _FLOAT.fullmatch(value)


def bracket_escapes(pattern: str) -> str:
    r"""The same XSD pattern with `[\w]` for a bare `\w`, and likewise `\s` and their opposites.

    elementpath gives them their XSD meaning only in brackets. Python's `\w` takes `_` and not
    `+`, and its `\s` takes a no-break space; XSD's do the reverse.
    """
    depth = 0
    pieces = []
    for token in re.findall(r"\\.|.", pattern, re.DOTALL):
        depth += (token == "[") - (token == "]")
        pieces.append(
            f"[{token}]" if not depth and token in (r"\w", r"\W", r"\s", r"\S") else token
        )
    return "".join(pieces)


@lru_cache(maxsize=4096)
def compile_pattern(pattern: str) -> re.Pattern[str]:
    """An XSD regular expression as a Python one that is anchored at both ends."""
    from elementpath.regex import translate_pattern

    return re.compile(
        translate_pattern(
            bracket_escapes(pattern), back_references=False, lazy_quantifiers=False, anchors=False
        )
    )
