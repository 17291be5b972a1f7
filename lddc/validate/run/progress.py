"""A progress bar on standard error that makes way for the results on the same terminal."""

import sys
import time

from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeRemainingColumn

_SECONDS_BETWEEN_DRAWS = 0.2


class ProgressBar:
    """Drawn only between two results, so that it never lands in the middle of one."""

    def __init__(self, total: int) -> None:
        self._progress = Progress(
            "Validating",
            BarColumn(),
            MofNCompleteColumn(),
            TimeRemainingColumn(),
            console=Console(stderr=True),
            auto_refresh=False,
            transient=True,
            redirect_stdout=False,
            redirect_stderr=False,
        )
        self._task = self._progress.add_task("", total=total)
        self._shares_terminal = sys.stdout.isatty()
        self._done = 0
        self._draw()

    def advance(self, files: int, before_output: bool) -> None:
        """Count some files. If there is something to print, the bar is taken down for now."""
        self._done += files
        if before_output and self._shares_terminal:
            self.close()
        elif time.monotonic() - self._drawn > _SECONDS_BETWEEN_DRAWS:
            self._draw()

    def close(self) -> None:
        """Take the bar down."""
        if self._progress.live.is_started:
            self._progress.stop()

    def _draw(self) -> None:
        self._drawn = time.monotonic()
        self._progress.start()
        self._progress.update(self._task, completed=self._done, refresh=True)
