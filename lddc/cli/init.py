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

    No file is ever overwritten.
    """
    from lddc.scaffold import PLACEHOLDER_ACTION, WORKFLOW, Header, create_dictionary

    files = create_dictionary(
        folder,
        Header(**{key: " ".join(text.split()) for key, text in header.items()}),
        Store(schemas),
        as_yaml=as_yaml,
        im=im,
        action=action or PLACEHOLDER_ACTION,
    )
    report.summary("\n".join(f"Wrote {file}" for file in files), files=list(map(str, files)))
    if not action:
        report.summary(
            f"{folder / WORKFLOW} will not run until you replace the placeholder "
            f"{PLACEHOLDER_ACTION} with the place of lddc's Action (--action sets it)."
        )
    report.summary(f"Next: edit {files[0]}, and run 'lddc test' on the folder.")
