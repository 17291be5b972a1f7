"""`lddc build`."""

from pathlib import Path

import click

from lddc.check.dates import undated
from lddc.check.losses import report_briefly
from lddc.cli import options
from lddc.compiler import describe_cores
from lddc.findings import Report, counted


@click.command()
@options.path
@options.output_folder("build", "The folder that gets a subfolder for each IM version.")
@options.inputs
@options.report()
def command(path: Path, output: Path, inputs: options.Inputs, report: Report) -> None:
    """Compile a dictionary to XSD, Schematron, label, JSON and CSV."""
    compilation = inputs.compile(path)
    written = (each.dictionary for build in compilation.builds[:1] for each in build.stack)
    report_briefly(report, [*compilation.findings, *undated(written)])
    report.summary(describe_cores(compilation.cores))
    if not compilation.ok:
        options.refuse(report, files=[])
    files = compilation.write(output)
    for build in compilation.builds:
        report.summary(f"Built {output / str(build.im) / build.dictionary.stem}.*")
    report.summary(f"{counted(len(files), 'file')} written.", files=list(map(str, files)))
