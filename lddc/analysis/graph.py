"""Where each element can stand in a label, from the classes of a dictionary and all it uses.

The graph is open. A dictionary that is not at hand may hold any global element, and may borrow or
extend any class, whose members then stand under an element of that dictionary's namespace.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from functools import cache, cached_property, lru_cache
from itertools import takewhile

from lddc.analysis.content import Content, Route, as_member, content_of, routes
from lddc.analysis.core_index import WILDCARD, core_holders, core_places
from lddc.analysis.domain import Domain
from lddc.pds import CORE_URI
from lddc.resolve import Member, Particle, ResolvedClass, ResolvedDictionary, Wildcard, members_of

DEEPEST = 60
"""Samples follow classes no deeper than this, which keeps them within what XML parsers read."""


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


class ClassGraph:
    """Look-ups over the classes, each made when first needed. `graph_of` shares one."""

    def __init__(self, dictionary: ResolvedDictionary) -> None:
        self.dictionary = dictionary
        self.classes = dictionary.all_classes
        self.stack = (dictionary, *dictionary.dependencies)
        self.local_classes = {key: one for each in self.stack for key, one in each.classes.items()}
        """Those of the dictionary and its dependencies."""
        self.uris = {"pds": CORE_URI} | {d.namespace.id: d.namespace.uri for d in self.stack}
        self.node = cache(Node)
        self.content = cache(self._content)
        self.places = cache(self._places)
        self.named = cache(self._named)
        self.inside = cache(self._inside)
        self.domain = cache(self._domain)
        self.repeats = cache(self._repeats)
        self._routes = cache(self._find_routes)
        self._sizes: dict[str, float] = {}

    # Downwards: what a class holds.

    def _content(self, type: str) -> Content:
        return content_of(self.local_classes.get(type) or self.classes.get(type))

    @cached_property
    def element_classes(self) -> list[Member]:
        """The global elements of the dictionary and its dependencies."""
        return [as_member(each) for each in self.local_classes.values() if each.element]

    def area(self, namespace: str) -> str:
        """The class that holds a namespace's element classes in a product."""
        source = next(each.source for each in self.stack if each.namespace.id == namespace)
        return "pds:Mission_Area" if source.type == "Mission" else "pds:Discipline_Area"

    def options(self, holder: str, particle: Particle) -> tuple[Member, ...]:
        """The members that may fill a particle. For a wildcard, the usual element classes."""
        if not isinstance(particle, Wildcard):
            return tuple(members_of([particle]))
        if holder in ("pds:Mission_Area", "pds:Discipline_Area"):
            return tuple(m for m in self.element_classes if self.area(m.namespace) == holder)
        members = (as_member(self.classes["pds:External_Reference"]), *self.element_classes)
        return tuple(member for member in members if member.namespace != particle.other_than)

    def held(self, holder: str) -> Iterator[Member]:
        """The options of every particle that may occur, in label order."""
        for particle in self.classes[holder].content:
            yield from self.options(holder, particle) if particle.maximum != 0 else ()

    def _domain(self, member: Member, narrowed: tuple[str, ...] | None = None) -> Domain:
        """What an attribute may hold. Values that the core deprecates come last."""
        attribute, core = self.dictionary.all_attributes[member.target], self.dictionary.core
        holder = member.owner.removeprefix("pds:")
        listed = sorted(member.values, key=lambda v: core.is_deprecated(holder, member.name, v))
        values = tuple(listed) or None
        if member.constant is not None:
            values = (member.constant,) if not values or member.constant in values else ()
        if narrowed is not None:
            values = tuple(each for each in narrowed if not values or each in values)
        facts = attribute.data_type, attribute.facets, values, attribute.name
        return Domain(
            core, *facts, attribute.by_value, attribute=attribute, nillable=member.nillable
        )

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

    def route(self, start: str, wanted: Callable[[Member], bool]) -> Route | None:
        """The shortest route that a sample can take from a class to a member that is wanted."""
        return next((route for route in self._routes(start) if wanted(route[-1])), None)

    def _find_routes(self, start: str) -> list[Route]:
        finite = routes([start], lambda key: (m for m in self.held(key) if self.size(m) < math.inf))
        return list(takewhile(lambda route: len(route) <= DEEPEST + 1, finite))

    def _inside(self, type: str) -> Collection[tuple[str, str]] | None:
        """The name and type of every descendant of a type; None if a wildcard lets in anything."""
        below = [each[-1] for each in routes([type], lambda t: self.content(t).members.values())]
        types = (type, *(member.target for member in below if member.kind == "class"))
        is_open = any(self.content(each).wildcards for each in types)
        return None if is_open else {(member.element, member.target) for member in below}

    def in_use(self) -> set[str]:
        """The dictionary's element classes, and those of its classes that they hold."""
        own = self.dictionary.classes
        roots = [key for key, each in own.items() if each.element]
        below = routes(roots, lambda key: own[key].members if key in own else ())
        return {*roots, *(route[-1].target for route in below)} & own.keys()

    def lineage(self, key: str) -> Iterator[ResolvedClass]:
        """A class, its parent, that one's, and so on."""
        while key in self.classes:
            yield (holder := self.classes[key])
            key = holder.parent or ""

    # Upwards: where an element can stand.

    def elements_in(self, namespace: str) -> list[str]:
        """The name of every element of a namespace."""
        core = self.dictionary.core
        if namespace == "pds":
            names = [*core_holders(core), *core.facts["element"]]
        else:
            names = [*self._local_index, *(each.name for each in self.local_classes.values())]
        elements = (f"{namespace}:{name}" for name in dict.fromkeys(names) if name != WILDCARD)
        return [each for each in elements if self.global_type(each) or self.places(each)]

    def _places(self, element: str) -> list[tuple[str, str]]:
        """Each class that holds an element, with the element's type there."""
        namespace, _, name = element.partition(":")
        local = self._local_index.get(name, ())
        places = [(key, member.target) for key, member in local if member.namespace == namespace]
        return places + (core_places(self.dictionary.core, name) if namespace == "pds" else [])

    @cached_property
    def _local_index(self) -> Mapping[str, list[tuple[str, Member]]]:
        index = defaultdict(list)
        for key in self.local_classes:
            for member in self.content(key).members.values():
                index[member.name].append((key, member))
        return index

    @cached_property
    def open_classes(self) -> list[str]:
        """The classes that have a wildcard."""
        core = (holder for holder, _ in core_places(self.dictionary.core, WILDCARD))
        return [*core, *(key for key in self.local_classes if self.content(key).wildcards)]

    def global_type(self, element: str) -> str | None:
        """The type of a global element; None for any other name."""
        if element.startswith("pds:"):
            type = self.dictionary.core.facts["element"].get(element[4:])
            return None if type is None else f"pds:{type}"
        holder = self.local_classes.get(element)
        return element if holder and holder.element else None

    def is_root(self, element: str) -> bool:
        """Whether a label can start with this element."""
        lineage = self.lineage(self.global_type(element) or "")
        return any(each.key in ("pds:Product", "pds:Ingest_LDD") for each in lineage)

    def _named(self, element: str) -> frozenset[Node]:
        """The elements of one name, wherever they stand."""
        types = {type for _, type in self.places(element)} | {self.global_type(element)}
        return frozenset(self.node(element, type, None) for type in types if type)

    def holders(self, node: Node) -> list[str]:
        """The classes that hold an element as a member."""
        if node.parent and node.name in self.content(node.parent.type).members:
            return [node.parent.type]
        return [holder for holder, type in self.places(node.name) if type == node.type]

    def declarations(self, node: Node) -> list[Member]:
        """Each member that an element can be."""
        return [self.content(holder).members[node.name] for holder in self.holders(node)]

    def _repeats(self, node: Node) -> bool:
        """Whether one parent can hold two such elements. A wildcard can, of any global element."""
        holders, parent = self.holders(node), node.parent
        is_closed = parent and parent.name and not self.content(parent.type).wildcards
        is_guest = not holders or (self.global_type(node.name) and not is_closed)
        return bool(is_guest) or any(self.content(each).repeats(node.name) for each in holders)

    def domains(self, node: Node) -> list[Domain]:
        """Each domain that an element can have; none unless it is sure to be an attribute."""
        members, parent, narrowed = self.declarations(node), node.parent, None
        if parent and parent.parent:
            narrowed = self.context_values(parent.parent.type, parent.name, node.name)
        is_attribute = all(each.kind == "attribute" for each in members)
        return [self.domain(each, narrowed) for each in members if is_attribute]

    def elements_of(self, key: str) -> Iterable[Node]:
        """The elements at hand that have a class as their type, under any prefix."""
        name = key.partition(":")[2]
        borrowers = (each.namespace.id for each in self.stack)
        names = dict.fromkeys((key, *(f"{id}:{name}" for id in borrowers)))
        return [node for each in names for node in self.named(each) if node.type == key]

    def context_values(self, outer: str, holder: str, element: str) -> tuple[str, ...] | None:
        """The values that a class lists for an element inside one of its members, if any."""
        lists = self.classes[outer].context_values if outer in self.classes else ()
        return next((each.values for each in lists if each[:2] == (holder, element)), None)


@lru_cache(maxsize=16)
def graph_of(dictionary: ResolvedDictionary) -> ClassGraph:
    """The graph of labels that use a dictionary."""
    return ClassGraph(dictionary)
