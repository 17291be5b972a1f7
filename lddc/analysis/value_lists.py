"""The rules that hold an attribute to a list of values, looked up by where the attribute stands.

The lists are read back from the rules, since a rule applies by the names of elements and so can
reach further, or less far, than the definition that it came from.
"""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from lddc import xpath
from lddc.analysis.content import content_of
from lddc.analysis.expressions import can_fail_label, child_name, literals_of, names_of, parsed
from lddc.analysis.places import Place, Places
from lddc.resolve import Member, ResolvedDictionary, ResolvedRule, Statement, members_of


class ValueList(NamedTuple):
    """The values that one rule allows."""

    values: tuple[str, ...]
    allows_nil: bool
    rule: ResolvedRule
    is_for_each: bool
    """False for a test on the class, such as `mode = 'a'`, which any one `mode` can meet."""


class ValueLists:
    """Those of a dictionary and its dependencies."""

    def __init__(self, dictionary: ResolvedDictionary) -> None:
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

    def imply(self, places: Places, rule: ResolvedRule, statement: Statement) -> bool:
        """Whether an assertion only repeats a list that holds wherever the rule can apply."""
        match statement.kind, parsed(statement.test):
            case "assert", xpath.Operation("=", (subject, listed)):
                values = {*literals_of(listed)}
            case _:
                return False
        names = names_of(parsed(rule.context))
        is_on_class = subject != xpath.ContextItem()
        if is_on_class:
            child = None if xpath.operands_of(subject) else child_name(subject)
            names = (*names, child) if child else ()

        def holds(place: Place) -> bool:
            member = content_of(place.old).members.get(names[-1])
            if member is None or content_of(place.old).wildcards:
                return False
            is_required = member.minimum > 0 and member in place.old.content
            return (is_required or not is_on_class) and any(
                {*each.values} <= values and not each.allows_nil
                for each in self.certain(place, member)
            )

        sites = places.matching(names[:-1])
        return bool(sites) and all(map(holds, sites))

    def _all(self, place: Place, member: Member) -> Iterator[ValueList]:
        above, name = place.elements[-2:], member.element
        for start in range(len(above) + 1):
            for rule in self._rules.get((*above[start:], name), ()):
                yield from _lists(rule, xpath.ContextItem())
            for rule in self._rules.get(above[start:], ()) if above[start:] else ():
                yield from _lists(rule, parsed(name))


def _lists(rule: ResolvedRule, subject: xpath.Expression | None) -> Iterator[ValueList]:
    """The statements of a rule that say `subject = (…)` and no more."""
    for statement in rule.statements:
        test, allows_nil = parsed(statement.test), False
        if isinstance(test, xpath.If) and rule.kind == "booleans":
            test = test.then
        elif isinstance(test, xpath.If) and rule.kind != "authored":
            comparisons = (n for n in xpath.walk(test) if isinstance(n, xpath.Operation))
            test, allows_nil = next(n for n in comparisons if n.operator == "="), True
        if isinstance(test, xpath.Operation) and test.operator == "=":
            values = literals_of(test.operands[1])
            if values and test.operands[0] == subject and can_fail_label(rule, statement):
                yield ValueList(values, allows_nil, rule, subject == xpath.ContextItem())
