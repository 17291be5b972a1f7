"""One attribute at one place in both versions, and what old labels can hold there."""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from lddc.analysis.places import Place, Places
from lddc.diff.breach import Breach, Value, ValueBreach
from lddc.diff.change import Effect
from lddc.diff.compare.value_lists import ValueList, common_values
from lddc.findings import Code, Position
from lddc.resolve import Member
from lddc.resolve.rule_text import literal
from lddc.values import ValueSpace, space_of
from lddc.values.inclusion import in_unit, trials

_MOST_TRIALS = 6


class AttributeChange(NamedTuple):
    """A difference at one place. `text` follows the name of the attribute."""

    code: Code
    effect: Effect
    text: str
    position: Position
    breach: Breach | None = None


class Spaces(NamedTuple):
    """What each version lets an element with one unit hold, but for its value lists."""

    unit: str | None
    old: ValueSpace
    new: ValueSpace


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

    def ensures(self, test: str) -> bool:
        """Whether the old version is proved to hold the element to a test, where it can stand."""
        elements = (*self.place.elements[-2:], self.old_member.element)
        return self.place.element in self._places.elements and self._places.ensures(elements, test)

    @cached_property
    def units(self) -> list[str]:
        """Those that an old label can give, for all that its rules are known to forbid."""
        return [each for each in self.old.units if not self.ensures(f"@unit != {literal(each)}")]

    @cached_property
    def spaces(self) -> list[Spaces]:
        """For each unit that both versions allow. One stands for all if nothing is converted."""
        if not (self.old.limit_unit or self.new.limit_unit):
            kept = sorted(self.old.units, key=lambda unit: unit not in self.new.units)
            return [Spaces(next(iter(kept), None), self.old_domain, self.new_domain)]
        return [self._spaces_in(unit) for unit in self.units if unit in self.new.units]

    def _spaces_in(self, unit: str | None) -> Spaces:
        old = in_unit(self.old_domain, self.old.limit_unit, unit)
        return Spaces(unit, old, in_unit(self.new_domain, self.new.limit_unit, unit))

    @cached_property
    def texts(self) -> list[str] | None:
        """All that an old label can hold, if lists of texts make that finite."""
        lists = [each for each in self.held if not each.by_value]
        return common_values(lists) if lists else None

    @property
    def may_be_nil(self) -> bool:
        """In an old label."""
        lists = all(each.allows_nil or "" in each.values for each in self.held)
        return self.old_member.nillable and lists

    def old_values(self, spaces: Spaces, more: Sequence[str] = ()) -> Iterator[Value]:
        """Values that were valid: all if `texts` are, else some that the new space may refuse."""
        unit, old, new = spaces
        listed = [text for each in self.held for text in each.spellings(unit)]
        texts = (*listed, *trials(old, new), *more) if self.texts is None else self.texts
        for value in (Value(text, unit) for text in dict.fromkeys(texts) if old.accepts(text)):
            if all(each.admits(value) for each in self.held):
                yield value

    def some_values(self, unit: str | None = None) -> list[Value]:
        """Some values that were valid, those that still are first. By default in a kept unit."""
        spaces = self._spaces_in(unit or next((each.unit for each in self.spaces), None))
        values = sorted(self.old_values(spaces), key=lambda v: not spaces.new.accepts(v.text))
        return values[:_MOST_TRIALS]

    @property
    def nil(self) -> Value:
        """The element as nil."""
        return Value("", next((each.unit for each in self.spaces), None), nil=True)

    def breach(self, rejects: Callable[[Value], bool], values: Sequence[Value]) -> ValueBreach:
        """The breach of holding here a value that `rejects` picks out."""
        return ValueBreach(self.place, self.old_member, rejects, tuple(values[:_MOST_TRIALS]))

    def at(self, field: str) -> Position:
        """The place of a field of the new value domain."""
        return self.new.source.domain.at(field) if self.new.source else self.new_member.position
