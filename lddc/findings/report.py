"""What every command says, in the order that it says it, whatever the output format."""

import sys
from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from importlib import import_module
from typing import NamedTuple, TextIO

from lddc.findings.record import Code, Finding, Position

FORMATS = ("text", "json", "github", "junit")

COULD_NOT_RUN = Code(
    "could-not-run",
    "error",
    "lddc could not do the job",
    "The command stopped early, because of wrong usage, a missing file or schema, or Ctrl-C. "
    "Whatever else the report holds is incomplete, and is no verdict on your files.",
    "lddc test no/such/folder --format json",
)


class Case(NamedTuple):
    """One of the many things that a command gives a verdict on: a label, or a change."""

    name: str
    """Tells it from the other cases of the run, such as `test/a.xml (IM 1.26.0.0)`."""
    ok: bool
    """When true, errors among the findings were expected: they are shown, but not as failures."""
    findings: Sequence[Finding]
    json: Mapping[str, object]
    """Its whole entry in the JSON list."""
    status: str = ""
    """A word printed before the name. Without one, text shows the findings and nothing else."""
    file: str = ""


class Report(ABC):
    """Takes findings, then cases one at a time, then a summary. No case is kept in memory."""

    is_for_people = True
    """Whether repeats may be left out. A format that a program reads keeps every finding."""

    def __init__(self, stream: TextIO, title: str, cases: str | None) -> None:
        self.stream = stream
        self.title = title
        self.cases_key = cases
        self.severities: Counter[str] = Counter()
        """How many findings of each severity were reported, not counting those of cases."""
        self.lines: list[str] = []
        self.keys: dict[str, object] = {}
        self._closed = False

    def findings(self, findings: Iterable[Finding]) -> None:
        """Report findings that belong to no case. It may be called at any time, and again."""
        batch = list(findings)
        self.severities.update(finding.severity for finding in batch)
        self._findings(batch)

    @abstractmethod
    def case(self, case: Case) -> None:
        """Report one case."""

    def summary(self, text: str = "", /, **keys: object) -> None:
        """Add lines to the closing summary, and keys to the JSON object."""
        self.lines += text.split("\n") if text else []
        self.keys.update(keys)

    def close(self, failure: str | None = None) -> None:
        """Complete the output, once. `failure` says why the job could not be done."""
        if not self._closed:
            self._closed = True
            self._finish(None if failure is None else COULD_NOT_RUN.at(Position(), failure))
            self.stream.flush()

    @abstractmethod
    def _findings(self, findings: Sequence[Finding]) -> None: ...

    @abstractmethod
    def _finish(self, failure: Finding | None) -> None: ...


def open_report(
    format: str, title: str = "lddc", *, cases: str | None = None, stream: TextIO | None = None
) -> Report:
    """A report on standard output. `cases` is the JSON key of its list of cases, if it has one."""
    printer: type[Report] = import_module(f"lddc.findings.{format}").Printer
    return printer(stream or sys.stdout, title, cases)


def counted(number: int, noun: str, plural: str = "") -> str:
    """`1 label`, `2 labels`."""
    return f"{number} {noun if number == 1 else plural or noun + 's'}"
