"""What a manual covers, and how those classes and attributes are connected."""

from collections import defaultdict
from collections.abc import Iterable

from lddc import model as m
from lddc.analysis.content import Use, routes, uses_in
from lddc.analysis.graph import graph_of
from lddc.manual.addresses import address
from lddc.manual.document import Span
from lddc.resolve import Member, ResolvedAttribute, ResolvedDictionary
from lddc.resolve.attributes import resolve_attribute
from lddc.resolve.names import Kind

Subject = tuple[Kind, str]
"""What a page is about. A class and an attribute may have the same key."""


class Inventory:
    """The dictionary's own classes and attributes, used or not, and all that they borrow."""

    def __init__(self, dictionary: ResolvedDictionary) -> None:
        self.dictionary = dictionary
        self.graph = graph_of(dictionary)
        self.home = dictionary.namespace.id
        self.classes = {key: self.graph.classes[key] for key in self._ordered(self._covered())}
        self.attributes: dict[str, ResolvedAttribute] = dict(dictionary.attributes)
        self.definitions: dict[str, list[m.Attribute]] = defaultdict(list)
        """The source's definitions of each of its attributes; a name may have several."""
        self.uses: dict[Subject, list[Use]] = defaultdict(list)
        self.subclasses: dict[str, list[str]] = defaultdict(list)
        self._links: dict[Subject, Span] = {}

        for holder in self.classes.values():
            if holder.parent:
                self.subclasses[holder.parent].append(holder.key)
            for use in uses_in(holder):
                target = use.member.target
                self.uses[use.member.kind, target].append(use)
                if use.member.kind == "attribute":
                    self.attributes[target] = dictionary.all_attributes[target]
        for source in dictionary.source.attributes:
            key = f"{self.home}:{source.name}"
            self.definitions[key].append(source)
            if key not in self.attributes:
                self.attributes[key] = resolve_attribute(source, self.home, dictionary.core)
        self.attributes = {key: self.attributes[key] for key in self._ordered(self.attributes)}

    def _covered(self) -> set[str]:
        own, lineage = self.dictionary.classes, self.graph.lineage
        below = routes(own, lambda key: (m for each in lineage(key) for m in each.members))
        held = (route[-1].target for route in below if route[-1].kind == "class")
        return {each.key for key in {*own, *held} for each in lineage(key)}

    def _ordered(self, keys: Iterable[str]) -> list[str]:
        return sorted(keys, key=lambda key: (not self.owns(key), key.casefold(), key))

    @property
    def area(self) -> str:
        """The element of a label in which the dictionary's classes go."""
        return self.graph.area(self.home).removeprefix("pds:")

    def owns(self, key: str) -> bool:
        """Whether a key or an element's name has the dictionary's own prefix."""
        return key.startswith(f"{self.home}:")

    def short(self, key: str) -> str:
        """A key or an element's name, with its prefix only if that is another namespace's."""
        return key.removeprefix(f"{self.home}:")

    def link(self, kind: Kind, key: str) -> Span:
        """The name of a class or attribute, leading to its page."""
        if (kind, key) not in self._links:
            self._links[kind, key] = Span(self.short(key), kind, address(kind, key, self.home))
        return self._links[kind, key]

    def member_link(self, member: Member) -> Span:
        """A member as a label names it, leading to the page of its class or attribute."""
        return self.link(member.kind, member.target)._replace(text=self.short(member.element))

    def origin(self, key: str) -> str:
        """The dictionary that a borrowed class or attribute comes from."""
        for each in self.dictionary.dependencies:
            if key.startswith(f"{each.namespace.id}:"):
                return f"the {each.namespace.id} dictionary, version {each.namespace.full_version}"
        return f"the PDS4 core, IM {self.dictionary.im}"
