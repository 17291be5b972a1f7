"""Telling a report about the tests of a dictionary, while they run."""

from lddc.check.losses import report_briefly
from lddc.compiler import describe_cores
from lddc.findings import Case, Report, counted
from lddc.harness.run import run_suite
from lddc.harness.suite import Suite
from lddc.harness.verdict import Verdict
from lddc.validate.run.checker import NOT_THE_LABELS_FAULT
from lddc.validate.xsd.messages import NAMESPACE_WITHOUT_SCHEMA

_JOB_NOT_DONE = NOT_THE_LABELS_FAULT | {NAMESPACE_WITHOUT_SCHEMA.name}
"""A test label need not name its schemas, so it is not to blame for a namespace without one."""


def report_tests(suite: Suite, report: Report, *, accept: bool, fail_under: float | None) -> int:
    """Run the suite, and return the exit status."""
    result = run_suite(
        suite,
        accept=accept,
        fail_under=fail_under,
        on_findings=lambda findings: report_briefly(report, findings),
        on_verdict=lambda verdict: report.case(case_of(verdict)),
    )
    if result.coverage:
        lines = ["", "Coverage:", *(f"  {line}" for line in result.coverage.lines()), ""]
        report.summary("\n".join(lines), coverage=result.coverage.to_json())
    if accept:
        lines = [f"Wrote expectations into {file}" for file in result.accepted]
        report.summary("\n".join(lines) or "No label was changed.", accepted=result.accepted)
    cores = [{"im": im, "official": official} for im, official in result.official_core.items()]
    report.summary(describe_cores(suite.compilation.cores), cores=cores, ok=result.ok)
    if not suite.compilation.ok:
        report.summary("The dictionary has errors, so no label was tested.")
    elif not result.labels:
        report.summary("No test labels: nothing was tested.")
    else:
        failed = sum(not verdict.ok for verdict in result.labels)
        size = f"{counted(len(suite.labels), 'label')}, {counted(len(cores), 'IM version')}"
        low = "" if result.ok or failed else " Coverage is too low."
        report.summary(f"{size}: {len(result.labels) - failed} passed, {failed} failed.{low}")
    codes = {problem.code for verdict in result.labels for problem in verdict.problems}
    return 2 if codes & _JOB_NOT_DONE else int(not result.ok)


def case_of(verdict: Verdict) -> Case:
    """A failed test shows why it failed; a passed one shows what its label broke."""
    result = verdict.result
    return Case(
        f"{result.file} (IM {result.im})",
        verdict.ok,
        verdict.problems or result.findings,
        verdict.to_json(),
        "ok" if verdict.ok else "FAILED",
        result.file,
    )
