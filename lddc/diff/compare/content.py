"""Whether every sequence of members that a class allowed is still allowed.

A class is a sequence of slots, each a set of elements with occurrences, and no element is in two
slots. So four tests decide it: nothing is gone, nothing has moved ahead of what could precede it,
and each new slot's maximum and minimum hold for every old label.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import NamedTuple

from lddc.analysis.content import content_of
from lddc.diff.breach import Shape
from lddc.diff.change import listing
from lddc.findings import Code, Position
from lddc.resolve import Member, Particle, ResolvedClass, Wildcard, members_of

MEMBER_ADDED = Code(
    "member-added",
    "error",
    "A class has a new member.",
    "A required member breaks every label that holds the class. An optional one, or a new option"
    " of a choice, is compatible.",
    "a new association with minimum_occurrences 1",
)
MEMBER_REMOVED = Code(
    "member-removed",
    "error",
    "A class has lost a member.",
    "Labels that hold the member become invalid. To retire one gently, keep it and add a rule"
    " with the role warning.",
    "an association is deleted",
)
MEMBER_RENAMED = Code(
    "member-renamed",
    "error",
    "A member's element has another name or prefix.",
    "Labels that use the old name become invalid. A borrowed class changes its prefix when its"
    " own dictionary gives it a global element, or takes that away.",
    "gain becomes detector_gain",
)
MEMBERS_REORDERED = Code(
    "members-reordered",
    "error",
    "The members of a class come in another order.",
    "A label must list members in the order of the class, so one that holds both is invalid.",
    "two associations change places",
)
OCCURRENCES_CHANGED = Code(
    "occurrences-changed",
    "error",
    "A member or a choice may occur another number of times.",
    "A higher minimum or a lower maximum breaks labels. The reverse is compatible.",
    "minimum_occurrences goes from 0 to 1",
)
CHOICE_CHANGED = Code(
    "choice-changed",
    "error",
    "Members have joined or left a choice.",
    "It breaks labels unless every combination that was allowed still is.",
    "optional gain and mode become a choice of one of the two",
)

ANY = "*"
"""Stands for the elements of a wildcard."""
_MOST_REPEATS = 2000


class Slot(NamedTuple):
    """A member, choice or wildcard."""

    names: tuple[str, ...]
    minimum: int
    maximum: int | None
    position: Position


class ContentChange(NamedTuple):
    """A difference between two contents. `text` follows the name of the class."""

    code: Code
    member: str
    text: str
    position: Position | None
    rejects: Callable[[Sequence[str]], bool] | None = None
    """None if the change is compatible."""
    trials: tuple[Shape, ...] = ()
    test: str | None = None
    """XPath that holds in the class unless it is rejected."""


def content_changes(
    old: ResolvedClass, new: ResolvedClass, is_renaming: Callable[[Member, Member], bool]
) -> Iterator[ContentChange]:
    """Every difference that a label could notice."""
    before, after = _slots(old.content), _slots(new.content)
    old_members, new_members = content_of(old).members, content_of(new).members
    index = {name: number for number, slot in enumerate(after) for name in slot.names}
    was = {name for slot in before for name in slot.names}
    for name, member in old_members.items():
        if name in new_members and new_members[name].kind != member.kind:
            yield _removed(name)._replace(text=f"now holds {name} as {_kind(new_members[name])}")
        elif name not in index and (wildcard := content_of(new).admitting(member)):
            index[name] = index[f"{ANY}{wildcard.other_than}1"]
            text = f"admits {name} only as any other foreign class"
            yield ContentChange(MEMBER_REMOVED, name, text, wildcard.position)
    for slot, now in zip(before, after, strict=False):
        if (slot.minimum, slot.maximum) != (now.minimum, now.maximum):
            continue
        for name, other in zip(slot.names, now.names, strict=False):
            gone, come = old_members.get(name), new_members.get(other)
            if gone and come and name not in index and other not in was and is_renaming(gone, come):
                index[name] = index[other]
                was.add(other)
                text = f"now calls its member {name} {other}"
                yield _removed(name)._replace(
                    code=MEMBER_RENAMED, text=text, position=come.position
                )
    yield from (_removed(name) for slot in before for name in slot.names if name not in index)
    kept = [slot._replace(names=tuple(n for n in slot.names if n in index)) for slot in before]
    guests = {name for name, each in old_members.items() if content_of(old).admitting(each)}
    for number, slot in enumerate(after):
        sources = [each for each in kept if any(index[name] == number for name in each.names)]
        names = [name for each in sources for name in each.names if index[name] == number]
        added = [name for name in slot.names if name not in was]
        yield from _additions(slot, added, new_members, is_option=bool(names))
        if names:
            # XPath cannot count a slot's elements if a wildcard lets in others of their names.
            is_countable = ANY not in map(_plain, names) and guests.isdisjoint(names)
            for change in _counts(slot, sources, names):
                yield change if is_countable else change._replace(test=None)
    yield from _order(kept, after, index)


def _slots(content: Sequence[Particle]) -> list[Slot]:
    slots = []
    seen: Counter[str] = Counter()
    for each in content:
        names = tuple(member.element for member in members_of([each]))
        if each.maximum == 0:
            continue
        if isinstance(each, Wildcard):
            seen[each.other_than] += 1
            names = (f"{ANY}{each.other_than}{seen[each.other_than]}",)
        slots.append(Slot(names, each.minimum, each.maximum, each.position))
    return slots


def _removed(name: str) -> ContentChange:
    text = f"no longer holds {_shown(name)}"
    trial, test = Shape((_plain(name),)), None if name.startswith(ANY) else f"not({name})"
    return ContentChange(
        MEMBER_REMOVED, _plain(name), text, None, lambda word: _plain(name) in word, (trial,), test
    )


def _additions(
    slot: Slot, added: Sequence[str], members: Mapping[str, Member], *, is_option: bool
) -> Iterator[ContentChange]:
    if added and slot.minimum and not is_option:
        what = _shown(added[0]) if len(added) == 1 else f"a choice of {listing(added)}"
        yield ContentChange(
            MEMBER_ADDED,
            _plain(added[0]),
            f"now requires {what}",
            slot.position,
            lambda word: _count(word, added) < slot.minimum,
            (Shape(),),
        )
        return
    for name in added:
        how = "as an option of a choice" if len(slot.names) > 1 else f"({_times(slot)})"
        at = members[name].position if name in members else slot.position
        yield ContentChange(MEMBER_ADDED, _plain(name), f"may now hold {_shown(name)} {how}", at)


def _counts(slot: Slot, sources: Sequence[Slot], names: Sequence[str]) -> Iterator[ContentChange]:
    """Compare a new slot with the old ones that its elements, `names`, come from."""
    same_group = len(sources) == 1 and set(sources[0].names) == set(names)
    if same_group and (sources[0].minimum, sources[0].maximum) == (slot.minimum, slot.maximum):
        return
    trials = []
    if sum(each.minimum for each in sources if set(each.names) <= set(names)) < slot.minimum:
        trials.append(Shape(avoided=frozenset(map(_plain, names))))
    if slot.maximum is not None:
        crowd: list[str] = []
        for each in sources:
            room = slot.maximum + 1 - len(crowd)
            name = _plain(next(name for name in each.names if name in names))
            crowd += [name] * min(room, each.maximum or room, _MOST_REPEATS)
        most = sum(each.maximum or slot.maximum + 1 for each in sources)
        if most > slot.maximum:
            trials.append(Shape(tuple(crowd)))

    def rejects(word: Sequence[str]) -> bool:
        count = _count(word, names)
        return count < slot.minimum or (slot.maximum is not None and count > slot.maximum)

    what = _shown(names[0]) if len(names) == 1 else f"its choice of {listing(map(_shown, names))}"
    if same_group:
        code, text = OCCURRENCES_CHANGED, f"holds {what} {_times(slot)}, not {_times(sources[0])}"
    else:
        earlier = listing(f"{' or '.join(map(_shown, s.names))} {_times(s)}" for s in sources)
        code, text = CHOICE_CHANGED, f"holds {what} {_times(slot)}, in place of {earlier}"
    count = f"count(({', '.join(names)}))"
    test = f"{count} >= {slot.minimum}" + f" and {count} <= {slot.maximum}" * bool(slot.maximum)
    change = ContentChange(code, _plain(names[0]), text, slot.position)
    yield change._replace(rejects=rejects, trials=tuple(trials), test=test) if trials else change


def _order(
    before: Sequence[Slot], after: Sequence[Slot], index: Mapping[str, int]
) -> Iterator[ContentChange]:
    """One change for all pairs that a label could hold in an order that is now wrong."""
    pairs = [
        (first, second)
        for number, slot in enumerate(before)
        for later in before[number + (slot.maximum == 1) :]
        for first in slot.names
        for second in later.names
        if index[first] > index[second]
    ]
    if not pairs:
        return
    plain = [(_plain(first), _plain(second)) for first, second in pairs]

    def rejects(word: Sequence[str]) -> bool:
        return any(one in word and two in word[word.index(one) :] for one, two in plain)

    moved = Counter(name for pair in pairs for name in pair).most_common(1)[0][0]
    follows = [_shown(second) for first, second in pairs if first == moved]
    precedes = [_shown(first) for first, second in pairs if second == moved]
    where = f"after {listing(follows)}" if follows else f"before {listing(precedes)}"
    others = sorted({_shown(name) for pair in pairs if moved not in pair for name in pair})
    text = f"now holds {_shown(moved)} {where}"
    text += f", and changes the order of {listing(others)}" if others else ""
    at, trials = after[index[moved]].position, tuple(map(Shape, plain))
    yield ContentChange(MEMBERS_REORDERED, _plain(moved), text, at, rejects, trials)


def _count(word: Sequence[str], names: Sequence[str]) -> int:
    return sum(map(word.count, set(map(_plain, names))))


def _plain(name: str) -> str:
    return ANY if name.startswith(ANY) else name


def _shown(name: str) -> str:
    return "classes of other dictionaries" if name.startswith(ANY) else name


def _kind(member: Member) -> str:
    return "a class" if member.kind == "class" else "an attribute"


def _times(slot: Slot) -> str:
    if slot.minimum == slot.maximum:
        return "once" if slot.minimum == 1 else f"{slot.minimum} times"
    if slot.maximum is None:
        return f"{slot.minimum} or more times"
    return f"{slot.minimum} to {slot.maximum} times"
