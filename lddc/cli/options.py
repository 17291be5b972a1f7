"""The argument and options that commands share. Each decorator names the parameter it fills."""

from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

import click

from lddc.findings import FORMATS, Report, open_report

_Command = TypeVar("_Command", bound=Callable[..., object])

REPORT = "lddc.report"
"""The key in `click.Context.meta` under which `main` finds the report to close."""

path = click.argument("path", type=click.Path(exists=True, path_type=Path), default=".")
"""`path: Path`"""

im = click.option(
    "--im",
    multiple=True,
    metavar="VERSION",
    help="IM version, as 1.26.0.0 or 1Q00. Repeatable. "
    "Default: pds4_versions.txt, else the newest known.",
)
"""`im: tuple[str, ...]`"""

dep = click.option(
    "--dep",
    "deps",
    multiple=True,
    type=click.Path(exists=True, path_type=Path),
    help="A dependency that is not under src/dependencies/. Repeatable.",
)
"""`deps: tuple[Path, ...]`"""

schemas = click.option(
    "--schemas",
    multiple=True,
    metavar="DIR",
    type=click.Path(exists=True, path_type=Path),
    help="A folder searched for schema files by name, or an XML catalog. Repeatable.",
)
"""`schemas: tuple[Path, ...]`"""


def output_folder(default: str | None, help: str) -> Callable[[_Command], _Command]:
    """`-o DIR`, as `output: Path`; None if it is not given and there is no default."""
    folder = click.Path(file_okay=False, path_type=Path)
    return click.option(
        "-o", "--output", type=folder, default=default, show_default=True, metavar="DIR", help=help
    )


def report(cases: str | None = None) -> Callable[[_Command], _Command]:
    """`--format`, as `report: Report`. `cases` is the JSON key of the command's list of cases.

    `main` closes the report however the command ends, so that the output is always complete.
    The command sets its own exit status, with `sys.exit(1)`.
    """

    def opened(context: click.Context, _: click.Parameter, format: str | None) -> Report:
        report = open_report(format or "text", f"lddc {context.command.name}", cases=cases)
        context.meta[REPORT] = report
        return report

    return click.option(
        "--format",
        "report",
        type=click.Choice(FORMATS),
        default="text",
        show_default=True,
        callback=opened,
        help="How results are written to standard output.",
    )
