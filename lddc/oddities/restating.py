"""What a subclass means by listing members that it inherits."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from lddc.resolve import Choice, Member, Particle, members_of
from lddc.resolve.content import keep_members
from lddc.resolve.inheritance import each_member, holders, occurs


class Restated(NamedTuple):
    """The content of a subclass as it is stated."""

    inherited: tuple[Particle, ...]
    added: tuple[Particle, ...]
    refused: tuple[Member | Choice, ...]
    """Its particles that allow more than the parent does. They are left out."""


def restate(content: Sequence[Particle], own: Sequence[Particle], is_strict: bool) -> Restated:
    """The parent's content, with each restating particle in the place of what it narrows.

    Of a choice that is restated, the options left out get a maximum of 0. Ingest_LDD also lets a
    subclass give counts for some options of a choice that repeats; there the others stay.
    """
    inherited = holders(content)
    slots = {each.target: at for at, p in enumerate(content) for each in members_of([p])}
    groups: dict[int, list[Member | Choice]] = defaultdict(list)
    result, refused = [[particle] for particle in content], []
    for particle in own:
        places = [slots.get(each.target, -1) for each in members_of([particle])]
        if not isinstance(particle, Member | Choice) or max(places) < 0:
            continue
        particle = each_member(particle, lambda one: _as_inherited(one, inherited, is_strict))
        assert isinstance(particle, Member | Choice)
        if len(set(places)) == 1:
            groups[places[0]].append(particle)
        elif _may_join(particle, sorted(places), content):
            for at in places:
                result[at] = [particle] if at == min(places) else []
        else:
            refused.append(particle)
    for at, group in groups.items():
        if narrowed := _narrowed(content[at], group, is_strict):
            result[at] = narrowed
        else:
            refused += group
    added = keep_members(own, lambda member: member.target not in inherited)
    return Restated(tuple(each for slot in result for each in slot), added, tuple(refused))


def _as_inherited(
    own: Member, inherited: dict[str, tuple[Member, Member | Choice]], is_strict: bool
) -> Member:
    """The element stays the parent's, and so does the constant unless the subclass gives one.

    In format 2 so does the value list, unless another definition of the name has one.
    """
    before = inherited.get(own.target, (own,))[0]
    constant = before.constant if own.constant is None else own.constant
    if is_strict and not (own.source and own.values):
        own = before._replace(
            owner=own.owner, minimum=own.minimum, maximum=own.maximum, position=own.position
        )
    return own._replace(namespace=before.namespace, constant=constant)


def _may_join(choice: Particle, places: list[int], content: Sequence[Particle]) -> bool:
    """Whether a choice that is made once can stand for neighbouring optional members."""
    if places[0] < 0 or places != list(range(places[0], places[-1] + 1)) or choice.maximum != 1:
        return False
    joined = [content[at] for at in places]
    return all(isinstance(p, Member) and not p.minimum and p.maximum != 0 for p in joined)


def _narrowed(
    before: Particle, group: Sequence[Member | Choice], is_strict: bool
) -> list[Particle] | None:
    """What stands in the place of one inherited particle; None if it would allow more."""
    named = {each.target for each in members_of(group)}
    rest = [each for each in members_of([before]) if each.target not in named]
    maxima = [each.maximum for each in group]
    fits = before.maximum is None or (
        None not in maxima and sum(filter(None, maxima)) <= before.maximum
    )
    are_counts = all(isinstance(each, Member) for each in group)
    is_ruled_out = all(occurs(each) == (0, 0) for each in group)
    if rest and is_ruled_out:
        return [*group, Choice(tuple(rest), *occurs(before), before.position)]
    if rest and are_counts and before.maximum != 1 and not is_strict:
        return [*group, Choice(tuple(rest), 0, before.maximum)] if fits else None
    if not fits or sum(each.minimum for each in group) < before.minimum:
        return None
    owner, at = next(members_of(group)).owner, group[0].position
    return [*group, *(one._replace(minimum=0, maximum=0, owner=owner, position=at) for one in rest)]
