"""From a value domain to the facets that LDDTool would write for it."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from lddc import model as m
from lddc.findings import Code, Finding, suggest
from lddc.pds import Core, builtin_core, builtin_versions
from lddc.pds.core import SimpleType
from lddc.pds.type_names import read_type
from lddc.resolve.resolved import Facets, Member, ResolvedAttribute

UNKNOWN_DATA_TYPE = Code(
    "unknown-data-type",
    "error",
    "An attribute has a data type that the IM version lacks.",
    "The XSD would name a type that the core does not define, and would not load.",
    "<value_data_type>ASCII_Float</value_data_type>",
)
UNKNOWN_UNIT_TYPE = Code(
    "unknown-unit-type",
    "error",
    "An attribute has a unit type that the IM version lacks.",
    "The XSD would name a type that the core does not define, and would not load.",
    "<unit_of_measure_type>Units_of_Distance</unit_of_measure_type>",
)
NAME_CLASH = Code(
    "name-clash",
    "error",
    "Two definitions would give XSD types of the same name.",
    "Classes and attributes share one set of type names. An attribute with a unit also takes"
    " NAME_WO_Units, and a subclass that both adds and narrows members takes PARENT-NAME.",
    "a class and an attribute that are both called Gain",
)

_NOT_GIVEN = re.compile(r"unknown|inapplicable|TBD\w*")
FIELDS = ("pattern", "minimum", "maximum", "minimum_characters", "maximum_characters")
"""The field of a value domain for each field of `Facets`."""
NO_LIMIT = {
    "minimum": ("Unbounded", "-INF", "-2147483648"),
    "maximum": ("Unbounded", "INF", "2147483647", "4294967295"),
    "minimum_characters": ("Unbounded", "-2147483648"),
    "maximum_characters": ("Unbounded", "2147483647"),
}
"""For each limit of a value domain, the texts for which LDDTool writes no facet."""


def given(text: str | None) -> str | None:
    """A limit, pattern or unit type, unless it is one of the placeholders for none."""
    return None if not text or _NOT_GIVEN.fullmatch(text) else text


def in_words(field: str) -> str:
    """What messages call a field of a value domain."""
    return field.replace("_characters", " length")


def unit_type_of(domain: m.ValueDomain) -> str | None:
    """The domain's unit type, if its values have a unit."""
    return None if domain.unit_type == "Units_of_None" else given(domain.unit_type)


def resolve_attribute(attribute: m.Attribute, namespace: str, core: Core) -> ResolvedAttribute:
    """The attribute's XSD type. An unknown data type or unit type gives one without limits."""
    domain, unit_type = attribute.domain, unit_type_of(attribute.domain)
    data_type = core.data_types.get(domain.data_type)
    # The published form of a nillable attribute without a unit has no place for facets.
    bare = data_type is None or (attribute.nillable and not unit_type)
    return ResolvedAttribute(
        namespace,
        attribute.name,
        domain.data_type if data_type else "UTF8_Text_Preserved",
        Facets() if bare or data_type is None else written_facets(domain, data_type),
        unit_type if unit_type in core.unit_types else None,
        core.unit_types.get(unit_type or "", ()),
        attribute.nillable,
        attribute,
    )


def used_attributes(
    uses: Iterable[Sequence[Member]], source: m.Dictionary, core: Core, findings: list[Finding]
) -> dict[str, ResolvedAttribute]:
    """One type for each name: as in LDDTool, that of the first use.

    `uses` holds the members that each class declares, in the order of the classes' names.
    """
    namespace, own = source.namespace, set(map(id, source.attributes))
    attributes: dict[str, ResolvedAttribute] = {}
    for members in uses:
        listed = Counter(member.target for member in members)
        for member in members:
            if member.source is None or not member.target.startswith(f"{namespace}:"):
                continue
            if (first := attributes.get(member.target)) is None:
                first = resolve_attribute(member.source, namespace, core)
                if listed[member.target] > 1:  # LDDTool then loses the limits of its value.
                    first = first._replace(facets=first.facets._replace(minimum=None, maximum=None))
                attributes[member.target] = first
            elif (
                first.source is not member.source
                and not {id(first.source), id(member.source)} <= own
            ):
                message = f"attributes of two dictionaries need the XSD type {member.target}"
                advice = (
                    "rename one, or have the dependency use its attribute in one of its classes"
                )
                findings.append(
                    NAME_CLASH.at(member.position, message, help=advice, subject=member.name)
                )
    return attributes


def written_facets(domain: m.ValueDomain, data_type: SimpleType) -> Facets:
    """The domain's limits that apply to its data type, with the type's own in place of the rest."""

    def limit(field: str, facet: str) -> str | None:
        value = given(getattr(domain, field)) or data_type.one(facet)
        return None if value in NO_LIMIT[field] else value

    pattern = given(domain.pattern) or data_type.own_pattern
    if data_type.is_numeric:
        return Facets(
            pattern,
            minimum=limit("minimum", "minInclusive"),
            maximum=limit("maximum", "maxInclusive"),
        )
    return Facets(
        pattern,
        minimum_length=limit("minimum_characters", "minLength"),
        maximum_length=limit("maximum_characters", "maxLength"),
    )


def unknown_types(attribute: m.Attribute, core: Core, *, used: bool) -> Iterator[Finding]:
    """Report a data type or unit type that the core lacks, with the first version to have it.

    Like LDDTool, lddc builds a dictionary in which only an unused attribute lacks its unit type.
    """
    domain = attribute.domain
    for code, field, name, table in (
        (UNKNOWN_DATA_TYPE, "data_type", domain.data_type, "data_types"),
        (UNKNOWN_UNIT_TYPE, "unit_type", unit_type_of(domain), "unit_types"),
    ):
        if name is None or name in getattr(core, table):
            continue
        what = field.replace("_", " ")
        cores = (builtin_core(im) for im in builtin_versions())
        having = [other.im for other in cores if name in getattr(other, table)]
        if having:
            message = f"{attribute.name} has the {what} {name}, which IM {core.im} lacks"
            later = having[0] > core.im
            advice = f"it is first in IM {having[0]}" if later else f"it is last in IM {having[-1]}"
        else:
            message = f"{attribute.name} has the {what} '{name}', which PDS4 does not define"
            advice = _other_name(name, field, core, list(getattr(core, table)))
        fault = code.at(domain.at(field), message, help=advice, subject=attribute.name)
        yield fault if used or code is UNKNOWN_DATA_TYPE else replace(fault, severity="warning")


def _other_name(name: str, field: str, core: Core, known: list[str]) -> str:
    owners = [unit_type for unit_type, units in core.unit_types.items() if name in units]
    if field == "unit_type" and owners:
        return f"{name} is a unit; write {' or '.join(owners)}"
    close = None
    if field == "data_type" and (meant := read_type(name.lower().removeprefix("ascii_"))):
        close = meant.name
    close = close or suggest(name, known)
    return f"did you mean {close}?" if close else f"write one of {', '.join(sorted(known))}"
