"""`lddc check`."""

import sys
from pathlib import Path

import click

from lddc.check.settings import baseline
from lddc.cli import options
from lddc.compiler import compile_path, describe_cores
from lddc.findings import Report, counted
from lddc.store import Store


@click.command()
@options.path
@click.option("--strict", is_flag=True, help="Exit with status 1 on warnings too.")
@click.option(
    "--baseline",
    "print_baseline",
    is_flag=True,
    help="Print the [check.ignore] table for lddc.toml that silences today's warnings and notes.",
)
@options.im
@options.dep
@options.schemas
@options.report()
def command(
    path: Path,
    strict: bool,
    print_baseline: bool,
    im: tuple[str, ...],
    deps: tuple[Path, ...],
    schemas: tuple[Path, ...],
    report: Report,
) -> None:
    """Report faults and points of style in a dictionary. Nothing is written."""
    compilation = compile_path(path, im, deps, Store(schemas), style=True)
    if print_baseline and compilation.ok:
        table = baseline(compilation.findings, compilation.project.settings)
        report.summary(table.rstrip("\n"), baseline=table)
        return
    report.findings(compilation.findings)
    counts = (counted(report.severities[level], level) for level in ("error", "warning", "note"))
    report.summary(f"{describe_cores(compilation.cores)}\n{', '.join(counts)}.")
    if not compilation.ok or (strict and report.severities["warning"]):
        sys.exit(1)
