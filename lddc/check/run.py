"""The checks of every build, in order, with no cascade from one cause."""

import re
from collections.abc import Iterator, Sequence

from lddc.check.associations import check_associations, check_deprecated_core
from lddc.check.attributes import check_attributes
from lddc.check.classes import check_containment, check_size, check_use
from lddc.check.names import check_definitions, check_names
from lddc.check.rules import check_rules, rule_errors
from lddc.check.values import check_constants, check_unit
from lddc.findings import Finding
from lddc.lower.refusals import refuse_dropped
from lddc.pds import Core
from lddc.resolve import ResolvedDictionary
from lddc.resolve.identity import ILLEGAL_NAME

_LOSES_PARTS = (
    "missing-element",
    "misplaced-element",
    "parent-cycle",
    "too-much-inherited",
    "unknown-reference",
    "bad-value",
)
"""Errors after which the resolved dictionary may lack something that its author wrote."""


def check(versions: Sequence[ResolvedDictionary], earlier: Sequence[Finding]) -> list[Finding]:
    """Errors and warnings for one dictionary, resolved for each IM version.

    `earlier` is what reading and resolving found. Dependencies are checked for errors only.
    """
    losses = [each for each in earlier if each.code in _LOSES_PARTS]
    findings: list[Finding] = []
    for index, dictionary in enumerate(versions):
        before = versions[index - 1].core if index else None
        for dependency in dictionary.dependencies:
            theirs = (*_definitions(dependency, before), *rule_errors(dependency))
            findings += (each for each in theirs if each.severity == "error")
        findings += _definitions(dictionary, before)
        findings += () if index else check_definitions(dictionary.source, earlier)
        misnamed = any(
            each.code == ILLEGAL_NAME.name and each.severity == "error"
            for each in (*earlier, *findings)
        )
        rules = rule_errors(dictionary) if misnamed else check_rules(dictionary)
        unused = list(check_use(dictionary)) if losses or not index else []
        findings += _unexplained(unused, rules, losses) if losses else (*unused, *rules)
    is_strict = any(each.source.format == 2 for each in versions)
    return list(refuse_dropped(findings)) if is_strict else findings


def _definitions(dictionary: ResolvedDictionary, before: Core | None) -> Iterator[Finding]:
    """`before` is the core that was checked last. What it has answered is not asked again."""
    if before is None:
        yield from check_names(dictionary)
        yield from check_containment(dictionary)
        yield from check_size(dictionary)
        yield from check_associations(dictionary)
        yield from check_constants(dictionary)
    yield from check_attributes(dictionary, before)
    for attribute in dictionary.source.attributes:
        yield from check_unit(attribute, dictionary.core)
    yield from check_deprecated_core(dictionary)


def _unexplained(
    unused: Sequence[Finding], rules: Iterator[Finding], losses: Sequence[Finding]
) -> Iterator[Finding]:
    """The findings that cannot be mere effects of a lost part.

    A reference with a likely meaning was resolved to that, and has lost nothing.
    """
    suspects = {re.split("[.:]", each.subject or "")[-1] for each in losses}
    if all((each.help or "").startswith("did you mean") for each in losses):
        yield from unused
    else:
        suspects.update(each.subject or "" for each in unused)
    if any(each.code == "parent-cycle" for each in losses):
        rules = (each for each in rules if each.severity == "error")
    for each in rules:
        if each.severity == "error" or suspects.isdisjoint(re.findall(r"[\w-]+", each.message)):
            yield each
