"""Simple types: the values that an attribute may take."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property, lru_cache

from lddc.findings import LddcError

ASCII_ONLY = (r"\p{IsBasicLatin}*",)
_DECIMAL = r"[+-]?([0-9]+(\.[0-9]*)?|\.[0-9]+)"
_REAL = _DECIMAL + "([Ee][+-]?[0-9]+)?|-?INF"
_INTEGERS = (
    "integer long int short byte unsignedLong unsignedInt unsignedShort unsignedByte "
    "nonNegativeInteger positiveInteger nonPositiveInteger negativeInteger"
)
_LEXICAL = {
    **dict.fromkeys(_INTEGERS.split(), "[+-]?[0-9]+"),
    "decimal": _DECIMAL,
    "boolean": "true|false|1|0",
    "anyURI": (  # What Xerces refuses: each engine has ideas of its own.
        r"(?!.*%(?![0-9A-Fa-f]{2}))"  # a bad escape
        r"(?!.*#.*#)"  # a second fragment
        r"(?![^:/?#]*:(//)?$)"  # a scheme and nothing more
        r"(?!([^:/?#]*://[^/?#]*/|[^:/?#]*:/(?!/)|(?![^:/?#]*:|//))[^?#]*[\[\]])"  # [ ] in a path
        r"([A-Za-z][A-Za-z0-9+.-]*:|(?![^:/?#]*:)).*"  # a bad scheme
    ),
}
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
        if " " not in text and text.isprintable():
            return text
        if self.white_space == "collapse":
            return _BLANKS.sub(" ", text).strip(" ")
        return text.translate(_BREAKS) if self.white_space == "replace" else text

    def unmatched(self, value: str) -> tuple[str | None, tuple[str, ...]] | None:
        """The first step of derivation none of whose patterns matches a normalized value."""
        return next((step for step in self.patterns if not _matcher(step[1])(value)), None)

    def has_form(self, value: str) -> bool:
        """Whether a normalized value matches the patterns, and is written as its type demands."""
        for matches in self._forms:  # noqa: SIM110 - a generator would double the cost.
            if not matches(value):
                return False
        return True

    @cached_property
    def _forms(self) -> tuple[Callable[[str], object], ...]:
        forms: list[Callable[[str], object]] = [_matcher(step) for _, step in self.patterns]
        if lexical := _LEXICAL.get(self.builtin):
            forms.append(re.compile(lexical).fullmatch)
        elif self.builtin in ("double", "float"):
            is_bounded = any(bound in self.facets for bound in BOUNDS)  # NaN is within no bounds.
            forms.append(re.compile(_REAL if is_bounded else f"{_REAL}|NaN").fullmatch)
        return tuple(forms)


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


def translate(pattern: str, xsd_version: str = "1.1") -> str:
    """An XSD regular expression as an anchored Python one. NASA's Validate reads XSD 1.1."""
    from elementpath.regex import translate_pattern

    return translate_pattern(
        bracket_escapes(pattern),
        xsd_version=xsd_version,
        back_references=False,
        lazy_quantifiers=False,
        anchors=False,
    )


@lru_cache(maxsize=4096)
def _matcher(patterns: tuple[str, ...]) -> Callable[[str], object]:
    """A test of whether any of some XSD regular expressions matches the whole of a value."""
    if patterns == ASCII_ONLY:
        return str.isascii
    from elementpath.regex import RegexError

    try:
        return re.compile("|".join(map(translate, patterns))).match
    except (RegexError, re.error) as error:  # libxml2 loads a few patterns that Xerces refuses.
        raise LddcError(f"a pattern in the schemas is not a valid XSD pattern: {error}") from None
