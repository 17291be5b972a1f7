"""What one class holds, and the one walk from classes down to all that they hold."""

from collections import defaultdict, deque
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import NamedTuple

from lddc.resolve import Choice, Member, Particle, ResolvedClass, Wildcard, members_of

Route = tuple[Member, ...]
"""Members, each inside the one before."""


class Content(NamedTuple):
    """What a label can put in a class. That leaves out whatever may occur 0 times at most."""

    members: Mapping[str, Member]
    """By element."""
    wildcards: tuple[Wildcard, ...]
    particles: tuple[Particle, ...]
    maxima: Mapping[str, list[int | None]]
    """For each element, the maximum of each particle that has it."""

    def repeats(self, element: str) -> bool:
        """Whether the class can hold an element twice as its member."""
        return self.maxima.get(element) != [1]

    def wildcard_for(self, namespace: str) -> Wildcard | None:
        """The first wildcard that lets in the global elements of a namespace."""
        return next((each for each in self.wildcards if each.other_than != namespace), None)

    def admitting(self, member: Member) -> Wildcard | None:
        """The first wildcard that lets in a member's element."""
        return self.wildcard_for(member.namespace) if member.is_global else None


def content_of(holder: ResolvedClass | None) -> Content:
    """Nothing, for what is not a class."""
    possible = tuple(each for each in holder.content if each.maximum != 0) if holder else ()
    wildcards = tuple(each for each in possible if isinstance(each, Wildcard))
    members, maxima = {}, defaultdict(list)
    for particle in possible:
        for member in members_of([particle]):
            members[element := member.element] = member
            maxima[element].append(particle.maximum)
    return Content(members, wildcards, possible, maxima)


class Use(NamedTuple):
    """A class holds a member, perhaps as an option of a choice."""

    holder: ResolvedClass
    member: Member
    choice: Choice | None


def uses_in(holder: ResolvedClass) -> Iterator[Use]:
    """Every member of a class in label order."""
    for particle in holder.content:
        choice = particle if isinstance(particle, Choice) else None
        yield from (Use(holder, member, choice) for member in members_of([particle]))


def as_member(holder: ResolvedClass) -> Member:
    """A class's global element, as a wildcard or the top of a label holds it."""
    return Member(holder.namespace, holder.name, "class", holder.key, holder.key, is_global=True)


def routes(starts: Iterable[str], held: Callable[[str], Iterable[Member]]) -> Iterator[Route]:
    """A route to each member below some classes, the shortest first. A class is entered once."""
    queue: deque[tuple[str, Route]] = deque((key, ()) for key in dict.fromkeys(starts))
    seen = {key for key, _ in queue}
    while queue:
        holder, above = queue.popleft()
        for member in held(holder):
            yield (route := (*above, member))
            if member.kind == "class" and member.target not in seen:
                seen.add(member.target)
                queue.append((member.target, route))
