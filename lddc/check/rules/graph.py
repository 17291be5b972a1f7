"""Where each element can stand in a label, from the classes of a dictionary and all it uses.

The graph is open. A dictionary that is not at hand may hold any global element, and may borrow or
extend any class, whose members then stand under an element of that dictionary's namespace.
"""

from collections.abc import Collection, Iterable, Mapping
from functools import cache, cached_property
from typing import Any, NamedTuple

from lddc.resolve import Choice, Member, ResolvedDictionary, Wildcard


class Node:
    """The nodes of labels that have one name and type, and, if known, one parent.

    `name` is an element with its prefix, `@` and an XML attribute, or `text()`. An element of a
    dictionary that is not at hand has no name, and its `type` is the class that it builds on.
    A graph makes each node once, so nodes compare by identity.
    """

    __slots__ = ("name", "parent", "type")

    def __init__(self, name: str, type: str = "", parent: "Node | None" = None) -> None:
        self.name = name
        self.type = type
        self.parent = parent

    @property
    def is_element(self) -> bool:
        return not self.name.startswith(("@", "text(", "/"))


ROOT = Node("/")
ANYWHERE = Node("*")
"""Any node of any label."""
UNTOLD = Node("?")
"""What the analysis cannot tell, or has reported already. Nothing is said of steps from here."""


class Content(NamedTuple):
    """What a type holds. `other_than` has the namespace that each of its wildcards excludes."""

    members: Mapping[str, Member]
    other_than: tuple[str, ...]


class ClassGraph:
    """Look-ups over the classes, each made when first needed, since most rules need few."""

    def __init__(self, dictionary: ResolvedDictionary) -> None:
        self.dictionary = dictionary
        self.classes = dictionary.all_classes
        self._local = (dictionary, *dictionary.dependencies)
        ids = ("pds", "xsi", *(each.namespace.id for each in self._local))
        self.ids = {dictionary.prefixes[id]: id for id in ids}
        """The prefix that the graph uses for each namespace URI that is at hand."""
        self.node = cache(Node)
        self.content = cache(self._content)
        self.named = cache(self._named)
        self.inside = cache(self._inside)

    def _content(self, type: str) -> Content:
        members: dict[str, Member] = {}
        other_than = []
        holder = self.classes.get(type)
        for particle in holder.content if holder else ():
            if particle.maximum == 0:
                continue
            if isinstance(particle, Wildcard):
                other_than.append(particle.other_than)
            else:
                for member in particle.options if isinstance(particle, Choice) else (particle,):
                    members.setdefault(member.element, member)
        return Content(members, tuple(other_than))

    def places(self, namespace: str) -> Mapping[str, Collection[tuple[str, str]]]:
        """For each element of a namespace, each class that holds it and its type there."""
        return self._core_places if namespace == "pds" else self._local_places.get(namespace, {})

    @cached_property
    def _local_places(self) -> dict[str, dict[str, list[tuple[str, str]]]]:
        places: dict[str, dict[str, list[tuple[str, str]]]] = {}
        for dictionary in self._local:
            for key, holder in dictionary.classes.items():
                if holder.element:
                    places.setdefault(holder.namespace, {}).setdefault(key, [])
                for particle in holder.content:
                    if particle.maximum == 0 or isinstance(particle, Wildcard):
                        continue
                    for member in particle.options if isinstance(particle, Choice) else (particle,):
                        found = places.setdefault(member.namespace, {})
                        found.setdefault(member.element, []).append((key, member.target))
        return places

    @cached_property
    def _core_places(self) -> dict[str, list[tuple[str, str]]]:
        """Read from the bare facts: resolving every core class would cost more than all else."""
        facts = self.dictionary.core.facts
        places: dict[str, list[tuple[str, str]]] = {f"pds:{name}": [] for name in facts["element"]}
        for name, fact in facts["complex"].items():
            particles: list[Any] = list(fact[2])
            while fact[0] == "extension":
                particles += (fact := facts["complex"][fact[1]])[2]
            for particle in particles:
                if particle[0] == "choice":
                    particles += particle[3]
                elif particle[0] != "any" and particle[2] != 0:
                    type = facts["element"][particle[3]] if particle[0] == "ref" else particle[4]
                    places.setdefault(f"pds:{particle[3]}", []).append(
                        (f"pds:{name}", f"pds:{type}")
                    )
        for element, found in self._local_places.get("pds", {}).items():
            places.setdefault(element, []).extend(found)
        return places

    def global_type(self, element: str) -> str | None:
        """The type of a global element; None for any other name."""
        if element.startswith("pds:"):
            type = self.dictionary.core.facts["element"].get(element[4:])
            return None if type is None else f"pds:{type}"
        holder = self.classes.get(element)
        return element if holder and holder.element else None

    def is_root(self, element: str) -> bool:
        """Whether a label can start with this element."""
        key = self.global_type(element)
        while key and key in self.classes:
            if key in ("pds:Product", "pds:Ingest_LDD"):
                return True
            key = self.classes[key].parent
        return False

    def _named(self, element: str) -> frozenset[Node]:
        """The elements of one name, wherever they stand."""
        types = {type for _, type in self._places_of(element)} | {self.global_type(element)}
        return frozenset(self.node(element, type, None) for type in types if type)

    def _places_of(self, element: str) -> Collection[tuple[str, str]]:
        return self.places(element.partition(":")[0]).get(element, ())

    def holders(self, node: Node) -> list[str]:
        """The classes that hold an element as a member."""
        if node.parent and node.name in self.content(node.parent.type).members:
            return [node.parent.type]
        return [holder for holder, type in self._places_of(node.name) if type == node.type]

    def members(self, node: Node) -> list[Member]:
        """Each member that an element can be."""
        return [self.content(holder).members[node.name] for holder in self.holders(node)]

    def elements_of(self, key: str) -> Iterable[Node]:
        """The elements at hand that have a class as their type, under any prefix."""
        name = key.partition(":")[2]
        borrowers = (each.namespace.id for each in self._local)
        names = dict.fromkeys((key, *(f"{id}:{name}" for id in borrowers)))
        return [node for each in names for node in self.named(each) if node.type == key]

    def _inside(self, type: str) -> Collection[tuple[str, str]] | None:
        """The name and type of every descendant of a type; None if a wildcard lets in anything."""
        found: set[tuple[str, str]] = set()
        seen, pending = {type}, [type]
        while pending:
            content = self.content(pending.pop())
            if content.other_than:
                return None
            for element, member in content.members.items():
                found.add((element, member.target))
                if member.kind == "class" and member.target not in seen:
                    seen.add(member.target)
                    pending.append(member.target)
        return found
