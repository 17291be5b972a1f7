"""Findings for what the rules make of a label, without those that repeat an XSD finding."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from lxml import etree

from lddc.findings import Code, Finding, suggest
from lddc.validate.label import Label, Names, quoted, text_of
from lddc.validate.result import BrokenRule
from lddc.validate.schematron.engine import Crash, Failure, Outcome
from lddc.validate.schematron.read import Rule
from lddc.validate.xsd.faults import Fault

BROKEN_RULE = Code(
    "broken-rule",
    "error",
    "A label breaks a Schematron rule.",
    "The message is the rule's own. A role of warning or warn makes the finding a warning, and "
    "info a note. A report that fires is at most a warning, because NASA's Validate ignores it.",
    "<product_class>Observation</product_class>",
)
RULE_ERROR = Code(
    "rule-error",
    "error",
    "A rule raised an error on a label, which is therefore not fully checked.",
    "Usually the rule expects one number and meets several, or an empty or nil value. Guard the "
    "test, for example with `castable as` or `every ... satisfies`.",
    "<rule_test>xs:integer(demo:gain) gt 0</rule_test>",
)
RULES_STOPPED = Code(
    "rules-stopped",
    "error",
    "The rules went past a limit on a label, which is therefore not fully checked.",
    "The rules have 60 seconds for each label, or what --timeout gives, and 2 GiB of memory. Look "
    "for loops within loops, a function that calls itself, or a pattern that backtracks.",
    "<rule_test>every $n in 1 to 2000000000 satisfies demo:gain != $n</rule_test>",
)
NOT_APPLIED = (RULE_ERROR.name, RULES_STOPPED.name)

_LITERAL = r"""'[^']*(?:''[^']*)*'|"[^"]*(?:""[^"]*)*\""""
_VALUE_LIST = re.compile(
    r"\s*(?:if \(not\(@xsi:nil eq 'true'\) and \(not\()?"
    rf"(?:\.|@(?P<attribute>\w+))\s*=\s*\(\s*(?P<values>(?:{_LITERAL})(?:\s*,\s*(?:{_LITERAL}))*)\s*\)"
    r"(?:\)\)\) then false\(\) else true\(\))?\s*"
)
"""The test that is generated for a value list or a unit type."""


class RuleReport:
    """Words the outcome of the rules for one label, in the light of its XSD faults."""

    def __init__(
        self, label: Label, names: Names, outcome: Outcome, faults: Sequence[Fault]
    ) -> None:
        self._label = label
        self._names = names
        self._outcome = outcome
        self._faulty = {(fault.element, fault.attribute) for fault in faults if fault.is_value}
        bad_values = {f.element for f in faults if f.kind == "value" and not f.attribute}
        self._listed = {
            failure.element
            for failure in outcome.failures
            if failure.element in bad_values
            and failure.statement.severity == "error"
            and (listed := _value_list(failure))
            and not listed["attribute"]
        }
        self._above_fault = {
            holder for fault in faults for holder in (fault.element, *fault.element.iterancestors())
        }
        self._bad_values = {text_of(element).strip() for element in bad_values}

    def says_better(self, fault: Fault) -> bool:
        """Whether a value list says what is allowed, where the XSD knows only a length or form."""
        return fault.kind == "value" and not fault.attribute and fault.element in self._listed

    def broken(self, failure: Failure) -> BrokenRule:
        """The record of a failure, whether or not it is shown."""
        return BrokenRule(
            failure.statement.site,
            failure.statement.severity,
            self._label.position(failure.element).line,
            failure.message,
            failure.rule.identifier,
            self._names.of(failure.element),
        )

    def findings(self) -> Iterator[Finding]:
        """A finding for each failure and crash that an XSD finding does not already explain."""
        for failure in self._outcome.failures:
            if finding := self._failure(failure):
                yield finding
        for crash in self._outcome.crashes:
            if not self._follows_from_fault(crash):
                yield self._crash(crash)

    def _failure(self, failure: Failure) -> Finding | None:
        rule, statement, element, message = failure
        test = " ".join(statement.test.text.split())
        subject = self._names.of(element)
        verb = "matches" if statement.is_report else "fails"
        message = message or f"{subject} {verb} the test {test}"
        advice = None
        if listed := _value_list(failure):
            attribute = listed["attribute"]
            if (element, attribute) in self._faulty and (attribute or element not in self._listed):
                return None
            value = element.get(attribute, "") if attribute else text_of(element)
            if f"'{' '.join(value.split())}'" not in message or value != value.strip():
                message += f" Found {quoted(value)}."
            advice = _advice(value, listed["values"])
        if (advice or not listed) and (culprit := _ending_in_line_break(element, test)) is not None:
            note = f"the value of {self._names.of(culprit)} ends in a line break, which counts"
            note += ", though NASA's Validate drops it"
            advice = f"{advice}; {note}" if advice else note
        if identifier := _identifier(rule):
            message += f" (rule {identifier})"
        position = self._label.position(element)
        finding = BROKEN_RULE.at(
            position, message, help=advice, subject=subject, rule=statement.site
        )
        severity = statement.severity
        return finding if severity == finding.severity else replace(finding, severity=severity)

    def _follows_from_fault(self, crash: Crash) -> bool:
        """A rule may assume what the XSD demands, so its error on such a fault is no news."""
        return crash.rule is not None and (
            crash.element in self._above_fault
            or not self._bad_values.isdisjoint(re.findall('"([^"]*)"', crash.reason))
        )

    def _crash(self, crash: Crash) -> Finding:
        subject = self._names.of(crash.element)
        culprit = crash.schematron
        if crash.stopped:
            return stopped(self._label, f"a rule in {culprit}", crash.reason)
        if crash.rule:
            name = _identifier(crash.rule) or f"for {' '.join(crash.rule.context.text.split())}"
            culprit = f"the rule {name} in {crash.schematron}"
        return RULE_ERROR.at(
            self._label.position(crash.element),
            f"{culprit} could not be applied to {subject}: {crash.reason}",
            subject=subject,
            rule=crash.statement.site if crash.statement else None,
        )


def stopped(label: Label, culprit: str, reason: str) -> Finding:
    """The finding for a label on which some work went past a limit."""
    advice = "if the label is just very large, raise --timeout" if "time" in reason else None
    return RULES_STOPPED.at(label.position(label.root), f"{culprit} {reason}", help=advice)


def _identifier(rule: Rule) -> str | None:
    """A generated rule is titled with its context, which the finding's place already shows."""
    return None if rule.identifier == " ".join(rule.context.text.split()) else rule.identifier


def _ending_in_line_break(element: etree._Element, test: str) -> etree._Element | None:
    """The element, or a child that the test names, if only white space follows its last line."""
    for each in (element, *element.iterchildren("*")):
        text = "" if len(each) else each.text or ""
        ends_so = "\n" in text and text.strip() and text.rstrip(" \t").endswith("\n")
        if ends_so and (each is element or etree.QName(each).localname in test):
            return each
    return None


def _value_list(failure: Failure) -> re.Match[str] | None:
    statement = failure.statement
    return None if statement.is_report else _VALUE_LIST.fullmatch(statement.test.text)


def _advice(value: str, literals: str) -> str | None:
    allowed = [text[1:-1].replace(text[0] * 2, text[0]) for text in re.findall(_LITERAL, literals)]
    if " ".join(value.split()) in allowed:
        return "remove the extra white space"
    close = suggest(value, allowed)
    return f"did you mean '{close}'?" if close else None
