"""`lddc package`."""

from collections.abc import Collection
from pathlib import Path

import click

from lddc.check.dates import undated
from lddc.cli import options
from lddc.compiler import describe_cores
from lddc.deliver.collection import FOLDER, make_collection
from lddc.deliver.release import release_files
from lddc.findings import Code, Finding, Position, Report, counted, has_errors

NOT_IN_COLLECTION = Code(
    "not-in-collection",
    "warning",
    "The folder of a collection holds a file that the collection does not list.",
    "It is probably left from an earlier delivery. lddc deletes nothing, but an archive refuses a"
    " product that is in no inventory.",
    "lddc package --collection, run again after a change of ldd_version_id",
)


@click.command()
@options.path
@options.output_folder("build/package", "The folder that gets the zip files and the collection.")
@click.option(
    "--collection",
    is_flag=True,
    help="Also write an xml_schema collection, with its inventory, label and XML catalog.",
)
@click.option(
    "--collection-version", metavar="M.N", help="The collection's version_id. Default: 1.0."
)
@options.inputs
@options.report()
def command(
    path: Path,
    output: Path,
    collection: bool,
    collection_version: str | None,
    inputs: options.Inputs,
    report: Report,
) -> None:
    """Make a delivery: a zip of the schemas, their label and the source for each IM version."""
    if collection_version is not None and not collection:
        raise click.UsageError("--collection-version needs --collection.")
    compilation = inputs.compile(path)
    findings = list(compilation.findings)
    findings += undated(each.dictionary for build in compilation.builds for each in build.stack)
    files = {output / name: data for name, data in release_files(compilation, findings).items()}
    report.findings(dict.fromkeys(findings))
    report.summary(describe_cores(compilation.cores))
    if has_errors(findings):
        options.refuse(report, files=[])
    lines = [f"Packaged {archive}" for archive in files]
    if collection:
        made = make_collection(compilation.builds, collection_version or "1.0")
        files |= {output / name: data for name, data in made.files.items()}
        report.findings(_strays(output / FOLDER, files))
        lines.append(f"The collection {made.lidvid} is in {output / FOLDER}")
    compilation.deliver(files)
    lines.append(f"{counted(len(files), 'file')} written.")
    report.summary("\n".join(lines), files=list(map(str, files)))


def _strays(folder: Path, listed: Collection[Path]) -> list[Finding]:
    advice = "remove it before you deliver the collection"
    return [
        NOT_IN_COLLECTION.at(Position(str(file)), f"{file.name} is not a member", help=advice)
        for file in sorted(folder.rglob("[!.]*"))
        if file.is_file() and file not in listed
    ]
