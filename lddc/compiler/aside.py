"""Running one piece of work on another core, while this process gets on with the rest."""

import os
import pickle
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import TypeVar

_Result = TypeVar("_Result")


def can_fork() -> bool:
    """Whether a copy of this process would be both safe and of use.

    A copy lacks the threads of the original, and Saxon starts some of its own once it is loaded.
    """
    return (
        sys.platform == "linux"
        and len(os.sched_getaffinity(0)) > 1
        and threading.active_count() == 1
        and "saxonche" not in sys.modules
    )


@contextmanager
def aside(work: Callable[[], _Result], *, fork: bool) -> Iterator[Callable[[], _Result]]:
    """Start `work` in a copy of this process, and give a function that waits for its result.

    Without `fork`, or if the copy fails in any way, that function does the work itself. So the
    result is never lost, and an exception is raised only if the result is asked for.
    """
    started = _start(work) if fork else None
    if started is None:
        yield work
        return
    process, pipe = started
    with os.fdopen(pipe, "rb") as stream:

        def result() -> _Result:
            try:
                done: _Result = pickle.load(stream)
            except (EOFError, pickle.UnpicklingError):
                return work()
            return done

        try:
            yield result
        finally:
            with suppress(ProcessLookupError, ChildProcessError):
                os.kill(process, signal.SIGKILL)
                os.waitpid(process, 0)


def _start(work: Callable[[], object]) -> tuple[int, int] | None:
    """The id of the copy, and the pipe on which it will answer."""
    reading, writing = os.pipe()
    try:
        process = os.fork()
    except OSError:
        os.close(reading)
        os.close(writing)
        return None
    if process:
        os.close(writing)
        return process, reading
    try:
        os.close(reading)
        with os.fdopen(writing, "wb") as stream:
            pickle.dump(work(), stream)
    finally:
        os._exit(0)
