"""`lddc diff`."""

import sys
from pathlib import Path

import click

from lddc.cli import options
from lddc.findings import FORMATS, Report


def _chosen(context: click.Context, format: str) -> Report | None:
    """Markdown is a page made from the whole comparison, so it has no report."""
    return None if format == "markdown" else options.opened(context, format, "changes")


@click.command()
@click.argument("paths", nargs=-1, type=options.EXISTING, metavar="OLD NEW | [PATH] --against REF")
@click.option("--against", metavar="REF", help="Compare PATH with itself at this git revision.")
@options.comparing
@options.inputs
@options.timeout
@options.format_option((*FORMATS, "markdown"), _chosen)
def command(
    paths: tuple[Path, ...],
    against: str | None,
    allow_breaking: bool,
    witnesses: Path | None,
    labels: tuple[Path, ...],
    inputs: options.Inputs,
    report: Report | None,
) -> None:
    """Report the changes between two versions of a dictionary, and which of them break labels.

    A change is breaking when a label that was valid can become invalid.
    """
    if len(paths) not in ((2,) if against is None else (0, 1)):
        raise click.UsageError("give OLD and NEW, or at most one PATH with --against REF")
    from lddc.diff import diff_dictionaries
    from lddc.diff.markdown import comparison_markdown
    from lddc.diff.reporting import report_comparison, save_witnesses

    comparison = diff_dictionaries(
        paths[0] if against is None else None,
        paths[-1] if paths else Path(),
        against=against,
        im=inputs.im,
        dependencies=inputs.deps,
        schemas=inputs.schemas,
        labels=labels,
    )
    saved = save_witnesses(comparison, witnesses) if witnesses else {}
    if report:
        report_comparison(comparison, report, saved, allow_breaking=allow_breaking)
    else:
        click.echo(comparison_markdown(comparison), nl=False)
    sys.exit(0 if comparison.passes(allow_breaking=allow_breaking) else 1)
