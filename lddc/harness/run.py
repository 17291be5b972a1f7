"""One whole run of a dictionary's tests."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from os import PathLike
from pathlib import Path

from lddc.compiler import compile_path
from lddc.files import paths_of, write_atomically
from lddc.findings import Finding, LddcError, has_errors
from lddc.harness.coverage import Coverage, measure
from lddc.harness.suite import Suite
from lddc.harness.verdict import Verdict
from lddc.store import Store
from lddc.validate.confined import time_limit


@dataclass(frozen=True)
class SuiteResult:
    """What `lddc test` reports."""

    findings: tuple[Finding, ...]
    """About the dictionary and the run, not about any one label."""
    labels: tuple[Verdict, ...]
    """For each IM version in turn, each label. There are none if the dictionary has errors."""
    official_core: dict[str, bool]
    """By IM version. The built-in core lacks the hand-written rules of the official one."""
    coverage: Coverage | None = None
    accepted: tuple[str, ...] = ()
    """The labels whose expectations were rewritten."""

    @property
    def ok(self) -> bool:
        """Whether there were labels to test, all of them passed, and coverage was enough."""
        return not has_errors(self.findings) and all(each.ok for each in self.labels)


def run_tests(
    path: str | PathLike[str] = ".",
    *,
    im: Iterable[str] = (),
    dependencies: Iterable[str | PathLike[str]] = (),
    schemas: Iterable[str | PathLike[str]] = (),
    accept: bool = False,
    coverage: bool = False,
    fail_under: float | None = None,
    timeout: float | None = None,
) -> SuiteResult:
    """Compile a dictionary in memory, and test each label under its `test/` for each IM version.

    `accept` first writes into each FAIL label what it breaks. `fail_under` is a percentage, and
    implies `coverage`. Raises `LddcError` if the job cannot be done.
    """
    store = Store(paths_of(schemas))
    with time_limit(timeout):
        compilation = compile_path(Path(path), im, paths_of(dependencies), store)
        return run_suite(
            Suite(compilation, trace=coverage or fail_under is not None),
            accept=accept,
            fail_under=fail_under,
        )


def run_suite(
    suite: Suite,
    *,
    accept: bool = False,
    fail_under: float | None = None,
    on_findings: Callable[[list[Finding]], None] = lambda _: None,
    on_verdict: Callable[[Verdict], None] = lambda _: None,
) -> SuiteResult:
    """Run every test, telling of each result as it comes. A traced suite gives coverage."""
    if fail_under is not None and not 0 <= fail_under <= 100:
        raise LddcError(f"{fail_under:g} is not a percentage from 0 to 100")
    on_findings(before := suite.findings())
    builds = suite.compilation.builds
    rewritten = _accept(suite) if accept and builds else ()
    verdicts: list[Verdict] = []
    for build in builds:
        for label in suite.labels:
            verdicts.append(suite.run(label, build.im))
            on_verdict(verdicts[-1])
    after, coverage = suite.notes(), None
    if suite.trace and builds:
        results = [verdict.result for verdict in verdicts]
        coverage = measure(
            (build.dictionary, [each for each in results if each.im == str(build.im)])
            for build in builds
        )
        after += coverage.shortfalls(fail_under or 0)
    on_findings(after)
    cores = {str(core.im): core.official for core in suite.compilation.cores}
    return SuiteResult((*before, *after), tuple(verdicts), cores, coverage, rewritten)


def _accept(suite: Suite) -> tuple[str, ...]:
    contents = {label.path: suite.with_accepted(label) for label in suite.labels}
    changed = {path: content for path, content in contents.items() if content is not None}
    write_atomically({Path(path).resolve(): content for path, content in changed.items()})
    return tuple(changed)
