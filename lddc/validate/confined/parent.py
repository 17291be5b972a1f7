"""Calling a service in a child process, which is killed when it goes past a limit.

Saxon cannot be interrupted, and holds the GIL while it runs, so no thread or signal would do.
The child is a new interpreter: nothing is forked, and the user's script is not imported again.
"""

import os
import subprocess
import sys
import threading
import time
import weakref
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Any, NamedTuple

from lddc.findings import LddcError
from lddc.validate.confined import child, limits
from lddc.validate.confined.limits import StoppedError, time_to_load

_TICK = 0.05
_QUICK = 0.3
"""No call that ends within these seconds can have filled the memory, so none is looked at."""
_NO_STACK, _NO_MEMORY = "overflowed the stack", "ran out of memory"

Call = tuple[str, tuple[Any, ...]]
"""The name of a method of the service, and arguments that `marshal` can write."""


class Job(NamedTuple):
    """Calls that share one time limit, and the answers that they have got."""

    calls: Sequence[Call]
    seconds: float
    answers: list[Any]


class Confined:
    """The class `Service` of a source file, in a process that is started again after each stop.

    Threads take turns. `name` says what the service is, for the error if it does not start.
    """

    def __init__(self, source: Path, name: str) -> None:
        self._source = source
        self._name = name
        self._owner = os.getpid()
        self._turn = threading.RLock()
        self._process: _Process | None = None

    @contextmanager
    def session(self) -> Iterator["Session"]:
        """Sole use of a live process. Entering starts one if need be, but does not wait for it."""
        if self._owner != os.getpid():  # The user's program has forked.
            self._owner, self._turn, self._process = os.getpid(), threading.RLock(), None
        with self._turn:
            if self._process is None or not self._process.session.is_alive:
                self._process = _Process(self._source, self._name)
            yield self._process.session


class _Process:
    """The owner of a session, whose end, or that of the program, ends the child."""

    def __init__(self, source: Path, name: str) -> None:
        self.session = Session(source, name)
        weakref.finalize(self, self.session.close)


class Session:
    """One child process, and two threads that watch it."""

    def __init__(self, source: Path, name: str) -> None:
        self.held: weakref.WeakKeyDictionary[Any, int] = weakref.WeakKeyDictionary()
        """The numbers under which this child keeps things."""
        self._name = name
        self._pid: int | None = None
        self._verdict: str | None = None
        self._last_words: str | None = None
        self._watched: tuple[float, float] | None = None
        self._guard = threading.Lock()
        self._resources = ExitStack()
        self._listener = threading.Thread(target=self._listen, name="lddc-stderr", daemon=True)
        try:
            self._child = self._spawn(source)
            self._resources.callback(self._end)
            self._listener.start()
            threading.Thread(target=self._watch, name="lddc-limits", daemon=True).start()
        except (OSError, RuntimeError) as error:
            self.close()
            raise LddcError(f"{name} could not be started: {error}{_about_the_cap()}") from None

    def _spawn(self, source: Path) -> "subprocess.Popen[bytes]":
        home = Path(child.__file__).parents[3]
        path = [*(Path(each).absolute() for each in sys.path), home]
        theirs, ours = os.pipe()
        self._resources.callback(os.close, ours)
        try:
            return subprocess.Popen(
                [sys.executable or "", "-S", "-P", child.__file__, source, str(theirs), *path],
                cwd=home,  # So that it keeps no hold on a folder of the user's.
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.PIPE,
                pass_fds=[theirs] if sys.platform == "linux" else [],
            )
        finally:
            os.close(theirs)

    @property
    def is_alive(self) -> bool:
        """Whether the child can take calls."""
        return self._verdict is None and self._child.poll() is None

    def work(self, jobs: Sequence[Job]) -> None:
        """Have some jobs done in turn, each within its own time, and fill in their answers.

        If one ends just as the child is killed for it, the later ones get no answers.
        Raises `StoppedError` if one goes past a limit, and `LddcError` if the child never started.
        """
        assert self._child.stdin and self._child.stdout
        try:
            self._pid = self._pid or self._greeting()
            with suppress(OSError):  # If it has died, that is noticed when its answer is read.
                child.send(self._child.stdin, [(job.seconds, job.calls) for job in jobs])
            for job in jobs:
                self._watched = time.monotonic(), job.seconds
                for _ in job.calls:
                    job.answers.append(_value(*child.receive(self._child.stdout)))
                with self._guard:
                    self._watched = None
                if self._verdict:
                    return
        except EOFError:
            self.close()
            self._listener.join(1)
            reason = self._verdict or self._last_words or f"crashed {self._name}"
            raise StoppedError(reason) from None
        except BaseException:  # Such as Ctrl-C, which must not leave the rule running.
            self.close()
            raise

    def ask(self, call: Call, seconds: float) -> Any:
        """The answer to one call."""
        self.work([job := Job([call], seconds, [])])
        return job.answers[0]

    def hold(self, thing: object, name: str, *arguments: Any) -> Any:
        """Have a method make something that the child keeps for as long as `thing` lives.

        The method gets a new number for it and the numbers still in use, and then the arguments.
        Gives its answer, which is its objection: only if that is empty is `thing` in `held`.
        """
        kept = list(self.held.values())
        number = max(kept, default=0) + 1
        if not (objection := self.ask((name, (number, kept, *arguments)), time_to_load())):
            self.held[thing] = number
        return objection

    def close(self) -> None:
        """End the child, if this is the process that started it."""
        self._resources.close()

    def _end(self) -> None:
        self._child.kill()
        self._child.wait()
        for stream in filter(None, (self._child.stdin, self._child.stdout)):
            with suppress(OSError):
                stream.close()

    def _greeting(self) -> int:
        """The id of the child. On Windows, what was started may be only a launcher."""
        assert self._child.stdout
        try:
            status, value = child.receive(self._child.stdout)
        except EOFError:
            status, value = child.FAILED, "its process died"
        if status != child.DONE:
            raise LddcError(f"{self._name} could not be started: {value}{_about_the_cap()}")
        return int(value)

    def _listen(self) -> None:
        """Saxon dies when it runs out of stack or heap, and only its last words say which."""
        assert self._child.stderr
        with self._child.stderr as stream:
            while words := os.read(stream.fileno(), 2**16):
                if b"StackOverflowError" in words:
                    self._last_words = self._last_words or _NO_STACK
                elif b"OutOfMemoryError" in words:
                    self._last_words = self._last_words or _NO_MEMORY

    def _watch(self) -> None:
        while self._child.returncode is None:
            time.sleep(_TICK)
            if (watched := self._watched) and (verdict := self._judge(*watched)):
                with self._guard:
                    if watched is self._watched:
                        self._verdict = verdict
                        self._child.kill()

    def _judge(self, start: float, seconds: float) -> str | None:
        taken = time.monotonic() - start
        if taken > seconds:
            return f"ran past the time limit of {seconds:g} s"
        if taken > _QUICK and _resident(self._pid) > limits.MEMORY_LIMIT:
            return f"went over the memory limit of {limits.MEMORY_LIMIT >> 20:,} MiB"
        return None


def _value(status: int, value: Any) -> Any:
    if status == child.OUT_OF_MEMORY:
        raise StoppedError(_NO_MEMORY)
    if status == child.OUT_OF_STACK:
        raise StoppedError(_NO_STACK)
    if status == child.FAILED:
        raise RuntimeError(value)
    return value


def _resident(pid: int | None) -> int:
    """The child's memory. Whatever goes wrong here, the watch on its time must go on."""
    with suppress(Exception):
        import psutil

        return int(psutil.Process(pid).memory_info().rss)
    return 0


def _about_the_cap() -> str:
    if sys.platform == "win32":
        return ""
    import resource

    cap = resource.getrlimit(resource.RLIMIT_AS)[0]
    if cap == resource.RLIM_INFINITY:
        return ""
    return (
        f"; address space is capped at {cap >> 20:,} MiB: raise 'ulimit -v' to 1,000,000,"
        " or failing that to 35,000,000"
    )
