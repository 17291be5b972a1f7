"""Where each element can stand in a label, from the classes of a dictionary and all it uses.

The graph is open. A dictionary that is not at hand may hold any global element, and may borrow or
extend any class, whose members then stand under an element of that dictionary's namespace.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from functools import cache, cached_property
from typing import NamedTuple

from lddc.resolve import Choice, Member, Particle, ResolvedDictionary, Wildcard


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
        self.sources = (dictionary, *dictionary.dependencies)
        self.local_classes = {
            key: one for each in self.sources for key, one in each.classes.items()
        }
        """Those of the dictionary and its dependencies."""
        ids = ("pds", "xsi", *(each.namespace.id for each in self.sources))
        self.ids = {dictionary.prefixes[id]: id for id in ids}
        """The prefix that the graph uses for each namespace URI that is at hand."""
        self.node = cache(Node)
        self.content = cache(self._content)
        self.places = cache(self._places)
        self.named = cache(self._named)
        self.inside = cache(self._inside)

    def _content(self, type: str) -> Content:
        holder = self.local_classes.get(type) or self.classes.get(type)
        content = holder.content if holder else ()
        wildcards = [each for each in content if isinstance(each, Wildcard) and each.maximum != 0]
        members = {member.element: member for member in _possible_members(content)}
        return Content(members, tuple(each.other_than for each in wildcards))

    def elements_in(self, namespace: str) -> list[str]:
        """The name of every element of a namespace."""
        if namespace == "pds":
            names = [*self._core_index, *self.dictionary.core.facts["element"]]
        else:
            names = [*self._local_index, *(each.name for each in self.local_classes.values())]
        elements = (f"{namespace}:{name}" for name in dict.fromkeys(names))
        return [each for each in elements if self.global_type(each) or self.places(each)]

    def _places(self, element: str) -> list[tuple[str, str]]:
        """Each class that holds an element, with the element's type there."""
        namespace, _, name = element.partition(":")
        places = [
            (key, member.target)
            for key, member in self._local_index.get(name, ())
            if member.namespace == namespace
        ]
        if namespace == "pds":
            core = list(self._core_index.get(name, ()))
            for holder, type in core:
                core += ((heir, type) for heir in self._core_extensions.get(holder, ()))
                places.append((f"pds:{holder}", f"pds:{type}"))
        return places

    @cached_property
    def _local_index(self) -> Mapping[str, list[tuple[str, Member]]]:
        index = defaultdict(list)
        for key, holder in self.local_classes.items():
            for member in _possible_members(holder.content):
                index[member.name].append((key, member))
        return index

    @cached_property
    def _core_index(self) -> Mapping[str, list[tuple[str, str]]]:
        """Read from the bare facts: resolving every core class would cost more than all else."""
        facts, index = self.dictionary.core.facts, defaultdict(list)
        for name, fact in facts["complex"].items():
            for particle in (particles := list(fact[2])):
                if particle[2] == 0:
                    continue
                if particle[0] == "element":
                    index[particle[3]].append((name, particle[4]))
                elif particle[0] == "ref":
                    index[particle[3]].append((name, facts["element"][particle[3]]))
                elif particle[0] == "choice":
                    particles += particle[3]
        return index

    @cached_property
    def _core_extensions(self) -> Mapping[str, list[str]]:
        heirs = defaultdict(list)
        for name, fact in self.dictionary.core.facts["complex"].items():
            if fact[0] == "extension":
                heirs[fact[1]].append(name)
        return heirs

    @cached_property
    def open_classes(self) -> list[str]:
        """The classes that have a wildcard."""
        core = [
            name
            for name, fact in self.dictionary.core.facts["complex"].items()
            if any(particle[0] == "any" for particle in fact[2])
        ]
        for name in core:
            core += self._core_extensions.get(name, ())
        local = (key for key in self.local_classes if self.content(key).other_than)
        return [*(f"pds:{name}" for name in core), *local]

    def global_type(self, element: str) -> str | None:
        """The type of a global element; None for any other name."""
        if element.startswith("pds:"):
            type = self.dictionary.core.facts["element"].get(element[4:])
            return None if type is None else f"pds:{type}"
        holder = self.local_classes.get(element)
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
        types = {type for _, type in self.places(element)} | {self.global_type(element)}
        return frozenset(self.node(element, type, None) for type in types if type)

    def holders(self, node: Node) -> list[str]:
        """The classes that hold an element as a member."""
        if node.parent and node.name in self.content(node.parent.type).members:
            return [node.parent.type]
        return [holder for holder, type in self.places(node.name) if type == node.type]

    def members(self, node: Node) -> list[Member]:
        """Each member that an element can be."""
        return [self.content(holder).members[node.name] for holder in self.holders(node)]

    def elements_of(self, key: str) -> Iterable[Node]:
        """The elements at hand that have a class as their type, under any prefix."""
        name = key.partition(":")[2]
        borrowers = (each.namespace.id for each in self.sources)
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


def _possible_members(content: Iterable[Particle]) -> list[Member]:
    """The members, less those that may occur 0 times at most."""
    members: list[Member] = []
    for particle in content:
        if particle.maximum == 0:
            continue
        if isinstance(particle, Member):
            members.append(particle)
        elif isinstance(particle, Choice):
            members += particle.options
    return members
