"""`lddc docs`."""

import sys
from pathlib import Path

import click

from lddc.cli import options
from lddc.compiler import compile_path, describe_cores
from lddc.findings import FORMATS, Report, counted, open_report
from lddc.manual import ManualFormat, write_manual
from lddc.store import Store

_FOLDERS = {"html": Path("build/manual"), "markdown": Path("build/manual-markdown")}


def _opened(
    context: click.Context, _: click.Parameter, format: str | None
) -> tuple[ManualFormat, Report]:
    """`--format` names either the form of the manual or that of the report."""
    report = open_report(format if format in FORMATS else "text", "lddc docs")
    context.meta[options.REPORT] = report
    return "markdown" if format == "markdown" else "html", report


@click.command()
@options.path
@options.output_folder(
    None, "The manual's folder. Default: build/manual, or build/manual-markdown."
)
@options.im
@options.dep
@options.schemas
@click.option(
    "--format",
    "formats",
    type=click.Choice((*_FOLDERS, *FORMATS)),
    default="html",
    show_default=True,
    callback=_opened,
    help="html is a static site, and markdown is pages for Sphinx. "
    "The others write the site, and report in that form on standard output.",
)
def command(
    path: Path,
    output: Path | None,
    im: tuple[str, ...],
    deps: tuple[Path, ...],
    schemas: tuple[Path, ...],
    formats: tuple[ManualFormat, Report],
) -> None:
    """Write a dictionary's reference manual.

    Of several IM versions, the manual shows the newest. It replaces an earlier manual in the same
    folder, and leaves every other file alone.
    """
    format, report = formats
    compilation = compile_path(path, im, deps, Store(schemas))
    report.findings(compilation.findings)
    report.summary(describe_cores(compilation.cores))
    if not compilation.ok:
        errors = counted(report.severities["error"], "error")
        report.summary(f"{errors}; nothing written.", files=[])
        sys.exit(1)
    build = max(compilation.builds, key=lambda each: each.im)
    files = write_manual(build.dictionary, output or _FOLDERS[format], format)
    report.summary(
        f"The manual for IM {build.im} has {counted(len(files), 'file')}. Start at {files[0]}",
        files=list(map(str, files)),
    )
