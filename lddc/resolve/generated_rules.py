"""The rules that follow from value lists, constants, units and booleans.

Contexts and tests are those that LDDTool writes, so that verdicts agree; the messages are ours.
"""

from collections.abc import Collection, Iterator, Mapping
from functools import lru_cache
from typing import Literal

from lddc.findings import Position
from lddc.resolve.resolved import ResolvedAttribute, ResolvedClass, ResolvedRule, Statement, ValueOf
from lddc.resolve.rule_text import literals


def generate_rules(
    holder: ResolvedClass, attributes: Mapping[str, ResolvedAttribute], authored: Collection[str]
) -> Iterator[ResolvedRule]:
    """The rules of one class. `authored` holds the contexts of the authored rules."""
    members = [member for member in holder.members if member.kind == "attribute"]
    for member in members:
        context, at = f"{holder.key}/{member.element}", member.position
        if member.values:
            yield values_rule(context, member.values, member.nillable, at)
        if member.constant is not None:
            yield values_rule(context, (member.constant,), member.nillable, at, "constant")
        # The XSD checks units as well, so nothing is lost where LDDTool writes no rule.
        units = attributes[member.target].units
        if units and member.owner == holder.key and not member.values:
            yield units_rule(context, units, at)
    for each in holder.context_values if not holder.abstract else ():
        at = each.source.at() if each.source else Position()
        yield values_rule(
            f"{holder.key}/{each.member}/{each.attribute}", each.values, each.nillable, at
        )
    # LDDTool refuses 1 and 0 for a boolean only in a class with a value list and no rule.
    if holder.key not in authored and any(member.enumerated for member in members):
        booleans = [m for m in members if attributes[m.target].data_type == "ASCII_Boolean"]
        if booleans:
            yield booleans_rule(holder.key, [m.element for m in booleans], booleans[0].position)


@lru_cache(maxsize=4096)
def values_rule(
    context: str,
    values: tuple[str, ...],
    nillable: bool,
    at: Position,
    kind: Literal["values", "constant"] = "values",
) -> ResolvedRule:
    """The elements that `context` matches hold one of the values."""
    test = f". = {literals(values)}"
    if nillable:
        test = f"if (not(@xsi:nil eq 'true') and (not({test}))) then false() else true()"
    words = allowed(values) + (", or nil" if nillable else "")
    message = (f"{context.rpartition('/')[2]} is '", ValueOf("."), f"', but must be {words}.")
    return ResolvedRule(context, context, (Statement(test, message),), kind=kind, position=at)


@lru_cache(maxsize=4096)
def units_rule(context: str, units: tuple[str, ...], at: Position) -> ResolvedRule:
    """The elements that `context` matches have one of the units."""
    lead = f"The unit of {context.rpartition('/')[2]} is '"
    message = (lead, ValueOf("@unit"), f"', but must be {allowed(units)}.")
    statement = Statement(f"@unit = {literals(units)}", message)
    return ResolvedRule(context, context, (statement,), kind="units", position=at)


def booleans_rule(context: str, elements: list[str], at: Position) -> ResolvedRule:
    """These children of the elements that `context` matches are spelt as words."""
    statements = tuple(
        Statement(
            f"if ({element}) then {element} = ('true', 'false') else true()",
            (f"{element} is '", ValueOf(element), "', but must be 'true' or 'false'."),
        )
        for element in elements
    )
    return ResolvedRule(context, context, statements, kind="booleans", position=at)


def allowed(values: tuple[str, ...]) -> str:
    """A value list in a message."""
    quoted = ", ".join(f"'{value}'" for value in dict.fromkeys(values))
    return quoted if len(set(values)) == 1 else f"one of {quoted}"
