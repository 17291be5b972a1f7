"""JUnit XML, as GitLab and Jenkins read it: a test case for each label, change or finding."""

import shutil
from collections import Counter
from collections.abc import Sequence
from html import escape
from tempfile import SpooledTemporaryFile
from typing import TextIO

from lddc.findings.record import Finding
from lddc.findings.report import Case, Report
from lddc.findings.source import one_line, place, printable

_NAMES_KEPT = 10_000
"""Findings at one place come together, so older names can be forgotten."""


class Printer(Report):
    """`--format junit`. The counts come first in the file, so cases wait in a temporary one."""

    is_for_people = False

    def __init__(self, stream: TextIO, title: str, cases: str | None) -> None:
        super().__init__(stream, title, cases)
        self._body = SpooledTemporaryFile(max_size=1 << 18, mode="w+", encoding="ascii")  # noqa: SIM115
        self._counts: Counter[str] = Counter()
        self._names: Counter[str] = Counter()

    def case(self, case: Case) -> None:
        self._test_case(case.name, case.file, None if case.ok else "failure", case.findings)

    def _findings(self, findings: Sequence[Finding]) -> None:
        for finding in findings:
            name = f"{finding.code} {place(finding)}".strip()
            # GitLab shows only one of the test cases that share a name.
            if len(self._names) > _NAMES_KEPT:
                self._names.clear()
            self._names[name] += 1
            name += f" ({self._names[name]})" if self._names[name] > 1 else ""
            outcome = "failure" if finding.severity == "error" else None
            self._test_case(name, finding.file, outcome, [finding])

    def _finish(self, failure: Finding | None) -> None:
        if failure:
            self._test_case(failure.code, "", "error", [failure])
        elif not self._counts["tests"]:
            # Jenkins takes a report without any test case for a failure.
            self._test_case(self.title, "", None, [])
        counts = self._counts
        totals = (
            f'name="{_text(self.title)}" tests="{counts["tests"]}" '
            f'failures="{counts["failure"]}" errors="{counts["error"]}"'
        )
        self.stream.write('<?xml version="1.0" encoding="UTF-8"?>\n')
        self.stream.write(f'<testsuites {totals}>\n  <testsuite {totals} skipped="0">\n')
        with self._body as body:
            body.seek(0)
            shutil.copyfileobj(body, self.stream)
        if self.lines:
            self.stream.write(f"    <system-out>{_text(*self.lines)}</system-out>\n")
        self.stream.write("  </testsuite>\n</testsuites>\n")

    def _test_case(
        self, name: str, file: str, outcome: str | None, findings: Sequence[Finding]
    ) -> None:
        lines = []
        for finding in findings:
            lines.append(one_line(finding))
            lines += [f"  help: {finding.help}"] if finding.help else []
        content = f"<system-out>{_text(*lines)}</system-out>" if lines else ""
        if outcome:
            first = min(findings, key=lambda finding: finding.severity != "error", default=None)
            kind, message = (first.code, first.message) if first else (outcome, name)
            reason = f'type="{_text(kind)}" message="{_text(message)}"'
            content = f"<{outcome} {reason}>{_text(*lines)}</{outcome}>"
            self._counts[outcome] += 1
        self._counts["tests"] += 1
        names = f'classname="{_text(self.title)}" name="{_text(name)}"'
        names += f' file="{_text(file)}"' if file else ""
        self._body.write(f"    <testcase {names}>{content}</testcase>\n")


def _text(*lines: str) -> str:
    """Text for an element or attribute, in ASCII so that it means the same under any locale."""
    return escape("\n".join(map(printable, lines))).encode("ascii", "xmlcharrefreplace").decode()
