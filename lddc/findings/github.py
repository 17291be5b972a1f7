"""Workflow commands, which GitHub Actions shows as annotations on a pull request."""

import os
from collections.abc import Sequence
from pathlib import Path

from lddc.findings.record import Finding
from lddc.findings.report import Case, Report
from lddc.findings.source import one_line, printable

_COMMANDS = {"error": "error", "warning": "warning", "note": "notice"}
_MESSAGE = str.maketrans({"%": "%25", "\n": "%0A"})
_PROPERTY = str.maketrans({"%": "%25", ":": "%3A", ",": "%2C"})


class Printer(Report):
    """`--format github`. An error that a test label was meant to have is logged, not annotated."""

    def case(self, case: Case) -> None:
        if case.status:
            self._log(f"{case.status} {case.name}")
        for finding in case.findings:
            if case.ok and finding.severity == "error":
                self._log(f"  {one_line(finding)}")
            else:
                self._annotate(finding)
        if not case.ok and not case.findings:
            self._annotate(Finding(case.status or "failed", "error", case.name, case.file))

    def _findings(self, findings: Sequence[Finding]) -> None:
        for finding in findings:
            self._annotate(finding)

    def _finish(self, failure: Finding | None) -> None:
        if failure:
            self._annotate(failure)
        for line in self.lines:
            self._log(line)

    def _annotate(self, finding: Finding) -> None:
        values = {
            "file": _in_repository(printable(finding.file)),
            "line": finding.line,
            "title": finding.code,
        }
        properties = ",".join(
            f"{key}={printable(str(value)).translate(_PROPERTY)}"
            for key, value in values.items()
            if value
        )
        lines = [f"{finding.cell}: {finding.message}" if finding.cell else finding.message]
        lines += [f"help: {finding.help}"] if finding.help else []
        message = "\n".join(map(printable, lines)).translate(_MESSAGE)
        self.stream.write(f"::{_COMMANDS[finding.severity]} {properties}::{message}\n")

    def _log(self, text: str) -> None:
        """A plain line. The runner would obey one that starts with `::`, even after spaces."""
        line = printable(text)
        self.stream.write(f"> {line}\n" if line.lstrip().startswith("::") else f"{line}\n")


def _in_repository(file: str) -> str:
    """GitHub places an annotation only by its path from the root of the repository."""
    root = Path(os.environ.get("GITHUB_WORKSPACE", ".")).resolve()
    if file and (path := Path(file).resolve()).is_relative_to(root):
        return path.relative_to(root).as_posix()
    return file
