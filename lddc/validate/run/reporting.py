"""Telling a report about the results of a run, while they come."""

import os
import sys
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager
from itertools import groupby
from operator import itemgetter
from textwrap import wrap

from lddc.findings import Case, Finding, Report, counted
from lddc.findings.kinds import SHOWN_OF_EACH, Kinds
from lddc.findings.source import printable
from lddc.findings.text import Printer as TextPrinter
from lddc.pds.core import describe_cores
from lddc.validate.result import CoreUsed, LabelResult
from lddc.validate.run import codes
from lddc.validate.run.checker import NOT_THE_LABELS_FAULT
from lddc.validate.run.hints import parse_version
from lddc.validate.run.validation import Validation

_PATHS_IN_FULL = 20
_FOLDERS_SHOWN = 20
_Advance = Callable[[int, bool], None]
"""Takes how many more files are done, and whether something is about to be printed."""


def report_validation(
    validation: Validation, report: Report, jobs: int | None, *, show_all: bool = False
) -> int:
    """Run the validation, and return the exit status."""
    report.findings(validation.findings)
    if validation.findings:
        report.summary("The dictionary has errors, so no label was checked.")
        return 1
    tally = _Tally(report, show_all)
    try:
        with (
            closing(validation.outcomes(jobs)) as outcomes,
            _progress(validation.total, report) as advance,
        ):
            for outcome in outcomes:
                if isinstance(outcome, Finding):
                    tally.aside(outcome, advance)
                else:
                    tally.label(outcome, advance)
    finally:
        tally.summarize(validation)
    return tally.status


class _Tally:
    """Passes on what a reader should see of each result, and keeps what the summary needs."""

    def __init__(self, report: Report, show_all: bool) -> None:
        self.status = 0
        self._report = report
        self._show_all = show_all
        self._kinds = Kinds()
        self._hidden = 0
        self._skipped = 0
        self._verdicts: Counter[str] = Counter()
        self._cores: set[CoreUsed] = set()
        self._schemas: set[str] = set()

    def aside(self, finding: Finding, advance: _Advance) -> None:
        is_skipped = finding.code == codes.NOT_A_LABEL.name
        self._skipped += is_skipped
        shown = self._shown([finding])
        advance(int(is_skipped), bool(shown))
        self._report.findings(shown)

    def label(self, result: LabelResult, advance: _Advance) -> None:
        verdict = "" if result.valid else "invalid" if result.checked else "unchecked"
        self._verdicts[verdict or "valid"] += 1
        self._cores.update([result.core] if result.core else [])
        self._schemas.update(result.schemas)
        errors = (each.code for each in result.findings if each.severity == "error")
        is_undone = not NOT_THE_LABELS_FAULT.isdisjoint(errors)
        self.status = max(self.status, 2 if is_undone else int(not result.valid))
        shown = self._shown(result.findings)
        advance(1, bool(shown))
        if shown or not result.findings:
            name = f"{result.file} (IM {result.im})" if result.im else result.file
            case = Case(name, result.valid, shown, result.to_json(), verdict, result.file)
            self._report.case(case)

    def _shown(self, findings: Sequence[Finding]) -> Sequence[Finding]:
        first = self._kinds.add(findings)
        if self._show_all or not self._report.is_for_people:
            return findings
        self._hidden += len(findings) - len(first)
        return first

    def summarize(self, validation: Validation) -> None:
        report, verdicts, total = self._report, self._verdicts, validation.total
        schemas = sorted(self._schemas, key=os.path.split)
        for line in _schema_lines(schemas, self._show_all):
            report.summary(line)
        cores = sorted(self._cores, key=lambda core: (parse_version(core.im), core.official))
        report.summary(describe_cores(cores), cores=[core._asdict() for core in cores])
        if (table := self._kinds.table()) and (total > 1 or self._hidden):
            for line in table:
                report.summary(printable(line))
        if self._hidden:
            first = f"the first {SHOWN_OF_EACH} of each kind"
            report.summary(f"Only {first} are shown; --show-all adds the other {self._hidden}.")
        counts = {
            "valid": verdicts["valid"],
            "invalid": verdicts["invalid"],
            "not fully checked": verdicts["unchecked"],
            "not reached": total - verdicts.total(),
        }
        parts = [f"{n} {word}" for word, n in counts.items() if n or word.endswith("valid")]
        line = f"{counted(total, 'label')}: {', '.join(parts)}."
        if self._skipped:
            line += f" {counted(self._skipped, 'other XML file')} skipped."
        if validation.excluded:
            line += f" {counted(validation.excluded, 'path')} excluded."
        summary = {
            "labels": total,
            **{verdict: verdicts[verdict] for verdict in ("valid", "invalid", "unchecked")},
            "skipped": self._skipped,
            "excluded": validation.excluded,
            "kinds": [kind.to_json() for kind in self._kinds],
        }
        report.summary(line, schemas=schemas, summary=summary)


def _schema_lines(paths: Sequence[str], show_all: bool) -> Iterator[str]:
    """A path on each line; or, if there are many, the names under each folder."""
    if paths:
        yield "Schemas used:"
    if show_all or len(paths) <= _PATHS_IN_FULL:
        yield from (f"  {printable(path)}" for path in paths)
        return
    for number, (folder, pairs) in enumerate(groupby(map(os.path.split, paths), itemgetter(0))):
        if number == _FOLDERS_SHOWN:
            yield "  and those in more folders, which --show-all lists"
            return
        yield f"  {printable(folder or '.')}{os.sep}"
        names = printable(", ".join(name for _, name in pairs))
        yield from (f"    {line}" for line in wrap(names, 96, break_on_hyphens=False))


@contextmanager
def _progress(total: int, report: Report) -> Iterator[_Advance]:
    """A bar, if standard error is a terminal that is not also showing data meant for a program."""
    in_the_way = report.stream.isatty() and not isinstance(report, TextPrinter)
    if total < 2 or in_the_way or not sys.stderr.isatty():
        yield lambda *_: None
        return
    from lddc.validate.run.progress import ProgressBar

    with closing(ProgressBar(total)) as bar:
        yield bar.advance
