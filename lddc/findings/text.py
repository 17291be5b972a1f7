"""Findings for a person to read, with the line of source that each one is about."""

import os
from collections import Counter, defaultdict
from collections.abc import Sequence
from functools import lru_cache
from typing import TextIO

from lddc.findings.record import Finding
from lddc.findings.report import Case, Report
from lddc.findings.source import excerpt, one_line, place, printable, read_lines

_SHOWN_IN_FULL = {"error": 5, "warning": 3, "note": 2}
_COLOURS = {"error": "1;31", "warning": "1;33", "note": "1;36", "ok": "32", "margin": "34"}


class Printer(Report):
    """The default format."""

    def __init__(self, stream: TextIO, title: str, cases: str | None) -> None:
        super().__init__(stream, title, cases)
        plain = os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb"
        self._coloured = stream.isatty() and not plain
        self._source = lru_cache(maxsize=4)(read_lines)

    def case(self, case: Case) -> None:
        if case.status:
            status = self._paint(f"{case.status:<6}", "ok" if case.ok else "error")
            self._write(f"{status} {printable(case.name)}")
        if case.ok and case.status:
            for finding in case.findings:
                self._write(f"       {one_line(finding)}")
        else:
            self._findings(case.findings)

    def _findings(self, findings: Sequence[Finding]) -> None:
        seen: Counter[tuple[str, str]] = Counter()
        repeats: dict[tuple[str, str], list[Finding]] = defaultdict(list)
        for finding in findings:
            kind = finding.severity, finding.code
            seen[kind] += 1
            if seen[kind] <= _SHOWN_IN_FULL[finding.severity]:
                self._in_full(finding)
            else:
                repeats[kind].append(finding)
        for group in repeats.values():
            if len(group) == 1:
                self._in_full(group[0])
            else:
                self._in_brief(group)

    def _in_full(self, finding: Finding) -> None:
        self._heading(finding, finding.message)
        margin = " " * len(str(finding.line or "  "))
        if where := place(finding):
            self._write(f"{margin}{self._paint('-->', 'margin')} {printable(where)}")
        if finding.line and (line := excerpt(self._source(finding.file), finding.line)):
            self._write(f"{self._paint(f'{finding.line} |', 'margin')} {line}")
        if finding.help:
            self._write(f"{margin} {self._paint('=', 'margin')} help: {printable(finding.help)}")
        self._write("")

    def _in_brief(self, group: Sequence[Finding]) -> None:
        """A line for each finding. Help that all of them share is not said again."""
        self._heading(group[0], f"{len(group)} more")
        helps_differ = len({finding.help for finding in group}) > 1
        for finding in group:
            advice = f" ({finding.help})" if finding.help and helps_differ else ""
            self._write(printable(f"  --> {place(finding)}: {finding.message}{advice}"))
        if group[0].help and not helps_differ:
            self._write(f"   = help: {printable(group[0].help)}")
        self._write("")

    def _finish(self, failure: Finding | None) -> None:
        # The command line tells of a failure on standard error.
        for line in self.lines:
            self._write(printable(line))

    def _heading(self, finding: Finding, message: str) -> None:
        heading = self._paint(f"{finding.severity}[{finding.code}]", finding.severity)
        self._write(f"{heading}: {printable(message)}")

    def _paint(self, text: str, role: str) -> str:
        return f"\x1b[{_COLOURS[role]}m{text}\x1b[0m" if self._coloured else text

    def _write(self, line: str) -> None:
        self.stream.write(line + "\n")
