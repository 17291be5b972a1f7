"""The `lddc` command: one module for each subcommand, imported only when it is run."""

import atexit
import gc
import sys
from importlib import import_module
from typing import Any, NoReturn

import click

from lddc import __version__
from lddc.cli.options import REPORT
from lddc.cli.process import Stopped, complain, describe, prepare_streams, stoppable
from lddc.findings import LddcError

COMMANDS = (
    "build",
    "test",
    "validate",
    "check",
    "diff",
    "ci",
    "convert",
    "template",
    "docs",
    "init",
    "explain",
    "schemas",
    "package",
)
_ARGUMENTS = "lddc.arguments"


class _Commands(click.Group):
    """Loads commands lazily, and turns every way of stopping into a report and an exit status."""

    def __call__(self, *arguments: Any, **keywords: Any) -> Any:
        """Run as the program itself, which may tune the garbage collector to suit.

        Nearly all that a compilation allocates lives to the end, so searching it for cycles, on
        the way or at exit, is wasted time. `validate` must stay small for any number of labels.
        """
        gc.set_threshold(200_000 if sys.argv[1:2] == ["validate"] else 1_000_000)
        atexit.register(gc.freeze)
        with stoppable():
            return super().__call__(*arguments, **keywords)

    def make_context(self, *arguments: Any, **keywords: Any) -> click.Context:
        """`--help` and `--version` write their text here."""
        prepare_streams()
        try:
            return super().make_context(*arguments, **keywords)
        except OSError as error:
            _give_up(error)

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        command: click.Command = import_module(f"lddc.cli.{cmd_name}").command
        command.name = cmd_name
        return command

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        ctx.meta[_ARGUMENTS] = list(args)
        return super().resolve_command(ctx, args)

    def invoke(self, ctx: click.Context) -> None:
        failure = None
        try:
            super().invoke(ctx)
        except click.exceptions.Exit:
            raise
        except click.ClickException as error:
            failure = error.format_message()
            if REPORT not in ctx.meta:
                self._open_report(ctx)
            raise
        except (KeyboardInterrupt, click.Abort, Stopped) as stop:
            failure = "interrupted"
            complain(failure)
            sys.exit(getattr(stop, "status", 130))
        except (LddcError, OSError) as error:
            failure = describe(error)
            _give_up(error)
        except Exception as error:
            # Python's own exit status would be 1, which says that the user's files are at fault.
            failure = f"this is a bug in lddc {__version__}; please report it: {error!r}"
            sys.excepthook(type(error), error, error.__traceback__)
            _give_up(LddcError(failure))
        finally:
            try:
                if REPORT in ctx.meta:
                    ctx.meta[REPORT].close(failure)
                sys.stdout.flush()
            except OSError as error:
                if failure is None:
                    _give_up(error)

    def _open_report(self, ctx: click.Context) -> None:
        """Wrong usage stops the parser before it gets to `--format`: read the arguments again."""
        name, *arguments = ctx.meta.get(_ARGUMENTS, [""])
        if command := self.get_command(ctx, name):
            command.make_context(
                name, arguments, ctx, resilient_parsing=True, ignore_unknown_options=True
            )


def _give_up(error: Exception) -> NoReturn:
    """A reader that has closed its pipe, as `head` does, knows that the output is cut."""
    if not isinstance(error, BrokenPipeError):
        complain(f"error: {describe(error)}")
    sys.exit(2)


@click.group("lddc", cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, message="lddc %(version)s")
def main() -> None:
    """Compile PDS4 local data dictionaries, and check labels against them.

    Exit status: 0 all is well; 1 there are errors in your files, or a test failed; 2 lddc could
    not do the job.
    """
