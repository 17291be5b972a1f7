"""Classes that come and go, their flags, and their members, with one change for each cause."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import cache

from lddc.analysis.content import content_of
from lddc.analysis.places import Place, Places
from lddc.diff.breach import Breach, ContentBreach, ElementBreach
from lddc.diff.change import Difference, Effect, listing, out_of_reach
from lddc.diff.compare.content import MEMBER_RENAMED, ContentChange, content_changes
from lddc.findings import Code, Position
from lddc.resolve import Member, ResolvedClass

CLASS_ADDED = Code(
    "class-added",
    "note",
    "The dictionary has a new class.",
    "That alone breaks no label. Requiring it in another class is a change to that class.",
    "a new DD_Class",
)
CLASS_REMOVED = Code(
    "class-removed",
    "error",
    "A class is gone.",
    "If it had a global element, labels that hold it become invalid. Otherwise what breaks is"
    " reported for the classes that held it.",
    "a DD_Class is deleted",
)
CLASS_RENAMED = Code(
    "class-renamed",
    "error",
    "A class has another name.",
    "Labels name a class by its element, so those that hold it become invalid. A class that only"
    " serves as a parent may be renamed freely.",
    "Camera becomes Camera_Parameters",
)
ELEMENT_FLAG_CHANGED = Code(
    "element-flag-changed",
    "error",
    "A class has gained or lost its global element.",
    "Without one it cannot stand directly in Mission_Area or Discipline_Area.",
    "element_flag goes from true to false",
)
ABSTRACT_FLAG_CHANGED = Code(
    "abstract-flag-changed",
    "error",
    "A class has become abstract, or is so no more.",
    "An abstract class has no global element. If it had one, labels that use that become invalid.",
    "abstract_flag goes from false to true",
)
PARENT_CHANGED = Code(
    "parent-changed",
    "note",
    "A class has another parent.",
    "Labels do not see inheritance. Any effect on the members is reported by itself.",
    "a parent_of association names another class",
)

_Pair = tuple[str, str]


def class_differences(places: Places) -> Iterator[Difference]:
    """Differences in the dictionary's own classes, and in all that they hold."""
    old, new = places.old.classes, places.new.classes
    renamed = _renamed_classes(old, new)
    members = list(_member_differences(places, renamed))
    roots = {place.root: place for place in places.all if not place.path}
    for key, before in old.items():
        lost = (ElementBreach(roots[key]),) if key in roots and not roots[key].new else ()
        effect: Effect = "breaking" if lost else "compatible"
        if key in new:
            if places.old.published or places.new.published:  # An XSD does not show the flag.
                before = before._replace(abstract=new[key].abstract)
            for code, message, field in _flags(before, new[key], renamed):
                breaches: tuple[Breach, ...] = lost if code is not PARENT_CHANGED else ()
                at, effect = _at(new[key], field), "breaking" if breaches else "compatible"
                yield Difference(code, effect, key, f"{key} {message}", at, breaches)
        elif key in renamed:
            uses = [each for each, target in members if target == key]
            breaches = (*lost, *(breach for each in uses for breach in each.breaches))
            message, at = f"{key} is now called {renamed[key]}", _at(new[renamed[key]], "name")
            effect = "breaking" if breaches else "compatible"
            yield Difference(CLASS_RENAMED, effect, key, message, at, breaches)
        else:
            message = f"{key} is gone" + ("" if lost else "; it had no global element")
            yield Difference(CLASS_REMOVED, effect, key, message, places.nowhere, lost)
    for key, after in new.items():
        if key not in old and key not in renamed.values():
            yield Difference(CLASS_ADDED, "compatible", key, f"{key} is new", _at(after, "name"))
    yield from (each for each, target in members if target not in renamed)
    yield from _lost_guests(places)


def _at(holder: ResolvedClass, field: str) -> Position:
    return holder.source.at(field) if holder.source else Position()


def _flags(
    old: ResolvedClass, new: ResolvedClass, renamed: Mapping[str, str]
) -> Iterator[tuple[Code, str, str]]:
    element = "has a global element now" if new.element else "has lost its global element"
    if old.abstract != new.abstract:
        message = "is now abstract" if new.abstract else "is no longer abstract"
        message += f", and {element}" if old.element != new.element else ""
        yield ABSTRACT_FLAG_CHANGED, message, "abstract"
    elif old.element != new.element:
        yield ELEMENT_FLAG_CHANGED, element, "element"
    if renamed.get(old.parent or "", old.parent) != new.parent:
        now, before = (each.parent or "none" for each in (new, old))
        yield PARENT_CHANGED, f"has another parent: {now}, in place of {before}", "name"


def _renamed_classes(
    old: Mapping[str, ResolvedClass], new: Mapping[str, ResolvedClass]
) -> dict[str, str]:
    """A class that is gone is paired with a new one that has just the same members."""
    added = {key: each for key, each in new.items() if key not in old}
    renamed = {}
    for key, before in old.items():
        if key in new:
            continue
        twins = [each for each in added.values() if _outline(each) == _outline(before)]
        twins.sort(key=lambda each: _definition(each) != _definition(before))
        if twins:
            renamed[key] = added.pop(twins[0].key).key
    return renamed


def _outline(holder: ResolvedClass) -> object:
    return holder.element, [(each.element, each.minimum, each.maximum) for each in holder.members]


def _definition(holder: ResolvedClass) -> list[str]:
    return holder.source.definition.split() if holder.source else []


def _lost_guests(places: Places) -> Iterator[Difference]:
    """Global elements that a dependency has withdrawn, which a wildcard or a rule brought in."""
    holders = {place.elements: place.new for place in places.all}
    kept = {each.namespace.id for each in places.new.dependencies}
    for place in places.all:
        holder = holders.get(place.elements[:-1])
        if place.new or place.old.namespace not in kept:
            continue
        if not place.path:
            use, at = "a rule names", places.nowhere
        elif holder and content_of(holder).admitting(place.path[-1]):
            use, at = f"{holder.key} could hold", _at(holder, "name")
        else:
            continue
        message = f"{place.element}, which {use}, has no global element now"
        breaches = (ElementBreach(place),)
        yield Difference(ELEMENT_FLAG_CHANGED, "breaking", place.element, message, at, breaches)


def _member_differences(
    places: Places, renamed: Mapping[str, str]
) -> Iterator[tuple[Difference, str | None]]:
    """Each difference, with the class that it renames, if any.

    What a subclass merely inherits is reported once, for the highest ancestor that shows it.
    """
    old, new = places.old, places.new

    def is_renaming(before: Member, after: Member) -> bool:
        if before.kind != after.kind or before.name == after.name:
            return before.kind == after.kind
        if before.kind == "class":
            return renamed.get(before.target) == after.target
        types = old.all_attributes[before.target], new.all_attributes[after.target]
        same_type = len({(each.data_type, each.facets, each.unit_type) for each in types}) == 1
        return same_type and (before.values, before.nillable) == (after.values, after.nillable)

    @cache
    def changes(pair: _Pair) -> Mapping[tuple[str, str], ContentChange]:
        found = content_changes(old.all_classes[pair[0]], new.all_classes[pair[1]], is_renaming)
        return {(change.code.name, change.text): change for change in found}

    def origin(pair: _Pair, what: tuple[str, str]) -> _Pair:
        one, two = old.all_classes[pair[0]].parent, new.all_classes[pair[1]].parent
        if one and two and renamed.get(one, one) == two and what in changes((one, two)):
            return origin((one, two), what)
        return pair

    at: dict[_Pair, list[Place]] = {(key, key): [] for key in old.classes if key in new.classes}
    for place in places.all:
        if place.new:
            at.setdefault((place.old.key, place.new.key), []).append(place)
    causes: dict[tuple[_Pair, tuple[str, str]], list[_Pair]] = defaultdict(list)
    for pair in at:
        for what in changes(pair):
            causes[origin(pair, what), what].append(pair)
    for (source, what), pairs in causes.items():
        change = changes(source)[what]
        heirs = [pair[1] for pair in pairs if pair != source]
        sites = [place for pair in pairs for place in at[pair]]
        targets = {m.element: m.target for m in old.all_classes[source[0]].members}
        target = targets[change.member] if change.code is MEMBER_RENAMED else None
        test = change.test if sites else None
        if test and all(places.ensures(place.elements[-2:], test) for place in sites):
            text = f"{change.text}, which was enforced already"
            change = change._replace(text=text, rejects=None)
        yield _difference(change, new.all_classes[source[1]], heirs, sites), target


def _difference(
    change: ContentChange, holder: ResolvedClass, heirs: Sequence[str], sites: Sequence[Place]
) -> Difference:
    message = f"{holder.key} {change.text}" + (f" (inherited by {listing(heirs)})" if heirs else "")
    subject, at = f"{holder.key}/{change.member}", change.position or _at(holder, "name")
    if change.rejects is None:
        return Difference(change.code, "compatible", subject, message, at)
    breaches = tuple(ContentBreach(place, change.rejects, change.trials) for place in sites)
    difference = Difference(change.code, "breaking", subject, message, at, breaches)
    return difference if sites else out_of_reach(difference)
