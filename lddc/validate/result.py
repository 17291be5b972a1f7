"""What validating one label gives."""

from dataclasses import dataclass
from typing import NamedTuple

from lddc.findings import Finding, RuleSite, Severity, has_errors


class BrokenRule(NamedTuple):
    """One assert that failed, or report that fired, at one place in a label."""

    site: RuleSite
    severity: Severity
    line: int | None
    message: str
    identifier: str | None = None
    """The title of the pattern, where lddc writes the identifier of an authored rule."""
    subject: str | None = None
    """The prefixed name of the element that the rule was applied to."""


class CoreUsed(NamedTuple):
    """Which core a label was checked against. The built-in one lacks the hand-written rules."""

    im: str
    official: bool


@dataclass(frozen=True, slots=True)
class LabelResult:
    """The verdict on one label."""

    file: str
    im: str | None
    findings: tuple[Finding, ...] = ()
    """One for each mistake, in the order of their lines."""
    checked: bool = True
    """False when a crash or a missing schema left some of the label unchecked."""
    broken: tuple[BrokenRule, ...] = ()
    """Every Schematron statement that failed, also those that repeat another finding."""
    xsd_lines: tuple[int, ...] = ()
    reached: frozenset[tuple[str, int, int]] = frozenset()
    """When tracing: the Schematron name, pattern index and rule index of each rule that fired."""
    used: frozenset[tuple[str, str]] = frozenset()
    """When tracing: each (parent, child) as `{uri}name`. The parent of the root is ''."""
    core: CoreUsed | None = None
    """Set when lddc chose the schemas, by following the label's hints."""
    schemas: tuple[str, ...] = ()
    """Then also the path of each schema that was used, or its name and where it came from."""
    asides: tuple[Finding, ...] = ()
    """What came to light with this file, and concerns the run rather than a label."""
    skipped: bool = False
    """Whether the file is no label. A run passes on its asides, and nothing else."""

    @property
    def valid(self) -> bool:
        """Whether the whole label was checked, and no error was found."""
        return self.checked and not has_errors(self.findings)

    def to_json(self) -> dict[str, object]:
        """The label as `--format json` shows it."""
        return {
            "file": self.file,
            "im": self.im,
            "valid": self.valid,
            "checked": self.checked,
            **({"schemas": list(self.schemas)} if self.schemas else {}),
            "findings": [finding.to_json() for finding in self.findings],
        }
