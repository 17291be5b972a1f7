"""What the commands share. Each decorator names the parameter that it fills."""

import sys
from collections.abc import Callable, Sequence
from functools import wraps
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple, NoReturn, TypeVar

import click

from lddc.findings import FORMATS, Report, counted, open_report

if TYPE_CHECKING:
    from lddc.compiler import Compilation

_Command = TypeVar("_Command", bound=Callable[..., object])

REPORT = "lddc.report"
"""The key in `click.Context.meta` under which `main` finds the report to close."""

EXISTING = click.Path(exists=True, path_type=Path)
EXISTING_FILE = click.Path(exists=True, dir_okay=False, path_type=Path)
FILE = click.Path(dir_okay=False, path_type=Path)
FOLDER = click.Path(file_okay=False, path_type=Path)
DICTIONARY_TYPE = click.Choice(["Mission", "Discipline"], case_sensitive=False)

path = click.argument("path", type=EXISTING, default=".")
"""`path: Path`"""


def im_versions(help: str) -> Callable[[_Command], _Command]:
    """`--im`, as `im: tuple[str, ...]`."""
    return click.option("--im", multiple=True, metavar="VERSION", help=help)


im = im_versions(
    "IM version, as 1.26.0.0 or 1Q00. Repeatable. "
    "Default: pds4_versions.txt, else the newest known."
)

dep = click.option(
    "--dep",
    "deps",
    multiple=True,
    type=EXISTING,
    help="A dependency that is not under src/dependencies/. Repeatable.",
)
"""`deps: tuple[Path, ...]`"""

schemas = click.option(
    "--schemas",
    multiple=True,
    metavar="DIR",
    type=EXISTING,
    help="A folder searched for schema files by name, or an XML catalog. Repeatable.",
)
"""`schemas: tuple[Path, ...]`"""

mirror = click.option(
    "--mirror", metavar="URL", help="Ask this server for the archives' paths instead."
)
"""`mirror: str | None`"""

strict = click.option("--strict", is_flag=True, help="Exit with status 1 on warnings too.")
"""`strict: bool`"""


class Inputs(NamedTuple):
    """What a dictionary is compiled with."""

    im: tuple[str, ...]
    deps: tuple[Path, ...]
    schemas: tuple[Path, ...]

    def compile(self, path: Path, *, style: bool = False) -> "Compilation":
        from lddc.compiler import compile_path
        from lddc.store import Store

        return compile_path(path, self.im, self.deps, Store(self.schemas), style=style)


def inputs(command: Callable[..., None]) -> Callable[..., None]:
    """`--im`, `--dep` and `--schemas`, as `inputs: Inputs`."""

    @wraps(command)
    def gathered(**given: Any) -> None:
        command(inputs=Inputs(*map(given.pop, Inputs._fields)), **given)

    return im(dep(schemas(gathered)))


def timeout(command: Callable[..., None]) -> Callable[..., None]:
    """`--timeout`, which is in force for all that the command does, and fills no parameter."""

    @wraps(command)
    def limited(timeout: float | None, **given: Any) -> None:
        from lddc.validate.confined import time_limit

        with time_limit(timeout):
            command(**given)

    return click.option(
        "--timeout",
        type=click.FloatRange(0, min_open=True),
        metavar="SECONDS",
        help="How long the rules may take over one label. Default: 60.",
    )(limited)


def comparing(command: _Command) -> _Command:
    """`allow_breaking: bool`, `witnesses: Path | None` and `labels: tuple[Path, ...]`."""
    allow_breaking = click.option(
        "--allow-breaking", is_flag=True, help="Exit with 0 even if labels can break."
    )
    witnesses = click.option(
        "--witnesses",
        type=FOLDER,
        metavar="DIR",
        help="Save a label for each breaking change that is valid before it and invalid after.",
    )
    labels = click.option(
        "--labels",
        multiple=True,
        type=EXISTING,
        metavar="DIR",
        help="Run these labels against both versions. Repeatable.",
    )
    return allow_breaking(witnesses(labels(command)))


def output_folder(default: str | None, help: str) -> Callable[[_Command], _Command]:
    """`-o DIR`, as `output: Path`; None if it is not given and there is no default."""
    return click.option(
        "-o", "--output", type=FOLDER, default=default, show_default=True, metavar="DIR", help=help
    )


def report(cases: str | None = None) -> Callable[[_Command], _Command]:
    """`--format`, as `report: Report`. `cases` is the JSON key of the command's list of cases.

    `main` closes the report however the command ends, so that the output is always complete.
    The command sets its own exit status, with `sys.exit(1)`.
    """
    return format_option(FORMATS, lambda context, format: opened(context, format, cases))


def format_option(
    formats: Sequence[str],
    choose: Callable[[click.Context, str], object],
    name: str = "report",
    help: str = "How results are written to standard output.",
) -> Callable[[_Command], _Command]:
    """`--format`, as whatever `choose` makes of it. The first of `formats` is the default."""
    return click.option(
        "--format",
        name,
        type=click.Choice(formats),
        default=formats[0],
        show_default=True,
        callback=lambda context, _, format: choose(context, format or formats[0]),
        help=help,
    )


def opened(context: click.Context, format: str, cases: str | None = None) -> Report:
    """The command's report, which `main` will close."""
    report = open_report(format, f"lddc {context.command.name}", cases=cases)
    context.meta[REPORT] = report
    return report


def refuse(report: Report, **values: object) -> NoReturn:
    """End a command that writes files, since the errors that it has reported forbid that."""
    report.summary(f"{counted(report.severities['error'], 'error')}; nothing written.", **values)
    sys.exit(1)
