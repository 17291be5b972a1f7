"""Where labels of the old version can hold each class, and what stands there in the new one.

A label knows only the names of its elements, so classes are paired by following those names down
from the dictionary's global elements, into its dependencies and the core.
"""

from collections.abc import Collection, Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from lddc.analysis.axes import Axes, BlindAxes
from lddc.analysis.content import Route, as_member, content_of
from lddc.analysis.graph import Node, graph_of
from lddc.analysis.proof import Prover
from lddc.analysis.reading import matched_by
from lddc.findings import Position
from lddc.resolve import ResolvedClass, ResolvedDictionary, ResolvedRule, Statement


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

    def may_hold(self, node: Node) -> bool:
        """Whether a node may be its element or one of its members."""
        above = node.parent.name if node.parent else None
        is_itself = node.name == self.element and (
            not self.path or above in (None, self.elements[-2])
        )
        is_member = node.name in content_of(self.old).members and above in (None, self.element)
        return is_itself or is_member or ":" not in node.name


class Places:
    """Each class once for each element that can hold it, since a rule may name that element."""

    def __init__(
        self, old: ResolvedDictionary, new: ResolvedDictionary, roots: Sequence[str] = ()
    ) -> None:
        """`roots` are the global elements to start from; by default the dictionary's own."""
        self.old, self.new = old, new
        self.roots = roots or [key for key, each in old.classes.items() if each.element]
        self.namespaces = {d.namespace.id for d in (old, *old.dependencies, *new.dependencies)}
        self._before, self._after = graph_of(old), graph_of(new)
        stack = (*self._before.stack, *self._after.stack)
        lists = (one for d in stack for each in d.classes.values() for one in each.context_values)
        self.depth = 2 + max((each.attribute.count("/") for each in lists), default=0)
        """How many of the last elements on the way tell places apart: all that a list goes by."""
        self.all = list(self._walk())
        self.elements = {name for place in self.all for name in place.names}
        """Every element that an old label can hold inside the dictionary's classes."""
        self.nowhere = Position(new.source.at().file)
        """The position of what the new version lacks."""

    def axes(self, judged: Collection[str]) -> Axes:
        """For rules of either version on old labels, which hold no other element of `judged`."""
        later = {each.namespace.id: each.namespace.uri for each in self.new.dependencies}
        axes = Axes(
            graph_of(self.old.written),
            {**self.new.prefixes, **self.old.prefixes},
            lambda name: name.partition(":")[0] in judged and name not in self.elements,
        )
        axes.ids |= {uri: id for id, uri in later.items() if id in judged}
        return axes

    @cached_property
    def prover(self) -> Prover:
        """For old labels, which may hold any element but those of its own that are in no place."""
        is_blind = _hides_elements(self.old)
        return Prover(
            BlindAxes(graph_of(self.old.written))
            if is_blind
            else self.axes({self.old.namespace.id})
        )

    def ensures(self, elements: Sequence[str], test: str) -> bool:
        """Whether old labels are proved to meet a test at the end of a path of elements."""
        rule = ResolvedRule("", "/".join(elements), (Statement(test, ()),))
        return self.prover.is_met(self.old, rule, rule.statements[0])

    def sites(self, rule: ResolvedRule) -> tuple[Place, ...]:
        """The classes that a rule may apply to, or to whose attributes it may."""
        nodes = matched_by(rule, self.axes(()))
        return tuple(place for place in self.all if any(map(place.may_hold, nodes)))

    def _walk(self) -> Iterator[Place]:
        queue = [
            Place(key, (), self.old.all_classes[key], _if_global(self.new.all_classes.get(key)))
            for key in self.roots
        ]
        seen = set()
        for place in queue:
            state = (place.elements[-self.depth :], place.old.key, place.new and place.new.key)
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


def _hides_elements(dictionary: ResolvedDictionary) -> bool:
    """Whether a valid label may have elements where the dictionary, as it was read, has none."""
    pairs = (each.published for each in (*dictionary.dependencies, dictionary))
    losses = (loss for each in pairs if each for loss in each.losses)
    return any(each.is_of_structure and each.drift in ("narrower", "other") for each in losses)
