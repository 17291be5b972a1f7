"""What the XSDs declare for each element of a label, which libxml2 knows but does not tell.

Types are worked out when a label first needs them, so that start-up stays short.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from lxml import etree

from lddc.validate.label import XSI, split_name
from lddc.validate.xsd.documents import XS, XS_URI, Document
from lddc.values import ValueType

XSI_TYPE = f"{{{XSI}}}type"
XSI_NIL = f"{{{XSI}}}nil"
_GROUPS = tuple(XS + name for name in ("sequence", "all", "choice", "group", "attributeGroup"))
_MIXED = etree.XPath("(. | *)/@mixed[. = 'true' or . = '1']")


class Member(NamedTuple):
    """An element that a class may hold: its declaration, and how often it may occur there."""

    declaration: etree._Element
    most: str
    group: etree._Element | None
    """The sequence or choice that it stands in."""


class Requirement(NamedTuple):
    """A class must hold at least this many elements that have one of these names."""

    names: tuple[str, ...]
    least: int


@dataclass
class Content:
    """A type as an element has it: a value or members, and XML attributes."""

    value: ValueType | None = None
    members: dict[str, Member] = field(default_factory=dict)
    models: list[etree._Element] = field(default_factory=list)
    """The nodes that hold its members: those of the types that it extends, and its own."""
    attributes: dict[str, ValueType] = field(default_factory=dict)
    wildcard: str | None = None
    """How elements other than the members are treated, if allowed: strict, lax or skip."""
    mixed: bool = False
    has_default: bool = False
    children: dict[str, "Content"] = field(default_factory=dict, repr=False, compare=False)
    """The types of the members that labels have used so far."""


class Declarations:
    """Look-ups in a set of XSDs that an engine has already accepted."""

    def __init__(self, documents: Sequence[Document]) -> None:
        self.namespaces = {each.namespace: each.components for each in documents}
        self.anything = Content(wildcard="lax", mixed=True)
        self._known = {each.root: each.types if each.stands_alone else {} for each in documents}

    def named(self, kind: str, name: str) -> etree._Element | None:
        """The global element, type, attribute or group called `{uri}name`."""
        namespace, local = split_name(name)
        return self.namespaces.get(namespace, {}).get(kind, {}).get(local)

    def global_elements(self) -> list[str]:
        """The names of the elements that can be a root or stand for a wildcard."""
        each_namespace = self.namespaces.items()
        return [_join(uri, name) for uri, of in each_namespace for name in of.get("element", ())]

    def global_attribute(self, name: str) -> ValueType | None:
        """The type of an XML attribute that is declared globally."""
        declaration = self.named("attribute", name)
        return None if declaration is None else self._content(declaration).value

    def declaration_in(self, parent: Content, name: str) -> etree._Element | None:
        """The declaration of a child, as a member of its parent or else as a global element."""
        member = parent.members.get(name)
        return member.declaration if member else self.named("element", name)

    def child(self, parent: Content, name: str) -> Content | None:
        """The type that a child is declared with; None for one that a wildcard skips."""
        if parent.wildcard == "skip" and name not in parent.members:
            return None
        if (declaration := self.declaration_in(parent, name)) is None:
            return self.anything
        content = self._content(declaration)
        if "default" in declaration.attrib or "fixed" in declaration.attrib:
            content = replace(content, has_default=True)
        if name in parent.members:  # What a wildcard holds differs from set to set.
            parent.children[name] = content
        return content

    def chosen_type(self, element: etree._Element) -> Content | None:
        """The type that an element of a label takes with `xsi:type`, if it does."""
        chosen = element.get(XSI_TYPE)
        return None if chosen is None else self._named_type(resolve(element, chosen))

    def content_at(self, element: etree._Element | None) -> Content:
        """The type of an element of a label, found by way of its ancestors."""
        if element is None:
            return self.anything
        return self.content_in(self.content_at(element.getparent()), element)

    def content_in(self, parent: Content, element: etree._Element) -> Content:
        """The type of an element of a label, given that of its parent."""
        name = str(element.tag)
        declared = parent.children.get(name) or self.child(parent, name)
        return self.chosen_type(element) or declared or self.anything

    def requirements(self, content: Content) -> Iterator[Requirement]:
        """What a class must hold, in order. Only a faulty label needs to know."""
        for node in content.models:
            yield from self._requirements(node)

    def _named_type(self, name: str) -> Content:
        namespace, local = split_name(name)
        if namespace == XS_URI and local != "anyType":
            return Content(
                ValueType("list", item=ValueType("IDREF"))
                if local == "IDREFS"
                else ValueType(local)
            )
        node = self.named("type", name)
        return self.anything if node is None else self._content(node)

    def _content(self, node: etree._Element) -> Content:
        """The type that a type definition defines, or that a declaration gives."""
        known = self._known_beside(node)
        if node not in known:
            if node.tag == XS + "complexType":
                for each in reversed(self._unread_lineage(node)):
                    self._known_beside(each)[each] = self._complex(each)
            elif node.tag == XS + "simpleType":
                known[node] = Content(self._simple(node))
            else:
                known[node] = self._type_given(node, "type")
        return known[node]

    def _known_beside(self, node: etree._Element) -> dict[etree._Element, Content]:
        """The types that have been worked out in the XSD of a node."""
        return self._known[node.getroottree().getroot()]

    def _unread_lineage(self, node: etree._Element) -> list[etree._Element]:
        """A complex type and its bases, of which there may be more than recursion has room for."""
        lineage = [node]
        while (step := lineage[-1].find(f"{XS}complexContent/*[@base]")) is not None:
            base = self.named("type", resolve(step, step.get("base", "")))
            if base is None or base in self._known_beside(base) or base in lineage:
                break
            lineage.append(base)
        return lineage

    def _type_given(self, node: etree._Element, attribute: str) -> Content:
        """The type that a node names in an attribute, or defines within itself."""
        inline = next(node.iterchildren(XS + "complexType", XS + "simpleType"), None)
        if name := node.get(attribute):
            named = self._named_type(resolve(node, name))
            return named if inline is None else replace(named, value=self._content(inline).value)
        if inline is not None:
            return self._content(inline)
        heads = node.get("substitutionGroup", "").split()
        head = self.named("element", resolve(node, heads[0])) if heads else None
        return self.anything if head is None else self._content(head)

    def _simple(self, node: etree._Element) -> ValueType:
        if (restriction := node.find(XS + "restriction")) is not None:
            base = self._type_given(restriction, "base").value or ValueType("anySimpleType")
            return _restrict(base, restriction, node.get("name", ""))
        if (listing := node.find(XS + "list")) is not None:
            return ValueType("list", item=self._type_given(listing, "itemType").value)
        return ValueType("union")

    def _complex(self, node: etree._Element) -> Content:
        content = Content(mixed=bool(_MIXED(node)))
        wrapper = next(node.iterchildren(XS + "simpleContent", XS + "complexContent"), None)
        if wrapper is not None:
            node = wrapper[0]
            base = self._type_given(node, "base")
            content.attributes.update(base.attributes)
            if node.tag == XS + "extension":
                content.value, content.wildcard = base.value, base.wildcard
                content.members.update(base.members)
                content.models += base.models
                content.mixed |= base.mixed
            elif base.value and wrapper.tag == XS + "simpleContent":
                content.value = _restrict(base.value, node, "")
        content.models.append(node)
        for part in self._parts(node):
            kind = str(part.tag)[len(XS) :]
            if kind == "any":
                content.wildcard = part.get("processContents", "strict")
                continue
            name = _name(part, kind)
            declaration = self.named(kind, name) if "ref" in part.attrib else part
            if declaration is None:
                continue
            if kind == "element":
                member = Member(declaration, part.get("maxOccurs", "1"), part.getparent())
                content.members.setdefault(name, member)
            else:
                value = self._content(declaration).value
                content.attributes[name] = value or ValueType("anySimpleType")
        return content

    def _parts(self, node: etree._Element) -> Iterator[etree._Element]:
        """The elements, wildcards and attributes under a node, in order."""
        for child in node.iterchildren(XS + "element", XS + "any", XS + "attribute", *_GROUPS):
            yield from self._parts(self._group(child)) if child.tag in _GROUPS else [child]

    def _requirements(self, node: etree._Element) -> Iterator[Requirement]:
        for child in node.iterchildren(XS + "element", *_GROUPS):
            if not (least := int(child.get("minOccurs", "1"))):
                continue
            if child.tag == XS + "element":
                yield Requirement((_name(child, "element"),), least)
            elif child.tag != XS + "choice":
                yield from self._requirements(self._group(child))
            elif len(branches := list(self._requirements(child))) >= len(child) > 0:
                yield Requirement(tuple(name for each in branches for name in each.names), least)

    def _group(self, node: etree._Element) -> etree._Element:
        """The definition of a group that a node refers to, or else the node itself."""
        group = self.named(str(node.tag)[len(XS) :], resolve(node, node.get("ref", "")))
        return node if group is None else group


def resolve(node: etree._Element, prefixed: str) -> str:
    """A prefixed name that is written at a node, as `{uri}name`."""
    prefix, _, local = prefixed.strip().rpartition(":")
    return _join(node.nsmap.get(prefix or None, ""), local)


def _join(namespace: str, local: str) -> str:
    return f"{{{namespace}}}{local}" if namespace else local


def _name(declaration: etree._Element, kind: str) -> str:
    """The name that an element or attribute of a type has in a label."""
    if referenced := declaration.get("ref"):
        return resolve(declaration, referenced)
    schema = declaration.getroottree().getroot()
    qualified = declaration.get("form", schema.get(f"{kind}FormDefault")) == "qualified"
    return _join(
        schema.get("targetNamespace", "") if qualified else "", declaration.get("name", "")
    )


def _restrict(base: ValueType, restriction: etree._Element, name: str) -> ValueType:
    values: dict[str, list[str]] = {}
    for facet in restriction.iterchildren(XS + "*"):
        if (value := facet.get("value")) is not None:
            values.setdefault(str(facet.tag)[len(XS) :], []).append(value)
    return base.restricted(name, values)
