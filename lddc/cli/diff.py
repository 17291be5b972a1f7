"""`lddc diff`."""

import sys
from pathlib import Path

import click

from lddc.cli import options
from lddc.findings import FORMATS, Report, open_report

_EXISTING = click.Path(exists=True, path_type=Path)


def _opened(context: click.Context, _: click.Parameter, format: str | None) -> Report | None:
    """Markdown is a page made from the whole comparison, so it has no report."""
    if format == "markdown":
        return None
    report = open_report(format or "text", "lddc diff", cases="changes")
    context.meta[options.REPORT] = report
    return report


@click.command()
@click.argument("paths", nargs=-1, type=_EXISTING, metavar="OLD NEW | [PATH] --against REF")
@click.option("--against", metavar="REF", help="Compare PATH with itself at this git revision.")
@click.option("--allow-breaking", is_flag=True, help="Exit with 0 even if labels can break.")
@click.option(
    "--witnesses",
    type=click.Path(file_okay=False, path_type=Path),
    metavar="DIR",
    help="Save a label for each breaking change that is valid before it and invalid after.",
)
@click.option(
    "--labels",
    multiple=True,
    type=_EXISTING,
    metavar="DIR",
    help="Run these labels against both versions. Repeatable.",
)
@options.im
@options.dep
@options.schemas
@click.option(
    "--format",
    "report",
    type=click.Choice([*FORMATS, "markdown"]),
    default="text",
    show_default=True,
    callback=_opened,
    help="How results are written to standard output.",
)
def command(
    paths: tuple[Path, ...],
    against: str | None,
    allow_breaking: bool,
    witnesses: Path | None,
    labels: tuple[Path, ...],
    im: tuple[str, ...],
    deps: tuple[Path, ...],
    schemas: tuple[Path, ...],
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
        im=im,
        dependencies=deps,
        schemas=schemas,
        labels=labels,
    )
    saved = save_witnesses(comparison, witnesses) if witnesses else {}
    if report:
        report_comparison(comparison, report, saved, allow_breaking=allow_breaking)
    else:
        click.echo(comparison_markdown(comparison), nl=False)
    sys.exit(0 if comparison.passes(allow_breaking=allow_breaking) else 1)
