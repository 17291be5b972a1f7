"""Reference classes whose reference type nothing limits."""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from lddc.analysis.graph import ClassGraph, Node
from lddc.check.rules.paths import Outcome
from lddc.findings import Code, Finding
from lddc.read.folder import SHEET_SUFFIXES, YAML_SUFFIXES
from lddc.resolve import Member, ResolvedClass, members_of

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


def unlimited_references(graph: ClassGraph, outcomes: Sequence[Outcome]) -> Iterator[Finding]:
    """A warning for each such class of the dictionary that a label can hold."""
    wanted = _TYPE_ATTRIBUTES.values()
    limited = {
        (_holder_of(node), node.name)
        for outcome in outcomes
        for node in outcome.tested
        if node.name in wanted and (_holder_of(node) or not _is_faulty(outcome))
    }
    for rule in (each for each in graph.dictionary.rules if each.restores):
        text = " ".join((rule.context, *(each.test for each in rule.statements)))
        holders = re.findall(r"[\w-]+:[\w.-]+", rule.context)
        limited |= {(key, each) for key in holders for each in wanted if each in text}
    for key, holder in graph.dictionary.classes.items():
        for member in members_of(holder.content):
            attribute = _TYPE_ATTRIBUTES.get(member.target)
            if attribute is None or member.maximum == 0 or not graph.named(key):
                continue
            if not (
                limited & {(key, attribute), (None, attribute)}
                or any(each[:2] == (member.element, attribute) for each in holder.context_values)
                or any(_was_meant_to_limit(outcome, holder, attribute) for outcome in outcomes)
            ):
                yield _finding(holder, member, attribute)


def _holder_of(attribute: Node) -> str | None:
    """The class that holds the reference; None if it may be any."""
    return attribute.parent.parent.type if attribute.parent and attribute.parent.parent else None


def _is_faulty(outcome: Outcome) -> bool:
    return bool(outcome.findings or outcome.rule.errors)


def _was_meant_to_limit(outcome: Outcome, holder: ResolvedClass, attribute: str) -> bool:
    """Whether a rule that could not be followed is about this reference: one fault, not two."""
    rule = outcome.rule.resolved
    if not _is_faulty(outcome):
        return False
    text = " ".join((rule.context, *(each.test for each in rule.statements)))
    if attribute.removeprefix("pds:") not in text:
        return False
    advice = " ".join(finding.help or "" for finding in outcome.findings)
    return holder.name in re.findall(r"[\w.-]+", f"{text} {advice}")


def _finding(holder: ResolvedClass, member: Member, attribute: str) -> Finding:
    is_inherited = member.owner != holder.key
    at = holder.source.at("name") if is_inherited and holder.source else member.position
    name = attribute.removeprefix("pds:")
    return REFERENCE_TYPE_UNLIMITED.at(
        at,
        f"{holder.name} holds {member.element}, but no rule limits its {name}",
        help=_advice(holder, member, name, Path(at.file).suffix.lower()),
        subject=f"{holder.name}/{member.name}",
    )


def _advice(holder: ResolvedClass, member: Member, name: str, suffix: str) -> str:
    """A rule ready to paste, in the form of the source that has this suffix."""
    value = f"data_to_{holder.name.lower()}"
    if suffix in (*YAML_SUFFIXES, *SHEET_SUFFIXES):
        lead = "add this" if suffix in YAML_SUFFIXES else "convert the sheet to YAML, and add this"
        rule = f"- {{within: {holder.name}, {name}s: [{value}]}}"
        return f"{lead} under rules, with the values that suit: {rule}"
    return (
        "add this rule, with the values that suit: "
        f"<DD_Rule><local_identifier>{holder.name}_{name}</local_identifier>"
        f"<rule_context>{holder.key}/{member.element}</rule_context>"
        "<DD_Rule_Statement><rule_type>Assert</rule_type>"
        f"<rule_test>pds:{name} = ('{value}')</rule_test>"
        f"<rule_message>In {holder.key}, {name} must be '{value}'.</rule_message>"
        "</DD_Rule_Statement></DD_Rule>"
    )
