"""The rules that hold an attribute to a list of values, looked up by where the attribute stands.

The lists are read back from the rules, since a rule applies by the names of elements and so can
reach further, or less far, than the definition that it came from.
"""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from lddc import xpath
from lddc.analysis.expressions import (
    can_fail_label,
    items_of,
    literals_of,
    names_of,
    parsed,
    steps_of,
)
from lddc.analysis.places import Place
from lddc.findings import Position
from lddc.resolve import Member, ResolvedDictionary, ResolvedRule, members_of
from lddc.resolve.generated_rules import values_rule


class Listed(NamedTuple):
    """A test that the elements at the end of a path of names have one of some values."""

    names: tuple[str, ...]
    """No names for the context itself."""
    values: tuple[str, ...]
    is_plain: bool
    """Whether it says `path = (…)` of strings, and no more."""


def listed_by(test: xpath.Expression | None) -> Listed | None:
    """The list in a comparison, perhaps made for every element, or only if there is one."""
    match test:
        case xpath.Operation("=" | "eq" as operator, (subject, allowed)):
            values = tuple(each.value for each in items_of(allowed) if type(each) is xpath.Literal)
            steps = [each for each in steps_of(subject) if each != xpath.ContextItem()]
            names = tuple(name for each in steps for name in names_of(each))
            is_plain = operator == "=" and values == literals_of(allowed)
            return Listed(names, values, is_plain) if values and len(names) == len(steps) else None
        case xpath.Binding("every", name, subject, xpath.Operation("=", (used, allowed))):
            is_used = used == xpath.VariableReference(name)
            found = listed_by(xpath.Operation("=", (subject, allowed))) if is_used else None
        case xpath.If(condition, then) if names_of(condition):
            found = listed_by(then)
        case _:
            return None
    return found and found._replace(is_plain=False)


class ValueList(NamedTuple):
    """The values that one rule allows."""

    values: tuple[str, ...]
    allows_nil: bool
    rule: ResolvedRule
    is_for_each: bool
    """False for a test on the class, such as `mode = 'a'`, which any one `mode` can meet."""


class ValueLists:
    """Those of a dictionary and its dependencies."""

    def __init__(self, dictionary: ResolvedDictionary, *, with_core: bool = False) -> None:
        self._with_core = with_core
        self._rules: dict[tuple[str, ...], list[ResolvedRule]] = defaultdict(list)
        for each in (*dictionary.dependencies, dictionary):
            for rule in each.rules:
                if rule.kind == "authored":
                    self._rules[names_of(parsed(rule.context))].append(rule)
                elif rule.kind != "units":
                    self._rules[tuple(rule.context.split("/"))].append(rule)

    def generated(self, place: Place, member: Member) -> list[ValueList]:
        """The lists that come from permissible values, constants and booleans."""
        return [each for each in self._all(place, member) if each.rule.kind != "authored"]

    def certain(self, place: Place, member: Member) -> list[ValueList]:
        """The lists that each of the member's elements keeps to in a valid label."""
        particle = next((p for p in place.old.content if member in members_of([p])), member)
        return [
            each for each in self._all(place, member) if particle.maximum == 1 or each.is_for_each
        ]

    def _all(self, place: Place, member: Member) -> Iterator[ValueList]:
        above, name = place.elements[-2:], member.element
        is_cores = (
            self._with_core and place.element == place.old.key and place.old.namespace == "pds"
        )
        if is_cores and member.values:
            rule = values_rule(
                f"{place.element}/{name}", member.values, member.nillable, Position()
            )
            yield from _lists(rule, ())
        for start in range(len(above) + 1):
            for rule in self._rules.get((*above[start:], name), ()):
                yield from _lists(rule, ())
            for rule in self._rules.get(above[start:], ()) if above[start:] else ():
                yield from _lists(rule, (name,))


def _lists(rule: ResolvedRule, names: tuple[str, ...]) -> Iterator[ValueList]:
    """The statements of a rule that list the values of a path. A generated one may allow nil."""
    for statement in rule.statements:
        test = parsed(statement.test)
        allows_nil = isinstance(test, xpath.If) and rule.kind in ("values", "constant")
        parts = xpath.walk(test) if test and rule.kind != "authored" else [test]
        found = next((each for each in map(listed_by, parts) if each and each.is_plain), None)
        if found and found.names == names and can_fail_label(rule, statement):
            yield ValueList(found.values, allows_nil, rule, not names)
