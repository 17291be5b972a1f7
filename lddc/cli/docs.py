"""`lddc docs`."""

import sys
from pathlib import Path

import click

from lddc.cli import options
from lddc.compiler import describe_cores
from lddc.findings import FORMATS, Report, counted, has_errors
from lddc.manual import ManualFormat, write_manual, write_site
from lddc.manual.gather import gather
from lddc.store import Store

_FOLDERS = {"html": Path("build/manual"), "markdown": Path("build/manual-markdown")}


def _chosen(context: click.Context, format: str) -> tuple[ManualFormat, Report]:
    """`--format` names either the form of the manual or that of the report."""
    report = options.opened(context, format if format in FORMATS else "text")
    return "markdown" if format == "markdown" else "html", report


@click.command()
@click.argument("paths", metavar="[PATH]...", nargs=-1, type=options.EXISTING)
@options.output_folder(
    None, "The manual's folder. Default: build/manual, or build/manual-markdown."
)
@options.inputs
@options.strict
@options.format_option(
    (*_FOLDERS, *FORMATS),
    _chosen,
    "formats",
    help="html is a static site, and markdown is pages for Sphinx. "
    "The others write the site, and report in that form on standard output.",
)
def command(
    paths: tuple[Path, ...],
    output: Path | None,
    inputs: options.Inputs,
    strict: bool,
    formats: tuple[ManualFormat, Report],
) -> None:
    """Write a dictionary's reference manual, or one site for several dictionaries.

    Each PATH is a source, a published XSD or the core's XSD. Of several IM versions, the manual
    shows the newest. It replaces an earlier manual in the same folder, and leaves every other file
    alone.
    """
    format, report = formats
    folder = output or _FOLDERS[format]
    gathered = gather(paths or [Path()], inputs.im, inputs.deps, Store(inputs.schemas))
    dictionaries = gathered.dictionaries
    report.findings(gathered.findings)
    report.summary(describe_cores(list(gathered.cores.values())))
    if has_errors(gathered.findings):
        options.refuse(report, files=[])
    if dictionaries[1:]:
        files = write_site(dictionaries, folder, format)
        what = f"site for {len(dictionaries)} namespaces"
    else:
        files = write_manual(dictionaries[0], folder, format)
        what = f"manual for IM {dictionaries[0].im}"
    report.summary(
        f"The {what} has {counted(len(files), 'file')}. Start at {files[0]}",
        files=list(map(str, files)),
    )
    sys.exit(1 if strict and report.severities["warning"] else 0)
