"""`python -m lddc.pds FOLDER`: derive the table of core facts from the official files."""

from pathlib import Path

import click

from lddc.files import write_atomically
from lddc.findings import LddcError
from lddc.pds.derive import derive
from lddc.pds.facts import TABLE, tabulate


@click.command()
@click.argument("folder", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.option("-o", "--output", type=click.Path(path_type=Path), default=TABLE)
def main(folder: Path, output: Path) -> None:
    """Derive the table of core facts from each PDS4_PDS_*.xsd and .sch in FOLDER."""
    try:
        cores = [
            derive(xsd.read_bytes(), xsd.with_suffix(".sch").read_bytes())
            for xsd in sorted(folder.glob("PDS4_PDS_????.xsd"))
        ]
    except (LddcError, OSError) as error:
        raise click.ClickException(str(error)) from None
    if not cores:
        raise click.ClickException(f"no PDS4_PDS_*.xsd in {folder}")
    write_atomically({output: tabulate(cores).encode()})
    click.echo(f"{len(cores)} IM versions written to {output}")


if __name__ == "__main__":
    main()
