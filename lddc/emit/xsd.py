"""A dictionary's XSD, in the shapes and under the type names that LDDTool gives it."""

import re
from collections.abc import Iterable

from lxml import etree

from lddc.emit.markup import serialise
from lddc.emit.xsd_parts import add, occurs, restrict, schema
from lddc.pds import Namespace, core_namespace
from lddc.resolve import (
    Choice,
    Member,
    Particle,
    ResolvedAttribute,
    ResolvedClass,
    ResolvedDictionary,
)
from lddc.resolve.resolved import XSD_FACETS

_HEADING = re.compile(rb"<(\w+):annotation>")
"""The first of these ends the imports, which are all that names an IM version."""


def emit_xsd(dictionary: ResolvedDictionary) -> bytes:
    """The XSD: global elements, then a type for each class, then one for each attribute."""
    own, im = dictionary.namespace, dictionary.im
    imports = _imports(dictionary)
    root = schema(own.uri, own.full_version, {each.id: each.uri for each in (own, *imports)})
    for each in imports:
        add(root, "import", namespace=each.uri, schemaLocation=each.url(im, ".xsd"))
    heading = f"{dictionary.source.name}, version {own.full_version}."
    details = dictionary.source.history.details if dictionary.source.history else ()
    history = (f"Version {each.version}, {each.date}:\n{each.description}" for each in details)
    _document(root, "\n\n".join(filter(None, (heading, dictionary.source.comment, *history))))
    classes = sorted(dictionary.classes.values(), key=lambda each: each.name)
    for holder in classes:
        if holder.element:
            add(root, "element", name=holder.name, type=holder.key)
    for holder in classes:
        _class_type(root, holder)
    for key in sorted(dictionary.attributes):
        _attribute_type(root, dictionary.attributes[key])
    return serialise(root)


def relocate_xsd(xsd: bytes, dictionary: ResolvedDictionary) -> bytes:
    """A dictionary's XSD, made from that of another IM version in which it has the same types."""
    heading = _HEADING.search(xsd)
    assert heading
    end = b"</%s:schema>" % heading[1]
    root = etree.fromstring(xsd[: heading.start()] + end, etree.XMLParser(huge_tree=True))
    for node, each in zip(root, _imports(dictionary), strict=True):
        node.set("schemaLocation", each.url(dictionary.im, ".xsd"))
    return serialise(root).rpartition(end)[0] + xsd[heading.start() :]


def _imports(dictionary: ResolvedDictionary) -> list[Namespace]:
    return [core_namespace(dictionary.im), *(each.namespace for each in dictionary.dependencies)]


def _document(parent: etree._Element, text: str) -> None:
    if text:
        add(add(parent, "annotation"), "documentation").text = text


def _class_type(root: etree._Element, holder: ResolvedClass) -> None:
    def derived(node: etree._Element, how: str, base: str, content: Iterable[Particle]) -> None:
        _sequence(add(add(node, "complexContent"), how, base=base), content)

    base = holder.parent or ""
    if holder.derivation == "both":
        between = holder.extended_name
        derived(add(root, "complexType", name=between), "extension", base, holder.added)
        base = f"{holder.namespace}:{between}"
    node = add(root, "complexType", name=holder.name)
    _document(node, holder.source.definition if holder.source else "")
    if holder.derivation == "extension":
        derived(node, "extension", base, holder.added)
    elif holder.derivation:
        derived(node, "restriction", base, holder.content)
    else:
        _sequence(node, holder.content)


def _sequence(parent: etree._Element, content: Iterable[Particle]) -> None:
    sequence = add(parent, "sequence")
    for particle in content:
        times = occurs(particle.minimum, particle.maximum)
        if isinstance(particle, Member):
            _element(sequence, particle, times)
        elif isinstance(particle, Choice):
            choice = add(sequence, "choice", **times)
            for option in particle.options:
                _element(choice, option, {})
        else:
            add(sequence, "any", namespace="##other", processContents="strict", **times)


def _element(parent: etree._Element, member: Member, times: dict[str, str]) -> None:
    if member.is_global:
        add(parent, "element", ref=member.element, **times)
    else:
        nillable = {"nillable": "true"} if member.nillable else {}
        add(parent, "element", name=member.name, type=member.target, **nillable, **times)


def _attribute_type(root: etree._Element, attribute: ResolvedAttribute) -> None:
    definition = attribute.source.definition if attribute.source else ""
    base = f"pds:{attribute.data_type}"
    facets = [
        (name, v) for name, v in zip(XSD_FACETS, attribute.facets, strict=True) if v is not None
    ]
    if not attribute.unit_type and not attribute.has_nil_reason:
        _document(node := add(root, "simpleType", name=attribute.name), definition)
        restrict(node, base, facets)
        return
    if attribute.unit_type:
        restrict(add(root, "simpleType", name=f"{attribute.name}_WO_Units"), base, facets)
        base = f"{attribute.key}_WO_Units"
    _document(node := add(root, "complexType", name=attribute.name), definition)
    extension = add(add(node, "simpleContent"), "extension", base=base)
    if attribute.unit_type:
        add(extension, "attribute", name="unit", type=f"pds:{attribute.unit_type}", use="required")
    if attribute.has_nil_reason:
        add(extension, "attribute", name="nilReason", type="pds:nil_reason", use="optional")
