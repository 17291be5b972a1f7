"""What `lddc` and `lddtool` do about their process: its signals and its standard streams."""

import atexit
import io
import os
import signal
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any, TextIO, TypeVar

from lddc.files import STOP_SIGNALS
from lddc.findings.source import printable
from lddc.findings.unseen import with_unseen_named

_Result = TypeVar("_Result")


class Stopped(BaseException):
    """Ctrl-C or SIGTERM. It is no `KeyboardInterrupt`, which click would turn into status 1."""

    def __init__(self, number: int) -> None:
        self.status = 128 + number


@contextmanager
def stoppable() -> Iterator[None]:
    """The first signal raises `Stopped`, so that the command can tidy up. Another one kills it."""
    usual = {each: signal.getsignal(each) for each in STOP_SIGNALS}
    ours = [each for each in STOP_SIGNALS if usual[each] not in (signal.SIG_IGN, None)]
    received: list[int] = []

    def stop(number: int, _: object) -> None:
        for each in ours:
            signal.signal(each, signal.SIG_DFL)
        received.append(number)
        raise Stopped(number)

    def unraisable(lost: Any) -> None:
        # Python would print an exception that is raised in a finaliser, and then go on.
        if received:
            signal.raise_signal(received[0])
        sys.__unraisablehook__(lost)

    def uncaught(*error: Any) -> None:
        # A library that is being imported may turn the exception into one of its own.
        if received:
            raise Stopped(received[0])
        sys.__excepthook__(*error)

    sys.unraisablehook, sys.excepthook = unraisable, uncaught
    try:
        try:
            for each in ours:
                signal.signal(each, stop)
            yield
        finally:
            for each in ours:
                signal.signal(each, usual[each])
    except BaseException:
        if not received:
            raise
    if received:
        sys.exit(128 + received[0])


class _Output(io.BufferedWriter):
    """Standard output, whose errors say so.

    Below the buffer, a signal could pass for a failed write, and the bytes would be written again.
    """

    def write(self, data: Any, /) -> int:
        return _named(super().write, data)

    def flush(self) -> None:
        _named(super().flush)


def _named(action: Callable[..., _Result], *arguments: Any) -> _Result:
    try:
        return action(*arguments)
    except OSError as error:
        error.filename = "standard output"
        raise


def prepare_streams() -> None:
    """Make redirected output UTF-8, and any failure to write all of it an error."""
    if sys.stdout is None:
        # It was closed. Every write fails on a file that is open for reading only.
        sys.stdout = _buffered(os.open(os.devnull, os.O_RDONLY), by_line=True)
    elif (first := sys.__stdout__) and sys.stdout is first and not first.isatty():
        # Without a buffer, as under PYTHONUNBUFFERED, Python takes a short write for a whole one.
        sys.stdout = _buffered(first.fileno(), by_line=first.write_through)
    # Text that is escaped to ASCII is UTF-8 too, so a request for that can be met.
    is_ascii = os.environ.get("PYTHONIOENCODING", "").lower().startswith("ascii")
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            redirected = None if stream.isatty() else "ascii" if is_ascii else "utf-8"
            stream.reconfigure(encoding=redirected, errors="backslashreplace")


def _buffered(descriptor: int, *, by_line: bool) -> TextIO:
    raw = io.FileIO(descriptor, "w", closefd=False)
    stream = io.TextIOWrapper(_Output(raw), "utf-8", line_buffering=by_line)
    atexit.register(_flush_or_drop, stream)
    return stream


def _flush_or_drop(stream: TextIO) -> None:
    """Python flushes on its way out, where a failure would print more and change the status."""
    try:
        stream.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def describe(error: Exception) -> str:
    """An error in words, with the file that it concerns."""
    if isinstance(error, OSError) and error.strerror:
        file = error.filename2 or error.filename
        return f"{file}: {error.strerror}" if file else error.strerror
    return with_unseen_named(str(error))


def complain(message: str) -> None:
    """Tell standard error, if it can be told."""
    if sys.stderr is not None:
        with suppress(OSError):
            sys.stderr.write("".join(f"{printable(line)}\n" for line in message.split("\n")))
        _flush_or_drop(sys.stderr)
