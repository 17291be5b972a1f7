"""The classes and attributes that an XSD declares, each under the name that labels give it.

Ingest_LDD has one name for an element and its type. What an XSD says in other ways is brought to
that form here, or is recorded as a loss.
"""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

from lddc.pds import CORE_URI, Core
from lddc.pds.published import Drift
from lddc.published.content import NO_PLACE, ContentModels
from lddc.published.domains import Domain, Domains
from lddc.published.schema import (
    Name,
    Node,
    Schema,
    child,
    children,
    documentation,
    flag,
    kind,
    named_by,
    word,
)
from lddc.resolve import (
    Member,
    Particle,
    ResolvedDictionary,
    members_of,
)
from lddc.resolve.core_view import view_of
from lddc.resolve.dictionary import chained
from lddc.validate.xsd.documents import XS_URI


class DeclaredClass(NamedTuple):
    """`content` is all that it holds; `added` is the end of that which the parent lacks."""

    name: str
    content: tuple[Particle, ...]
    added: tuple[Particle, ...]
    parent: str | None
    definition: str
    node: Node
    is_restriction: bool = False


class DeclaredAttribute(NamedTuple):
    name: str
    domain: Domain
    definition: str
    node: Node


class Declarations:
    """All that a schema declares. The schema is known to load."""

    def __init__(self, schema: Schema, core: Core, imported: Sequence[ResolvedDictionary]) -> None:
        self.schema, self.core, self.id = schema, core, schema.id
        self.imported = {each.namespace.id: each for each in imported}
        self.ids = {each.namespace.uri: each.namespace.id for each in imported} | {CORE_URI: "pds"}
        view = view_of(core)
        self.foreign_class = chained(view.classes, *(each.classes for each in imported)).get
        self.foreign_attribute = chained(view.attributes, *(e.attributes for e in imported)).get
        self._lose = schema.lose_structure
        self._models = ContentModels(schema, self._members)
        self._domains = Domains(schema, core, lambda name: self.foreign_attribute(self._key(name)))
        self.classes: dict[str, DeclaredClass] = {}
        self.attributes: dict[str, DeclaredAttribute] = {}
        self.elements: set[str] = set()
        self._types: dict[str, Name | Node] = {}
        """The type that each name was first declared with."""
        self._pending: list[tuple[str, Name | Node, Node]] = []
        self._read()

    @cached_property
    def in_labels(self) -> set[str]:
        """The names of the classes that are elements somewhere; the others are only parents."""
        members = (m for each in self.classes.values() for m in members_of(each.content))
        return self.elements | {each.name for each in members if each.namespace == self.id}

    def content_of(self, key: str) -> tuple[Particle, ...]:
        """All that a class of any namespace holds."""
        foreign = self.foreign_class(key)
        return foreign.content if foreign else self.classes[key.partition(":")[2]].content

    def _key(self, name: Name) -> str:
        return f"{self.ids.get(name.uri)}:{name.local}"

    def _read(self) -> None:
        schema = self.schema
        for name, node in schema.elements.items():
            if flag(node, "abstract"):
                continue
            if self._own_member(node, "").kind == "class":
                self.elements.add(name)
            else:
                message = f"{name} may stand in a label outside any class, which is left out"
                self._lose("narrower", name, message, node)
        self._finish()
        mentioned = schema.named_in("type", "base")
        for name, node in schema.types.items():
            if (of := Name(schema.uri, name)) not in mentioned:
                self._declare(name, of, node)
        self._finish()
        for node in children(schema.root):
            if kind(node) in ("defaultOpenContent", "notation"):
                self._lose("other", "", f"xs:{kind(node)} is left out", node)
        if word(schema.root, "defaultAttributes"):
            self._lose("other", "", "the default XML attributes are left out", schema.root)

    def _finish(self) -> None:
        """Members are read after the class that holds them, since classes may hold each other."""
        while self._pending:
            self._class(*self._pending.pop())

    def _own_node(self, of: Name | Node) -> Node | None:
        if not isinstance(of, Name):
            return of
        return self.schema.types.get(of.local) if of.uri == self.schema.uri else None

    def _is_class(self, of: Name | Node) -> bool:
        node = self._own_node(of)
        if node is not None:
            return kind(node) == "complexType" and child(node, "simpleContent") is None
        return isinstance(of, Name) and self.foreign_class(self._key(of)) is not None

    def _declare(self, name: str, of: Name | Node, user: Node) -> bool:
        """Make sure of a class or attribute with this name and type; True if it is a class."""
        if name in self._types:
            if self._differ(self._types[name], of):
                message = f"{name} has a second type here, but is read with its first everywhere"
                self._lose("other", name, message, user)
            return self._is_class(self._types[name])
        self._types[name], node = of, self._own_node(of)
        if node is not None and node is not user and flag(node, "abstract"):
            message = f"{name} must choose its type with xsi:type, which is left out"
            self._lose("other", name, message, user)
        if self._is_class(of):
            self._pending.append((name, of, user))
            return True
        domain = self._domains.read(of, name, user)
        self.attributes[name] = DeclaredAttribute(name, domain, *self._described(name, node, user))
        return False

    def _differ(self, one: Name | Node, two: Name | Node) -> bool:
        if isinstance(one, Name) or isinstance(two, Name):
            return one != two
        return one is not two and self.schema.digest(one) != self.schema.digest(two)

    def _described(self, name: str, node: Node | None, user: Node) -> tuple[str, Node]:
        """A type that is shared or borrowed says less about an element than the element does."""
        is_own = node is not None and word(node, "name") == name
        places = [node, user] if is_own else [user, node]
        found = [each for each in places if each is not None]
        return next(filter(None, map(documentation, found)), ""), found[0]

    def _class(self, name: str, of: Name | Node, user: Node) -> None:
        if name in self.classes:
            return
        node = self._own_node(of)
        described = self._described(name, node, user)
        if node is None:
            parent = self._key(of) if isinstance(of, Name) else ""
            content = self.content_of(parent)
            self.classes[name] = DeclaredClass(name, content, (), parent, *described)
            return
        holder = child(node, "complexContent")
        step = node if holder is None else children(holder)[0]
        added = content = self._models.read(name, step)
        base = self._base(step)
        if flag(node, "mixed") or (holder is not None and flag(holder, "mixed")):
            message = f"text between the members of {name} is left out"
            self.schema.lose("narrower", name, message, node)
        if base and kind(step) == "extension":
            content = (*self.content_of(base), *added)
        elif base:
            base, size = self._through_intermediate(name, base)
            added = content[len(content) - size :]
        is_restriction = kind(step) == "restriction"
        self.classes[name] = DeclaredClass(name, content, added, base, *described, is_restriction)

    def _base(self, step: Node) -> str | None:
        """The key of the class that a type derives from, which is read first."""
        base = named_by(step, "base")
        if base is None or not self._is_class(base):
            return None
        node = self._own_node(base)
        if node is None:
            return self._key(base)
        name = base.local
        while self._types.setdefault(name, base) != base:  # An element of another type has it.
            name += "_Type"
        self._class(name, base, node)
        return f"{self.id}:{name}"

    def _through_intermediate(self, name: str, base: str) -> tuple[str, int]:
        """LDDTool extends a parent in a type called PARENT-NAME, and then restricts that."""
        between = self.classes.get(base.partition(":")[2])
        parent = (between and between.parent) or ""
        if not between or between.name != f"{parent.partition(':')[2]}-{name}":
            return base, 0
        del self.classes[between.name]
        return parent, len(between.added)

    def _members(self, holder: str, node: Node) -> list[Member]:
        """The element that a particle names, and those that may be substituted for it."""
        name, at = named_by(node, "ref"), self.schema.at(node)
        if name is None:
            if word(node, "form", word(self.schema.root, "elementFormDefault")) != "qualified":
                message = f"{holder} has members in no namespace, which are read as {self.id}'s"
                self._lose("other", holder, message, next(node.iterancestors()))
            return [self._borrowed(node, holder) or self._own_member(node, holder)]
        if name.uri == self.schema.uri:
            group = [self.schema.elements[name.local]]
            for head in group:
                group += (
                    each
                    for each in self.schema.elements.values()
                    if named_by(each, "substitutionGroup") == (name.uri, word(head, "name"))
                )
            usable = (each for each in group if not flag(each, "abstract"))
            return [self._own_member(each, holder)._replace(position=at) for each in usable]
        key, owner = self._key(name), f"{self.id}:{holder}"
        namespace, foreign = key.partition(":")[0], self.foreign_class(key)
        if foreign and foreign.element:
            return [Member(namespace, name.local, "class", key, owner, is_global=True, position=at)]
        if namespace == "pds" and name.local in view_of(self.core).holders:
            member = view_of(self.core).borrowed(name.local)
            return [member._replace(owner=owner, position=at, values=(), enumerated=False)]
        message = f"{word(node, 'ref')} cannot be borrowed, and is left out of {holder}"
        self._lose("other", holder, message, node)
        return []

    def _borrowed(self, node: Node, holder: str) -> Member | None:
        """A member that has the name and the type of another namespace's class or attribute."""
        name, of = word(node, "name"), named_by(node, "type")
        if of is None or of.local != name or "fixed" in node.attrib or children(node):
            return None
        key, at = self._key(of), self.schema.at(node)
        member = Member(self.id, name, "class", key, f"{self.id}:{holder}", position=at)
        if foreign := self.foreign_class(key):
            return None if foreign.element or flag(node, "nillable") else member
        if self.foreign_attribute(key):
            return member._replace(kind="attribute", nillable=flag(node, "nillable"))
        return None

    def _own_member(self, node: Node, holder: str) -> Member:
        name = word(node, "name")
        is_class = self._declare(name, self._type_of(node), node)
        for each in children(node):
            if kind(each) in NO_PLACE:
                drift: Drift = "other" if kind(each) == "alternative" else "wider"
                self._lose(drift, name, f"an xs:{kind(each)} on {name} is left out", each)
        if is_class and flag(node, "nillable"):
            self._lose("narrower", name, f"{name} may be nil, which a class cannot", node)
        if "default" in node.attrib or "fixed" in node.attrib:
            message = f"an empty {name} takes a value from the schema, which is left out"
            self.schema.lose("narrower", name, message, node)
        head = named_by(node, "substitutionGroup")
        if head and head.uri != self.schema.uri:
            message = f"{name} may stand in place of {head.local}, which is left out"
            self._lose("narrower", name, message, node)
        return Member(
            self.id,
            name,
            "class" if is_class else "attribute",
            f"{self.id}:{name}",
            f"{self.id}:{holder}",
            nillable=flag(node, "nillable") and not is_class,
            constant=None if is_class else node.get("fixed"),
            position=self.schema.at(node),
        )

    def _type_of(self, element: Node) -> Name | Node:
        if (inline := child(element, "complexType", "simpleType")) is not None:
            return inline
        head = named_by(element, "substitutionGroup")
        if (named := named_by(element, "type")) or not head or head.uri != self.schema.uri:
            return named or Name(XS_URI, "anyType")
        return self._type_of(self.schema.elements[head.local])
