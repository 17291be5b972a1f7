"""Attributes compared wherever a class holds them, with one change for all the places."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from lddc.analysis.content import content_of
from lddc.analysis.places import Place, Places
from lddc.diff.change import Difference, gravest, listing, out_of_reach
from lddc.diff.compare.attribute_types import type_changes
from lddc.diff.compare.attribute_use import AttributeChange, AttributeUse
from lddc.diff.compare.attribute_values import BOOLEAN_SPELLING_CHANGED, list_changes
from lddc.diff.compare.value_lists import ValueLists
from lddc.resolve import Member


class _Site(NamedTuple):
    place: Place
    member: Member
    change: AttributeChange


def attribute_differences(places: Places) -> Iterator[Difference]:
    """Those of every attribute that a class holds in both versions."""
    before, after = ValueLists(places.old, places), ValueLists(places.new, places)
    reached = [place for place in places.all if place.new]
    keys = {place.old.key for place in reached}
    unreached = [
        Place(key, (), each, places.new.classes[key])
        for key, each in places.old.classes.items()
        if key in places.new.classes and key not in keys
    ]
    found: dict[tuple[str, str, str], list[_Site]] = defaultdict(list)
    for place in (*reached, *unreached):
        for old, new in _members(place):
            use = AttributeUse(places, place, (old, new), before.certain(place, old))
            lists = before.generated(place, old), after.generated(place, new)
            for change in (*type_changes(use), *list_changes(use, *lists)):
                # The rule on booleans belongs to the class, so it is one change for them all.
                subject = place.element if change.code is BOOLEAN_SPELLING_CHANGED else new.element
                found[subject, change.code.name, change.text].append(_Site(place, new, change))
    for (subject, _, text), sites in found.items():
        live = [site for site in sites if site.place.old.key in keys]
        changes = [site.change for site in live or sites]
        names = listing(site.member.element for site in live or sites)
        holders = listing(_holder(site.place) for site in live or sites)
        difference = Difference(
            changes[0].code,
            gravest(change.effect for change in changes),
            subject,
            f"{names} {text} (in {holders})",
            changes[0].position,
            tuple(change.breach for change in changes if change.breach),
        )
        yield difference if live else out_of_reach(difference)


def _members(place: Place) -> Iterator[tuple[Member, Member]]:
    """The attributes of both versions. The old one may have come in through a wildcard."""
    before = content_of(place.old)
    for element, new in content_of(place.new).members.items():
        old = before.members.get(element) or (new if before.admitting(new) else None)
        if old and old.kind == new.kind == "attribute":
            yield old, new


def _holder(place: Place) -> str:
    """A core class is of interest only as a member of the class that borrows it."""
    return "/".join(place.elements[-2:]) if place.old.namespace == "pds" else place.element
