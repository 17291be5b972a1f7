"""What may stand where in a label: the resolved classes, looked up from the label's side."""

import math
from collections import deque
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache, cached_property, lru_cache

from lxml import etree

from lddc.pds import CORE_URI
from lddc.resolve import Choice, Member, Particle, ResolvedClass, ResolvedDictionary, Wildcard
from lddc.sample.domain import Domain

Element = etree._Element
XSI = "http://www.w3.org/2001/XMLSchema-instance"
XSI_NIL = f"{{{XSI}}}nil"
PRODUCT = "pds:Product_Observational"
DEEPEST = 60
"""Samples follow classes no deeper than this, which keeps them within what XML parsers read."""


class Grammar:
    """The classes of a dictionary, its dependencies and the core. `grammar_of` shares one."""

    def __init__(self, dictionary: ResolvedDictionary) -> None:
        self.dictionary = dictionary
        self.classes = dictionary.all_classes
        self.stack = (dictionary, *dictionary.dependencies)
        self.uris = {"pds": CORE_URI} | {d.namespace.id: d.namespace.uri for d in self.stack}
        self._prefixes = {uri: prefix for prefix, uri in self.uris.items()}
        self._sizes: dict[str, float] = {}
        self.members = cache(self._members)
        self.domain = cache(self._domain)
        self._member_at = cache(self._find_member)

    def tag(self, name: str) -> str:
        """`{uri}name` for `prefix:name`."""
        prefix, _, local = name.partition(":")
        return f"{{{self.uris[prefix]}}}{local}"

    def name(self, element: Element) -> str:
        """`prefix:name` for an element."""
        return self._prefixed(str(element.tag))

    def _prefixed(self, tag: str) -> str:
        uri, _, local = tag[1:].partition("}")
        return f"{self._prefixes.get(uri, '')}:{local}"

    def options(self, holder: str, particle: Particle) -> tuple[Member, ...]:
        """The members that may fill a particle. For a wildcard they are element classes."""
        if not isinstance(particle, Wildcard):
            return particle.options if isinstance(particle, Choice) else (particle,)
        if holder in ("pds:Mission_Area", "pds:Discipline_Area"):
            return tuple(m for m in self._element_classes if self.area(m.namespace) == holder)
        members = (_as_member(self.classes["pds:External_Reference"]), *self._element_classes)
        return tuple(member for member in members if member.namespace != particle.other_than)

    def area(self, namespace: str) -> str:
        """The class that holds a namespace's element classes in a product."""
        source = next(each.source for each in self.stack if each.namespace.id == namespace)
        is_mission = source.type == "Mission"
        return "pds:Mission_Area" if is_mission else "pds:Discipline_Area"

    @cached_property
    def _element_classes(self) -> list[Member]:
        return [_as_member(c) for each in self.stack for c in each.classes.values() if c.element]

    @cached_property
    def identifier_tags(self) -> list[str]:
        """Tags in any namespace, among which are those of all identifiers and references."""
        attributes = (a for each in self.stack for a in each.attributes.values())
        names = [a.name for a in attributes if a.data_type.startswith("ASCII_Local_Identifier")]
        for name, (base, _) in self.dictionary.core.facts["simple"].items():
            names += [name] if base.startswith("ASCII_Local_Identifier") else []
        return [f"{{*}}{n}" for n in (*names, "local_identifier", "local_identifier_reference")]

    def _members(self, holder: str) -> dict[str, Member]:
        """The members that a class may hold, by tag."""
        particles = (each for each in self.classes[holder].content if each.maximum != 0)
        return {self.tag(m.element): m for each in particles for m in self.options(holder, each)}

    def member_of(self, element: Element) -> Member | None:
        """What declares an element; None if its parent cannot hold it."""
        return self._member_at(tuple([str(e.tag) for e in (element, *element.iterancestors())]))

    def _find_member(self, tags: tuple[str, ...]) -> Member | None:
        """`tags` go from an element up to the root."""
        if len(tags) == 1:
            found = self.classes.get(self._prefixed(tags[0]))
            return _as_member(found) if found else None
        above = self._member_at(tags[1:])
        return self.members(above.target).get(tags[0]) if above and above.kind == "class" else None

    def class_of(self, element: Element) -> ResolvedClass | None:
        """The class of an element; None for an attribute."""
        member = self.member_of(element)
        return self.classes[member.target] if member and member.kind == "class" else None

    def domain_of(self, element: Element) -> Domain | None:
        """What an element may hold where it stands; None for a class."""
        member, parent = self.member_of(element), element.getparent()
        if member is None or parent is None or member.kind == "class":
            return None
        above = parent.getparent()
        outer = None if above is None else self.class_of(above)
        for each in outer.context_values if outer else ():
            if (each.member, each.attribute) == (self.name(parent), member.element):
                return self.domain(member, each.values)
        return self.domain(member)

    def _domain(self, member: Member, narrowed: tuple[str, ...] | None = None) -> Domain:
        attribute = self.dictionary.all_attributes[member.target]
        domain = Domain.of(member, attribute, self.dictionary.core)
        if narrowed is None:
            return domain
        allowed = domain.values
        return replace(domain, values=tuple(v for v in narrowed if not allowed or v in allowed))

    def slots(self, element: Element) -> Iterator[tuple[Particle, list[Element]]]:
        """Each particle of an element's class, with the children that fill it."""
        holder = self.class_of(element)
        if holder is None:
            return
        children = deque(element.iterchildren(etree.Element))
        for particle in holder.content:
            tags = {self.tag(member.element) for member in self.options(holder.key, particle)}
            taken: list[Element] = []
            while children and children[0].tag in tags and len(taken) != particle.maximum:
                taken.append(children.popleft())
            yield particle, taken

    def size(self, member: Member, within: frozenset[str] = frozenset()) -> float:
        """The number of elements in a smallest instance; infinite if it nests without end."""
        key = member.target
        if member.kind == "attribute":
            return 1
        if key in self._sizes:
            return self._sizes[key]
        if key in within or len(within) > DEEPEST:
            return math.inf
        total = 1.0
        for particle in self.classes[key].content:
            if particle.minimum:
                sizes = (self.size(each, within | {key}) for each in self.options(key, particle))
                total += particle.minimum * min(sizes, default=math.inf)
        if total < math.inf or not within:
            self._sizes[key] = total
        return total

    def route(self, start: str, wanted: Callable[[Member], bool]) -> list[Member] | None:
        """The shortest chain of members from a class down to one that is wanted."""
        queue: deque[tuple[str, list[Member]]] = deque([(start, [])])
        seen = {start}
        while queue:
            holder, path = queue.popleft()
            for member in self.members(holder).values():
                if self.size(member) == math.inf:
                    continue
                if wanted(member):
                    return [*path, member]
                if member.kind == "class" and member.target not in seen and len(path) < DEEPEST:
                    seen.add(member.target)
                    queue.append((member.target, [*path, member]))
        return None


@lru_cache(maxsize=16)
def grammar_of(dictionary: ResolvedDictionary) -> Grammar:
    """The grammar of labels that use a dictionary."""
    return Grammar(dictionary)


def _as_member(holder: ResolvedClass) -> Member:
    return Member(holder.namespace, holder.name, "class", holder.key, holder.key, is_global=True)
