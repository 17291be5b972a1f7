"""Telling a report about the results of a run, while they come."""

import sys
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager

from lddc.findings import Case, Report, counted
from lddc.findings.text import Printer as TextPrinter
from lddc.pds.core import describe_cores
from lddc.validate.result import CoreUsed, LabelResult
from lddc.validate.run.checker import NOT_THE_LABELS_FAULT
from lddc.validate.run.hints import parse_version
from lddc.validate.run.validation import Validation


def report_validation(validation: Validation, report: Report, jobs: int | None) -> int:
    """Run the validation, and return the exit status."""
    report.findings(validation.findings)
    if validation.findings:
        report.summary("The dictionary has errors, so no label was checked.")
        return 1
    verdicts: Counter[str] = Counter()
    cores: set[CoreUsed] = set()
    status = 0
    try:
        with (
            closing(validation.results(jobs)) as results,
            _progress(validation.total, report) as advance,
        ):
            for result in results:
                case = _case(result)
                advance(bool(case.findings))
                report.case(case)
                verdicts[case.status or "valid"] += 1
                cores.update([result.core] if result.core else [])
                is_undone = any(f.code in NOT_THE_LABELS_FAULT for f in result.findings)
                status = max(status, 2 if is_undone else int(not case.ok))
    finally:
        _summarize(report, verdicts, cores, validation.total)
    return status


def _case(result: LabelResult) -> Case:
    verdict = "" if result.valid else "invalid" if result.checked else "unchecked"
    name = f"{result.file} (IM {result.im})" if result.im else result.file
    return Case(name, result.valid, result.findings, result.to_json(), verdict, result.file)


def _summarize(report: Report, verdicts: Counter[str], cores: set[CoreUsed], total: int) -> None:
    ordered = sorted(cores, key=lambda core: (parse_version(core.im), core.official))
    report.summary(describe_cores(ordered), cores=[core._asdict() for core in ordered])
    parts = [f"{verdicts['valid']} valid", f"{verdicts['invalid']} invalid"]
    if verdicts["unchecked"]:
        parts.append(f"{verdicts['unchecked']} not fully checked")
    if verdicts.total() < total:
        parts.append(f"{total - verdicts.total()} not reached")
    report.summary(f"{counted(total, 'label')}: {', '.join(parts)}.")


@contextmanager
def _progress(total: int, report: Report) -> Iterator[Callable[[bool], None]]:
    """A bar, if standard error is a terminal that is not also showing data meant for a program."""
    in_the_way = report.stream.isatty() and not isinstance(report, TextPrinter)
    if total < 2 or in_the_way or not sys.stderr.isatty():
        yield lambda _: None
        return
    from lddc.validate.run.progress import ProgressBar

    with closing(ProgressBar(total)) as bar:
        yield bar.advance
