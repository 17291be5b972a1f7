"""Reference classes whose reference type nothing limits."""

from collections.abc import Iterator, Sequence

from lddc.check.rules.graph import UNTOLD, Node
from lddc.check.rules.paths import Outcome
from lddc.findings import Code, Finding
from lddc.resolve import Member, ResolvedClass, ResolvedDictionary, members_of

REFERENCE_TYPE_UNLIMITED = Code(
    "reference-type-unlimited",
    "warning",
    "A class holds a reference whose type no rule limits.",
    "The core lists the reference types only for its own classes. In a dictionary's class, a label"
    " may give any text as reference_type or local_reference_type, unless a rule or a context"
    " value list names the values.",
    "a class with the component pds.Internal_Reference, and no rule for its reference_type",
)

_TYPE_ATTRIBUTES = {
    "pds:Internal_Reference": "pds:reference_type",
    "pds:Local_Internal_Reference": "pds:local_reference_type",
}


def unlimited_references(
    dictionary: ResolvedDictionary, outcomes: Sequence[Outcome]
) -> Iterator[Finding]:
    """A warning for each such class of the dictionary that a label can hold."""
    members = {key: list(members_of(each.content)) for key, each in dictionary.classes.items()}
    held = {member.target for each in members.values() for member in each}
    wanted = _TYPE_ATTRIBUTES.values()
    tested = [node for outcome in outcomes for node in outcome.tested if node.name in wanted]
    for key, holder in dictionary.classes.items():
        for member in members[key] if holder.element or key in held else ():
            attribute = _TYPE_ATTRIBUTES.get(member.target)
            if attribute is None or member.maximum == 0:
                continue
            is_limited = (
                any(each[:2] == (member.element, attribute) for each in holder.context_values)
                or any(node.name == attribute and _may_be_in(node, key) for node in tested)
                or any(_was_meant_to_limit(outcome, holder, attribute) for outcome in outcomes)
            )
            if not is_limited:
                yield _finding(holder, member, attribute)


def _may_be_in(attribute: Node, key: str) -> bool:
    holder = attribute.parent.parent if attribute.parent else None
    return holder is None or holder.type == key


def _was_meant_to_limit(outcome: Outcome, holder: ResolvedClass, attribute: str) -> bool:
    """Whether a rule that could not be followed is about this reference: one fault, not two."""
    rule = outcome.rule.resolved
    if UNTOLD not in outcome.tested and not outcome.rule.errors:
        return False
    text = " ".join((rule.context, *(each.test for each in rule.statements)))
    if attribute.removeprefix("pds:") not in text:
        return False
    advice = " ".join(finding.help or "" for finding in outcome.findings)
    return holder.name in f"{text} {advice}"


def _finding(holder: ResolvedClass, member: Member, attribute: str) -> Finding:
    name, value = attribute.removeprefix("pds:"), f"data_to_{holder.name.lower()}"
    rule = f"""add this rule, with the values that suit:
<DD_Rule>
  <local_identifier>{holder.name}_{name}</local_identifier>
  <rule_context>{holder.key}/{member.element}</rule_context>
  <DD_Rule_Statement>
    <rule_type>Assert</rule_type>
    <rule_test>{attribute} = ('{value}')</rule_test>
    <rule_message>In {holder.key}, {name} must be '{value}'.</rule_message>
  </DD_Rule_Statement>
</DD_Rule>"""
    is_inherited = member.owner != holder.key
    return REFERENCE_TYPE_UNLIMITED.at(
        holder.source.at("name") if is_inherited and holder.source else member.position,
        f"{holder.name} holds {member.element}, but no rule limits its {name}",
        help=rule,
        subject=f"{holder.name}/{member.name}",
    )
