"""`lddc validate`."""

import sys
from collections.abc import Sequence
from pathlib import Path
from typing import get_args

import click

from lddc.cli import options
from lddc.findings import Report
from lddc.pds import ImVersion
from lddc.store import SchemaFile, Store
from lddc.validate import Engine
from lddc.validate.run import Compiled, Pair, Setup, Validation, report_validation

_EXISTING = click.Path(exists=True, path_type=Path)


@click.command()
@click.argument("paths", metavar="LABEL_OR_DIR...", nargs=-1, required=True, type=_EXISTING)
@click.option(
    "--dictionary",
    "dictionaries",
    multiple=True,
    type=_EXISTING,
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
    versions = list(dict.fromkeys(map(ImVersion.parse, im)))
    setup = Setup(builtin_core, compile_pairs, schemas, dictionaries, deps, versions, engine)
    sys.exit(report_validation(Validation(paths, setup), report, jobs))


def builtin_core(im: ImVersion, store: Store) -> tuple[SchemaFile, SchemaFile]:
    """See `Setup.builtin_core`. The import waits, since most runs and workers never need it."""
    from lddc.emit.core import core_schemas

    core = core_schemas(im, store)
    return core.xsd, core.schematron


def compile_pairs(path: Path, deps: Sequence[Path], im: ImVersion | None, store: Store) -> Compiled:
    """See `Setup.compile`."""
    from lddc.compiler import compile_project
    from lddc.read import read_project

    project = read_project(path, deps)
    compilation = compile_project(project, [im] if im else sorted(project.versions)[-1:], store)
    stack = [each for build in compilation.builds for each in build.stack]
    return Compiled(
        [Pair(each.dictionary.namespace.uri, each.xsd, each.schematron) for each in stack],
        [finding for finding in compilation.findings if finding.severity == "error"],
    )
