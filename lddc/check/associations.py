"""Associations and attributes that are deprecated, or that do less than they seem to."""

from collections.abc import Iterator

from lddc import model as m
from lddc.findings import Code, Finding
from lddc.read.structure import DEPRECATED, IGNORED_CONTENT
from lddc.resolve import Member, ResolvedClass, ResolvedDictionary
from lddc.resolve.names import split_reference

BORROWED_RULES = Code(
    "borrowed-class-unchecked",
    "warning",
    "A class borrowed from a dependency is not an element class, so its value lists miss it here.",
    "In a label such a class takes the borrower's prefix, while the dependency's rules name it with"
    " the dependency's. As with LDDTool, its attributes then take any value of their type.",
    "<identifier_reference>optics.Filter</identifier_reference>, where Filter is no element class",
)
NIL_REFUSED = Code(
    "nil-refused",
    "warning",
    "A nillable boolean cannot be nil in a class that has an enumerated attribute.",
    "For such a class LDDTool, and so lddc, writes a rule that each boolean is true or false,"
    " with no exception for nil. It writes none for a class that is the context of an authored"
    " rule.",
    "a class with a nillable ASCII_Boolean and an attribute with a value list",
)


def check_associations(dictionary: ResolvedDictionary) -> Iterator[Finding]:
    """Report associations that are deprecated, or that do less than they seem to."""
    for source in dictionary.source.classes:
        for association in source.associations:
            if not isinstance(association, m.ExternalClassAssociation):
                yield from _check_association(source.name, association)
    for holder in dictionary.classes.values():
        for member in holder.members:
            if member.kind == "class" and member.owner == holder.key:
                yield from _check_borrowed(dictionary, holder, member)
    yield from _check_nil_booleans(dictionary)
    for extended in dictionary.source.extended_attributes:
        for domain in extended.domains:
            message = "the value domain of an extended attribute does not reach the schemas"
            advice = "to limit the values of another dictionary's attribute, write a rule"
            yield IGNORED_CONTENT.at(domain.at(), message, help=advice, subject=extended.identifier)


def _check_association(
    name: str, association: m.Association | m.ExternalAssociation
) -> Iterator[Finding]:
    kind = association.reference_type
    if kind not in ("attribute_of", "component_of", "parent_of"):
        message = f"{kind} is deprecated, and is read as parent_of"
        yield DEPRECATED.at(
            association.at("reference_type"), message, help="write parent_of", subject=name
        )
    if isinstance(association, m.ExternalAssociation):
        advice = f"write a DD_Association to {association.namespace}.{association.name}"
        message = "DD_Association_External is deprecated, and LDDTool ignores it"
        yield DEPRECATED.at(association.at(), message, help=advice, subject=name)
        return
    named = {split_reference(reference)[1] for reference in association.references}
    for other in filter(None, (association.attribute_reference, association.class_reference)):
        if other.name not in named:
            message = f"{other.namespace}.{other.name} is not made a member of {name}"
            advice = "name it in an identifier_reference"
            yield IGNORED_CONTENT.at(other.at(), message, help=advice, subject=name)
    if association.constant is not None and kind != "attribute_of":
        message = (
            f"only an attribute can have a constant, so '{association.constant}' has no effect"
        )
        yield IGNORED_CONTENT.at(
            association.at("constant"), message, help="remove it", subject=name
        )


def _check_borrowed(
    dictionary: ResolvedDictionary, holder: ResolvedClass, member: Member
) -> Iterator[Finding]:
    if member.is_global or member.target.partition(":")[0] in ("pds", holder.namespace):
        return
    covered = {each.attribute for each in holder.context_values if each.member == member.element}
    inside = dictionary.all_classes[member.target].members
    if lost := [each.element for each in inside if each.values and each.element not in covered]:
        message = f"the value lists of {', '.join(lost)} are not checked in {member.element}"
        advice = f"make {member.target} an element class, or add a rule for {member.element}"
        yield BORROWED_RULES.at(member.position, message, help=advice, subject=member.name)


def _check_nil_booleans(dictionary: ResolvedDictionary) -> Iterator[Finding]:
    for rule in dictionary.rules:
        for member in dictionary.classes[rule.context].members if rule.kind == "booleans" else ():
            if (
                member.nillable
                and dictionary.all_attributes[member.target].data_type == "ASCII_Boolean"
            ):
                message = (
                    f"{member.name} is nillable, but a generated rule refuses nil in {rule.context}"
                )
                advice = (
                    f"add any rule whose context is {rule.context}, which takes that rule's place"
                )
                yield NIL_REFUSED.at(member.position, message, help=advice, subject=member.name)


def check_deprecated_core(dictionary: ResolvedDictionary) -> Iterator[Finding]:
    """Report each use of a data type or a class that the core has deprecated."""
    core, advice = dictionary.core, "choose a current one; later IM versions may drop it"
    for attribute in dictionary.source.attributes:
        if core.is_deprecated(data_type := attribute.domain.data_type):
            message = f"the data type {data_type} is deprecated in IM {core.im}"
            yield DEPRECATED.at(
                attribute.domain.at("data_type"), message, help=advice, subject=attribute.name
            )
    for holder in dictionary.classes.values():
        for member in holder.members:
            own = member.owner == holder.key
            if own and member.target.startswith("pds:") and core.is_deprecated(member.name):
                message = f"{member.target} is deprecated in IM {core.im}"
                yield DEPRECATED.at(member.position, message, help=advice, subject=member.name)
