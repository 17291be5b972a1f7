"""`lddc ci`, which is all that the GitHub Action runs."""

import sys
from pathlib import Path

import click

from lddc.cli import build, check, options, test


@click.command(context_settings={"auto_envvar_prefix": "LDDC_CI"})
@click.argument("path", type=options.EXISTING, default=".", envvar="LDDC_CI_PATH")
@click.option(
    "--against",
    metavar="REF",
    help="Compare with this revision, fetching it if need be; or with the newest 'published'.",
)
@options.comparing
@options.strict
@options.im
@options.schemas
@click.option(
    "--fetch", is_flag=True, help="First fetch the official core and any published dependencies."
)
@options.mirror
@options.output_folder(None, "Also build the schemas, into a subfolder for each IM version.")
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
    fetch: bool,
    mirror: str | None,
    output: Path | None,
    summary: Path | None,
) -> None:
    """Run check, test and diff, with annotations and a job summary for GitHub Actions.

    PATH and the options may come from the environment: LDDC_CI_PATH, LDDC_CI_AGAINST,
    LDDC_CI_ALLOW_BREAKING and so on.
    """
    from lddc.diff.ci.job import Job
    from lddc.diff.ci.steps import Steps

    steps = Steps(path, against or "", im, schemas, labels)
    job, shared = Job(), {"path": path, "im": im, "schemas": schemas, "deps": ()}
    if fetch:
        job.run("schemas fetch", lambda s: steps.fetch(s, mirror))
    job.run("check", lambda s: context.invoke(check.command, report=s, strict=strict, **shared))
    job.run("test", lambda s: context.invoke(test.command, report=s, **shared))
    job.run("diff", lambda s: steps.diff(s, witnesses, allow_breaking=allow_breaking))
    if output:
        job.run("build", lambda s: context.invoke(build.command, report=s, output=output, **shared))
    if summary:
        job.append_summary(summary)
    sys.exit(job.status)
