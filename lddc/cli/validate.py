"""`lddc validate`."""

import sys
from pathlib import Path
from typing import get_args

import click

from lddc.api.labels import make_setup
from lddc.cli import options
from lddc.findings import Report
from lddc.validate import Engine
from lddc.validate.run import Validation, parse_levels, report_validation


@click.command()
@click.argument("paths", metavar="LABEL_OR_DIR...", nargs=-1, required=True, type=options.EXISTING)
@click.option(
    "--dictionary",
    "dictionaries",
    multiple=True,
    type=options.EXISTING,
    help="A dictionary whose source is used in place of its published schemas. Repeatable.",
)
@options.dep
@options.im_versions(
    "Check each label as if it were of this IM version. Repeatable. Default: its own."
)
@options.schemas
@click.option(
    "-x",
    "--xsd",
    "xsds",
    multiple=True,
    type=options.EXISTING_FILE,
    help="An XSD to use for its namespace, whatever a label names. Repeatable.",
)
@click.option(
    "-S",
    "--schematron",
    "schematrons",
    multiple=True,
    type=options.EXISTING_FILE,
    help="A Schematron to run on every label, in place of other versions of it. Repeatable.",
)
@click.option(
    "--exclude",
    multiple=True,
    metavar="GLOB",
    help="Leave out the files and folders whose name or path matches. Repeatable.",
)
@click.option(
    "--level",
    "levels",
    multiple=True,
    metavar="CODE=LEVEL",
    help="Make a finding about hints or versions a warning, a note or an error. Repeatable.",
)
@click.option(
    "--show-all", is_flag=True, help="Show every finding, and not just the first few of each kind."
)
@click.option(
    "--engine",
    type=click.Choice(get_args(Engine)),
    default="auto",
    help="The XSD engine. Default: lxml, or xmlschema for a schema that needs XSD 1.1.",
)
@click.option(
    "-j",
    "--jobs",
    type=click.IntRange(min=1),
    metavar="N",
    help="How many processes to use. Default: all cores, if there are enough labels.",
)
@options.timeout
@options.report(cases="labels")
def command(
    paths: tuple[Path, ...],
    dictionaries: tuple[Path, ...],
    deps: tuple[Path, ...],
    im: tuple[str, ...],
    schemas: tuple[Path, ...],
    xsds: tuple[Path, ...],
    schematrons: tuple[Path, ...],
    exclude: tuple[str, ...],
    levels: tuple[str, ...],
    show_all: bool,
    engine: Engine,
    jobs: int | None,
    report: Report,
) -> None:
    """Validate labels against the schemas that they name.

    White space in a value counts, as the standards say. NASA's Validate drops text that is only
    white space at a line break, so it passes "Comet" followed by a new line; lddc does not.
    """
    if deps and not dictionaries:
        raise click.UsageError("--dep needs a --dictionary that depends on it")
    setup = make_setup(schemas, dictionaries, deps, im, engine)._replace(
        xsds=xsds,
        schematrons=schematrons,
        exclude=exclude,
        levels=parse_levels(level.partition("=")[::2] for level in levels),
    )
    sys.exit(report_validation(Validation(paths, setup), report, jobs, show_all=show_all))
