"""The rules that hold an attribute to a list of values, looked up by where the attribute stands.

The lists are read back from the rules, since a rule applies by the names of elements and so can
reach further, or less far, than the definition that it came from.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from lddc import xpath
from lddc.analysis.content import content_of
from lddc.analysis.expressions import can_fail_label, names_of, parsed
from lddc.analysis.places import Place, Places
from lddc.analysis.value_lists import listed_by
from lddc.diff.breach import Value
from lddc.findings import Position
from lddc.oddities.value_lists import lists_in
from lddc.oddities.value_tests import ValueTests
from lddc.resolve import Member, ResolvedDictionary, ResolvedRule
from lddc.resolve.generated_rules import values_rule
from lddc.values import ValueSpace
from lddc.values.inclusion import in_unit


class ValueList(NamedTuple):
    """The values that one rule allows."""

    values: tuple[str, ...]
    allows_nil: bool
    rule: ResolvedRule
    is_for_each: bool
    """False for a test on the class, such as `mode = 'a'`, which any one `mode` can meet."""
    by_value: ValueSpace | None = None
    """Set if the values are numbers or truths, however they are spelt."""
    unit: str | None = None
    """The unit of such numbers, if they are converted to a label's."""

    def admits(self, value: Value) -> bool:
        """Whether an element may hold a value."""
        if value.nil:
            return self.allows_nil or "" in self.values
        if self.by_value is None:
            return value.text in self.values
        return "values" not in in_unit(self.by_value, self.unit, value.unit).violations(value.text)

    def spellings(self, unit: str | None) -> list[str]:
        """Its values as a label with a unit could give them, the plain ways first."""
        if self.by_value is None:
            return list(self.values)
        values = in_unit(self.by_value, self.unit, unit).values or ()
        truths = ("true", "false", "1", "0") if self.by_value.builtin == "boolean" else ()
        forms = ("{}", "0{}", "+{}", "{}.0", "{}e0", " {}", "{:0>12}", "{:0>300}")
        return [*truths, *(form.format(each) for form in forms for each in values)]


def common_values(lists: Sequence[ValueList]) -> list[str]:
    """The texts that each of some lists has."""
    texts = dict.fromkeys(lists[0].values) if lists else {}
    return [text for text in texts if all(text in each.values for each in lists)]


class ValueLists:
    """Those of a dictionary and its dependencies."""

    def __init__(self, dictionary: ResolvedDictionary, places: Places) -> None:
        self._depth = places.depth
        self._with_core = places.old.im != places.new.im
        self._rules: dict[tuple[str, ...], list[ResolvedRule]] = defaultdict(list)
        self._stated: dict[tuple[str, ...], list[ValueList]] = defaultdict(list)
        for each in (*dictionary.dependencies, dictionary):
            for rule in each.rules:
                if rule.kind == "authored":
                    self._rules[names_of(parsed(rule.context))].append(rule)
                elif rule.kind != "units" and not each.lowered:
                    self._rules[tuple(rule.context.split("/"))].append(rule)
            for found in _stated_lists(each) if each.lowered else ():
                self._stated[tuple(found.rule.context.split("/"))].append(found)

    def generated(self, place: Place, member: Member) -> list[ValueList]:
        """The lists that come from permissible values, constants and booleans."""
        return [each for each in self._all(place, member) if each.rule.kind != "authored"]

    def certain(self, place: Place, member: Member) -> list[ValueList]:
        """The lists that each of the member's elements keeps to in a valid label."""
        content = content_of(place.old)
        may_repeat = content.repeats(member.element) or content.admitting(member)
        return [each for each in self._all(place, member) if each.is_for_each or not may_repeat]

    def _all(self, place: Place, member: Member) -> Iterator[ValueList]:
        above, name = place.elements[-self._depth :], member.element
        is_cores = (
            self._with_core and place.element == place.old.key and place.old.namespace == "pds"
        )
        if is_cores and member.values:
            rule = values_rule(
                f"{place.element}/{name}", member.values, member.nillable, Position()
            )
            yield from _lists(rule, ())
        for start in range(len(above) + 1):
            yield from self._stated.get((*above[start:], name), ())
            for rule in self._rules.get((*above[start:], name), ()):
                yield from _lists(rule, ())
            for rule in self._rules.get(above[start:], ()) if above[start:] else ():
                yield from _lists(rule, (name,))


def _stated_lists(dictionary: ResolvedDictionary) -> Iterator[ValueList]:
    """Those of a source in format 2, each of which holds just where it is stated."""
    for each in (one for c in dictionary.classes.values() for one in lists_in(c, dictionary)):
        if found := each.rule(dictionary):
            attribute, core = each.attribute, dictionary.core
            rule = found.rule._replace(kind="constant" if each.kind == "constant" else "values")
            space = ValueSpace(core, attribute.data_type, values=each.values, by_value=True)
            by_value = space if ValueTests(attribute, core, "").compares_values else None
            if by_value and space.builtin == "boolean" and all(map(space.accepts, ("0", "1"))):
                continue  # It says nothing, and gets no rule.
            nil, unit = attribute.has_nil_reason, attribute.limit_unit
            yield ValueList(each.values, nil, rule, True, by_value, unit if by_value else None)


def _lists(rule: ResolvedRule, names: tuple[str, ...]) -> Iterator[ValueList]:
    """The statements of a rule that list the values of a path. A generated one may allow nil."""
    for statement in rule.statements:
        test = parsed(statement.test)
        allows_nil = isinstance(test, xpath.If) and rule.kind in ("values", "constant")
        parts = xpath.walk(test) if test and rule.kind != "authored" else [test]
        found = next((each for each in map(listed_by, parts) if each and each.is_plain), None)
        if found and found.names == names and can_fail_label(rule, statement):
            yield ValueList(found.values, allows_nil, rule, not names)
