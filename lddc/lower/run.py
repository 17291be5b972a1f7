"""The passes that take one dictionary in format 2 to what LDDTool can build, in order."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from lddc import model as m
from lddc.findings import Finding
from lddc.lower.added_rules import as_ingest_rules
from lddc.lower.plain import plain_source
from lddc.lower.reference_types import with_reference_types
from lddc.lower.refusals import refusal, refuse_dropped, shared_elements, unusable_domains
from lddc.oddities import Subject, losses_of
from lddc.oddities.borrowing import NOT_COPIED
from lddc.oddities.deprecation import deprecation_rules
from lddc.oddities.stated import as_stated
from lddc.oddities.value_lists import lists_in
from lddc.pds import Core
from lddc.pds.namespaces import Overrides
from lddc.resolve import ResolvedDictionary, ResolvedRule, resolve
from lddc.resolve.content import AMBIGUOUS_CONTENT
from lddc.resolve.dependencies import Source
from lddc.resolve.dictionary import resolve_dictionary, with_rules
from lddc.resolve.inheritance import BAD_RESTRICTION

_OF_XSD_TYPES = (AMBIGUOUS_CONTENT.name, BAD_RESTRICTION.name)


def lower(source: Source, core: Core, findings: list[Finding]) -> ResolvedDictionary | None:
    """Resolve a dictionary and its dependencies, each with the meaning of its format."""
    return resolve(source, core, findings, _lower_one)


def _lower_one(
    source: m.Dictionary,
    core: Core,
    lenders: Sequence[ResolvedDictionary],
    overrides: Mapping[str, Overrides],
    findings: list[Finding],
) -> ResolvedDictionary:
    def written_from(plain: m.Dictionary, found: list[Finding]) -> ResolvedDictionary:
        dependencies = [each.written for each in lenders]
        resolved = resolve_dictionary(plain, core, dependencies, overrides, found)
        return replace(resolved, lenders=tuple(lenders))

    if source.format == 1:
        return written_from(source, findings)
    from lddc.lower.shortcuts.borrowed import with_borrowed_types  # XML has no use for it.

    of_source: list[Finding] = []
    resolved = resolve_dictionary(source, core, lenders, overrides, of_source)
    if (typed := with_borrowed_types(resolved, of_source)) != source.rules:
        resolved = with_rules(resolved, typed, overrides, [])
    stated, of_types = as_stated(resolved), list[Finding]()
    plain = written_from(plain_source(stated), of_types)
    subject = Subject(stated, plain)
    losses = list(losses_of(subject))
    wanted = [*(each for loss in losses for each in loss.rules), *deprecation_rules(subject)]
    added = as_ingest_rules(with_reference_types(subject, wanted), source)
    written = with_rules(plain, (*plain.source.rules, *added), overrides, [])

    findings += refuse_dropped(each for each in of_source if each.code not in _OF_XSD_TYPES)
    findings += (each for each in of_types if each.code in _OF_XSD_TYPES)
    findings += (*unusable_domains(stated), *shared_elements(written))
    unmended = (loss.finding for loss in losses if not loss.rules)
    findings += (each if each.code == NOT_COPIED.name else refusal(each) for each in unmended)

    rules = (
        *(rule for rule in stated.rules if rule.kind == "authored"),
        *(rule for rule in written.rules if rule.restores and not rule.restores.is_stated),
        *_list_rules(stated),
    )
    return replace(stated, rules=rules, prefixes=written.prefixes, lowered=written)


def _list_rules(stated: ResolvedDictionary) -> Iterator[ResolvedRule]:
    """The value lists and constants of each class, in the form that generated rules have."""
    for holder in stated.classes.values():
        for each in lists_in(holder, stated):
            if found := each.rule(stated):
                rule = found.rule._replace(identifier=each.context)
                yield rule._replace(kind="constant" if each.kind == "constant" else "values")
