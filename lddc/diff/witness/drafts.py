"""Small labels of the old version that may run into a change. None is trusted until validated."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cached_property
from itertools import product

from lddc.analysis.content import content_of
from lddc.analysis.expressions import alternatives
from lddc.analysis.labels import Element
from lddc.analysis.places import Place
from lddc.diff.breach import (
    Breach,
    ContentBreach,
    ElementBreach,
    IdentifierBreach,
    RuleBreach,
    Shape,
    Value,
    ValueBreach,
)
from lddc.diff.compare.content import ANY
from lddc.diff.witness.versions import Versions
from lddc.emit.schematron import schematron
from lddc.resolve import Member
from lddc.resolve.prefixes import expressions_of
from lddc.sample import Draft, Rules
from lddc.sample.draft import Edit
from lddc.sample.elements import is_reference
from lddc.store import SchemaFile
from lddc.validate.schematron.read import Statement, read_schematron

_PLACES_FOR_A_RULE = 2
_MOST_EDITS = 1200


class _OutOfEffortError(Exception):
    """A search that cannot succeed would otherwise try every edit that there is."""


class _BoundedDraft(Draft):
    """Effort is counted in edits, not seconds, so that every run gives the same witnesses."""

    edits_left = _MOST_EDITS

    def replay(self, edits: Sequence[Edit]) -> None:
        self.edits_left -= 1
        if self.edits_left < 0:
            raise _OutOfEffortError
        super().replay(edits)


class Drafter:
    """Makes candidates for witnesses."""

    def __init__(self, versions: Versions) -> None:
        self._versions = versions

    @cached_property
    def _rules(self) -> Rules:
        return Rules(self._versions.old_schematrons)

    def labels(self, breach: Breach) -> Iterator[bytes]:
        """Candidates, repaired as far as can be to meet the old version's rules."""
        with suppress(_OutOfEffortError):
            for draft in self._drafts(breach):
                draft.link()
                if isinstance(breach, RuleBreach):
                    yield draft.to_bytes()  # Repairing it for an old warning could undo the breach.
                self._rules.satisfy(draft)
                yield draft.to_bytes()

    def _drafts(self, breach: Breach) -> Iterator[Draft]:
        match breach:
            case ElementBreach(place, uri):
                for draft, holder in self._start(place):
                    if uri and next(draft.root.iter(f"{{{uri}}}*"), None) is None:
                        members = draft.grammar.members(place.old.key).items()
                        draft.reach(holder, [m for tag, m in members if uri in tag][:1])
                    yield draft
            case ContentBreach():
                yield from self._with_shapes(breach)
            case ValueBreach():
                yield from self._with_values(breach)
            case IdentifierBreach():
                for value in breach.trials:
                    starts = self._start(breach.place)
                    yield from (d for d, at in starts if _misidentify(d, at, breach, value))
            case RuleBreach():
                for context in alternatives(breach.rule.context):
                    narrowed = breach.rule._replace(context=context)
                    yield from self._breaking_rule(breach._replace(rule=narrowed))

    def _start(self, place: Place) -> Iterator[tuple[Draft, Element]]:
        """The smallest label that holds a place, if there is one."""
        draft = _BoundedDraft(self._versions.old)
        if (element := _go_to(draft, place)) is not None:
            yield draft, element

    def _with_shapes(self, breach: ContentBreach) -> Iterator[Draft]:
        """The members are spared by the repair at first; then it may change their values."""
        for is_spared, shape in product((True, False), breach.trials):
            for draft, holder in self._start(breach.place):
                if _give_shape(draft, holder, shape):
                    draft.kept -= set() if is_spared else set(holder)
                    yield draft

    def _with_values(self, breach: ValueBreach) -> Iterator[Draft]:
        """Each value as it is; then with whatever unit, and whatever value, old rules ask for."""
        for is_unit_free, value in product((False, True), breach.trials):
            for draft, holder in self._start(breach.place):
                if is_unit_free and (element := draft.reach(holder, [breach.member])) is not None:
                    self._rules.satisfy(draft)
                    value = value._replace(unit=element.get("unit"))
                if _give_value(draft, holder, breach.member, value) is not None:
                    yield draft
        for draft, holder in self._start(breach.place):
            if draft.reach(holder, [breach.member]) is not None:
                yield draft

    def _breaking_rule(self, breach: RuleBreach) -> Iterator[Draft]:
        """The new statement joins the old rules, as the one to be broken."""
        old, new = self._versions.old, self._versions.new
        prefixes: dict[str, str] = {}
        for each in (*new.dependencies, new):
            prefixes |= each.prefixes
        prefixes |= {each.namespace.id: each.namespace.uri for each in (*old.dependencies, old)}
        alone = breach.rule._replace(statements=(breach.statement._replace(role=None),), role=None)
        probe = SchemaFile("probe.sch", schematron("", prefixes, [alone]))
        # The core's many rules would be run at each step of the search, and seldom matter to it.
        rules = Rules([*self._versions.old_schematrons[1:], probe])
        rule = read_schematron(probe).patterns[0].rules[0]
        statement = next(part for part in rule.body if isinstance(part, Statement))
        for place in (None, *breach.places[1:][-_PLACES_FOR_A_RULE:]):
            draft: Draft = _BoundedDraft(old)
            is_placed = place is None or _go_to(draft, place) is not None
            if is_placed and rules.violate(draft, rule, statement) is not None:
                yield draft
        for place in breach.places[:_PLACES_FOR_A_RULE]:
            yield from self._raising_error(breach, place)

    def _raising_error(self, breach: RuleBreach, place: Place) -> Iterator[Draft]:
        """A rule is most likely to trip on a member that is there twice, is nil, or is padded."""
        text = " ".join(each for each, _ in expressions_of(breach.rule))
        named = [each for each in content_of(place.old).members.values() if each.element in text]
        for draft, holder in self._start(place):
            for member in named:
                _give_shape(draft, holder, Shape((member.element,) * 2))
            yield draft
        nils = [(each, True) for each in named if each.nillable]
        for member, is_nil in (*nils, *((e, False) for e in named if e.kind == "attribute")):
            for draft, holder in self._start(place):
                if (element := draft.reach(holder, [member])) is not None:
                    draft.link()
                    draft.write(element, None if is_nil else f" {element.text}")
                    draft.kept.add(element)
                    yield draft


def _go_to(draft: Draft, place: Place) -> Element | None:
    root = draft.place(lambda member: member.is_global and member.element == place.root)
    element = None if root is None else draft.reach(root, place.path)
    if element is not None:
        draft.kept.add(element)
    return element


def _give_shape(draft: Draft, holder: Element, shape: Shape) -> bool:
    """False if there is no room for the members that are wanted."""
    grammar = draft.grammar
    found = grammar.class_of(holder)
    if found is None:
        return False
    own = content_of(found).members

    def name_of(element: str) -> str:
        return element if element in own else ANY

    members = list(grammar.members(found.key).values())
    placed: list[Element] = []
    for name in shape.wanted:
        present = (c for c in holder if name_of(grammar.name(c)) == name and c not in placed)
        child = next(present, None)
        options = [each for each in members if name_of(each.element) == name]
        if child is None and options:
            child = draft.add(holder, min(options, key=grammar.size))
        if child is None:
            return False
        if placed and holder.index(child) < holder.index(placed[-1]):
            placed[-1].addnext(child)
        placed.append(child)
        draft.kept.add(child)
    for particle, children in list(grammar.slots(holder)):
        options = [
            each
            for each in grammar.options(found.key, particle)
            if name_of(each.element) not in shape.avoided
        ]
        for child in children if options else ():
            if name_of(grammar.name(child)) in shape.avoided:
                draft.detach(child)
                draft.add(holder, min(options, key=grammar.size))
    return True


def _give_value(draft: Draft, holder: Element, member: Member, value: Value) -> Element | None:
    element = draft.reach(holder, [member])
    if element is not None:
        reason = {"nilReason": "unknown"} if value.nil_reason else {}
        draft.write(element, None if value.nil else value.text, unit=value.unit, **reason)
        draft.kept.add(element)
    return element


def _misidentify(draft: Draft, holder: Element, breach: IdentifierBreach, value: Value) -> bool:
    """Give the value, and whatever else in the label is needed to make it a fault."""
    if _give_value(draft, holder, breach.member, value) is None:
        return False
    other: Element | None = None
    if breach.fault == "dangling":
        return True
    if breach.fault == "duplicate":
        other = next((each for each in draft.identifiers() if each not in draft.kept), None)
    elif (other := next(draft.references(), None)) is None:
        grammar = draft.grammar
        other = draft.place(lambda m: m.kind == "attribute" and is_reference(grammar.domain(m)))
    if other is not None:
        draft.write(other, value.text.strip())
        draft.kept.add(other)
    return other is not None
