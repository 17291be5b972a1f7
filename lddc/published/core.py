"""The official core's XSD, read for its definitions. All else about a core is in its facts."""

from lddc import model as m
from lddc.findings import LddcError, Position
from lddc.pds import CORE_URI, Core, core_namespace
from lddc.published.schema import Schema, documentation
from lddc.resolve import Member, ResolvedAttribute, ResolvedDictionary
from lddc.resolve.attributes import FIELDS
from lddc.resolve.core_view import view_of
from lddc.resolve.inheritance import each_member
from lddc.resolve.prefixes import ALWAYS_DECLARED
from lddc.store import SchemaFile


def read_core(xsd: SchemaFile, core: Core) -> ResolvedDictionary:
    """The core as a dictionary without rules, in which each part's source has its definition."""
    view, schema = view_of(core), Schema(xsd)
    if schema.uri != CORE_URI:
        raise LddcError(f"{schema.path} is not the PDS4 core: its namespace is not {CORE_URI}")

    def described(name: str) -> tuple[str, m.Origin]:
        if (node := schema.types.get(name)) is None:
            return "", m.Origin(Position(schema.path))
        return documentation(node), m.Origin(schema.at(node))

    lists: dict[str, dict[str, None]] = {}
    for holder in view.classes.values():
        for member in holder.members:
            if member.kind == "attribute":
                lists.setdefault(member.target, {}).update(dict.fromkeys(member.values))
    attributes = {
        key: (each := view.attributes[key])._replace(
            source=_attribute(each, tuple(values), *described(each.name))
        )
        for key, values in sorted(lists.items())
    }

    def with_source(member: Member) -> Member:
        known = attributes.get(member.target)
        return member._replace(source=known.source) if known else member

    classes = {}
    for key, holder in sorted(view.classes.items()):
        text, origin = described(holder.name)
        classes[key] = holder._replace(
            content=tuple(each_member(each, with_source) for each in holder.content),
            added=tuple(each_member(each, with_source) for each in holder.added),
            source=m.Class(
                name=holder.name, definition=text, element=holder.element, origin=origin
            ),
        )
    source = m.Dictionary(
        namespace="pds",
        name="PDS4 Common Dictionary",
        version=str(core.im),
        type="Common",
        steward="pds",
        attributes=[each.source for each in attributes.values() if each.source],
        classes=[each.source for each in classes.values() if each.source],
        origin=m.Origin(Position(schema.path, 1)),
    )
    return ResolvedDictionary(
        source=source,
        namespace=core_namespace(core.im),
        core=core,
        dependencies=(),
        classes=classes,
        attributes=attributes,
        rules=(),
        prefixes=ALWAYS_DECLARED,
        all_classes=classes,
        all_attributes={**view.attributes, **attributes},
    )


def _attribute(
    resolved: ResolvedAttribute, values: tuple[str, ...], definition: str, origin: m.Origin
) -> m.Attribute:
    """`values` are those that it has in any class."""
    domain = m.ValueDomain(
        data_type=resolved.data_type, unit_type=resolved.unit_type, values=values, origin=origin
    ).model_copy(update=dict(zip(FIELDS, resolved.facets, strict=True)))
    return m.Attribute(
        name=resolved.name,
        definition=definition,
        nillable=resolved.has_nil_reason,
        domain=domain,
        origin=origin,
    )
