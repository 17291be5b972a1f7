"""`lddc init`."""

from functools import partial
from pathlib import Path

import click

from lddc.cli import options
from lddc.findings import Report
from lddc.store import Store


@click.command()
@click.argument("folder", type=options.FOLDER, default=".")
@click.option("--yaml/--xml", "as_yaml", help="The form of the source. Default: XML.")
@click.option("--namespace", default="", help="The namespace id. Default: the folder's name.")
@click.option("--name", default="", help="The dictionary's name.")
@click.option(
    "--type",
    type=options.DICTIONARY_TYPE,
    default="Mission",
    help="The dictionary's type. Default: mission.",
)
@click.option("--full-name", default="", help="Who submits the dictionary.")
@click.option("--steward", default="", help="The steward's id, such as sbn.")
@click.option(
    "--action",
    metavar="OWNER/REPOSITORY@TAG",
    help="Where the CI workflow finds lddc's GitHub Action. Default: a placeholder to replace.",
)
@click.option(
    "--im", multiple=True, metavar="VERSION", help="IM version. Repeatable. Default: the newest."
)
@options.schemas
@options.report()
def command(
    folder: Path,
    as_yaml: bool,
    action: str | None,
    im: tuple[str, ...],
    schemas: tuple[Path, ...],
    report: Report,
    **header: str,
) -> None:
    """Start a dictionary in FOLDER, with test labels and a CI workflow.

    If FOLDER has a dictionary, only what is missing is added. No file is ever overwritten.
    """
    from lddc.read.folder import source_files
    from lddc.read.project import lone_pair
    from lddc.scaffold import (
        PLACEHOLDER_ACTION,
        WORKFLOW,
        Header,
        complete_folder,
        create_dictionary,
    )

    is_new = not (folder.is_dir() and (source_files(folder) or lone_pair(folder)))
    write = partial(create_dictionary, as_yaml=as_yaml) if is_new else complete_folder
    files = write(
        folder,
        Header(**{key: " ".join(text.split()) for key, text in header.items()}),
        Store(schemas),
        im=im,
        action=action or PLACEHOLDER_ACTION,
    )
    written = "\n".join(f"Wrote {file}" for file in files)
    report.summary(written or "Nothing is missing.", files=list(map(str, files)))
    if not action and (workflows := [each for each in files if each.name == WORKFLOW.name]):
        report.summary(
            f"{workflows[0]} will not run until you replace the placeholder "
            f"{PLACEHOLDER_ACTION} with the place of lddc's Action (--action sets it)."
        )
    if is_new:
        report.summary(f"Next: edit {files[0]}, and run 'lddc test' on the folder.")
    elif files:
        report.summary("Next: run 'lddc test' on the folder; --generate writes more test labels.")
