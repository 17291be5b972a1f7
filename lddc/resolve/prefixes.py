"""The namespace prefixes that rules use, and the URIs that they stand for."""

import re
from collections.abc import Iterable, Iterator, Mapping

from lddc.findings import Code, Finding, Position
from lddc.findings.advice import setting
from lddc.pds import CORE_URI, namespace_for
from lddc.pds.namespaces import Overrides
from lddc.pds.registry import REGISTRY
from lddc.resolve.resolved import ResolvedRule, ValueOf

ASSUMED_NAMESPACE = Code(
    "assumed-namespace",
    "note",
    "A rule uses the prefix of a registered dictionary that is not a dependency.",
    "The prefix is declared with version 1 of the registry's URI. If labels use another URI, the"
    " rule never fires; add the dictionary as a dependency, or set the URI in lddc.toml.",
    "<rule_context>psa:Mission_Information</rule_context>",
)

ALWAYS_DECLARED = {"xsi": "http://www.w3.org/2001/XMLSchema-instance", "pds": CORE_URI}
STANDARD = {
    "fn": "http://www.w3.org/2005/xpath-functions",
    "math": "http://www.w3.org/2005/xpath-functions/math",
}
_TOKEN = re.compile(r"""'[^']*'|"[^"]*"|\(:.*?:\)|([^\W\d][\w.-]*)(:(?=[^\W\d]|\*))?""")


def expressions_of(rule: ResolvedRule) -> Iterator[tuple[str, Position]]:
    """Every XPath expression in a rule, with its position."""
    yield rule.context, rule.position
    for variable in rule.variables:
        yield variable.value, variable.position
    for statement in rule.statements:
        source = statement.source
        yield statement.test, source.at("test") if source else rule.position
        for part in statement.message:
            if isinstance(part, ValueOf):
                yield part.select, source.at("message") if source else rule.position


def prefixes_used(rules: Iterable[ResolvedRule]) -> dict[str, Position]:
    """Each prefix outside string literals and comments, with the place of its first use."""
    used: dict[str, Position] = {}
    for rule in rules:
        for text, at in expressions_of(rule):
            for name, colon in _TOKEN.findall(text):
                if colon:
                    used.setdefault(name, at)
    return used


def declare_prefixes(
    used: Mapping[str, Position],
    known: Mapping[str, str],
    overrides: Mapping[str, Overrides],
    findings: list[Finding],
) -> dict[str, str]:
    """`known`, and each other prefix that the settings or the registry explain."""
    declared = {**ALWAYS_DECLARED, **known}
    for prefix, at in used.items():
        if prefix in declared:
            continue
        if prefix in overrides:
            declared[prefix] = namespace_for(prefix, overrides=overrides[prefix]).uri
        elif prefix in STANDARD:
            declared[prefix] = STANDARD[prefix]
        elif prefix in REGISTRY:
            declared[prefix] = uri = namespace_for(prefix).uri
            message = f"{prefix} is not a dependency, so its prefix is taken to mean {uri}"
            advice = (
                "if labels use another, ",
                setting(prefix, "uri")._replace(purpose="dependency"),
            )
            findings.append(ASSUMED_NAMESPACE.at(at, message, help=advice, subject=prefix))
    return declared
