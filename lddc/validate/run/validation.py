"""One run over files and folders, as a stream of results."""

import os
from collections.abc import Generator, Sequence
from contextlib import closing
from pathlib import Path

from lddc.findings import Finding, LddcError
from lddc.findings.source import one_line
from lddc.store import Store
from lddc.validate.result import LabelResult
from lddc.validate.run.batches import in_batches
from lddc.validate.run.checker import Checker
from lddc.validate.run.files import LabelFiles
from lddc.validate.run.given import read_given
from lddc.validate.run.setup import Setup

_LABELS_WORTH_A_PROCESS = 400
_LARGEST_SHARE = 64


class Validation:
    """The labels under some paths, ready to be checked. Raises `LddcError` if there are none."""

    def __init__(self, paths: Sequence[Path], setup: Setup) -> None:
        self._setup = setup
        self._files = LabelFiles(paths, setup.exclude)
        self._count = sum(1 for _ in self._files)
        self.excluded = self._files.excluded
        """How many files and folders were left out by request."""
        self._no_label = f"no label (*.xml or *.lblx) in {', '.join(map(str, paths))}"
        self._no_label += f", with {self.excluded} excluded" if self.excluded else ""
        if not self._count:
            raise LddcError(self._no_label)
        self.total = self._count * max(1, len(setup.im))
        """How many results to expect. It falls as files turn out to be no labels."""
        store = Store(setup.schemas)
        self._warnings = store.findings()
        self.findings = dictionary_errors(setup, store)
        """The errors in the dictionaries given. If there are any, no label is checked."""

    def results(self, jobs: int | None = 1) -> Generator[LabelResult, None, None]:
        """A result for each label, in the order of the paths and then of the names under each.

        `jobs` is the number of processes. None means all cores, if there are enough labels.
        What concerns the run and no label goes to the logger `lddc`.
        """
        from logging import getLogger

        with closing(self.outcomes(jobs)) as outcomes:
            for outcome in outcomes:
                if isinstance(outcome, Finding):
                    getLogger("lddc").warning("%s", one_line(outcome))
                else:
                    yield outcome

    def outcomes(self, jobs: int | None) -> Generator[LabelResult | Finding, None, None]:
        """The results, and among them, once each, the warnings that concern the run.

        Raises `LddcError` at the end if no file was a label.
        """
        yield from self._warnings
        if self.findings:
            return
        said: set[Finding] = set()
        with closing(self._checked(jobs)) as checked:
            for results in checked:
                if results[0].skipped:
                    self.total -= len(results)
                    yield from results[0].asides
                    continue
                for result in results:
                    yield from (each for each in dict.fromkeys(result.asides) if each not in said)
                    said.update(result.asides)
                    yield result
        if not self.total:
            raise LddcError(f"{self._no_label}: every XML file was skipped")

    def _checked(self, jobs: int | None) -> Generator[list[LabelResult], None, None]:
        if jobs is None:
            jobs = min(_cores(), self._count // _LABELS_WORTH_A_PROCESS)
        jobs = min(jobs, self._count)
        if jobs > 1:
            from lddc.validate.run.workers import check_in_parallel

            share_size = max(1, min(_LARGEST_SHARE, self._count // (jobs * 8)))
            return check_in_parallel(self._setup, self._files, jobs, share_size)
        return in_batches(self._files, Checker(self._setup, self._files).start)


def dictionary_errors(setup: Setup, store: Store) -> list[Finding]:
    """The errors in the dictionaries of a setup. Raises if two define one namespace."""
    errors: list[Finding] = []
    given = read_given(setup.xsds, setup.schematrons).xsds
    owners = {namespace: Path(str(xsd.path)) for namespace, xsd in given.items()}
    for path in setup.dictionaries:
        compiled = setup.compile(path, setup.dependencies, max(setup.im, default=None), store)
        errors += compiled.errors
        for pair in compiled.pairs[-1:]:
            if owners.setdefault(pair.namespace, path) != path:
                raise LddcError(f"{owners[pair.namespace]} and {path} both define {pair.namespace}")
    return errors


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
