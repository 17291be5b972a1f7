"""The ways in which one constraint on one member can be broken."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

from lddc.analysis.domain import Domain
from lddc.analysis.labels import XSI_NIL, Element, Grammar
from lddc.findings import Finding
from lddc.resolve import Choice, Member, Particle, ResolvedClass, ResolvedDictionary, Wildcard
from lddc.sample.draft import Draft
from lddc.validate.schematron.messages import BROKEN_RULE
from lddc.validate.xsd.messages import (
    INVALID_UNIT,
    INVALID_VALUE,
    MISSING_MEMBER,
    UNEXPECTED_MEMBER,
)
from lddc.values import Constraint, ValueSpace
from lddc.values.samples import breaking_value

_MOST_REPEATS = 30
_VALUE_FLAWS: dict[Constraint, tuple[str, str]] = {
    "values": ("not_listed", "is not in its value list"),
    "minimum": ("below_minimum", "is below its minimum"),
    "maximum": ("above_maximum", "is above its maximum"),
    "minimum_length": ("too_short", "is shorter than allowed"),
    "maximum_length": ("too_long", "is longer than allowed"),
    "pattern": ("pattern", "does not match its pattern"),
    "type": ("type", "is not of its data type"),
}


class Flaw(NamedTuple):
    """One constraint, and how to break it in a valid label that holds the member."""

    kind: str
    holder: str
    member: Member
    reason: str
    """What is then wrong, as the end of a sentence."""
    code: str
    """The one finding that the validator must give."""
    apply: Callable[[Draft, Element], bool]

    def explains(self, dictionary: ResolvedDictionary, finding: Finding) -> bool:
        """Whether a finding is of this flaw. One on a choice may name any alternative, or none."""
        if (site := finding.rule) and dictionary.lowered and self.code != BROKEN_RULE.name:
            # Where the XSD cannot hold a constraint, a rule does.
            is_own = site.schematron == f"{dictionary.stem}.sch"
            is_added = not is_own or dictionary.written.rules[site.pattern].restores
            return bool(is_added) and self.member.element in f"{site.context} {site.test}"
        is_about_it = finding.subject == self.member.element or self.kind.endswith("choice")
        return finding.code == self.code and is_about_it


def flaws_of(grammar: Grammar) -> Iterator[Flaw]:
    """The flaws of the dictionary's members, for each class that holds them."""
    classes = grammar.dictionary.classes
    for holder in classes.values():
        for particle in holder.content:
            if isinstance(particle, Wildcard) or particle.maximum == 0:
                continue
            members = [m for m in grammar.options(holder.key, particle) if m.owner in classes]
            yield from _of_occurrences(holder, particle, members) if members else ()
            for member in members:
                if member.kind == "attribute":
                    yield from _of_attribute(holder, member, grammar.domain(member))


def _of_occurrences(
    holder: ResolvedClass, particle: Particle, members: list[Member]
) -> Iterator[Flaw]:
    is_choice = isinstance(particle, Choice) and len(members) > 1
    what = f"its choice of {', '.join(m.name for m in members)}" if is_choice else members[0].name
    if particle.minimum:
        reason = f"{holder.name} lacks {what}"
        if particle.minimum > 1:
            reason = f"{holder.name} has {what} fewer than {particle.minimum} times"
        kind = "no_choice" if is_choice else "missing"
        yield Flaw(kind, holder.key, members[0], reason, MISSING_MEMBER.name, _too_few)
    if particle.maximum is not None and particle.maximum <= _MOST_REPEATS:
        times = "once" if particle.maximum == 1 else f"{particle.maximum} times"
        reason = f"{holder.name} has {what} more than {times}"
        kind = "extra_choice" if is_choice else "too_many"
        apply = partial(_too_many, members[-1])
        yield Flaw(kind, holder.key, members[0], reason, UNEXPECTED_MEMBER.name, apply)


def _of_attribute(holder: ResolvedClass, member: Member, domain: Domain) -> Iterator[Flaw]:
    def flaw(kind: str, problem: str, code: str, apply: Callable[[Draft, Element], bool]) -> Flaw:
        return Flaw(kind, holder.key, member, f"{member.name} {problem}", code, apply)

    for constraint in _stated(domain):
        code = BROKEN_RULE if constraint == "values" else INVALID_VALUE
        yield flaw(*_VALUE_FLAWS[constraint], code.name, partial(_bad_value, constraint))
    if domain.attribute.units:
        yield flaw("unit", "has a unit that it does not allow", INVALID_UNIT.name, _bad_unit)
    if not member.nillable:
        yield flaw("nil", "has xsi:nil, but is not nillable", INVALID_VALUE.name, _nil)


def _stated(domain: Domain) -> list[Constraint]:
    """The constraints that the author chose, rather than those that come with the data type."""
    if domain.values is not None:
        return ["values"]
    plain = ValueSpace(domain.core, domain.data_type)
    is_text = domain.builtin in ("token", "string") and "Date" not in domain.attribute.data_type
    stated: dict[Constraint, bool] = {
        "minimum": domain.limits[0] != plain.limits[0] or bool(domain.period[0]),
        "maximum": domain.limits[1] != plain.limits[1] or bool(domain.period[1]),
        "minimum_length": domain.lengths[0] != plain.lengths[0],
        "maximum_length": domain.lengths[1] != plain.lengths[1],
        "pattern": domain.pattern is not None,
        "type": not is_text or not plain.accepts("any text"),
    }
    return [constraint for constraint, is_stated in stated.items() if is_stated]


def _slot(draft: Draft, element: Element) -> tuple[Particle, list[Element]]:
    slot = draft.grammar.slot_of(element)
    assert slot is not None
    return slot


def _too_few(draft: Draft, element: Element) -> bool:
    particle, children = _slot(draft, element)
    for child in children[particle.minimum - 1 :]:
        draft.detach(child)
    return True


def _too_many(extra: Member, draft: Draft, element: Element) -> bool:
    particle, children = _slot(draft, element)
    last = children[-1]
    for _ in range((particle.maximum or 0) + 1 - len(children)):
        last = draft.repeat(last, extra)
    draft.link()
    return True


def _bad_value(constraint: Constraint, draft: Draft, element: Element) -> bool:
    domain = draft.grammar.domain_of(element)
    value = breaking_value(domain, constraint) if domain else None
    if value is not None:
        draft.write(element, value)
    return value is not None


def _bad_unit(draft: Draft, element: Element) -> bool:
    domain = draft.grammar.domain_of(element)
    assert domain is not None
    related = domain.core.unit_types.get(domain.attribute.unit_type or "", ())
    unit = next(each for each in (*related, "kg", "m") if each not in domain.attribute.units)
    draft.write(element, element.text, unit=unit)
    return True


def _nil(draft: Draft, element: Element) -> bool:
    """`false`, since `true` would also break the rules on nilReason and on the value."""
    draft.write(element, element.text, **{XSI_NIL: "false"})
    return True
