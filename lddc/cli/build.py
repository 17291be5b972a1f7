"""`lddc build`."""

import sys
from pathlib import Path

import click

from lddc.cli import options
from lddc.compiler import compile_project, describe_cores
from lddc.findings import Report, counted
from lddc.read import read_project
from lddc.store import Store


@click.command()
@options.path
@options.output_folder("build", "The folder that gets a subfolder for each IM version.")
@options.im
@options.dep
@options.schemas
@options.report()
def command(
    path: Path,
    output: Path,
    im: tuple[str, ...],
    deps: tuple[Path, ...],
    schemas: tuple[Path, ...],
    report: Report,
) -> None:
    """Compile a dictionary to XSD, Schematron, label, JSON and CSV."""
    compilation = compile_project(read_project(path, deps), im, Store(schemas), render=True)
    report.findings(compilation.findings)
    report.summary(describe_cores(compilation.cores))
    if not compilation.ok:
        report.summary(
            f"{counted(report.severities['error'], 'error')}; nothing written.", files=[]
        )
        sys.exit(1)
    files = compilation.write(output)
    for build in compilation.builds:
        report.summary(f"Built {output / str(build.im) / build.dictionary.stem}.*")
    report.summary(f"{counted(len(files), 'file')} written.", files=list(map(str, files)))
