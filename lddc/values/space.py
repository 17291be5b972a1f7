"""What one attribute may hold, and which constraint a text breaks."""

import math
from dataclasses import dataclass
from decimal import Decimal, InvalidOperation
from functools import cached_property, lru_cache
from typing import Literal, NamedTuple, Protocol

from lddc.pds import Core
from lddc.values import dates
from lddc.values.patterns import Step, fault, matches
from lddc.values.simple_types import ASCII_ONLY, INTEGERS, SPELLINGS, ValueType

Constraint = Literal[
    "type", "minimum", "maximum", "minimum_length", "maximum_length", "pattern", "values"
]


class Facets(NamedTuple):
    """The facets of an attribute's own XSD type. Those of its data type hold as well."""

    pattern: str | None = None
    minimum: str | None = None
    maximum: str | None = None
    minimum_length: str | None = None
    maximum_length: str | None = None


XSD_FACETS = ("pattern", "minInclusive", "maxInclusive", "minLength", "maxLength")
"""What XSD calls each field of `Facets`."""

_SPELLINGS = SPELLINGS | {
    "hexBinary": "([0-9a-fA-F]{2})*",
    **dict.fromkeys(("ID", "IDREF"), r"[A-Za-z_][A-Za-z0-9_.\-]*"),
}
"""As the core uses them: its reals are finite, and its identifiers ASCII."""


def number(text: str | None) -> Decimal | None:
    """The finite number that a text stands for, if any."""
    try:
        value = Decimal(text or "")
    except InvalidOperation:
        return None
    return value if value.is_finite() and abs(value.adjusted()) < 400 else None


class _Attribute(Protocol):
    @property
    def name(self) -> str: ...
    @property
    def data_type(self) -> str: ...
    @property
    def facets(self) -> Facets: ...


@dataclass(frozen=True, eq=False)
class ValueSpace:
    """A data type of the core, narrowed by facets and a value list.

    A faulty pattern, or a limit that is no number, narrows nothing: checks report those.
    """

    core: Core
    data_type: str
    facets: Facets = Facets()  # noqa: RUF009 - it is a tuple.
    values: tuple[str, ...] | None = None
    """None where there is no list. A constant is a list of one."""
    name: str = "example"
    """What sample identifiers are called."""
    by_value: bool = False
    """Whether the list compares numbers and booleans as such, and not as text."""

    @cached_property
    def builtin(self) -> str:
        """The XSD type that the data type comes from, such as `double` or `IDREF`."""
        return self.core.xsd_type(self.data_type).removeprefix("xs:")

    @property
    def is_integer(self) -> bool:
        return self.builtin in INTEGERS

    @property
    def is_numeric(self) -> bool:
        return self.is_integer or self.builtin == "double"

    @property
    def spelling(self) -> str | None:
        """The pattern that the XSD type itself demands."""
        return _SPELLINGS.get(self.builtin)

    @cached_property
    def type_patterns(self) -> list[Step]:
        """For each step of the data type's derivation, the patterns of which one must match."""
        steps = (each.all("pattern") for each in self.core.lineage(self.data_type))
        return [patterns for patterns in steps if patterns]

    @property
    def type_steps(self) -> list[Step]:
        """Those, and the spelling."""
        return [*self.type_patterns, *([(self.spelling,)] if self.spelling else [])]

    @cached_property
    def pattern(self) -> str | None:
        """The attribute's pattern, unless it only repeats its data type's."""
        pattern = self.facets.pattern
        is_repeat = (pattern,) in (ASCII_ONLY, *self.type_patterns)
        return None if is_repeat or pattern is None or fault(pattern) else pattern

    @cached_property
    def limits(self) -> tuple[Decimal | None, Decimal | None]:
        """The least and greatest number, from the attribute or else its data type."""
        return self._tightest(1) if self.is_numeric else (None, None)

    @cached_property
    def lengths(self) -> tuple[int, int | None]:
        """The least and greatest number of characters."""
        least, most = self._tightest(3)
        scale = 2 if self.builtin == "hexBinary" else 1  # XSD counts its octets.
        return int(least or 0) * scale, None if most is None else int(most) * scale

    @property
    def implied(self) -> Facets:
        """The facets that come with the data type."""
        return _implied(self.core, self.data_type)

    def _tightest(self, index: int) -> tuple[Decimal | None, Decimal | None]:
        lows, highs = (map(number, (self.facets[i], self.implied[i])) for i in (index, index + 1))
        return (
            max((each for each in lows if each is not None), default=None),
            min((each for each in highs if each is not None), default=None),
        )

    @cached_property
    def _type(self) -> ValueType:
        return _value_type(self.core, self.data_type, self.facets)

    def accepts(self, text: str) -> bool:
        """Whether a label may give this value."""
        return not self.violations(text)

    def has_form(self, text: str) -> bool:
        """Whether a text is written as the data type demands, whatever its size."""
        return self._type.has_form(self._type.normalize(text))

    def violations(self, text: str) -> list[Constraint]:
        """Each constraint that the value breaks."""
        value = self._type.normalize(text)
        facets = [*self._type.broken_lengths(value), *self._type.broken_bounds(value)]
        first, last = self.period
        broken: dict[Constraint, bool] = {
            "type": not self._type.has_form(value) or self._overflows(value),
            "minimum_length": "minLength" in facets,
            "maximum_length": "maxLength" in facets,
            "pattern": self.pattern is not None and not matches(value, self.pattern),
            "values": self.values is not None and self._meaning(text) not in self._listed,
            "minimum": "minInclusive" in facets or dates.sortable(value) < first,
            "maximum": "maxInclusive" in facets or dates.sortable(value)[: len(last)] > last,
        }
        return [constraint for constraint, is_broken in broken.items() if is_broken]

    @cached_property
    def period(self) -> tuple[str, str]:
        """For a date or time, its limits as `dates` compares them; empty where there is none."""
        low, high = (each if self.is_instant(each) else "" for each in self.facets[1:3])
        return dates.earliest(low or ""), dates.latest(high, self.data_type) if high else ""

    def is_instant(self, limit: str | None) -> bool:
        """Whether a limit is a date or time in the form of the data type. It may lack the Z."""
        if not limit or not dates.is_ordered(self.data_type) or limit.startswith("-"):
            return False
        return self.has_form(limit) or self.has_form(f"{limit}Z")

    @cached_property
    def _listed(self) -> set[object]:
        return {self._meaning(each) for each in self.values or ()}

    def _meaning(self, text: str) -> object:
        """What a value list compares."""
        if self.by_value and self.builtin == "boolean":
            return {"1": "true", "0": "false"}.get(text.strip(), text.strip())
        amount = number(text.strip()) if self.by_value and self.is_numeric else None
        return text if amount is None else amount if self.is_integer else float(amount)

    def _overflows(self, value: str) -> bool:
        """Whether a well-formed number is too large for the XSD type itself."""
        if not self.is_integer:
            return self.is_numeric and math.isinf(float(value))
        low = 0 if self.builtin == "unsignedLong" else -(2**63)
        return not low <= Decimal(value) < low + 2**64


@lru_cache(maxsize=1024)
def _implied(core: Core, data_type: str) -> Facets:
    lineage = list(core.lineage(data_type))
    found = (filter(None, [each.one(name) for each in lineage]) for name in XSD_FACETS[1:])
    return Facets(lineage[0].own_pattern, *(next(each, None) for each in found))


@lru_cache(maxsize=1024)
def _value_type(core: Core, data_type: str, facets: Facets) -> ValueType:
    """The data type and the limits, as the validator has them."""
    space = ValueSpace(core, data_type, facets)
    lengths = (None if each is None else int(each) for each in space._tightest(3))
    named = zip(XSD_FACETS[1:], (*space.limits, *lengths), strict=True)
    limits = {name: str(limit) for name, limit in named if limit is not None}
    return ValueType(space.builtin, None, limits, (), tuple((None, s) for s in space.type_steps))


def space_of(attribute: _Attribute, core: Core) -> ValueSpace:
    """What the XSD lets a resolved attribute hold."""
    return ValueSpace(core, attribute.data_type, attribute.facets, name=attribute.name)
