"""What is wrong with a label's hints: placed in the label, and given its severity."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple, cast, get_args

from lxml import etree

from lddc.findings import Code, Finding, LddcError, Severity, has_errors, suggest
from lddc.validate.label import Label
from lddc.validate.result import LabelResult
from lddc.validate.run import codes
from lddc.validate.run.hints import CORE_FAMILY, Hint, family, uses
from lddc.validate.validator import in_order

ADJUSTABLE = tuple(
    code.name
    for code in (
        codes.BAD_SCHEMA_HINT,
        codes.SCHEMA_VERSION_MISMATCH,
        codes.IM_VERSION_MISMATCH,
        codes.SCHEMATRON_NOT_NAMED,
        codes.DICTIONARY_NOT_USED,
    )
)
"""The codes whose severity can be set. None of them says that a label breaks a schema."""

_VERSION = "pds:information_model_version"
_NO_SCHEMA = (codes.SCHEMA_NOT_FOUND.name, codes.UNUSABLE_SCHEMA.name)


class Remark(NamedTuple):
    """A finding that holds for every label with the same hints, and so has no position yet."""

    code: Code
    message: str
    hint: Hint | None = None
    help: str | None = None
    namespaces: tuple[str, ...] = ()
    """If there are some, and a label uses none of them, the remark is only a warning."""


def parse_levels(levels: Iterable[tuple[str, str]]) -> list[tuple[str, Severity]]:
    """Codes and severities as a user gave them. Raises `LddcError` for one that cannot be set."""
    parsed = []
    for code, level in levels:
        if code not in ADJUSTABLE:
            close = None if code in _NO_SCHEMA else suggest(code, ADJUSTABLE)
            advice = f"did you mean {close}?" if close else f"these can: {', '.join(ADJUSTABLE)}"
            raise LddcError(f"the level of '{code}' cannot be set; {advice}")
        if level not in get_args(Severity):
            raise LddcError(f"the level of {code} must be error, warning or note, not '{level}'")
        parsed.append((code, cast(Severity, level)))
    return parsed


def with_remarks(
    result: LabelResult,
    remarks: Sequence[Remark],
    label: Label,
    hints: Mapping[Hint, etree._Element],
    levels: Mapping[str, Severity],
) -> LabelResult:
    """The result with the remarks among its findings. No level makes a faulty label valid."""
    usual = [_finding(remark, label, hints) for remark in remarks]
    own = [replace(f, severity=levels[f.code]) if f.code in levels else f for f in usual]
    lacks_schema = has_errors(each for each in own if each.code in _NO_SCHEMA)
    checked = result.checked and not lacks_schema
    findings = _merged(own, result.findings)
    if not checked and not has_errors(findings):  # The one reason for the verdict must show.
        advice = "this stays an error, since it leaves the label unchecked"
        findings = [replace(f, help=f.help or advice) if has_errors([f]) else f for f in usual]
        findings += result.findings
    return replace(result, findings=in_order(findings), checked=checked)


def _finding(remark: Remark, label: Label, hints: Mapping[Hint, etree._Element]) -> Finding:
    node, subject = label.root, None
    if remark.hint:
        node, subject = hints.get(remark.hint, node), remark.hint.name or None
    elif remark.code is codes.IM_VERSION_MISMATCH and label.version_element is not None:
        node, subject = label.version_element, _VERSION
    position = label.position(node)
    finding = remark.code.at(position, remark.message, help=remark.help, subject=subject)
    if not remark.namespaces or any(uses(label, each) for each in remark.namespaces):
        return finding
    message = f"{remark.message}; the label does not use {' or '.join(remark.namespaces)}"
    return replace(finding, severity="warning", message=message)


def _merged(own: Sequence[Finding], others: Sequence[Finding]) -> list[Finding]:
    """The core has its own rule for the IM version. Of that and a remark, the graver is shown."""
    causes = [each for each in own if _is_about_core_version(each)]
    echoes = [each for each in others if _is_echo(each)]
    if not causes or not echoes:
        return [*own, *others]
    rest = [each for each in others if each not in echoes]
    if has_errors(causes):
        return [*own, *rest]
    advice = f"{causes[0].message}; --level does not lower what the core itself demands"
    own = [each for each in own if each is not causes[0]]
    return [*own, replace(echoes[0], help=advice), *rest]


def _is_about_core_version(finding: Finding) -> bool:
    if finding.code == codes.SCHEMA_VERSION_MISMATCH.name:
        return family(finding.subject or "") == CORE_FAMILY
    return finding.code == codes.IM_VERSION_MISMATCH.name


def _is_echo(finding: Finding) -> bool:
    """In the oldest cores, the rule's context is the class and its test names the version."""
    rule = finding.rule
    if rule is None or family(rule.schematron) != CORE_FAMILY or finding.severity != "error":
        return False
    return _VERSION in rule.context or _VERSION in rule.test
