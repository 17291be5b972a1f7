"""`lddc docs`."""

from pathlib import Path

import click

from lddc.cli import options
from lddc.compiler import describe_cores
from lddc.findings import FORMATS, Report, counted
from lddc.manual import ManualFormat, write_manual

_FOLDERS = {"html": Path("build/manual"), "markdown": Path("build/manual-markdown")}


def _chosen(context: click.Context, format: str) -> tuple[ManualFormat, Report]:
    """`--format` names either the form of the manual or that of the report."""
    report = options.opened(context, format if format in FORMATS else "text")
    return "markdown" if format == "markdown" else "html", report


@click.command()
@options.path
@options.output_folder(
    None, "The manual's folder. Default: build/manual, or build/manual-markdown."
)
@options.inputs
@options.format_option(
    (*_FOLDERS, *FORMATS),
    _chosen,
    "formats",
    help="html is a static site, and markdown is pages for Sphinx. "
    "The others write the site, and report in that form on standard output.",
)
def command(
    path: Path, output: Path | None, inputs: options.Inputs, formats: tuple[ManualFormat, Report]
) -> None:
    """Write a dictionary's reference manual.

    Of several IM versions, the manual shows the newest. It replaces an earlier manual in the same
    folder, and leaves every other file alone.
    """
    format, report = formats
    compilation = inputs.compile(path)
    report.findings(compilation.findings)
    report.summary(describe_cores(compilation.cores))
    if not compilation.ok:
        options.refuse(report, files=[])
    build = max(compilation.builds, key=lambda each: each.im)
    files = write_manual(build.dictionary, output or _FOLDERS[format], format)
    report.summary(
        f"The manual for IM {build.im} has {counted(len(files), 'file')}. Start at {files[0]}",
        files=list(map(str, files)),
    )
