"""What a manual covers, and how those classes and attributes are connected."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from lddc import model as m
from lddc.manual.addresses import address
from lddc.manual.document import Span
from lddc.resolve import Choice, Member, ResolvedAttribute, ResolvedClass, ResolvedDictionary
from lddc.resolve.attributes import resolve_attribute
from lddc.resolve.names import Kind

Subject = tuple[Kind, str]
"""What a page is about. A class and an attribute may have the same key."""


class Use(NamedTuple):
    """A class holds a member, perhaps as an option of a choice."""

    holder: ResolvedClass
    member: Member
    choice: Choice | None


class Inventory:
    """The dictionary's own classes and attributes, used or not, and all that they borrow."""

    def __init__(self, dictionary: ResolvedDictionary) -> None:
        self.dictionary = dictionary
        self.home = dictionary.namespace.id
        self.classes: dict[str, ResolvedClass] = {}
        self.attributes: dict[str, ResolvedAttribute] = dict(dictionary.attributes)
        self.definitions: dict[str, list[m.Attribute]] = defaultdict(list)
        """The source's definitions of each of its attributes; a name may have several."""
        self.uses: dict[Subject, list[Use]] = defaultdict(list)
        self.subclasses: dict[str, list[str]] = defaultdict(list)
        self._links: dict[Subject, Span] = {}

        self._reach_classes()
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

    def _reach_classes(self) -> None:
        found: dict[str, ResolvedClass] = {}
        waiting = list(self.dictionary.classes)
        while waiting:
            if (key := waiting.pop()) not in found:
                found[key] = each = self.dictionary.all_classes[key]
                waiting += [member.target for member in each.members if member.kind == "class"]
                waiting += [each.parent] if each.parent else []
        self.classes = {key: found[key] for key in self._ordered(found)}

    def _ordered(self, keys: dict[str, ResolvedClass] | dict[str, ResolvedAttribute]) -> list[str]:
        return sorted(keys, key=lambda key: (not self.owns(key), key.casefold(), key))

    @property
    def area(self) -> str:
        """The element of a label in which the dictionary's classes go."""
        return "Mission_Area" if self.dictionary.source.type == "Mission" else "Discipline_Area"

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

    def ancestors(self, holder: ResolvedClass) -> list[ResolvedClass]:
        """Its parent, then that one's, and so on."""
        found = []
        while holder.parent:
            holder = self.classes[holder.parent]
            found.append(holder)
        return found

    def origin(self, key: str) -> str:
        """The dictionary that a borrowed class or attribute comes from."""
        for each in self.dictionary.dependencies:
            if key.startswith(f"{each.namespace.id}:"):
                return f"the {each.namespace.id} dictionary, version {each.namespace.full_version}"
        return f"the PDS4 core, IM {self.dictionary.im}"


def uses_in(holder: ResolvedClass) -> Iterator[Use]:
    """Every member of a class in label order."""
    for particle in holder.content:
        if isinstance(particle, Choice):
            yield from (Use(holder, option, particle) for option in particle.options)
        elif isinstance(particle, Member):
            yield Use(holder, particle, None)
