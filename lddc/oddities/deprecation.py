"""The warnings that a label gets for using what is deprecated."""

from collections.abc import Iterator

from lddc import model as m
from lddc.oddities.record import Restoring, Subject, restoring
from lddc.oddities.value_lists import lists_in
from lddc.oddities.value_tests import ValueTests
from lddc.resolve.rule_text import unescape


def deprecation_rules(subject: Subject) -> tuple[Restoring, ...]:
    """One rule for each deprecated class, attribute and value that a label can hold."""
    return subject.lacking(_rules(subject))


def _rules(subject: Subject) -> Iterator[Restoring]:
    for holder in subject.classes:
        if holder.source and holder.source.deprecated:
            yield _warning(holder.source, holder.name, f"//{holder.key}", "false()", holder.key)
        listed = {
            f"{holder.key}/{e.member}/{e.attribute}": e.entries for e in holder.context_values
        }
        for each in lists_in(holder, subject.stated):
            if entries := listed.get(each.context):
                yield from _values(entries, ValueTests(each.attribute, subject.core, each.context))
    for context, member, attribute, _ in subject.uses:
        if member.source and member.source.deprecated:
            yield _warning(member.source, member.name, context, "false()", member.element)
        if member.source:
            tests = ValueTests(attribute, subject.core, context)
            yield from _values(member.source.domain.values, tests)


def _values(values: tuple[m.PermissibleValue, ...], tests: ValueTests) -> Iterator[Restoring]:
    for each in values:
        value = unescape(each.value)
        if each.deprecated and (test := tests.is_one_of([value])):
            name, words = (
                f"{tests.attribute.name} {value}",
                f"The value '{value}' of {tests.element}",
            )
            yield _warning(each, name, tests.context, f"not({test})", words)


def _warning(
    part: m.Attribute | m.Class | m.PermissibleValue, name: str, context: str, test: str, words: str
) -> Restoring:
    message = [f"{words} is deprecated. {part.deprecated}"]
    at = part.at("deprecated")
    return restoring(f"the deprecation of {name}", context, test, message, at, "warning")
