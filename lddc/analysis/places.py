"""Where labels of the old version can hold each class, and what stands there in the new one.

A label knows only the names of its elements, so classes are paired by following those names down
from the dictionary's global elements, into its dependencies and the core.
"""

from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from lddc.analysis.axes import Axes
from lddc.analysis.content import Route, as_member, content_of
from lddc.analysis.expressions import branches_of, child_name, parsed, steps_of
from lddc.analysis.graph import graph_of
from lddc.resolve import ResolvedClass, ResolvedDictionary, ResolvedRule


class Place(NamedTuple):
    """An element that is a class, with one of the shortest ways to it."""

    root: str
    """The global element that the way starts from."""
    path: Route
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

    @property
    def names(self) -> set[str]:
        """Its element and those of its members, in the old version."""
        return {self.element, *content_of(self.old).members}


class Places:
    """Each class once for each element that can hold it, since a rule may name that element."""

    def __init__(self, old: ResolvedDictionary, new: ResolvedDictionary) -> None:
        self.old, self.new = old, new
        self._before, self._after = graph_of(old), graph_of(new)
        self.all = list(self._walk())
        self.elements = {name for place in self.all for name in place.names}
        """Every element that an old label can hold inside the dictionary's classes."""

    def axes(self, judged: Collection[str]) -> Axes:
        """For rules of either version on old labels, which hold no other element of `judged`."""
        later = {each.namespace.id: each.namespace.uri for each in self.new.dependencies}
        axes = Axes(
            self._before,
            {**self.new.prefixes, **self.old.prefixes},
            lambda name: name.partition(":")[0] in judged and name not in self.elements,
        )
        axes.ids |= {uri: id for id, uri in later.items() if id in judged}
        return axes

    def sites(self, rule: ResolvedRule) -> tuple[Place, ...]:
        """The classes that a rule may apply to, or to whose attributes it may."""
        context = parsed(rule.context)
        names = {child_name(steps_of(each)[-1]) for each in branches_of(context)} if context else ()
        return tuple(p for p in self.all if not names or None in names or p.names & {*names})

    def matching(self, names: Sequence[str]) -> list[Place]:
        """Every place that a path of names can end at; none if it may end elsewhere too."""
        own = f"{self.old.namespace.id}:"
        if names and names[-1].startswith(own):
            return [place for place in self.all if place.element == names[-1]]
        holders = [place for place in self.all if (place.element,) == tuple(names[-2:-1])]
        if all(
            each.element.startswith(own) and not content_of(each.old).wildcards for each in holders
        ):
            return [
                place for place in self.all if holders and place.elements[-2:] == tuple(names[-2:])
            ]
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
        """A wildcard lets in the dependencies' classes, and the class's future members."""
        before = self._before.content(place.old.key)
        after = self._after.content(place.new.key if place.new else "")
        own = self.old.namespace.id
        guests = [each for each in self._before.element_classes if each.namespace != own]
        for member in after.members.values() if before.wildcards else ():
            if future := _if_global(self.old.all_classes.get(member.target)):
                guests.append(as_member(future))
        for member in (*before.members.values(), *filter(before.admitting, guests)):
            if member.kind != "class":
                continue
            new = None
            if (now := after.members.get(member.element)) and now.kind == "class":
                new = self.new.all_classes[now.target]
            elif after.admitting(member):
                new = _if_global(self.new.all_classes.get(member.target))
            old = self.old.all_classes[member.target]
            yield Place(place.root, (*place.path, member), old, new)


def _if_global(holder: ResolvedClass | None) -> ResolvedClass | None:
    return holder if holder and holder.element else None
