"""`lddc validate`."""

import sys
from pathlib import Path
from typing import get_args

import click

from lddc.api.labels import make_setup
from lddc.cli import options
from lddc.findings import Report
from lddc.validate import Engine
from lddc.validate.run import Validation, report_validation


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
@click.option(
    "--im",
    multiple=True,
    metavar="VERSION",
    help="Check each label as if it were of this IM version. Repeatable. Default: its own.",
)
@options.schemas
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
@options.report(cases="labels")
def command(
    paths: tuple[Path, ...],
    dictionaries: tuple[Path, ...],
    deps: tuple[Path, ...],
    im: tuple[str, ...],
    schemas: tuple[Path, ...],
    engine: Engine,
    jobs: int | None,
    report: Report,
) -> None:
    """Validate labels against the schemas that they name."""
    if deps and not dictionaries:
        raise click.UsageError("--dep needs a --dictionary that depends on it")
    setup = make_setup(schemas, dictionaries, deps, im, engine)
    sys.exit(report_validation(Validation(paths, setup), report, jobs))
