"""Real labels run against both versions, and the reasons why their verdicts change."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from lddc.diff.change import Difference
from lddc.diff.witness.blame import Failure
from lddc.diff.witness.versions import Versions
from lddc.findings import Code, Finding, LddcError, Position, counted
from lddc.validate import LabelResult
from lddc.validate.confined import StoppedError
from lddc.validate.label import Label
from lddc.validate.parsing import RefusedXmlError
from lddc.validate.run.files import LabelFiles, read_bytes
from lddc.validate.validator import unless_stopped
from lddc.validate.xsd.messages import NAMESPACE_WITHOUT_SCHEMA

LABEL_NOT_COMPARED = Code(
    "label-not-compared",
    "warning",
    "A file under --labels could not be read as a label, or the old rules never finish on it.",
    "Nothing is known of what the change does to it.",
    "a label that is not well-formed XML",
)
LABELS_PARTLY_CHECKED = Code(
    "labels-partly-checked",
    "note",
    "Some labels use namespaces for which there is no schema.",
    "Those parts count as valid in both versions. Give their schemas with --schemas to have them"
    " checked.",
    "a label of a mission dictionary that also holds geom:Geometry",
)


@dataclass(frozen=True)
class ChangedLabel:
    """A label that is valid under one version only."""

    file: str
    im: str
    valid: bool
    """Under the new version."""
    causes: tuple[str, ...]
    """The messages of the changes that broke it, or else of its own errors."""
    findings: tuple[Finding, ...]
    """Its errors, under the version that finds any."""

    def to_json(self) -> dict[str, object]:
        """The label as `--format json` shows it."""
        findings = [each.to_json() for each in self.findings]
        return {**vars(self), "causes": list(self.causes), "findings": findings}


class LabelRun:
    """Each label is checked for its own IM version if that is compared, or else for the newest."""

    def __init__(
        self, paths: Sequence[Path], differences: Mapping[Versions, Sequence[Difference]]
    ) -> None:
        self._differences = differences
        self._by_im = {str(each.im): each for each in sorted(differences, key=lambda v: v.im)}
        self._partial = 0
        self.count = 0
        self.findings: list[Finding] = []
        self.changed = list(self._run(paths))
        if not self.count and not self.findings:
            raise LddcError(f"no label (*.xml or *.lblx) in {', '.join(map(str, paths))}")
        if self._partial:
            message = (
                f"{counted(self._partial, 'label')} also used namespaces that have no schema here"
            )
            advice = "those parts were not checked; give their schemas with --schemas"
            self.findings.append(LABELS_PARTLY_CHECKED.at(Position(), message, help=advice))

    def _run(self, paths: Sequence[Path]) -> Iterator[ChangedLabel]:
        for file, obstacle in LabelFiles(paths):
            try:
                if not obstacle and (changed := self._compare(read_bytes(file), file)):
                    yield changed
            except OSError as error:
                obstacle = error.strerror or str(error)
            except StoppedError as error:
                obstacle = f"in the old version, {error}"
            except RefusedXmlError as error:
                obstacle = error.message
            if obstacle:
                message = f"this was not compared: {obstacle}"
                self.findings.append(LABEL_NOT_COMPARED.at(Position(file), message))
            else:
                self.count += 1

    def _compare(self, data: bytes, file: str) -> ChangedLabel | None:
        versions = self._by_im.get(Label(data, file).im or "") or [*self._by_im.values()][-1]
        before = unless_stopped(versions.before.validate(data, file))
        after = versions.after.validate(data, file)
        unknown = _unknown(before) & _unknown(after)
        self._partial += bool(unknown)
        old, new = (
            tuple(f for f in each.findings if f.severity == "error" and _key(f) not in unknown)
            for each in (before, after)
        )
        if bool(old) == bool(new):
            return None
        causes = []
        if new:
            failure = Failure(data, versions, after)
            differences = self._differences[versions]
            causes = [d.message for d in differences if any(map(failure.is_due_to, d.breaches))]
        causes = causes or [each.message for each in old or new]
        return ChangedLabel(
            file, str(versions.im), not new, tuple(dict.fromkeys(causes)), old or new
        )


def _key(finding: Finding) -> object:
    return finding.code, finding.line, finding.subject


def _unknown(result: LabelResult) -> set[object]:
    return {_key(each) for each in result.findings if each.code == NAMESPACE_WITHOUT_SCHEMA.name}
