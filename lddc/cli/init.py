"""`lddc init`."""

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
@options.im_versions("IM version. Repeatable. Default: the newest.")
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
    from lddc import scaffold

    tidied = scaffold.Header(**{key: " ".join(text.split()) for key, text in header.items()})
    store, used = Store(schemas), action or scaffold.PLACEHOLDER_ACTION
    if is_new := not scaffold.has_dictionary(folder):
        files = scaffold.create_dictionary(folder, tidied, store, im, used, as_yaml=as_yaml)
    else:
        files = scaffold.complete_folder(folder, tidied, store, im, used)
    written = "\n".join(f"Wrote {file}" for file in files)
    report.summary(written or "Nothing is missing.", files=list(map(str, files)))
    if not action and (workflows := [f for f in files if f.name == scaffold.WORKFLOW.name]):
        report.summary(
            f"{workflows[0]} will not run until you replace the placeholder "
            f"{used} with the place of lddc's Action (--action sets it)."
        )
    if is_new:
        report.summary(f"Next: edit {files[0]}, and run 'lddc test' on the folder.")
    elif files:
        report.summary("Next: run 'lddc test' on the folder; --generate writes more test labels.")
