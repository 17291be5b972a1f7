"""One run over files and folders, as a stream of results."""

import os
from collections.abc import Generator, Sequence
from contextlib import closing
from pathlib import Path

from lddc.findings import Finding, LddcError
from lddc.store import Store
from lddc.validate.result import LabelResult
from lddc.validate.run.checker import Checker
from lddc.validate.run.files import LabelFiles
from lddc.validate.run.setup import Setup

_LABELS_WORTH_A_PROCESS = 400
_LARGEST_BATCH = 64


class Validation:
    """The labels under some paths, ready to be checked. Raises `LddcError` if there are none."""

    def __init__(self, paths: Sequence[Path], setup: Setup) -> None:
        self._setup = setup
        self._files = LabelFiles(paths)
        self._count = sum(1 for _ in self._files)
        if not self._count:
            raise LddcError(f"no label (*.xml or *.lblx) in {', '.join(map(str, paths))}")
        self.total = self._count * max(1, len(setup.im))
        """How many results to expect."""
        self.findings = _dictionary_errors(setup)
        """The errors in the dictionaries given. If there are any, no label is checked."""

    def results(self, jobs: int | None = 1) -> Generator[LabelResult, None, None]:
        """A result for each label, in the order of the paths and then of the names under each.

        `jobs` is the number of processes. None means all cores, if there are enough labels.
        """
        if self.findings:
            return
        if jobs is None:
            jobs = min(_cores(), self._count // _LABELS_WORTH_A_PROCESS)
        jobs = min(jobs, self._count)
        if jobs > 1:
            from lddc.validate.run.workers import check_in_parallel

            batch_size = max(1, min(_LARGEST_BATCH, self._count // (jobs * 8)))
            checked = check_in_parallel(self._setup, self._files, jobs, batch_size)
        else:
            checker = Checker(self._setup, self._files)
            checked = (checker.check(file) for file in self._files)
        with closing(checked):
            for results in checked:
                yield from results


def _dictionary_errors(setup: Setup) -> list[Finding]:
    store = Store(setup.schemas)
    errors: list[Finding] = []
    owners: dict[str, Path] = {}
    for path in setup.dictionaries:
        compiled = setup.compile(path, setup.dependencies, max(setup.im, default=None), store)
        errors += compiled.errors
        for pair in compiled.pairs[-1:]:
            if owners.setdefault(pair.namespace, path) != path:
                raise LddcError(f"{owners[pair.namespace]} and {path} both define {pair.namespace}")
    return errors


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
