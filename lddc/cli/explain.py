"""`lddc explain`."""

from textwrap import fill, indent

import click

from lddc.catalogue import all_codes
from lddc.findings import LddcError, suggest


@click.command()
@click.argument("code", required=False)
def command(code: str | None) -> None:
    """Explain the code of a finding, or list all codes."""
    codes = all_codes()
    if code is None:
        width = max(map(len, codes))
        for each in codes.values():
            click.echo(f"{each.name:{width}}  {each.severity:7}  {each.summary}")
        return
    name = code.strip().lower().replace("_", "-").rpartition("[")[2].rstrip("]:")
    if name not in codes:
        close = suggest(name, codes)
        advice = f"did you mean {close}?" if close else "'lddc explain' lists them all"
        raise LddcError(f"there is no code '{code}'; {advice}")
    found = codes[name]
    click.echo(f"{found.severity}[{found.name}]: {found.summary}\n")
    click.echo(fill(found.explanation, 88, break_on_hyphens=False))
    click.echo(f"\nExample:\n\n{indent(found.example, '    ')}")
