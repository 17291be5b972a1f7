"""What a source in format 2 states, and no schema could enforce."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from lddc import model as m
from lddc.findings import Code, Finding, Position, suggest
from lddc.notation.vocabulary import UNITS
from lddc.oddities.stated_attributes import as_defined, unit_dependent
from lddc.oddities.value_tests import ValueTests
from lddc.pds import Core
from lddc.resolve import ResolvedAttribute, ResolvedDictionary, members_of
from lddc.resolve.associations import listed
from lddc.resolve.attributes import FIELDS, given, in_words, unit_type_of

CANNOT_ENFORCE = Code(
    "cannot-enforce",
    "error",
    "A source in format 2 states something that the schemas could not enforce.",
    "In format 2 a constraint is enforced or refused. Format 1 and Ingest_LDD build without it, as"
    " LDDTool does, and warn.",
    "maximum: 100 with unit_type: Units_of_Length, but no unit",
)

_DROPPED = (
    "empty-choice",
    "ignored-content",
    "report-ignored",
    "rule-values-mismatch",
    "several-parents",
)
"""The warnings, besides LDDTool's oddities, that say that something has no effect."""
_Fault = tuple[Position, str, str]
"""A place, a message and advice."""


def refusal(finding: Finding) -> Finding:
    """The finding about something that would be lost, as an error."""
    return replace(finding, code=CANNOT_ENFORCE.name, severity=CANNOT_ENFORCE.severity)


def refuse_dropped(findings: Iterable[Finding]) -> Iterator[Finding]:
    """The findings, with an error for each warning that a statement has no effect."""
    return (refusal(each) if each.code in _DROPPED else each for each in findings)


def unusable_domains(stated: ResolvedDictionary) -> Iterator[Finding]:
    """What an attribute states in vain. One that no class here uses may yet be borrowed."""
    for source in stated.source.attributes:
        faults = [*_unknown_words(source, stated)]
        if not faults and source.domain.data_type in stated.core.data_types:
            faults += _unfit_constraints(as_defined(source, stated), stated.core)
        for at, message, advice in faults:
            yield CANNOT_ENFORCE.at(at, message, help=advice, subject=source.name)


def _unknown_words(attribute: m.Attribute, stated: ResolvedDictionary) -> Iterator[_Fault]:
    """Units that are not of the unit type, and words that LDDTool reads as nothing at all."""
    domain, name = attribute.domain, attribute.name
    for field in (*FIELDS, "unit_type"):
        if (text := getattr(domain, field)) and not given(text):
            message = f"'{text}' is read as no {in_words(field)} at all"
            yield domain.at(field), message, f"give {name} a real one, or remove it"
    unit_type = unit_type_of(domain)
    known = stated.core.unit_types.get(unit_type or "Units_of_None")
    named = [(unit, domain.at("units", index)) for index, unit in enumerate(domain.units)]
    # A unit of later IM versions has a check of its own.
    if (unit := domain.specified_unit) and unit not in UNITS.get(unit_type or "", ()):
        named.append((unit, domain.at("specified_unit")))
    for unit, at in named:
        if not known or unit in known:
            continue
        if unit_type is None:
            yield at, f"{name} has a unit, but no unit type", "add the unit type"
        else:
            close = suggest(unit, known)
            advice = f"did you mean {close}?" if close else f"its units are {', '.join(known)}"
            yield at, f"{unit} is not a unit of {unit_type} in IM {stated.im}", advice


def _unfit_constraints(attribute: ResolvedAttribute, core: Core) -> Iterator[_Fault]:
    """Limits and values that do not suit the data type, or do not suit each of the units."""
    assert attribute.source is not None
    domain, name, data_type = attribute.source.domain, attribute.name, attribute.data_type
    tests, values = ValueTests(attribute, core, attribute.key), listed(domain.values)
    dependent = unit_dependent(attribute, core, values)
    if dependent and not attribute.limit_unit:
        what = " and ".join(dependent).replace("values", "value list")
        message = f"the {what} of {name} would mean another amount in each of its units"
        yield domain.at(dependent[0]), message, "give the unit that is meant"
    if values and tests.is_one_of(values) is None:
        message = f"the values of {name} do not convert from {attribute.limit_unit} to each unit"
        yield domain.at("values"), message, "keep only units of one kind"
    for field, facet in zip(FIELDS[1:], attribute.facets[1:], strict=True):
        at, text = domain.at(field), getattr(domain, field)
        if not text or not facet or tests.limit(field, at):
            continue
        lead = f"the {in_words(field)} of {name}, '{text}',"
        if field in dependent:
            message = f"{lead} does not convert from {attribute.limit_unit} to each of its units"
            yield at, message, "keep only units of one kind"
        elif field.endswith("characters"):
            yield at, f"{lead} is no length of {data_type}", "write a whole number, or remove it"
        else:
            advice = "limits suit numbers, and dates or times in the form of their type"
            yield at, f"{lead} is not a value by which {data_type} is ordered", advice


def shared_elements(written: ResolvedDictionary) -> Iterator[Finding]:
    """A borrowed class that takes the name of one here, and so would be held to its rules."""
    origins = ((rule.context, rule.source.origin) for rule in written.rules if rule.source)
    ruled = {context for context, origin in origins if origin.shortcut or origin.restores}
    for holder in written.classes.values():
        for member in members_of(holder.declared):
            is_renamed = member.kind == "class" and member.target != member.element
            if is_renamed and f"//{member.element}" in ruled and member.element in written.classes:
                message = f"{member.target} becomes {member.element} here, whose rules it would get"
                advice = f"rename your {member.name}"
                yield CANNOT_ENFORCE.at(member.position, message, help=advice, subject=member.name)
