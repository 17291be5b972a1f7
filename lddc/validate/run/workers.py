"""Checking labels in several processes, with results in the order of the labels.

`concurrent.futures` gives up on all work when one process dies. Here each worker keeps a note of
the label that it is on, so its death costs that label alone, and another takes its place.
"""

import multiprocessing
import os
import signal
import threading
from collections import deque
from collections.abc import Generator, Iterator
from contextlib import contextmanager, suppress
from itertools import islice
from multiprocessing.connection import Connection, wait
from typing import Any

from lddc.findings import LddcError
from lddc.validate.result import LabelResult
from lddc.validate.run.batches import Pending, in_batches
from lddc.validate.run.checker import Checker, not_checked
from lddc.validate.run.files import LabelFile, LabelFiles
from lddc.validate.run.setup import Setup
from lddc.validate.schematron.saxon import Batch

_NO_LABEL = -1
_SHARES_AHEAD = 16
"""How many shares each worker may finish while an earlier one is slow. It bounds memory."""
_IDLE_DEATHS = 3
"""How many times in a row each worker may die before it gets to a label."""
_SECONDS_TO_END = 0.5

Share = list[tuple[int, LabelFile]]
"""The labels that a worker is given at once, each with its place in the run."""


class _Worker:
    def __init__(self, setup: Setup, files: LabelFiles) -> None:
        context = multiprocessing.get_context("spawn")  # Saxon does not survive a fork.
        self.share: Share = []
        self.current = context.RawValue("q", _NO_LABEL)
        self.connection, theirs = context.Pipe()
        their_lifeline, self.lifeline = context.Pipe(duplex=False)
        arguments = (theirs, their_lifeline, self.current, setup, files)
        self.process = context.Process(target=_serve, args=arguments, daemon=True)
        with _interrupts_ignored():
            self.process.start()
        theirs.close()
        their_lifeline.close()

    def give(self, share: Share) -> None:
        self.share = share
        with suppress(OSError):  # If it has died, that is noticed when its answer is read.
            self.connection.send(share)

    def stop(self) -> None:
        self.lifeline.close()
        self.process.join(_SECONDS_TO_END)
        self.process.kill()
        self.process.join()
        self.connection.close()


def check_in_parallel(
    setup: Setup, files: LabelFiles, jobs: int, share_size: int
) -> Generator[list[LabelResult], None, None]:
    """The results of each file in turn. However this ends, no worker outlives it."""
    labels = enumerate(files)
    again: deque[Share] = deque()
    done: dict[int, list[LabelResult]] = {}
    workers: list[_Worker] = []
    turn = idle_deaths = 0
    try:
        while True:
            while len(workers) < jobs:
                workers.append(_Worker(setup, files))
            for worker in workers:
                has_room = len(done) < jobs * share_size * _SHARES_AHEAD or turn in done
                if worker.share or not (again or has_room):
                    continue
                if share := again.popleft() if again else list(islice(labels, share_size)):
                    worker.give(share)
            while turn in done:
                yield done.pop(turn)
                turn += 1
            busy = {worker.connection: worker for worker in workers if worker.share}
            if not busy:
                return
            ready = wait(list(busy))
            for worker in (worker for connection, worker in busy.items() if connection in ready):
                try:
                    done.update(worker.connection.recv())
                    worker.share, idle_deaths = [], 0
                except (EOFError, OSError):
                    workers.remove(worker)
                    idle_deaths = 0 if _bury(worker, done, again) else idle_deaths + 1
            if idle_deaths >= _IDLE_DEATHS * jobs:
                raise LddcError("worker processes keep dying as they start; try --jobs 1")
    finally:
        for worker in workers:
            worker.lifeline.close()
        for worker in workers:
            worker.stop()


def _bury(worker: _Worker, done: dict[int, list[LabelResult]], again: deque[Share]) -> bool:
    """Report the label that a dead worker was on, if any, and queue the rest of its share."""
    worker.stop()
    others = dict(worker.share)
    culprit = others.pop(worker.current.value, None)
    if culprit:
        status = worker.process.exitcode or 0
        how = f"signal {-status}" if status < 0 else f"exit status {status}"
        reason = f"the process that was checking it died ({how})"
        done[worker.current.value] = [not_checked(culprit.path, reason)]
    if others:
        again.append(list(others.items()))
    return culprit is not None


def _serve(
    connection: Connection, lifeline: Connection, current: Any, setup: Setup, files: LabelFiles
) -> None:
    """A worker's life: answer shares until the parent is gone."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with, args=(lifeline,), daemon=True).start()
    checker = Checker(setup, files)

    def start(numbered: tuple[int, LabelFile], batch: Batch) -> Pending:
        current.value, file = numbered
        begun = checker.start(file, batch)

        def finish() -> list[LabelResult]:
            current.value = numbered[0]
            return begun.finish()

        return begun._replace(finish=finish)

    with suppress(EOFError, OSError):
        while share := connection.recv():
            connection.send(dict(zip(dict(share), in_batches(share, start), strict=True)))


def _end_with(lifeline: Connection) -> None:
    """End this worker and its own children, even within a share, once the parent lets go."""
    try:
        wait([lifeline])
        import psutil

        children = psutil.Process().children()
        for child in children:
            child.kill()
        psutil.wait_procs(children)
    finally:
        os._exit(0)


@contextmanager
def _interrupts_ignored() -> Iterator[None]:
    """A process started meanwhile ignores Ctrl-C from birth, and so prints no traceback."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    handler = signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, handler)
