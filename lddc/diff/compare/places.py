"""Where labels of the old version can hold each class, and what stands there in the new one.

A label knows only the names of its elements, so classes are paired by following those names down
from the dictionary's global elements, into its dependencies and the core.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from lddc.resolve import Choice, Member, ResolvedClass, ResolvedDictionary, Wildcard


class Place(NamedTuple):
    """An element that is a class, with one of the shortest ways to it."""

    root: str
    """The global element that the way starts from."""
    path: tuple[Member, ...]
    old: ResolvedClass
    new: ResolvedClass | None
    """None where the new version has no such element."""

    @property
    def elements(self) -> tuple[str, ...]:
        """The names of the elements on the way, its own last."""
        return (self.root, *(member.element for member in self.path))

    @property
    def element(self) -> str:
        return self.path[-1].element if self.path else self.root


class Places:
    """Each class once for each element that can hold it, since a rule may name that element."""

    def __init__(self, old: ResolvedDictionary, new: ResolvedDictionary) -> None:
        self.old, self.new = old, new
        self.all = list(self._walk())
        self.children: dict[str, set[str]] = defaultdict(set)
        """The members of each element in the old version."""
        self.open: set[str] = set()
        """The elements that have a wildcard as well."""
        for place in self.all:
            self.children[place.element].update(usable_members(place.old))
            if wildcards(place.old):
                self.open.add(place.element)
        self.elements = set(self.children).union(*self.children.values())
        """Every element that an old label can hold inside the dictionary's classes."""

    def matching(self, names: Sequence[str]) -> list[Place]:
        """Every place that a path of names can end at; none if it may end elsewhere too."""
        own = f"{self.old.namespace.id}:"
        if names and names[-1].startswith(own):
            return [place for place in self.all if place.element == names[-1]]
        if len(names) > 1 and names[-2].startswith(own) and names[-2] not in self.open:
            return [place for place in self.all if place.elements[-2:] == tuple(names[-2:])]
        return []

    def _walk(self) -> Iterator[Place]:
        queue = [
            Place(key, (), each, _if_global(self.new.classes.get(key)))
            for key, each in self.old.classes.items()
            if each.element
        ]
        seen = set()
        for place in queue:
            state = (place.elements[-2:], place.old.key, place.new and place.new.key)
            if state not in seen:
                seen.add(state)
                yield place
                queue += self._inside(place)

    def _inside(self, place: Place) -> Iterator[Place]:
        before = usable_members(place.old)
        after = usable_members(place.new) if place.new else {}
        for member in (*before.values(), *self._guests(place.old, after.values())):
            if member.kind != "class":
                continue
            new = None
            if (now := after.get(member.element)) and now.kind == "class":
                new = self.new.all_classes[now.target]
            elif place.new and admitting(place.new, member):
                new = _if_global(self.new.all_classes.get(member.target))
            old = self.old.all_classes[member.target]
            yield Place(place.root, (*place.path, member), old, new)

    def _guests(self, holder: ResolvedClass, members_after: Iterable[Member]) -> Iterator[Member]:
        """What a wildcard lets in, of the dependencies and of the class's future members."""
        if not wildcards(holder):
            return
        keys = [key for each in self.old.dependencies for key in each.classes]
        for key in (*keys, *(member.target for member in members_after)):
            if guest := _if_global(self.old.all_classes.get(key)):
                member = Member(guest.namespace, guest.name, "class", key, holder.key, 0)
                member = member._replace(is_global=True)
                if admitting(holder, member):
                    yield member


def usable_members(holder: ResolvedClass) -> dict[str, Member]:
    """The members by element, less those that may occur at most 0 times."""
    return {
        member.element: member
        for particle in holder.content
        if particle.maximum != 0 and not isinstance(particle, Wildcard)
        for member in (particle.options if isinstance(particle, Choice) else (particle,))
    }


def wildcards(holder: ResolvedClass) -> list[Wildcard]:
    """Those that let something in."""
    return [each for each in holder.content if isinstance(each, Wildcard) and each.maximum != 0]


def admitting(holder: ResolvedClass, member: Member) -> Wildcard | None:
    """The first wildcard of a class that lets the member's element in."""
    admits = (each for each in wildcards(holder) if each.other_than != member.namespace)
    return next(admits, None) if member.is_global else None


def _if_global(holder: ResolvedClass | None) -> ResolvedClass | None:
    return holder if holder and holder.element else None
