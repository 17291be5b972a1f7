"""A compiled dictionary with its test labels, ready to run them one by one."""

import os
from dataclasses import replace
from pathlib import Path

from lddc.compiler import Compilation
from lddc.findings import Code, Finding, LddcError, Position
from lddc.harness.accept import accepted
from lddc.harness.breaches import breaches_of
from lddc.harness.expectations import read_expectations, write_expectations
from lddc.harness.schemas import Schemas
from lddc.harness.verdict import Verdict, judge, must_fail
from lddc.pds import ImVersion
from lddc.published.codes import ABOUT_PAIRS
from lddc.validate import LabelResult
from lddc.validate.run.checker import not_checked, reason_of
from lddc.validate.run.files import LabelFile, LabelFiles, read_bytes

NO_TEST_LABELS = Code(
    "no-test-labels",
    "error",
    "A dictionary has no test labels, so nothing was tested.",
    "lddc test reads the .xml and .lblx files under test/, beside src/. A label with 'fail' in its"
    " file name must be invalid, and any other must be valid.",
    "lddc test, in a dictionary folder without test/",
)


def find_labels(root: Path) -> list[LabelFile]:
    """The test labels of a dictionary folder, in a stable order."""
    folder = root / "test"
    if folder.is_dir() and not folder.resolve().is_relative_to(root.resolve()):
        return [LabelFile(str(folder), "it is a link that leads out of the dictionary folder")]
    return list(LabelFiles([folder])) if folder.is_dir() else []


class Suite:
    """With `trace`, results also say which rules were reached and which elements were used."""

    def __init__(self, compilation: Compilation, *, trace: bool = False) -> None:
        self.compilation = compilation
        self.trace = trace
        self.labels = find_labels(compilation.project.root)
        self._schemas = {
            build.im: Schemas(build, compilation.store, trace=trace) for build in compilation.builds
        }

    def findings(self) -> list[Finding]:
        """The dictionary's errors and warnings, and the lack of labels. Style is left to check."""
        findings = [
            each
            for each in self.compilation.findings
            if each.severity != "note" or each.code in ABOUT_PAIRS
        ]
        findings += self.compilation.store.findings()
        if not self.labels:
            folder = self.compilation.project.root / "test"
            message = f"there are no test labels under {folder}{os.sep}, so nothing was tested"
            advice = "'lddc template' writes a valid label to start from"
            findings.append(NO_TEST_LABELS.at(Position(), message, help=advice))
        return findings

    def notes(self) -> list[Finding]:
        """Which published schemas the labels that were run have needed."""
        notes = (note for schemas in self._schemas.values() for note in schemas.notes.values())
        return list(dict.fromkeys(notes))

    def run(self, label: LabelFile, im: ImVersion) -> Verdict:
        """Test one label. Raises `LddcError` if the schemas do not load."""
        return judge(*self._validate(label, im), self._schemas[im].build)

    def with_accepted(self, label: LabelFile) -> bytes | None:
        """A FAIL label's new content, if its expectations are out of date.

        A label that is valid, is not fully checked or has a slip in an expectation is left alone:
        accepting would only erase the sign of what is wrong.
        """
        if not must_fail(label.path):
            return None
        data, breaches = b"", {}
        for im, schemas in self._schemas.items():
            data, result = self._validate(label, im)
            if result.valid or not result.checked:
                return None
            breaches[im] = breaches_of(result, schemas.build)
        written, slips = read_expectations(data)
        wanted = accepted(written, breaches)
        return None if slips or wanted == written else write_expectations(data, wanted)

    def _validate(self, label: LabelFile, im: ImVersion) -> tuple[bytes, LabelResult]:
        """A label that cannot be read, or that sets off a bug, costs that label only."""
        reason = label.obstacle
        if not reason:
            try:
                data = read_bytes(label.path)
                return data, self._schemas[im].validate(data, label.path)
            except LddcError:
                raise
            except Exception as error:
                reason = reason_of(error)
        return b"", replace(not_checked(label.path, reason), im=str(im))
