"""`lddc check`."""

import sys
from pathlib import Path

import click

from lddc.check.settings import baseline
from lddc.cli import options
from lddc.compiler import describe_cores
from lddc.findings import Report, counted


@click.command()
@options.path
@options.strict
@click.option(
    "--baseline",
    "print_baseline",
    is_flag=True,
    help="Print the [check.ignore] table for lddc.toml that silences today's warnings and notes.",
)
@options.inputs
@options.report()
def command(
    path: Path, strict: bool, print_baseline: bool, inputs: options.Inputs, report: Report
) -> None:
    """Report faults and points of style in a dictionary. Nothing is written."""
    compilation = inputs.compile(path, style=True)
    if print_baseline and compilation.ok:
        table = baseline(compilation.findings, compilation.project.settings)
        report.summary(table.rstrip("\n"), baseline=table)
        return
    report.findings(compilation.findings)
    counts = (counted(report.severities[level], level) for level in ("error", "warning", "note"))
    report.summary(f"{describe_cores(compilation.cores)}\n{', '.join(counts)}.")
    if not compilation.ok or (strict and report.severities["warning"]):
        sys.exit(1)
