"""What a subclass restates, and its XSD type does not say."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from lddc.findings import Code, Finding
from lddc.oddities.record import Loss, Oddity, Restoring, Subject, restoring
from lddc.oddities.restating import restate
from lddc.resolve import Choice, Member, Particle, ResolvedClass, members_of
from lddc.resolve.content import without_repeats
from lddc.resolve.inheritance import holders

RESTATEMENT_IGNORED = Code(
    "restatement-ignored",
    "warning",
    "A subclass restates an inherited member or choice, and the XSD keeps what the parent has.",
    "A subclass that adds members, or whose ancestor is in another namespace, extends its"
    " parent, and keeps the parent's occurrences and choices as in LDDTool. One that adds none"
    " keeps the options that it leaves out of a choice, and a new option becomes a choice of its"
    " own. A rule can narrow what the parent allows, but nothing can widen it.",
    "the parent has an optional gain; the subclass requires it, and adds mode",
)


def _find(subject: Subject) -> Iterator[Loss]:
    for holder in subject.stated.classes.values():
        if parent := subject.stated.all_classes.get(holder.parent or ""):
            own = without_repeats(holder.name, holder.declared, [])
            for particle in restate(parent.content, own, subject.is_strict).refused:
                yield from _widened(subject, holder, parent, particle)
    for holder in (each for each in subject.classes if each.parent):
        written = holders(subject.written.classes[holder.key].content)
        earlier: dict[int, list[Particle]] = defaultdict(list)
        for particle in (each for each in holder.content if isinstance(each, Member | Choice)):
            kept = written[next(members_of([particle])).target][1]
            if rule := _occurrences(holder, particle, kept):
                yield from subject.loss(_ignored(subject, particle, kept), rule)
            if subject.is_strict and kept.maximum != 1 and particle.maximum != 0:
                if before := earlier[id(kept)]:
                    rule = _order(holder, before, particle)
                    yield from subject.loss(_ignored(subject, particle, kept), rule)
                before.append(particle)


def _within(particle: Particle, other: Particle) -> bool:
    """Whether each member of one particle is a member of the other."""
    return {m.target for m in members_of([particle])} <= {m.target for m in members_of([other])}


def _occurrences(
    holder: ResolvedClass, stated: Member | Choice, kept: Particle
) -> Restoring | None:
    """The rule for the bounds of a particle that do not follow from the XSD's."""
    members, low, high = [*members_of([stated])], stated.minimum, stated.maximum
    low = 0 if _within(kept, stated) and low <= kept.minimum else low
    if _within(stated, kept) and kept.maximum is not None and (high or 0) >= kept.maximum:
        high = None
    count = f"count({' | '.join(each.element for each in members)})"
    tests = [f"{count} >= {low}"] * bool(low) + [f"{count} <= {high}"] * (high is not None)
    if not tests:
        return None
    names = " or ".join(each.element for each in members)
    message = f"{holder.key} must have {names} {_times(stated)}."
    if stated.maximum == 0:
        message = f"{holder.key} must not have {names}."
    what = f"the occurrences of {' or '.join(each.name for each in members)} in {holder.name}"
    return restoring(what, f"//{holder.key}", " and ".join(tests), [message], stated.position)


def _order(holder: ResolvedClass, before: Sequence[Particle], later: Member | Choice) -> Restoring:
    """The options of a choice that repeats come in any order, but members in theirs."""
    first, second = ([each.element for each in members_of(p)] for p in (before, [later]))
    following = " | ".join(f"following-sibling::{each}" for each in first)
    test = f"not(({' | '.join(second)})[{following}])"
    message = f"In {holder.key}, {' or '.join(second)} must come after {' and '.join(first)}."
    what = f"the place of {next(members_of([later])).name} in {holder.name}"
    return restoring(what, f"//{holder.key}", test, [message], later.position)


def _times(particle: Particle) -> str:
    def times(count: int) -> str:
        return "once" if count == 1 else f"{count} times"

    low, high = particle.minimum, particle.maximum
    if high is None:
        return f"at least {times(low)}"
    if low == high:
        return f"exactly {times(low)}"
    return f"{low} to {high} times" if low else f"at most {times(high)}"


def _ignored(subject: Subject, stated: Member | Choice, kept: Particle) -> Finding:
    """At the class that restates, which may be an ancestor of the one that lacks the rule."""
    member = next(members_of([stated]))
    owner = subject.stated.all_classes[member.owner]
    parent = (owner.parent or "").partition(":")[2]
    message = f"{owner.name} restates {member.name}, but keeps the occurrences of {parent}"
    if isinstance(kept, Choice) and stated.maximum == 0:
        message = f"{owner.name} restates a choice of {parent} without {member.name}, but keeps it"
    elif isinstance(kept, Choice) and not _within(kept, stated):
        message = f"{owner.name} restates {member.name}, but keeps the choice of {parent}"
    advice = "remove the association, or enforce the difference with a rule"
    name = f"{owner.name}/{member.name}"
    return RESTATEMENT_IGNORED.at(member.position, message, help=advice, subject=name)


def _widened(
    subject: Subject, holder: ResolvedClass, parent: ResolvedClass, stated: Member | Choice
) -> Iterator[Loss]:
    inherited, members = holders(parent.content), [*members_of([stated])]
    member = next(each for each in members if each.target in inherited)
    if new := [each.name for each in members if each.target not in inherited]:
        message = (
            f"{holder.name} cannot add {', '.join(new)} to a choice with {member.name}, which it"
            f" inherits from {parent.name}"
        )
        advice = f"give the whole choice in {parent.name}, and narrow it in the subclasses"
    elif subject.is_strict:
        message = f"{holder.name} allows {member.name} in a way that {parent.name} does not"
        advice = f"stay within the parent's {_times(inherited[member.target][1])}, or loosen it"
    elif subject.written.classes[holder.key].derivation == "extension":
        message = (
            f"{holder.name} restates {member.name}, but keeps the occurrences of {parent.name}"
        )
        advice = f"a subclass can only narrow; remove the association, or loosen {parent.name}"
    else:
        return
    name = f"{holder.name}/{member.name}"
    yield Loss(RESTATEMENT_IGNORED.at(member.position, message, help=advice, subject=name))


RESTATED = Oddity(RESTATEMENT_IGNORED, _find)
