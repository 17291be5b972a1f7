"""The facts of one version of the core dictionary: structure and value lists, with no prose."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple, Protocol

from lddc.pds.versions import ImVersion

Facts = Mapping[str, Mapping[str, Any]]
"""For each kind of fact, its entries by name, as JSON values. `derive` says what they hold."""

_ASCII_ONLY = r"\p{IsBasicLatin}*"
_NUMBERS = (
    "xs:double",
    "xs:int",
    "xs:integer",
    "xs:long",
    "xs:nonNegativeInteger",
    "xs:unsignedLong",
)
"""The oldest cores give their numbers no limits."""


class SimpleType(NamedTuple):
    """A simple type of the core XSD. `base` is `xs:…` or the name of another core type."""

    name: str
    base: str
    facets: tuple[tuple[str, str], ...]

    def all(self, facet: str) -> tuple[str, ...]:
        """Every value of a facet that may repeat: `pattern` or `enumeration`."""
        return tuple(value for name, value in self.facets if name == facet)

    def one(self, facet: str) -> str | None:
        """The value of a facet such as `minInclusive`."""
        for name, value in self.facets:
            if name == facet:
                return value
        return None

    @property
    def own_pattern(self) -> str | None:
        """The pattern that says more than "ASCII only", when there is exactly one."""
        patterns = self.all("pattern")
        return patterns[0] if len(patterns) == 1 and patterns[0] != _ASCII_ONLY else None

    @property
    def is_numeric(self) -> bool:
        """Whether limits apply to its values, rather than to their length."""
        return self.one("minInclusive") is not None or self.base in _NUMBERS


@dataclass(frozen=True, eq=False)
class Core:
    """The core dictionary of one IM version; `official` if derived from the user's own copy."""

    im: ImVersion
    facts: Facts
    official: bool = False
    _simple_types: dict[str, SimpleType] = field(default_factory=dict, init=False, repr=False)

    def simple_type(self, name: str) -> SimpleType:
        """A simple type by name."""
        if name not in self._simple_types:
            base, facets = self.facts["simple"][name]
            self._simple_types[name] = SimpleType(name, base, tuple(map(tuple, facets)))
        return self._simple_types[name]

    def lineage(self, name: str) -> Iterator[SimpleType]:
        """A simple type, then each core type that it derives from."""
        while name in self.facts["simple"]:
            yield (current := self.simple_type(name))
            name = current.base

    def xsd_type(self, name: str) -> str:
        """The built-in type, such as `xs:double`, that a simple type derives from."""
        return [*self.lineage(name)][-1].base

    @cached_property
    def data_types(self) -> Mapping[str, SimpleType]:
        """The types that an attribute may have, such as `ASCII_Real`."""
        names = (name for name in self.facts["simple"] if name.startswith(("ASCII_", "UTF8_")))
        return {name: self.simple_type(name) for name in names}

    @cached_property
    def unit_types(self) -> Mapping[str, tuple[str, ...]]:
        """The units of each unit type, such as `Units_of_Length`."""
        names = (name for name in self.facts["simple"] if name.startswith("Units_of_"))
        return {name: self.simple_type(name).all("enumeration") for name in names}

    @property
    def nil_reasons(self) -> tuple[str, ...]:
        """What `nilReason` may say."""
        return self.simple_type("nil_reason_list").all("enumeration")

    def allows_lid(self, lid: str) -> bool:
        """Whether a logical identifier starts as that of an agency which this core knows."""
        return lid.startswith(tuple(self.facts["urn"].values()) or "urn:nasa:pds:")

    def is_deprecated(self, class_name: str, member: str = "", value: str = "") -> bool:
        """Whether the core warns against a class, a member of it, or a value of that member."""
        entry = self.facts["deprecated"].get(f"{class_name}/{member}" if member else class_name)
        return entry is not None and value in entry


class _Used(Protocol):
    @property
    def im(self) -> object: ...
    @property
    def official(self) -> bool: ...


def describe_cores(cores: Iterable[_Used]) -> str:
    """Which core each IM version used, for the end of a report."""
    versions: dict[bool, list[str]] = {True: [], False: []}
    for core in cores:
        versions[core.official].append(str(core.im))
    return "\n".join(
        f"Core: official files for IM {', '.join(each)}."
        if official
        else f"Core: built in for IM {', '.join(each)}; its hand-written rules were not checked."
        for official, each in versions.items()
        if each
    )
