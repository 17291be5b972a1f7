"""What Ingest_LDD requires and the models do not, and rule text as LDDTool needs it."""

from itertools import count
from typing import Any, TypeVar

from lddc import model as m
from lddc.findings import Code, Finding, Position, counted
from lddc.notation.escaping import escape_assignment, escape_expression, escape_message
from lddc.read.layout import LAYOUT
from lddc.resolve.rule_text import expression

PLACEHOLDER = Code(
    "placeholder-written",
    "note",
    "Ingest_LDD requires an element that the source does not give, so a placeholder was written.",
    "The placeholder is TBD, or 1970-01-01 for the date of the last change, which never comes from"
    " the clock. Fill these in before the dictionary is delivered.",
    "converting an attribute without a definition to XML",
)

_Part = TypeVar("_Part", bound=m.Node)
_REFERENCE_TYPES = {m.Attribute: "attribute_to_document", m.Class: "class_to_document"}


def complete(dictionary: m.Dictionary, findings: list[Finding]) -> m.Dictionary:
    """The dictionary with text in every required field."""
    taken = {rule.identifier for rule in dictionary.rules}
    free = (name for number in count(1) if (name := f"rule_{number}") not in taken)
    rules = tuple(
        rule if rule.identifier else rule.model_copy(update={"identifier": next(free)})
        for rule in dictionary.rules
    )
    gaps: dict[str, list[Position]] = {}
    completed = _complete(dictionary.model_copy(update={"rules": rules}), dictionary, gaps)
    for tag, places in gaps.items():
        message = f"{tag} is required, and got a placeholder in {counted(len(places), 'place')}"
        findings.append(PLACEHOLDER.at(places[0], message, help="fill it in", subject=tag))
    return completed


def _complete(part: _Part, parent: m.Node, gaps: dict[str, list[Position]]) -> _Part:
    changes = _derived(part, parent)
    for slot in LAYOUT[type(part)]:
        value = changes.get(slot.field, getattr(part, slot.field))
        if isinstance(value, m.Node):
            changes[slot.field] = _complete(value, part, gaps)
        elif not isinstance(slot.kind, str) and slot.many and slot.field not in changes:
            changes[slot.field] = tuple(_complete(each, part, gaps) for each in value)
        elif slot.kind == "text" and slot.need == "required" and not value and not slot.many:
            changes[slot.field] = "1970-01-01" if slot.field == "modified" else "TBD"
            gaps.setdefault(slot.tag, []).append(part.at())
    return part.model_copy(update=changes)


def _derived(part: m.Node, parent: m.Node) -> dict[str, Any]:
    """The fields whose text follows from other fields."""
    if isinstance(part, m.Rule):
        assignments = tuple(map(escape_assignment, part.assignments))
        return {"context": escape_expression(part.context), "assignments": assignments}
    if isinstance(part, m.RuleStatement):
        lead = "This holds:" if part.type == "Report" else "This must hold:"
        plain = expression(part.test)[0].replace("&", "&amp;").replace("<", "&lt;")
        message = escape_message(part.message or f"{lead} {plain}")
        return {"test": escape_expression(part.test), "message": message}
    if isinstance(part, m.InternalReference):
        return {"reference_type": part.reference_type or _REFERENCE_TYPES.get(type(parent), "")}
    if isinstance(part, m.ContextValueList) and isinstance(parent, m.ExternalClassAssociation):
        path = f"{parent.namespace}:{parent.class_name}/{parent.namespace}:{part.attribute}"
        return {"relative_xpath": part.relative_xpath or path}
    return {}
