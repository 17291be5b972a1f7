"""The classes and attributes that both listings are printed from, each worked out once."""

import re
from functools import cache, lru_cache
from typing import NamedTuple

from lddc import model as m
from lddc.emit.listing.core_terms import CORE_DESCRIPTION, borrowed_type, default_unit
from lddc.emit.listing.identifiers import identifier
from lddc.emit.listing.places import Place, Places
from lddc.pds.core import SimpleType
from lddc.resolve import Facets, Member, ResolvedClass, ResolvedDictionary
from lddc.resolve.associations import listed
from lddc.resolve.attributes import NO_LIMIT, given, unit_type_of

UNBOUNDED = "Unbounded"
_VERSION = re.compile(r"[0-9]+\.[0-9]+")


class Limits(NamedTuple):
    """Each is a number as it was written, or `Unbounded`."""

    minimum_value: str
    maximum_value: str
    minimum_characters: str
    maximum_characters: str


_FACETS = {
    "minInclusive": "minimum",
    "maxInclusive": "maximum",
    "minLength": "minimum_characters",
    "maxLength": "maximum_characters",
}
"""The facet and the field of a value domain for each of the `Limits`."""


class AttributeEntry(NamedTuple):
    """An attribute, whichever class holds it."""

    namespace: str
    name: str
    steward: str | None
    description: str
    data_type: str
    limits: Limits
    pattern: str | None
    unit_type: str | None
    nillable: bool
    enumerated: bool
    values: tuple[tuple[str, str], ...]
    """Each with its meaning."""
    terms: tuple[m.TerminologicalEntry, ...] = ()
    default_unit: str | None = None
    """Only the core's attributes have one: LDDTool does not read `specified_unit_id`."""


class MemberEntry(NamedTuple):
    """A member of a class, with its place in the class that declares it."""

    member: Member
    place: Place
    attribute: AttributeEntry | None
    """None if the member is a class."""
    identifier: str
    target_identifier: str
    """That of its class. An attribute has an entry for each class that declares it."""


class Listing:
    """The entries of a dictionary, its dependencies and the core."""

    def __init__(self, dictionary: ResolvedDictionary) -> None:
        self.dictionary = dictionary
        self.stack = (*dictionary.dependencies, dictionary)
        self.stewards = {"pds": "pds"} | {
            home.namespace.id: home.source.steward.lower() for home in self.stack
        }
        self.members = cache(self._members)
        """The entries of the members of the class with a key, in label order."""
        self._places = Places(each for home in self.stack for each in home.classes.values())
        self._homes = {
            id(each): home.namespace.id for home in self.stack for each in home.source.attributes
        }
        self._known_attributes: dict[int, AttributeEntry] = {}
        self._known_members: dict[int, MemberEntry] = {}

    def referred_to(self) -> list[ResolvedClass]:
        """The dictionary's classes, with all that they hold or inherit from, at any depth."""
        found = dict(self.dictionary.classes)
        pending = list(found.values())
        for holder in pending:
            held = (each.member.target for each in self.members(holder.key) if not each.attribute)
            for key in filter(None, (holder.parent, *held)):
                if key not in found:
                    found[key] = self.dictionary.all_classes[key]
                    pending.append(found[key])
        return pending

    def _members(self, key: str) -> tuple[MemberEntry, ...]:
        return tuple(map(self._member, self.dictionary.all_classes[key].members))

    def _member(self, member: Member) -> MemberEntry:
        """Subclasses share the members that they inherit, and so the entries."""
        if known := self._known_members.get(id(member)):
            return known
        classes = self.dictionary.all_classes
        attribute = self._attribute(member) if member.kind == "attribute" else None
        source = member.source if attribute else classes[member.target].source
        place = self._places.of(
            member, source.identifier if source else member.name, classes[member.owner]
        )
        key = f"{attribute.namespace}:{attribute.name}" if attribute else member.target
        own_id = identifier(member.owner, key)
        entry = MemberEntry(
            member, place, attribute, own_id, own_id if attribute else identifier(key)
        )
        self._known_members[id(member)] = entry
        return entry

    def _attribute(self, member: Member) -> AttributeEntry:
        if member.source is None:
            return self._core_attribute(member)
        if id(member.source) not in self._known_attributes:
            self._known_attributes[id(member.source)] = self._local_attribute(member.source)
        return self._known_attributes[id(member.source)]

    def _local_attribute(self, source: m.Attribute) -> AttributeEntry:
        domain, namespace = source.domain, self._homes[id(source)]
        data_type = self.dictionary.core.data_types[domain.data_type]
        own = domain.minimum, domain.maximum, domain.minimum_characters, domain.maximum_characters
        meanings = (one_line(each.meaning) for each in domain.values)
        return AttributeEntry(
            namespace,
            source.name,
            self.stewards[namespace],
            one_line(source.definition),
            data_type.name,
            limits_of(data_type, own),
            given(domain.pattern) or data_type.own_pattern,
            unit_type_of(domain),
            source.nillable,
            domain.enumerated,
            tuple(sorted(dict(zip(listed(domain.values), meanings, strict=True)).items())),
            source.terms,
        )

    def _core_attribute(self, member: Member) -> AttributeEntry:
        attribute, core = self.dictionary.all_attributes[member.target], self.dictionary.core
        borrowed = not member.owner.startswith("pds:")
        name = borrowed_type(member.name, attribute.data_type) if borrowed else attribute.data_type
        data_type = core.simple_type(name)
        pattern, *own = attribute.facets if name == attribute.data_type else Facets()
        return AttributeEntry(
            "pds",
            member.name,
            None if borrowed else "pds",
            CORE_DESCRIPTION,
            data_type.name,
            limits_of(data_type, tuple(own)),
            pattern or data_type.own_pattern,
            attribute.unit_type,
            member.nillable,
            member.enumerated,
            tuple((value, CORE_DESCRIPTION) for value in sorted(member.values)),
            default_unit=attribute.unit_type and default_unit(attribute.unit_type, core),
        )


@lru_cache(maxsize=256)
def limits_of(data_type: SimpleType, own: tuple[str | None, ...] = (None,) * 4) -> Limits:
    """An attribute's own limits, with those of its data type in place of the rest."""
    limits = (given(text) or data_type.one(facet) for text, facet in zip(own, _FACETS, strict=True))
    return Limits(
        *(
            UNBOUNDED if limit is None or limit in NO_LIMIT[field] else limit
            for limit, field in zip(limits, _FACETS.values(), strict=True)
        )
    )


def class_version(holder: ResolvedClass) -> str | None:
    """A local class's version, which LDDTool replaces unless it has two numbers."""
    if holder.source is None:
        return None
    return holder.source.version if _VERSION.fullmatch(holder.source.version) else "1.0.0.0"


def class_description(holder: ResolvedClass) -> str:
    """The definition of a local class. The core's facts hold no prose."""
    return one_line(holder.source.definition) if holder.source else CORE_DESCRIPTION


@lru_cache(maxsize=4096)
def one_line(text: str) -> str:
    """Prose with each run of blanks and line breaks as one space. No-break spaces are kept."""
    if "\n" not in text and "  " not in text and "\t" not in text:
        return text
    return " ".join(filter(None, text.replace("\n", " ").replace("\t", " ").split(" ")))
