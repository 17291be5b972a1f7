"""Test labels as pytest items, one for each label and IM version: `test/a_FAIL.xml::1.26.0.0`."""

import io
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from pathlib import Path
from typing import Any

import pytest

from lddc.compiler import compile_path, describe_cores
from lddc.findings import Finding, LddcError, open_report
from lddc.harness.suite import Suite, find_labels
from lddc.pds import ImVersion
from lddc.read.folder import project_root
from lddc.store import Store
from lddc.validate.confined import checked_timeout, time_limit
from lddc.validate.run.files import LabelFile


class LabelCollection:
    """The hooks of a project that has opted in. A dictionary is compiled when first needed."""

    def __init__(self, config: pytest.Config) -> None:
        self._config = config
        _timeout(config)
        self._suite = cache(self._compile)
        self._cores: dict[str, None] = {}
        self._labels: dict[Path, tuple[Path, LabelFile]] = {}
        for path in config.getini("lddc_dictionaries"):
            try:
                labels = find_labels(project_root(path))
            except LddcError as error:
                raise pytest.UsageError(f"lddc_dictionaries: {error}") from None
            if not labels:
                raise pytest.UsageError(f"lddc_dictionaries: {path} has no labels under test/")
            self._labels.update({_tidy(label.path): (path, label) for label in labels})

    def pytest_collect_file(
        self, file_path: Path, parent: pytest.Collector
    ) -> pytest.Collector | None:
        if (found := self._labels.get(_tidy(file_path))) is None:
            return None
        dictionary, label = found
        return _LabelTests.from_parent(
            parent, path=file_path, label=label, suite=lambda: self._suite(dictionary)
        )

    def pytest_terminal_summary(self, terminalreporter: Any) -> None:
        for line in self._cores:
            terminalreporter.write_line(line)

    def _compile(self, path: Path) -> Suite | LddcError:
        setting = self._config.getini
        try:
            store = Store(setting("lddc_schemas"))
            compilation = compile_path(path, setting("lddc_im"), setting("lddc_deps"), store)
        except LddcError as error:
            return error
        self._cores.update(dict.fromkeys(describe_cores(compilation.cores).split("\n")))
        return Suite(compilation)


class _LabelTests(pytest.File):
    def __init__(
        self, *, label: LabelFile, suite: Callable[[], Suite | LddcError], **rest: Any
    ) -> None:
        super().__init__(**rest)
        self._label = label
        self._suite = suite

    def collect(self) -> Iterator[pytest.Item]:
        suite = self._suite()
        if isinstance(suite, LddcError):
            raise self.CollectError(str(suite))
        for core in suite.compilation.cores:
            name = str(core.im)
            yield _LabelTest.from_parent(self, name=name, suite=suite, label=self._label)


class _LabelTest(pytest.Item):
    def __init__(self, *, suite: Suite, label: LabelFile, **rest: Any) -> None:
        super().__init__(**rest)
        self._suite = suite
        self._label = label

    def runtest(self) -> None:
        compilation = self._suite.compilation
        problems = [each for each in compilation.findings if each.severity == "error"]
        if not problems:
            with time_limit(_timeout(self.config)):
                problems += self._suite.run(self._label, ImVersion.parse(self.name)).problems
        if problems:
            pytest.fail(_as_text(problems), pytrace=False)

    def repr_failure(self, excinfo: pytest.ExceptionInfo[BaseException], style: Any = None) -> Any:
        if isinstance(excinfo.value, LddcError | pytest.fail.Exception):
            return str(excinfo.value)
        return super().repr_failure(excinfo, style)

    def reportinfo(self) -> tuple[Path, int, str]:
        return self.path, 0, f"{self.path.name} (IM {self.name})"


def _timeout(config: pytest.Config) -> float | None:
    given = config.getini("lddc_timeout")
    try:
        return None if given == "" else checked_timeout(float(given))
    except (TypeError, ValueError, LddcError):
        raise pytest.UsageError(
            f"lddc_timeout: {given!r} is no number of seconds above 0"
        ) from None


def _tidy(path: str | Path) -> Path:
    """One spelling for a label's path, in which a link to another label stays itself."""
    return Path(path).parent.resolve() / Path(path).name


def _as_text(findings: Iterable[Finding]) -> str:
    stream = io.StringIO()
    open_report("text", stream=stream).findings(findings)
    return stream.getvalue().strip()
