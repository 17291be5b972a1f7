"""The class graph, looked up from the elements of a label."""

from collections import deque
from collections.abc import Iterator
from functools import cache, cached_property, lru_cache
from itertools import pairwise

from lxml import etree

from lddc.analysis.content import as_member
from lddc.analysis.domain import Domain
from lddc.analysis.graph import ClassGraph
from lddc.resolve import Member, Particle, ResolvedClass, ResolvedDictionary

Element = etree._Element
XSI = "http://www.w3.org/2001/XMLSchema-instance"
XSI_NIL = f"{{{XSI}}}nil"


class Grammar(ClassGraph):
    """Says what declares each element of an lxml tree. `grammar_of` shares one."""

    def __init__(self, dictionary: ResolvedDictionary) -> None:
        super().__init__(dictionary)
        self._prefixes = {uri: prefix for prefix, uri in self.uris.items()}
        self.members = cache(self._members)
        self._member_at = cache(self._find_member)

    def tag(self, name: str) -> str:
        """`{uri}name` for `prefix:name`."""
        prefix, _, local = name.partition(":")
        return f"{{{self.uris[prefix]}}}{local}"

    def name(self, element: Element) -> str:
        """`prefix:name` for an element."""
        return self._prefixed(str(element.tag))

    def is_core(self, element: Element) -> bool:
        """Whether an element and all those around it are of the core."""
        return all(self.name(e).startswith("pds:") for e in (element, *element.iterancestors()))

    def _prefixed(self, tag: str) -> str:
        uri, _, local = tag[1:].partition("}")
        return f"{self._prefixes.get(uri, '')}:{local}"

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
        return {self.tag(member.element): member for member in self.held(holder)}

    def member_of(self, element: Element) -> Member | None:
        """What declares an element; None if its parent cannot hold it."""
        return self._member_at(tuple([str(e.tag) for e in (element, *element.iterancestors())]))

    def _find_member(self, tags: tuple[str, ...]) -> Member | None:
        """`tags` go from an element up to the root."""
        if len(tags) == 1:
            found = self.classes.get(self._prefixed(tags[0]))
            return as_member(found) if found else None
        above = self._member_at(tags[1:])
        return self.members(above.target).get(tags[0]) if above and above.kind == "class" else None

    def class_of(self, element: Element) -> ResolvedClass | None:
        """The class of an element; None for an attribute."""
        member = self.member_of(element)
        return self.classes[member.target] if member and member.kind == "class" else None

    @cached_property
    def _listed(self) -> set[str]:
        """The elements for which some class lists values inside one of its members."""
        lists = (each for holder in self.classes.values() for each in holder.context_values)
        return {each.attribute.rpartition("/")[2] for each in lists}

    def domain_of(self, element: Element) -> Domain | None:
        """What an element may hold where it stands; None for a class."""
        member, parent = self.member_of(element), element.getparent()
        if member is None or parent is None or member.kind == "class":
            return None
        narrowed, path = None, member.element
        for inner, above in pairwise(element.iterancestors() if path in self._listed else ()):
            if narrowed is None and (outer := self.class_of(above)):
                narrowed = self.context_values(outer.key, self.name(inner), path)
            path = f"{self.name(inner)}/{path}"
        return self.domain(member, narrowed)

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

    def slot_of(self, element: Element) -> tuple[Particle, list[Element]] | None:
        """The one of its parent's `slots` that an element is in."""
        parent = element.getparent()
        slots = () if parent is None else self.slots(parent)
        return next((slot for slot in slots if element in slot[1]), None)


@lru_cache(maxsize=16)
def grammar_of(dictionary: ResolvedDictionary) -> Grammar:
    """The grammar of labels that use a dictionary."""
    return Grammar(dictionary)
