"""What a source in format 2 states, and no schema could enforce."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from lddc.findings import Code, Finding, suggest
from lddc.notation.vocabulary import UNITS
from lddc.resolve import ResolvedDictionary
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


def refusal(finding: Finding) -> Finding:
    """The finding about something that would be lost, as an error."""
    return replace(finding, code=CANNOT_ENFORCE.name, severity=CANNOT_ENFORCE.severity)


def refuse_dropped(findings: Iterable[Finding]) -> Iterator[Finding]:
    """The findings, with an error for each warning that a statement has no effect."""
    return (refusal(each) if each.code in _DROPPED else each for each in findings)


def unusable_domains(stated: ResolvedDictionary) -> Iterator[Finding]:
    """Units that are not of the unit type, and words that LDDTool reads as nothing at all."""
    for attribute in stated.source.attributes:
        domain, name = attribute.domain, attribute.name
        for field in (*FIELDS, "unit_type"):
            if (text := getattr(domain, field)) and not given(text):
                message = f"'{text}' is read as no {in_words(field)} at all"
                advice = f"give {name} a real one, or remove it"
                yield CANNOT_ENFORCE.at(domain.at(field), message, help=advice, subject=name)
        unit_type = unit_type_of(domain)
        known = stated.core.unit_types.get(unit_type or "Units_of_None")
        named = [(unit, domain.at("units", index)) for index, unit in enumerate(domain.units)]
        # A unit of later IM versions has a check of its own.
        if (unit := domain.specified_unit) and unit not in UNITS.get(unit_type or "", ()):
            named.append((unit, domain.at("specified_unit")))
        for unit, at in named if known else ():
            if known and unit not in known:
                message = f"{unit} is not a unit of {unit_type} in IM {stated.im}"
                close = suggest(unit, known)
                advice = f"did you mean {close}?" if close else f"its units are {', '.join(known)}"
                if unit_type is None:
                    message, advice = f"{name} has a unit, but no unit type", "add the unit type"
                yield CANNOT_ENFORCE.at(at, message, help=advice, subject=name)
