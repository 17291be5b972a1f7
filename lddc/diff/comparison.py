"""The outcome of comparing two versions."""

from dataclasses import dataclass, field

from lddc.diff.change import Change
from lddc.diff.witness.labels import ChangedLabel
from lddc.findings import Finding, has_errors


@dataclass(frozen=True)
class Comparison:
    """What `lddc diff` reports."""

    findings: tuple[Finding, ...] = ()
    """About the version number, the sources and the run."""
    changes: tuple[Change, ...] = ()
    """The gravest first."""
    namespace: str | None = None
    old_version: str | None = None
    """None if there is no old version, or it cannot be read."""
    new_version: str | None = None
    """None if the new version has errors, in which case nothing was compared."""
    advised_version: str | None = None
    labels: tuple[ChangedLabel, ...] = ()
    labels_compared: int = 0
    official_core: dict[str, bool] = field(default_factory=dict)
    """By IM version. The built-in core lacks the hand-written rules of the official one."""

    @property
    def breaking(self) -> bool:
        """Whether a label that was valid can become invalid, for all that can be told."""
        return any(change.breaking for change in self.changes)

    def passes(self, *, allow_breaking: bool = False) -> bool:
        """Whether `lddc diff` would exit with 0."""
        return not has_errors(self.findings) and (allow_breaking or not self.breaking)
