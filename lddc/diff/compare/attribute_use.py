"""One attribute at one place in both versions, and what old labels can hold there."""

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import NamedTuple

from lddc.analysis.places import Place, Places
from lddc.analysis.value_lists import ValueList
from lddc.diff.breach import Breach, Value, ValueBreach
from lddc.diff.change import Effect
from lddc.findings import Code, Position
from lddc.resolve import Member, ResolvedRule, Statement
from lddc.resolve.rule_text import literal
from lddc.values import space_of
from lddc.values.inclusion import trials

_MOST_TRIALS = 6


class AttributeChange(NamedTuple):
    """A difference at one place. `text` follows the name of the attribute."""

    code: Code
    effect: Effect
    text: str
    position: Position
    breach: Breach | None = None


class AttributeUse:
    """An attribute at one place in both versions."""

    def __init__(
        self,
        places: Places,
        place: Place,
        members: tuple[Member, Member],
        held: Sequence[ValueList],
    ) -> None:
        """`held` has the lists that old labels keep to."""
        self._places = places
        self.place = place
        self.old_member, self.new_member = members
        self.old = places.old.all_attributes[self.old_member.target]
        self.new = places.new.all_attributes[self.new_member.target]
        self.old_domain = space_of(self.old, places.old.core)
        self.new_domain = space_of(self.new, places.new.core)
        self.held = held

    @cached_property
    def texts(self) -> tuple[str, ...] | None:
        """All that an old label can hold, if lists make that finite."""
        if not self.held:
            return None
        listed = dict.fromkeys(self.held[0].values)
        common = (text for text in listed if all(text in each.values for each in self.held))
        return tuple(filter(self.old_domain.accepts, common))

    @property
    def may_be_nil(self) -> bool:
        """In an old label."""
        lists = all(each.allows_nil or "" in each.values for each in self.held)
        return self.old_member.nillable and lists

    def ensures(self, test: str) -> bool:
        """Whether the old version's rules are proved to hold the element to a test."""
        context = "/".join((*self.place.elements[-2:], self.old_member.element))
        rule = ResolvedRule("", context, (Statement(test, ()),))
        return self._places.prover.is_met(self._places.old, rule, rule.statements[0])

    @cached_property
    def units(self) -> list[str]:
        """Those that an old label can give, for all that its rules are known to forbid."""
        return [each for each in self.old.units if not self.ensures(f"@unit != {literal(each)}")]

    def some_texts(self) -> Sequence[str]:
        """Some texts that were valid, those that still are first."""
        old, new = self.old_domain, self.new_domain
        texts = trials(old, new) if self.texts is None else self.texts
        return sorted(texts, key=lambda text: not new.accepts(text))[:_MOST_TRIALS]

    def value(self, text: str | None) -> Value:
        """An old value, with a unit that is still right if there is one. None stands for nil."""
        units = sorted(self.old.units, key=lambda unit: unit not in self.new.units)
        return Value(text or "", units[0] if units else None, nil=text is None)

    def breach(self, rejects: Callable[[Value], bool], values: Sequence[Value]) -> ValueBreach:
        """The breach of holding here a value that `rejects` picks out."""
        return ValueBreach(self.place, self.old_member, rejects, tuple(values[:_MOST_TRIALS]))

    def at(self, field: str) -> Position:
        """The place of a field of the new value domain."""
        return self.new.source.domain.at(field) if self.new.source else self.new_member.position
