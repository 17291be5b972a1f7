"""Where each member stands among its class's associations, numbered as LDDTool numbers them.

The resolved model says what a class holds. The listings also say how it was declared: every
reference takes a number, parents and `XSChoice#` included, and every group has a name.
"""

from collections.abc import Iterable, Iterator
from itertools import count
from typing import NamedTuple

from lddc import model as m
from lddc.findings import Position
from lddc.resolve import Choice, Member, ResolvedClass, Wildcard, members_of
from lddc.resolve.associations import references_of

_FIRST_ORDER, _ORDER_STEP = 1010, 10
_FIRST_GROUP = 11


class Place(NamedTuple):
    """One reference of an association."""

    order: int
    group: str
    """Such as `XSChoice#11`; empty outside a group."""
    minimum: int
    maximum: int | None

    @property
    def cardinality(self) -> tuple[str, str]:
        return str(self.minimum), "*" if self.maximum is None else str(self.maximum)


class Places:
    """The places in some local classes. Their groups are numbered in the order given."""

    def __init__(self, classes: Iterable[ResolvedClass]) -> None:
        self._declared: dict[tuple[str, Position, str], Place] = {}
        groups = count(_FIRST_GROUP)
        for each in classes:
            for reference, position, place in _declared(each, groups):
                self._declared.setdefault((each.key, position, _unprefixed(reference)), place)

    def of(self, member: Member, identifier: str, owner: ResolvedClass) -> Place:
        """A member's place in the class that declares it, which used its identifier or name."""
        for reference in (identifier, member.name):
            if place := self._declared.get((owner.key, member.position, _unprefixed(reference))):
                return place
        return _by_content(member, owner)


def _declared(
    holder: ResolvedClass, groups: Iterator[int]
) -> Iterator[tuple[str, Position, Place]]:
    orders = count(_FIRST_ORDER, _ORDER_STEP)
    for association in holder.associations:
        group = ""
        for (reference, position), order in zip(references_of(association), orders, strict=False):
            if reference.startswith(m.CHOICE) or reference == m.ANY:
                group = f"{reference}{next(groups)}"
            else:
                place = Place(order, group, association.minimum, association.maximum)
                yield reference, position, place


def _by_content(member: Member, owner: ResolvedClass) -> Place:
    """The place of a member of a core class, which has no associations to count."""
    orders, groups = count(_FIRST_ORDER, _ORDER_STEP), count(1)
    places = {}
    for particle in owner.content:
        if not isinstance(particle, Wildcard):
            group = f"{m.CHOICE}{next(groups)}" if isinstance(particle, Choice) else ""
            for each in members_of([particle]):
                places[each.element] = Place(
                    next(orders), group, particle.minimum, particle.maximum
                )
    return places[member.element]


def _unprefixed(reference: str) -> str:
    return reference.rpartition(".")[2].rpartition(":")[2]
