"""From a value domain to the facets that LDDTool would write for it."""

from lddc import model as m
from lddc.findings import Code, Finding, suggest
from lddc.pds import Core, builtin_core, builtin_versions
from lddc.pds.core import SimpleType
from lddc.resolve.resolved import Facets, ResolvedAttribute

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

_NOT_GIVEN = ("unknown", "inapplicable")
_NO_MINIMUM = ("Unbounded", "-INF", "-2147483648")
_NO_MAXIMUM = ("Unbounded", "INF", "2147483647", "4294967295")


def given(text: str | None) -> str | None:
    """A limit, pattern or unit type, unless it is one of the placeholders for none."""
    return None if not text or text in _NOT_GIVEN or text.startswith("TBD") else text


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


def written_facets(domain: m.ValueDomain, data_type: SimpleType) -> Facets:
    """The domain's limits that apply to its data type, with the type's own in place of the rest."""

    def limit(text: str | None, facet: str, none: tuple[str, ...]) -> str | None:
        value = given(text) or data_type.one(facet)
        return None if value in none else value

    pattern = given(domain.pattern) or data_type.own_pattern
    if data_type.is_numeric:
        return Facets(
            pattern,
            minimum=limit(domain.minimum, "minInclusive", _NO_MINIMUM),
            maximum=limit(domain.maximum, "maxInclusive", _NO_MAXIMUM),
        )
    return Facets(
        pattern,
        minimum_length=limit(domain.minimum_characters, "minLength", _NO_MINIMUM),
        maximum_length=limit(domain.maximum_characters, "maxLength", ("Unbounded", "2147483647")),
    )


def report_unknown_types(attribute: m.Attribute, core: Core, findings: list[Finding]) -> None:
    """Report a data type or unit type that the core lacks, with the first version to have it."""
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
        findings.append(code.at(domain.at(field), message, help=advice, subject=attribute.name))


def _other_name(name: str, field: str, core: Core, known: list[str]) -> str:
    owners = [unit_type for unit_type, units in core.unit_types.items() if name in units]
    if field == "unit_type" and owners:
        return f"{name} is a unit; write {' or '.join(owners)}"
    close = suggest(name, known)
    return f"did you mean {close}?" if close else f"write one of {', '.join(sorted(known))}"
