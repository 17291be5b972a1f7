"""Associations and attributes that are deprecated, or that do less than they seem to."""

from collections.abc import Iterator

from lddc import model as m
from lddc.findings import Finding
from lddc.read.structure import DEPRECATED
from lddc.resolve import ResolvedDictionary
from lddc.resolve.associations import IGNORED_CONTENT
from lddc.resolve.names import split_reference


def check_associations(dictionary: ResolvedDictionary) -> Iterator[Finding]:
    """Report associations that are deprecated, or that do less than they seem to."""
    for source in dictionary.source.classes:
        for association in source.associations:
            if not isinstance(association, m.ExternalClassAssociation):
                yield from _check_association(source.name, association)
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
