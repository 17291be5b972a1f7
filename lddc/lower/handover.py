"""The Ingest_LDD that is handed over for a source, and what it cannot give a borrower.

A rule needs an element to be about. An abstract class and an unused attribute have none until
another dictionary borrows or extends them, and their rules are then made from the source.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from typing import TypeVar

from lddc import model as m
from lddc.findings import Code, Finding
from lddc.model.dictionary import needing_format_2
from lddc.oddities import Subject, losses_of
from lddc.oddities.beyond import beyond_lddtool
from lddc.oddities.booleans import DIGITS_REFUSED, NIL_REFUSED
from lddc.oddities.borrowing import NO_RULE_FOR
from lddc.oddities.deprecation import deprecation_rules
from lddc.oddities.limits import lost_fields
from lddc.oddities.stated_attributes import as_defined
from lddc.resolve import ResolvedDictionary
from lddc.resolve.attributes import in_words, resolve_attribute
from lddc.resolve.core_view import view_of

ONLY_IN_SOURCE = Code(
    "only-in-source",
    "note",
    "The Ingest_LDD has no rule for a constraint that only a borrower would need.",
    "No label holds an abstract class or an unused attribute under its own name, so the verdicts"
    " are the same, but a dictionary that borrows it from the XML lacks the constraint. From format"
    " 2 the part gets a comment, by which such a dictionary is warned. Before IM 1.24 a class can"
    " have none, and this is a warning.",
    "an abstract class with a constant, converted from format 2 to XML",
)

_Part = TypeVar("_Part", m.Attribute, m.Class)


def ingest_ldd(lowered: ResolvedDictionary, findings: list[Finding]) -> m.Dictionary:
    """The plain source to write, with findings on what LDDTool or a borrower cannot make of it."""
    findings += beyond_lddtool(lowered.written)
    plain, subject = lowered.written.source, Subject.of(lowered)
    of_classes = _of_abstract_classes(subject.of_abstract())
    if not subject.is_strict:
        findings += (_finding(e, of_classes[e.name]) for e in plain.classes if e.name in of_classes)
        return plain
    ruled = {id(use.member.source) for use in subject.uses if use.context == use.member.element}
    attributes = []
    for source, each in zip(lowered.source.attributes, plain.attributes, strict=True):
        lacking = [] if id(source) in ruled else [*_of_attribute(source, each, lowered)]
        attributes.append(_remarked(each, lacking, lowered, findings))
    classes = (_remarked(e, of_classes.get(e.name, []), lowered, findings) for e in plain.classes)
    return plain.model_copy(update={"attributes": tuple(attributes), "classes": tuple(classes)})


def _of_abstract_classes(subject: Subject) -> dict[str, list[str]]:
    """What each would get a rule for. No borrower gets LDDTool's rule for booleans to mend.

    Of format 1, the XML lacks only the rules without XPath.
    """
    of_booleans = (NIL_REFUSED.name, DIGITS_REFUSED.name)
    losses = (each for each in losses_of(subject) if each.finding.code not in of_booleans)
    abstract, found = {each.key for each in subject.classes}, defaultdict(list)
    for what, rule, _ in (*(one for e in losses for one in e.rules), *deprecation_rules(subject)):
        if subject.is_strict or (rule.source and rule.source.origin.shortcut):
            for key in abstract.intersection(rule.context.split("/")):
                name = key.partition(":")[2]
                found[name].append(what.removesuffix(f" for {name}"))
    return {name: [*dict.fromkeys(each)] for name, each in found.items()}


def _of_attribute(
    source: m.Attribute, plain: m.Attribute, lowered: ResolvedDictionary
) -> Iterator[str]:
    """What it would get a rule for."""
    core, stated = lowered.core, as_defined(source, lowered)
    written = resolve_attribute(plain, lowered.namespace.id, core)
    lacking = [*map(in_words, lost_fields(stated, written, core))]
    if {*stated.units} != {*written.units}:
        lacking.append("unit")
    if source.domain.values and not plain.domain.enumerated:
        lacking.append("value list")
    if any(field == "deprecated" for _, field in needing_format_2([source])):
        lacking.append("deprecation")
    return (f"the {each} of {source.name}" for each in lacking)


def _finding(part: m.Attribute | m.Class, lacking: list[str]) -> Finding:
    message = f"for a borrower of {part.name}, the XML has no rule for {', '.join(lacking)}"
    advice = "give a dictionary that borrows or extends it this source, and not the XML"
    return ONLY_IN_SOURCE.at(part.at("name"), message, help=advice, subject=part.name)


def _remarked(
    part: _Part, lacking: list[str], lowered: ResolvedDictionary, findings: list[Finding]
) -> _Part:
    """The part with a last paragraph in its comment, which `lddc.oddities.borrowing` looks for."""
    if not lacking:
        return part
    finding = _finding(part, lacking)
    holder = view_of(lowered.core).classes[f"pds:DD_{type(part).__name__}"]
    if all(member.name != "comment" for member in holder.members):
        findings.append(replace(finding, severity="warning"))
        return part
    findings.append(finding)
    remark = f"{NO_RULE_FOR}{', '.join(lacking)}.".encode("ascii", "replace").decode()
    return part.model_copy(update={"comment": "\n\n".join(filter(None, (part.comment, remark)))})
