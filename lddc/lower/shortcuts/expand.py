"""Compiling rule shortcuts to ordinary `DD_Rule`s, escaped as LDDTool needs them."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations

from lddc.findings import Code, Finding, Position, suggest
from lddc.lower.shortcuts.ordering import not_above, scale_of
from lddc.lower.shortcuts.outline import Element, Holder, Outline
from lddc.model.attributes import ValueDomain
from lddc.model.base import Origin
from lddc.model.rules import Rule, RuleStatement
from lddc.model.shortcuts import Shortcut
from lddc.notation.escaping import escape_expression, escape_message
from lddc.notation.shorthand import name_in, unused
from lddc.notation.vocabulary import NUMERIC_TYPES, PLAIN_NUMBER
from lddc.oddities.value_tests import AS_INTEGER, EXACT_IN_DOUBLE, spellings
from lddc.resolve.rule_text import literals
from lddc.values import number

UNFIT_MEMBER = Code(
    "unfit-member-in-rule",
    "error",
    "A rule without XPath asks something of a member that it cannot give.",
    "ordered compares numbers of one unit type, or dates of one form. when and only take an"
    " attribute without a choice of units, and values that it can have. No name may be given"
    " twice.",
    "when: {mode: Fats}, where the values of mode are Fast and Slow",
)

_REFERENCES = {
    "reference_types": ("Internal_Reference", "reference_type"),
    "local_reference_types": ("Local_Internal_Reference", "local_reference_type"),
}
_Check = tuple[str, str, Position]
"""A test, its message, and the place of the name that it is about."""


def expand_rules(
    rules: Sequence[Rule | Shortcut], outline: Outline, findings: list[Finding]
) -> tuple[Rule, ...]:
    """The rules in order, each shortcut as one rule for each class that it reaches."""
    taken = {rule.identifier for rule in rules if isinstance(rule, Rule)}
    expanded: list[Rule] = []
    for rule in rules:
        if isinstance(rule, Rule):
            expanded.append(rule)
        elif holder := outline.holder(rule.within, rule.at("within"), findings):
            expanded += _Expander(rule, holder, outline, findings).rules(taken)
    return tuple(expanded)


class _Expander:
    def __init__(
        self, shortcut: Shortcut, holder: Holder, outline: Outline, findings: list[Finding]
    ) -> None:
        self.shortcut = shortcut
        self.holder = holder
        self.outline = outline
        self.findings = findings

    def rules(self, taken: set[str]) -> Iterator[Rule]:
        shortcut, kind, before = self.shortcut, self.shortcut.kind, len(self.findings)
        checks = self.references(kind) if kind in _REFERENCES else self.about_members(kind)
        statements = tuple(
            RuleStatement(
                test=escape_expression(test),
                warning=shortcut.warning,
                message=escape_message(shortcut.message or message),
                origin=Origin(at),
            )
            for test, message, at in checks
        )
        if len(self.findings) > before:
            return
        for context in self.holder.contexts:
            words = f"{context.rpartition(':')[2]}_{kind}_{shortcut.names[0]}"
            stem = shortcut.identifier or re.sub(r"[^A-Za-z0-9_]", "_", words)[:240]
            taken.add(identifier := unused(stem, taken))
            below = f"/pds:{_REFERENCES[kind][0]}" if kind in _REFERENCES else ""
            # A rule whose context is the bare class would displace LDDTool's check of booleans.
            yield Rule(
                identifier=identifier,
                context=f"//{context}{below}",
                statements=statements,
                origin=Origin(shortcut.at(), {"context": [shortcut.at("within")]}, shortcut),
            )

    def references(self, kind: str) -> Iterator[_Check]:
        (held, attribute), at = _REFERENCES[kind], self.shortcut.at(kind)
        self.outline.member(self.holder, f"pds:{held}", at, self.findings)
        allowed = getattr(self.shortcut, kind)
        message = (
            f"In {self.holder.name}, {attribute} is '<sch:value-of select=\"pds:{attribute}\"/>',"
            f" but must be {_any_of(allowed)}."
        )
        yield f"normalize-space(pds:{attribute}) = {_sequence(allowed)}", message, at

    def about_members(self, kind: str) -> Iterator[_Check]:
        members: dict[Element, Position] = {}
        for index, name in enumerate(self.shortcut.names):
            at = self.shortcut.at(kind, index)
            member = self.member(name, at)
            if member in members:
                self.unfit(at, f"{kind} names {name} twice", "remove one of them")
            elif member:
                members[member] = at
        at, given = self.shortcut.at(kind), [_given(member) for member in members]
        names, owner = _listed((member.name for member in members), "and"), self.holder.name
        nil = " A nil value counts as absent." if any(each.nillable for each in members) else ""
        if kind == "together":
            test = f"({' and '.join(given)}) or not({' or '.join(given)})"
            yield test, f"In {owner}, {names} come together: give all or none.{nil}", at
        elif kind == "exactly_one":
            test = f"count(({', '.join(f'{each}[1]' for each in given)})) = 1"
            yield test, f"{owner} must have exactly one of {names}.{nil}", at
        elif kind == "ordered":
            yield from self.ordered(members)
        else:
            yield from self.conditional(kind, members)

    def member(self, name: str, at: Position) -> Element | None:
        found = self.outline.member(self.holder, name, at, self.findings)
        return found and self.outline.typed(self.holder, found)

    def ordered(self, members: dict[Element, Position]) -> Iterator[_Check]:
        first: tuple[str, str] | None = None
        for member, at in members.items():
            scale = scale_of(member) if member.definition else None
            if scale is None and (member.definition or member.name[0].isupper()):
                advice = "give it a numeric, date or time type"
                self.unfit(at, f"{member.name} has no values that can be ordered", advice)
            elif scale and first is None:
                first = member.name, scale
            elif scale and first and first[1] != scale:
                message = f"{member.name} holds {scale}, but {first[0]} holds {first[1]}"
                self.unfit(at, message, "give both the same kind of type and the same unit type")
        for low, high in combinations(members, 2):
            test, words = not_above(low, high)
            message = f"In {self.holder.name}, {_shown(low)} {words} {_shown(high)}."
            yield test, message, members[high]

    def conditional(self, kind: str, members: dict[Element, Position]) -> Iterator[_Check]:
        conditions, words, owner = [], [], self.holder.name
        for index, (name, values) in enumerate(self.shortcut.when):
            at = self.shortcut.at("when", index)
            if subject := self.member(name, at):
                conditions.append(f"{subject.step}[{self.has_value(subject, values, at)}]")
                words.append(f"{subject.name} is {_any_of(values)}")
        reason = f" when {' and '.join(words)}" if words else ""
        listed = {name_in(name): values for name, values in self.shortcut.only}
        for member, at in members.items():
            what = f"a value for {member.name}" if member.nillable else member.name
            if kind == "require":
                test, demand = f"exists({_given(member)})", f"{owner} must have {what}"
            elif kind == "forbid":
                test, demand = f"empty({_given(member)})", f"{owner} must not have {what}"
            else:
                values = listed[member.name]
                test = f"empty({_given(member)}[not({self.has_value(member, values, at)})])"
                demand = f"In {owner}, {_shown(member)} must be {_any_of(values)}"
            if conditions:
                test = f"if ({' and '.join(conditions)}) then {test} else true()"
            yield test, f"{demand}{reason}.", at

    def has_value(self, subject: Element, values: Sequence[str], at: Position) -> str:
        """A predicate for the values, however the attribute's type lets a label spell them."""
        name, domain = subject.name, subject.definition.domain if subject.definition else None
        if name[0].isupper() and not domain:
            self.unfit(at, f"{name} is a class, and has no value", "name an attribute")
        elif domain and domain.data_type == "ASCII_Boolean":
            if any(value.lower() not in ("true", "false") for value in values):
                self.unfit(at, f"{name} is a boolean", "write true or false")
            values = spellings(values)
        elif domain and domain.data_type in NUMERIC_TYPES and not self.is_spelt(domain):
            return self.has_number(subject, domain, values, at)
        elif domain and domain.enumerated and domain.values:
            self.check_listed(name, values, [each.value for each in domain.values], at)
        return f"normalize-space(.) = {_sequence(values)}"

    def is_spelt(self, domain: ValueDomain) -> bool:
        """Whether a label must spell a number as a list does, as it must in format 1."""
        return self.outline.format == 1 and domain.enumerated and bool(domain.values)

    def has_number(
        self, subject: Element, domain: ValueDomain, values: Sequence[str], at: Position
    ) -> str:
        units = {domain.specified_unit, *domain.units} - {None}
        if scale_of(subject) != "numbers" and (self.outline.format == 1 or len(units) != 1):
            message = f"{subject.name} has a unit, so a number alone is not a value of it"
            self.unfit(at, message, "write this rule with a context and a test")
        elif not all(map(PLAIN_NUMBER.fullmatch, values)):
            self.unfit(at, f"{subject.name} holds numbers", "write a number")
        elif domain.enumerated and domain.values:
            listed = {number(each.value): each.value for each in domain.values}
            others = [value for value in values if number(value) not in listed]
            self.check_listed(subject.name, others, [*listed.values()], at)
        is_whole = self.outline.format == 2 and domain.data_type != "ASCII_Real"
        is_long = is_whole and any(abs(int(number(n) or 0)) >= EXACT_IN_DOUBLE for n in values)
        return f"{AS_INTEGER if is_long else 'number(.)'} = ({', '.join(values)})"

    def check_listed(
        self, name: str, values: Sequence[str], listed: list[str], at: Position
    ) -> None:
        for value in (value for value in values if value not in listed):
            close = suggest(value, listed)
            advice = f"did you mean {close}?" if close else f"write {_listed(listed, 'or')}"
            self.unfit(at, f"'{value}' is not a permissible value of {name}", advice)

    def unfit(self, at: Position, message: str, advice: str) -> None:
        self.findings.append(UNFIT_MEMBER.at(at, message, help=advice))


def _given(member: Element) -> str:
    """A path to the member unless it is nil. Another dictionary's attribute may have no xsi:nil."""
    has_value = "[not(@xsi:nil = ('true', '1'))]" if member.definition else "[normalize-space(.)]"
    return member.step + (has_value if member.nillable else "")


def _shown(member: Element) -> str:
    select = member.step
    if member.definition and (scale_of(member) or "").startswith("Units_of_"):
        select = f"for $v in {select} return concat($v, ' ', $v/@unit)"
    return f'{member.name} (<sch:value-of select="{select}"/>)'


def _sequence(values: Iterable[str]) -> str:
    return literals(tuple(" ".join(value.split()) for value in values))


def _any_of(values: Iterable[str]) -> str:
    return _listed(("'" + value.replace("<", "&lt;") + "'" for value in values), "or")


def _listed(words: Iterable[str], last: str) -> str:
    *others, final = list(words) or [""]
    return f"{', '.join(others)} {last} {final}" if others else final
