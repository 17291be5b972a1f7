"""XSD's simple types: how a value is written, and the facets that it must keep to."""

import operator
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal, InvalidOperation
from functools import cached_property

from lddc.values.patterns import Step, matcher

ASCII_ONLY = (r"\p{IsBasicLatin}*",)
INTEGERS = (
    *("integer", "long", "int", "short", "byte"),
    *("unsignedLong", "unsignedInt", "unsignedShort", "unsignedByte"),
    *("nonNegativeInteger", "positiveInteger", "nonPositiveInteger", "negativeInteger"),
)
_DECIMAL = r"[+\-]?([0-9]+(\.[0-9]*)?|\.[0-9]+)"
SPELLINGS = {
    **dict.fromkeys(INTEGERS, r"[+\-]?[0-9]+"),
    "decimal": _DECIMAL,
    **dict.fromkeys(("double", "float"), _DECIMAL + r"([Ee][+\-]?[0-9]+)?"),
    "boolean": "true|false|1|0",
}
"""How the finite values of a type are written. XSD and Python read these patterns alike."""
_URI = (  # What Xerces refuses: each engine has ideas of its own.
    r"(?!.*%(?![0-9A-Fa-f]{2}))"  # a bad escape
    r"(?!.*#.*#)"  # a second fragment
    r"(?![^:/?#]*:(//)?$)"  # a scheme and nothing more
    r"(?!([^:/?#]*://[^/?#]*/|[^:/?#]*:/(?!/)|(?![^:/?#]*:|//))[^?#]*[\[\]])"  # [ ] in a path
    r"([A-Za-z][A-Za-z0-9+.-]*:|(?![^:/?#]*:)).*"  # a bad scheme
)
_BLANKS = re.compile(r"[ \t\r\n]+")
_BREAKS = str.maketrans("\t\r\n", "   ")
_BOUNDS = {
    "minInclusive": operator.ge,
    "minExclusive": operator.gt,
    "maxInclusive": operator.le,
    "maxExclusive": operator.lt,
}
_LENGTHS = {"minLength": operator.ge, "maxLength": operator.le, "length": operator.eq}


@dataclass(frozen=True)
class ValueType:
    """A simple type, with everything that it inherits."""

    builtin: str
    """The local name of the XSD type that it comes from; `list` or `union` for those."""
    data_type: str | None = None
    """The PDS4 data type that it restricts, such as ASCII_Real."""
    facets: dict[str, str] = field(default_factory=dict)
    enumeration: tuple[str, ...] = ()
    patterns: tuple[tuple[str | None, Step], ...] = ()
    """For each step of derivation, its data type and the patterns of which one must match."""
    item: "ValueType | None" = None

    def restricted(self, name: str, facets: Mapping[str, Sequence[str]]) -> "ValueType":
        """The type that narrows this one with some facets, each with all of its values."""
        data_type = name if name.startswith(("ASCII_", "UTF8_")) else None
        others = dict(facets)
        patterns = tuple(others.pop("pattern", ()))
        is_new = patterns and all(patterns != inherited for _, inherited in self.patterns)
        return replace(
            self,
            data_type=data_type or self.data_type,
            enumeration=tuple(others.pop("enumeration", self.enumeration)),
            facets=self.facets | {facet: found[0].strip() for facet, found in others.items()},
            patterns=(*self.patterns, (data_type, patterns)) if is_new else self.patterns,
        )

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

    def unmatched(self, value: str) -> tuple[str | None, Step] | None:
        """The first step of derivation none of whose patterns matches a normalized value."""
        return next((step for step in self.patterns if not _matcher(step[1])(value)), None)

    def has_form(self, value: str) -> bool:
        """Whether a normalized value matches the patterns, and is written as its type demands."""
        for matches in self._forms:  # noqa: SIM110 - a generator would double the cost.
            if not matches(value):
                return False
        return True

    @cached_property
    def takes_any_ascii(self) -> bool:
        """Whether it is plain text, of which every ASCII value has the form. Most types are."""
        is_text = self.builtin in ("string", "normalizedString", "token")
        return is_text and all(step == ASCII_ONLY for _, step in self.patterns)

    @cached_property
    def _forms(self) -> tuple[Callable[[str], object], ...]:
        forms: list[Callable[[str], object]] = [_matcher(step) for _, step in self.patterns]
        spelling = _URI if self.builtin == "anyURI" else SPELLINGS.get(self.builtin)
        if spelling and self.builtin in ("double", "float"):
            is_bounded = _BOUNDS.keys() & self.facets  # NaN is within no bounds.
            spelling += "|-?INF" if is_bounded else "|-?INF|NaN"
        return (*forms, re.compile(spelling).fullmatch) if spelling else tuple(forms)

    def broken_bounds(self, value: str) -> list[str]:
        """The facets, such as `maxInclusive`, that a finite number is beyond."""
        exact = float if self.builtin in ("double", "float") else Decimal
        try:
            return [
                name
                for name, limit in self.facets.items()
                if name in _BOUNDS
                and Decimal(value).is_finite()
                and not _BOUNDS[name](exact(value), exact(limit))
            ]
        except (InvalidOperation, ValueError):  # Dates have bounds too.
            return []

    def length(self, value: str) -> tuple[float, str]:
        """How long a normalized value is for the facets of length, and what they count."""
        if self.item:
            return len(value.split()), "items"
        if self.builtin == "hexBinary":
            return len(value) / 2, "octets"
        return len(value), "characters"

    def broken_lengths(self, value: str) -> Iterator[str]:
        """The facets, such as `maxLength`, that a normalized value is too short or long for."""
        for name, holds in _LENGTHS.items():
            if name in self.facets and not holds(self.length(value)[0], int(self.facets[name])):
                yield name


def _matcher(step: Step) -> Callable[[str], bool]:
    return str.isascii if step == ASCII_ONLY else matcher(step)
