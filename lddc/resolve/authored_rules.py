"""From `DD_Rule` to plain XPath."""

import re

from lddc import model as m
from lddc.findings import Code, Finding
from lddc.resolve import rule_text
from lddc.resolve.resolved import ResolvedRule, Statement, ValueOf, Variable

BAD_ASSIGNMENT = Code(
    "bad-assignment",
    "error",
    'A rule_assign does not have the form name="..." value="...".',
    "The text becomes the two XML attributes of a Schematron variable.",
    "<rule_assign>limit = 10</rule_assign>",
)
MISSING_MESSAGE = Code(
    "missing-message",
    "warning",
    "A rule statement has no message, or only TBD.",
    "lddc supplies one that quotes the test, which tells a data provider little. LDDTool writes"
    " an ill-formed Schematron for such a statement.",
    "<DD_Rule_Statement> without <rule_message>",
)
RULE_VALUES = Code(
    "rule-values-mismatch",
    "warning",
    "A statement's rule_value list does not go with its rule_type.",
    "Assert If and Assert Every compare what rule_test selects with the list; without a list they"
    " are read as Assert. Assert and Report do not use the list.",
    "<rule_type>Assert</rule_type> with <rule_value>Fast</rule_value>",
)


def resolve_rule(rule: m.Rule, findings: list[Finding]) -> ResolvedRule:
    """The rule as the Schematron will have it."""
    context, role = rule_text.expression(rule.context)
    identifier = rule.identifier or context
    variables = []
    for index, text in enumerate(rule.assignments):
        at = rule.at("assignments", index)
        if parsed := rule_text.assignment(text):
            variables.append(Variable(*parsed, at))
        else:
            message = f"the rule {identifier} has an assignment that cannot be understood"
            advice = 'write name="limit" value="10"'
            findings.append(BAD_ASSIGNMENT.at(at, message, help=advice, subject=identifier))
    statements = tuple(_statement(each, identifier, findings) for each in rule.statements)
    return ResolvedRule(
        identifier,
        context,
        statements,
        tuple(variables),
        role,
        position=rule.at("context"),
        source=rule,
    )


def _statement(source: m.RuleStatement, identifier: str, findings: list[Finding]) -> Statement:
    test, role = rule_text.expression(source.test)
    role = role or ("warning" if source.role == "Warning" else None)
    message = rule_text.message(source.message)
    if re.fullmatch(r"TBD(_\w*)?\.?", source.message):
        problem, advice = f"a statement of {identifier} has no real message", "say what must hold"
        findings.append(
            MISSING_MESSAGE.at(source.at("message"), problem, help=advice, subject=identifier)
        )
        message = ()
    compares = source.type in ("Assert If", "Assert Every")
    if compares != bool(source.values):
        problem = "has no rule_value to compare with" if compares else "ignores its rule_value list"
        findings.append(
            RULE_VALUES.at(
                source.at("type"),
                f"this {source.type} statement of {identifier} {problem}",
                help="write Assert" if compares else "write Assert If or Assert Every",
                subject=identifier,
            )
        )
    elif compares:
        allowed = rule_text.literals(tuple(map(rule_text.unescape, source.values)))
        found = ValueOf(f"string-join(for $ref in ({test}) return string($ref), ', ')")
        lead = (*message, " ") if message else ()
        message = (*lead, "Found '", found, f"'; allowed: {allowed[1:-1]}.")
        test = (
            f"every $ref in ({test}) satisfies $ref = {allowed}"
            if source.type == "Assert Every"
            else f"if (exists(({test}))) then ({test}) = {allowed} else true()"
        )
    if source.type == "Report":
        return Statement(test, message or (f"This holds: {test}",), "report", role, source)
    return Statement(test, message or (f"This must hold: {test}",), "assert", role, source)
