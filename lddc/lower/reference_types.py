"""The rules that LDDTool demands of a class with an Internal_Reference, where the source has them.

It looks for one exact context, and so overlooks a value list and the rules of subclasses.
"""

from collections.abc import Iterator

from lddc.oddities.beyond import untyped_references
from lddc.oddities.copies import Home
from lddc.oddities.record import Restoring, Subject, restoring
from lddc.oddities.value_lists import lists_in
from lddc.resolve import ValueOf
from lddc.resolve.generated_rules import allowed
from lddc.resolve.rule_text import literals


def with_reference_types(subject: Subject, wanted: list[Restoring]) -> list[Restoring]:
    """The wanted rules, with such a rule in the place of the one for a list."""
    demanded = dict(_rules(subject))
    kept = (
        each
        for each in wanted
        if not (each.is_stated and each.rule.kind == "values" and each.rule.context in demanded)
    )
    return [*kept, *demanded.values()]


def _rules(subject: Subject) -> Iterator[tuple[str, Restoring]]:
    home = Home(subject.stated)
    for key, context, attribute, at in untyped_references(subject.written):
        holder, path = subject.stated.classes[key], f"{context}/{attribute}"
        what = f"the {attribute.partition(':')[2]} in {holder.name}"
        for each in lists_in(holder, subject.stated):
            if each.context == path:
                words = f"', but must be {allowed(each.values)}."
                message = (f"{attribute} is '", ValueOf(attribute), words)
                test = f"{attribute} = {literals(each.values)}"
                yield path, restoring(what, context, test, message, at)
        for rule in home.shortcuts(holder):
            if rule.context == f"//{context}":
                yield context, Restoring(what, rule)
