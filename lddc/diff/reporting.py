"""Telling a report about a comparison, and saving its witnesses."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from pathlib import Path

from lddc.diff.change import EFFECTS, Change
from lddc.diff.comparison import Comparison
from lddc.diff.witness.labels import ChangedLabel
from lddc.files import write_atomically
from lddc.findings import Case, Finding, Report, Severity, counted

_LONGEST_STEM = 120
_CORES = {True: "the official core", False: "the built-in core, less its hand-written rules"}


def save_witnesses(comparison: Comparison, folder: Path) -> dict[Change, Path]:
    """Write each witness under a name that tells its change, and is the same on the next run."""
    paths: dict[Change, Path] = {}
    taken: Counter[str] = Counter()
    for change in comparison.changes:
        if change.witness:
            stem = re.sub(r"[^A-Za-z0-9_-]+", "_", f"{change.code}-{change.subject}")
            stem = stem[:_LONGEST_STEM]
            taken[stem.lower()] += 1
            number = taken[stem.lower()]
            paths[change] = folder / (f"{stem}.xml" if number == 1 else f"{stem}.{number}.xml")
    write_atomically({path: (change.witness or "").encode() for change, path in paths.items()})
    return paths


def report_comparison(
    comparison: Comparison, report: Report, saved: Mapping[Change, Path], *, allow_breaking: bool
) -> None:
    """A case for each change, then the findings, the labels and the totals."""
    names: Counter[str] = Counter()
    grave: Severity = "warning" if allow_breaking else "error"
    for change in comparison.changes:
        names[name := f"{change.code} {change.subject}"] += 1
        name += f" ({names[name]})" if names[name] > 1 else ""
        finding = Finding(
            change.code,
            grave if change.breaking else "note",
            change.message,
            change.file,
            change.line,
            change.cell,
            _proof(change, saved),
            change.subject,
        )
        ok = allow_breaking or not change.breaking
        if change.breaking:
            report.case(Case(name, ok, [finding], change.to_json(), file=change.file))
        else:
            # One line is enough, and GitHub shows only ten annotations of each level.
            line = f"[{change.code}] {change.message}"
            report.case(Case(line, ok, [], change.to_json(), f"{change.effect:<13}", change.file))
    report.findings(comparison.findings)
    report.summary(
        "\n".join([*_label_lines(comparison), *summary_lines(comparison)]),
        breaking=comparison.breaking,
        ok=comparison.passes(allow_breaking=allow_breaking),
        old_version=comparison.old_version,
        new_version=comparison.new_version,
        advised_version=comparison.advised_version,
        labels=[each.to_json() for each in comparison.labels],
        cores=[{"im": im, "official": each} for im, each in comparison.official_core.items()],
    )


def _proof(change: Change, saved: Mapping[Change, Path]) -> str | None:
    if change in saved:
        return f"{saved[change]} is valid before this change and invalid after it"
    if change.witness:
        return "a witness label proves this; --witnesses DIR saves it"
    return "no witness label was found" if change.breaking and not change.labels else None


def labels_by_cause(comparison: Comparison, *, valid: bool) -> dict[str, list[ChangedLabel]]:
    """The labels that have become valid, or invalid; the commonest cause first."""
    groups: dict[str, list[ChangedLabel]] = defaultdict(list)
    for label in comparison.labels:
        for cause in label.causes if label.valid == valid else ():
            groups[cause].append(label)
    return dict(sorted(groups.items(), key=lambda group: -len(group[1])))


def _label_lines(comparison: Comparison) -> Iterator[str]:
    for valid, lead in ((False, "Now invalid, because"), (True, "Now valid, and failed before as")):
        for cause, labels in labels_by_cause(comparison, valid=valid).items():
            yield " ".join(f"{lead} {cause} ({counted(len(labels), 'label')}):".split())
            yield from (f"  {each.file}".replace("\n", "\\n") for each in labels)


def summary_lines(comparison: Comparison) -> Iterator[str]:
    """The totals, in sentences."""
    if comparison.new_version is None:
        yield "The new version has errors, so nothing was compared."
        return
    if comparison.old_version is None:
        yield "Nothing was compared."
        return
    for official, core in _CORES.items():
        if ims := [im for im, each in comparison.official_core.items() if each == official]:
            yield f"Compared for IM {', '.join(sorted(ims))}, with {core}."
    if comparison.labels_compared:
        valid = sum(each.valid for each in comparison.labels)
        yield (
            f"{counted(comparison.labels_compared, 'label')} run against both versions:"
            f" {len(comparison.labels) - valid} now invalid, {valid} now valid."
        )
    counts = Counter(change.effect for change in comparison.changes)
    totals = ", ".join(f"{counts[each]} {each}" for each in EFFECTS if counts[each])
    heading = f"{comparison.namespace} {comparison.old_version} to {comparison.new_version}"
    changes = f"{counted(len(comparison.changes), 'change')} ({totals})" if totals else "no change"
    yield f"{heading}: {changes}."
