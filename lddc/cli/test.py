"""`lddc test`."""

import sys
from pathlib import Path

import click

from lddc.cli import options
from lddc.findings import Report


@click.command()
@options.path
@click.option("--generate", is_flag=True, help="First write a starting suite to test/generated/.")
@click.option("--accept", is_flag=True, help="Write into each FAIL label what it breaks now.")
@click.option(
    "--coverage", is_flag=True, help="Show which rules, classes and attributes are tested."
)
@click.option(
    "--fail-under",
    type=click.FloatRange(0, 100),
    metavar="N",
    help="Fail unless labels break N% of the rule statements, and use N% of the classes and of "
    "the attributes. Implies --coverage.",
)
@options.inputs
@options.timeout
@options.report(cases="labels")
def command(
    path: Path,
    generate: bool,
    accept: bool,
    coverage: bool,
    fail_under: float | None,
    inputs: options.Inputs,
    report: Report,
) -> None:
    """Check the labels under test/ against what their names promise.

    A label with 'fail' in its file name must be invalid, and any other must be valid. The
    dictionary is built in memory, for each IM version.
    """
    from lddc.harness import Suite
    from lddc.harness.reporting import report_tests

    compilation = inputs.compile(path)
    if generate and compilation.builds:
        from lddc.sample.suite import generate_tests

        files, summary = generate_tests(compilation).write(compilation.project.root)
        report.summary(summary, generated=list(map(str, files)))
    suite = Suite(compilation, trace=coverage or fail_under is not None)
    sys.exit(report_tests(suite, report, accept=accept, fail_under=fail_under))
