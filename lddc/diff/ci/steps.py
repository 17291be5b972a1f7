"""The steps of a CI job that are more than one command: fetching, and the comparison."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from lddc.compiler import compile_path
from lddc.compiler.pipeline import versions_of
from lddc.diff.ci.base import true_base
from lddc.diff.ci.fetching import Fetcher, newest_at_hand
from lddc.diff.ci.job import Step
from lddc.diff.comparison import Comparison
from lddc.diff.git.revision import Revision, read_revision
from lddc.diff.markdown import comparison_markdown, text
from lddc.diff.reporting import report_comparison, save_witnesses
from lddc.diff.run import compare_versions, diff_dictionaries
from lddc.findings import LddcError
from lddc.harness.suite import find_labels
from lddc.read import read_project
from lddc.store import Store
from lddc.validate.run.files import LabelFiles

PUBLISHED = "published"


@dataclass(frozen=True)
class Steps:
    """What the job is about. `against` is a git revision, `published`, or empty."""

    path: Path
    against: str
    im: Sequence[str]
    schemas: Sequence[Path]
    labels: Sequence[Path]

    def fetch(self, step: Step, mirror: str | None) -> None:
        """Fetch what both versions need. What is wrong with the folder is for the next steps."""
        fetcher = Fetcher(self.schemas, mirror, step)
        with suppress(LddcError, OSError):
            project = read_project(self.path)
            versions = versions_of(project, self.im, Store(self.schemas))
            fetcher.cores(versions)
            labels = [*find_labels(project.root), *LabelFiles(self.labels)]
            fetcher.dependencies(project, versions, labels)
            if self.against == PUBLISHED and project.source:
                fetcher.newest(project.source.dictionary.namespace, versions)
            elif self._has_revision and self._old:
                fetcher.dependencies(self._old.project, versions)
        step.outcome = "" if fetcher.summarise() else "**incomplete**"

    def diff(self, step: Step, witnesses: Path | None, *, allow_breaking: bool) -> None:
        """Compare, and put the whole comparison into the summary."""
        if self.against == PUBLISHED:
            old, comparison = self._with_published()
        elif self._has_revision:
            new = compile_path(self.path, self.im, (), Store(self.schemas))
            old, comparison = self._base, compare_versions(self._old, new, self.labels)
        else:
            step.summary("There is no revision to compare with, so nothing was compared.")
            step.outcome = "skipped"
            return
        saved = save_witnesses(comparison, witnesses) if witnesses else {}
        report_comparison(comparison, step, saved, allow_breaking=allow_breaking)
        step.summary(f"Compared with {old}.")
        step.page = f"{comparison_markdown(comparison)}\nCompared with {text(old)}.\n"
        step.status = 0 if comparison.passes(allow_breaking=allow_breaking) else 1

    @property
    def _has_revision(self) -> bool:
        """After the first push of a branch, GitHub gives a commit of zeros as the one before."""
        return self.against != PUBLISHED and bool(self.against.strip("0"))

    @cached_property
    def _base(self) -> str:
        return true_base(self.path, self.against)

    @cached_property
    def _old(self) -> Revision | None:
        return read_revision(self.path, self._base, fetch=True)

    def _with_published(self) -> tuple[str, Comparison]:
        project, store = read_project(self.path), Store(self.schemas)
        if project.source is None:
            raise LddcError("no source could be read, so nothing was compared")
        versions = versions_of(project, self.im, store)
        xsd = newest_at_hand(project.source.dictionary.namespace, versions, store)
        return xsd.name, diff_dictionaries(
            xsd, self.path, im=self.im, schemas=self.schemas, labels=self.labels
        )
