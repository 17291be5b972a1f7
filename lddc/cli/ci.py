"""`lddc ci`, which is all that the GitHub Action runs."""

import sys
from pathlib import Path

import click

from lddc.cli import check, options, test


@click.command(context_settings={"auto_envvar_prefix": "LDDC_CI"})
@click.argument("path", type=options.EXISTING, default=".", envvar="LDDC_CI_PATH")
@click.option(
    "--against", metavar="REF", help="Compare with this revision, fetching it if need be."
)
@options.comparing
@options.strict
@options.im
@options.schemas
@options.timeout
@click.option(
    "--summary",
    type=options.FILE,
    envvar="GITHUB_STEP_SUMMARY",
    help="Append a Markdown summary to this file. Default: GITHUB_STEP_SUMMARY.",
)
@click.pass_context
def command(
    context: click.Context,
    path: Path,
    against: str | None,
    allow_breaking: bool,
    strict: bool,
    im: tuple[str, ...],
    schemas: tuple[Path, ...],
    labels: tuple[Path, ...],
    witnesses: Path | None,
    summary: Path | None,
) -> None:
    """Run check, test and diff, with annotations and a job summary for GitHub Actions.

    PATH and the options may come from the environment: LDDC_CI_PATH, LDDC_CI_AGAINST,
    LDDC_CI_ALLOW_BREAKING and so on.
    """
    from lddc.compiler import compile_path
    from lddc.diff.ci.job import Job, Step
    from lddc.diff.git.revision import read_revision
    from lddc.diff.markdown import comparison_markdown
    from lddc.diff.reporting import report_comparison, save_witnesses
    from lddc.diff.run import compare_versions
    from lddc.store import Store

    def diff(step: Step) -> None:
        # After the first push of a branch, GitHub gives a commit of all zeros as the one before.
        if not against or not against.strip("0"):
            step.summary("There is no revision to compare with, so nothing was compared.")
            step.is_skipped = True
            return
        old = read_revision(path, against, fetch=True)
        comparison = compare_versions(old, compile_path(path, im, (), Store(schemas)), labels)
        saved = save_witnesses(comparison, witnesses) if witnesses else {}
        report_comparison(comparison, step, saved, allow_breaking=allow_breaking)
        step.page = comparison_markdown(comparison)
        step.status = 0 if comparison.passes(allow_breaking=allow_breaking) else 1

    job, shared = Job(), {"path": path, "im": im, "schemas": schemas, "deps": ()}
    job.run("check", lambda s: context.invoke(check.command, report=s, strict=strict, **shared))
    job.run("test", lambda s: context.invoke(test.command, report=s, **shared))
    job.run("diff", diff)
    if summary:
        job.append_summary(summary)
    sys.exit(job.status)
