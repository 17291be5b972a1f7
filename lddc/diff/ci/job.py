"""A CI job: several commands in turn, with annotations in the log and one summary of them all."""

import sys
from collections.abc import Callable, Sequence
from pathlib import Path

from lddc.diff.markdown import text
from lddc.findings import Case, Finding, LddcError
from lddc.findings.github import Printer
from lddc.findings.source import place
from lddc.templating import render

_LARGEST_SUMMARY = 1_000_000
"""GitHub drops a step's summary that is above 1 MiB."""
_FINDINGS_SHOWN = 50


class Step(Printer):
    """Annotates as `--format github` does, each finding once, and keeps what a summary needs."""

    def __init__(self, name: str, annotated: set[Finding]) -> None:
        super().__init__(sys.stdout, f"lddc {name}", None)
        self.status = 0
        self.outcome = ""
        """Markdown to show in place of what the status says."""
        self.shown: list[Finding] = []
        self.page = ""
        """Markdown to show in place of the lines and findings."""
        self._annotated = annotated

    def case(self, case: Case) -> None:
        super().case(case)
        self.shown += case.findings if not case.ok else ()

    def _findings(self, findings: Sequence[Finding]) -> None:
        fresh = [each for each in findings if each not in self._annotated]
        self._annotated.update(fresh)
        self.shown += (each for each in fresh if each.severity != "note")
        super()._findings(fresh)

    def _finish(self, failure: Finding | None) -> None:
        super()._finish(failure)
        self.lines = list(filter(str.strip, self.lines))
        self.shown += [failure] if failure else []


class Job:
    """Every step runs, whatever became of those before it."""

    def __init__(self) -> None:
        self._steps: list[Step] = []
        self._annotated: set[Finding] = set()

    @property
    def status(self) -> int:
        """The gravest exit status so far."""
        return max((step.status for step in self._steps), default=0)

    def run(self, name: str, action: Callable[[Step], object]) -> None:
        """Run a command, which reports to the step and may end with `sys.exit`."""
        self._steps.append(step := Step(name, self._annotated))
        failure = None
        try:
            action(step)
        except SystemExit as stop:
            step.status = int(stop.code or 0)
        except (LddcError, OSError) as error:
            step.status, failure = 2, str(error)
        step.close(failure)

    def append_summary(self, file: Path) -> None:
        """Add the job's Markdown to a file, cut to the size that GitHub takes."""
        page = render(
            "diff/job.md.j2", steps=self._steps, most=_FINDINGS_SHOWN, text=text, place=place
        ).encode(errors="backslashreplace")
        if len(page) > _LARGEST_SUMMARY:
            notice = b"This summary is cut short; the log has everything.\n\n"
            page = notice + page[:_LARGEST_SUMMARY].rpartition(b"\n")[0] + b"\n"
        with file.open("ab") as stream:
            stream.write(page)
