"""What a label broke, in the terms that an expectation uses."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from lddc.compiler import Build
from lddc.findings import Finding
from lddc.harness.expectations import Expectation
from lddc.validate import BrokenRule, LabelResult
from lddc.validate.schematron.messages import BROKEN_RULE

_NAME_IN_XPATH = re.compile(r"""'[^']*'|"[^"]*"|([A-Za-z_][\w.-]*:[A-Za-z_][\w.-]*)""")
"""Strings are matched too, as nothing, so that no name is found inside one."""


class Breach(NamedTuple):
    """One finding of a label, with the authored rule behind it if there is one."""

    finding: Finding
    rule: str = ""
    statement: str = ""
    """The statement's own message, when the identifier alone would not tell it from others."""

    def meets(self, expectation: Expectation) -> bool:
        """Whether every part of the expectation fits."""
        finding = self.finding
        return (
            expectation.rule in ("", self.rule)
            and expectation.code in ("", finding.code)
            and expectation.message in " ".join(finding.message.split())
            and (not expectation.element or self._concerns(expectation))
        )

    def _concerns(self, expectation: Expectation) -> bool:
        """A rule is applied to a class, but is just as much about the members that it tests."""
        names = [self.finding.subject or ""]
        if self.finding.rule and not expectation.code:
            names += _NAME_IN_XPATH.findall(self.finding.rule.test)
        return any(expectation.element in (name, name.rpartition(":")[2]) for name in names)

    def expectation(self, others: Sequence["Breach"] = ()) -> Expectation:
        """An expectation that this meets, and no different one among `others` does.

        It leaves out lddc's own wording where it can, since that may change.
        """
        finding = self.finding
        if self.rule:
            return Expectation(rule=self.rule, message=self.statement)
        brief = Expectation(element=finding.subject or "", code=finding.code)
        if any(other.meets(brief) and other.finding.rule != finding.rule for other in others):
            message = " ".join(finding.message.split())
            return Expectation(element=brief.element, code=brief.code, message=message)
        return brief


def kinds(breaches: Sequence[Breach]) -> list[Breach]:
    """One of each kind, which is all that `Breach.expectation` needs to know of the others."""
    return list({(b.finding.code, b.finding.subject, b.finding.rule): b for b in breaches}.values())


def breaches_of(result: LabelResult, build: Build) -> list[Breach]:
    """Every finding; then, as notes, the authored statements that only repeat one of those."""
    statements: dict[str, int] = {}
    identifiers: dict[object, str] = {}
    for each in build.stack if result.broken else ():
        for site, (index, _) in each.dictionary.authored_sites().items():
            name = " ".join(each.dictionary.rules[index].identifier.split())
            identifiers[each.schematron.name, *site] = name
            statements[name] = statements.get(name, 0) + 1
    authored = {}
    by_place: dict[object, list[BrokenRule]] = {}
    for broken in result.broken:
        if name := identifiers.get(broken.site[:4], ""):
            authored[broken] = name, broken.message if statements[name] > 1 else ""
            by_place.setdefault((broken.site, broken.line), []).append(broken)
    breaches = []
    for finding in result.findings:
        alike = by_place.get((finding.rule, finding.line), ())
        behind = next((b for b in alike if b.message in finding.message), None)
        breaches.append(Breach(finding, *authored[behind]) if behind else Breach(finding))
    shown = {finding.rule for finding in result.findings}
    for broken, (name, statement) in authored.items():
        if broken.site not in shown:
            repeat = Finding(
                BROKEN_RULE.name, "note", broken.message, subject=broken.subject, rule=broken.site
            )
            breaches.append(Breach(repeat, name, statement))
    return breaches
