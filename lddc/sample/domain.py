"""What one attribute may hold at one place in a label, and which constraint a value breaks."""

import re
from dataclasses import dataclass, replace
from decimal import Decimal, InvalidOperation
from functools import cached_property
from typing import Literal

from lddc.findings import LddcError
from lddc.pds import Core
from lddc.resolve import Facets, Member, ResolvedAttribute
from lddc.resolve.attributes import written_facets
from lddc.sample.patterns import matches
from lddc.validate.xsd.values import ASCII_ONLY, ValueType

Constraint = Literal[
    "type", "minimum", "maximum", "minimum_length", "maximum_length", "pattern", "values"
]

_INTEGERS = {
    "long": (-(2**63), 2**63 - 1),
    "int": (-(2**31), 2**31 - 1),
    "unsignedLong": (0, 2**64 - 1),
}
_NAME = r"[A-Za-z_][A-Za-z0-9_.-]*"
_LEXICAL = {
    **dict.fromkeys(_INTEGERS, r"[+-]?[0-9]+"),
    "double": r"[+-]?([0-9]+(\.[0-9]*)?|\.[0-9]+)([Ee][+-]?[0-9]+)?",
    "boolean": "true|false|1|0",
    "hexBinary": "([0-9A-Fa-f]{2})*",
    "ID": _NAME,
    "IDREF": _NAME,
}


def number(text: str | None) -> Decimal | None:
    """The finite number that a text stands for, if any."""
    try:
        value = Decimal(text or "")
    except InvalidOperation:
        return None
    return value if value.is_finite() and abs(value.adjusted()) < 400 else None


@dataclass(frozen=True, eq=False)
class Domain:
    """An attribute's type together with the value list that its class gives it."""

    attribute: ResolvedAttribute
    core: Core
    values: tuple[str, ...] | None = None
    """None where there is no list. A constant is a list of one."""
    nillable: bool = False

    @classmethod
    def of(cls, member: Member, attribute: ResolvedAttribute, core: Core) -> "Domain":
        """The domain of a member. Values that the core deprecates come last."""
        holder = member.owner.removeprefix("pds:")
        listed = sorted(member.values, key=lambda v: core.is_deprecated(holder, member.name, v))
        values = tuple(listed) or None
        if member.constant is not None:
            values = (member.constant,) if not values or member.constant in values else ()
        return cls(attribute, core, values, member.nillable)

    @cached_property
    def as_written(self) -> "Domain":
        """The domain with the limits that the source gives, even where the XSD leaves them out."""
        source, data_type = (
            self.attribute.source,
            self.core.data_types.get(self.attribute.data_type),
        )
        if source is None or data_type is None or self.attribute.facets != Facets():
            return self
        facets = written_facets(source.domain, data_type)
        try:
            matches("", facets.pattern or "")
        except LddcError:  # A faulty pattern does not stop a build if the XSD leaves it out.
            facets = facets._replace(pattern=None)
        return replace(self, attribute=self.attribute._replace(facets=facets))

    @cached_property
    def builtin(self) -> str:
        """The XSD type that the data type comes from, such as `double` or `IDREF`."""
        return self.core.xsd_type(self.attribute.data_type).removeprefix("xs:")

    @property
    def is_integer(self) -> bool:
        return self.builtin in _INTEGERS

    @property
    def is_numeric(self) -> bool:
        return self.is_integer or self.builtin == "double"

    @cached_property
    def type_patterns(self) -> list[tuple[str, ...]]:
        """For each step of the data type's derivation, the patterns of which one must match."""
        steps = (each.all("pattern") for each in self.core.lineage(self.attribute.data_type))
        return [patterns for patterns in steps if patterns]

    @cached_property
    def pattern(self) -> str | None:
        """The attribute's pattern, unless it only repeats its data type's."""
        pattern = self.attribute.facets.pattern
        return None if (pattern,) in (ASCII_ONLY, *self.type_patterns) else pattern

    @cached_property
    def limits(self) -> tuple[Decimal | None, Decimal | None]:
        """The least and greatest number, from the attribute or else its data type."""
        return self._bounds(1, "minInclusive", "maxInclusive")

    @cached_property
    def lengths(self) -> tuple[int, int | None]:
        """The least and greatest number of characters."""
        least, most = self._bounds(3, "minLength", "maxLength")
        scale = 2 if self.builtin == "hexBinary" else 1  # XSD counts its octets.
        return int(least or 0) * scale, None if most is None else int(most) * scale

    def _bounds(self, index: int, low: str, high: str) -> tuple[Decimal | None, Decimal | None]:
        facets: Facets = self.attribute.facets
        lineage = list(self.core.lineage(self.attribute.data_type))
        lows = map(number, [facets[index], *(each.one(low) for each in lineage)])
        highs = map(number, [facets[index + 1], *(each.one(high) for each in lineage)])
        return (
            max((each for each in lows if each is not None), default=None),
            min((each for each in highs if each is not None), default=None),
        )

    def accepts(self, text: str) -> bool:
        """Whether a label may give this value."""
        return not self.violations(text)

    def violations(self, text: str) -> list[Constraint]:
        """Each constraint that the value breaks."""
        value = ValueType(self.builtin).normalize(text)
        least, most = self.lengths
        broken: dict[Constraint, bool] = {
            "type": not self._has_type(value),
            "minimum_length": len(value) < least,
            "maximum_length": most is not None and len(value) > most,
            "pattern": self.pattern is not None and not matches(value, self.pattern),
            "values": self.values is not None and text not in self.values,
        }
        if self.is_numeric and (amount := number(value)) is not None:
            low, high = self.limits
            exact = Decimal if self.is_integer else float
            broken["minimum"] = low is not None and exact(amount) < exact(low)
            broken["maximum"] = high is not None and exact(amount) > exact(high)
        return [constraint for constraint, is_broken in broken.items() if is_broken]

    def _has_type(self, value: str) -> bool:
        if self.builtin in _LEXICAL and not re.fullmatch(_LEXICAL[self.builtin], value):
            return False
        if self.is_numeric and number(value) is None:
            return False
        if self.is_integer:
            low, high = _INTEGERS[self.builtin]
            if not low <= Decimal(value) <= high:
                return False
        return all(matches(value, *step) for step in self.type_patterns)
