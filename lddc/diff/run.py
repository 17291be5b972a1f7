"""One whole comparison: read both versions, compare them, prove what breaks, and advise."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from os import PathLike
from pathlib import Path

from lddc.compiler import Compilation, compile_project
from lddc.compiler.pipeline import core_facts, excused
from lddc.compiler.published import PublishedPairs
from lddc.diff.change import EFFECTS, Change, Difference
from lddc.diff.compare.dictionary import compare, dependency_findings
from lddc.diff.compare.published import unenforced
from lddc.diff.comparison import Comparison
from lddc.diff.git.revision import Revision, read_revision
from lddc.diff.im_versions import dropped_versions
from lddc.diff.numbering import advised_version, version_findings
from lddc.diff.witness.labels import ChangedLabel, LabelRun
from lddc.diff.witness.search import WitnessSearch
from lddc.diff.witness.versions import Versions
from lddc.findings import Code, Finding, LddcError, Position, counted, has_errors
from lddc.pds.versions import parse_versions
from lddc.published.codes import PUBLISHED_DEPENDENCY, PUBLISHED_MISMATCH
from lddc.read import read_project
from lddc.store import Store
from lddc.store.search import SCHEMA_SHADOWED
from lddc.validate import SchemaLoadError
from lddc.validate.confined import StoppedError, time_limit

NO_OLD_VERSION = Code(
    "no-old-version",
    "warning",
    "The dictionary did not exist at the git revision.",
    "A new dictionary breaks no label. If it was only moved, compare the two places by hand.",
    "lddc diff --against main, in the pull request that adds the dictionary",
)
OLD_VERSION_UNUSABLE = Code(
    "old-version-unusable",
    "error",
    "The old version has errors that keep it from being compared.",
    "Which labels were valid cannot be told, so this counts as a breaking change. Faults that"
    " only lddc's checks find, and warnings, do not stand in the way.",
    "the old version refers to an attribute that it does not define",
)
OLD_DEPENDENCY_ASSUMED = Code(
    "old-dependency-assumed",
    "warning",
    "The old version lacks a dependency that it needs, so the new version's was used.",
    "Changes in that dependency are therefore not seen. To have them compared, put the old copy"
    " under the old version's src/dependencies.",
    "the old version is one file, and the new one a folder with src/dependencies/ldd-geom",
)
LABELS_BROKEN = Code(
    "labels-broken",
    "error",
    "Labels under --labels have become invalid for a reason that no other change explains.",
    "Most often they use a part of a dependency that the dictionary itself does not.",
    "a label holds geom:Geometry, and the new version comes with a stricter ldd-geom",
)
NO_WITNESSES = Code(
    "no-witnesses",
    "warning",
    "The old version's schemas do not load, or a rule is endless, so witnesses are missing.",
    "The changes are still reported, from the sources.",
    "the old version has a rule that is not XPath",
)

_ABOUT_DEPENDENCIES = (PUBLISHED_DEPENDENCY.name, SCHEMA_SHADOWED.name)
_Path = str | PathLike[str]


def diff_dictionaries(
    old: _Path | None,
    new: _Path,
    *,
    against: str | None = None,
    im: Iterable[str] = (),
    dependencies: Iterable[_Path] = (),
    schemas: Iterable[_Path] = (),
    labels: Iterable[_Path] = (),
    timeout: float | None = None,
) -> Comparison:
    """Say what changed from one version of a dictionary to another, and which labels that breaks.

    Give either `old`, or None and the git revision of `new` to compare `against`. `labels` are
    files or folders to run against both versions. Raises `LddcError` if the job cannot be done.
    """
    if (old is None) == (against is None):
        raise LddcError("give either the old version or a git revision, but not both")
    extra = [*map(Path, dependencies)]
    store = Store([*map(Path, schemas)])
    if old is None:
        earlier = read_revision(Path(new), against or "", extra)
    else:
        earlier = Revision(read_project(Path(old), extra))
    project, asked = read_project(Path(new), extra), parse_versions(im)
    with time_limit(timeout):
        if earlier and earlier.project.unread and project.source:
            pair = PublishedPairs(store, core_facts).read(earlier.project, project.source)
            earlier = earlier._replace(project=pair)
            # The labels in the archive are of the published IM version, so that is tried first.
            if not asked and (own := compile_project(project, pair.versions, store)).ok:
                return compare_versions(earlier, own, [*map(Path, labels)])
        return compare_versions(
            earlier, compile_project(project, asked, store), [*map(Path, labels)]
        )


def compare_versions(old: Revision | None, new: Compilation, labels: Sequence[Path]) -> Comparison:
    """Both versions are resolved for the new one's IM versions, so the core is no difference."""
    cores = {str(core.im): core.official for core in new.cores}
    if not new.builds:
        reasons = tuple(each for each in new.findings if each.severity != "note")
        return Comparison(reasons, official_core=cores)
    source = new.builds[0].dictionary.source
    outcome = Comparison(
        namespace=source.namespace, new_version=source.version, official_core=cores
    )
    if old is None:
        message = f"{source.namespace} is not there at that revision, so nothing was compared"
        return replace(outcome, findings=(NO_OLD_VERSION.at(source.at("namespace"), message),))
    if old.project.unread:
        pair = PublishedPairs(new.store, core_facts).read(old.project, new.project.source)
        old = old._replace(project=pair)
    pairs, faults = _resolve_old(old, new)
    if not pairs and (lent := _with_new_dependencies(old, new)):
        pairs, faults = lent
    if not pairs:
        message = f"the old version has {counted(len(faults), 'error')}, so nothing was compared"
        change = Change(OLD_VERSION_UNUSABLE.name, "undecided", source.namespace, message)
        if old.project.source:
            earlier = old.project.source.dictionary.version
            faults += version_findings(earlier, source, (), enforce=False)
        return replace(outcome, findings=tuple(faults), changes=(change,))

    differences = {each: compare(each.old, each.new) for each in pairs}
    findings = [*faults, *dependency_findings(pairs[0].old, pairs[0].new, differences[pairs[0]])]
    findings += unenforced(pairs[0].old, pairs[0].new)
    findings += (each for each in new.findings if each.code in _ABOUT_DEPENDENCIES)
    run = LabelRun(labels, differences) if labels else None
    changes = _changes(differences, run.changed if run else (), findings)
    version, settings = pairs[0].old.source.version, new.project.settings
    enforce = bool(settings and settings.diff.enforce_version)
    findings += version_findings(version, source, changes, enforce=enforce)
    # A move to another IM version is no change to the dictionary, and calls for no new number.
    moved = _changes(dropped_versions(old.project, new, findings), (), findings)
    return replace(
        outcome,
        findings=(*findings, *(run.findings if run else ())),
        changes=tuple(sorted([*changes, *moved], key=lambda each: EFFECTS.index(each.effect))),
        old_version=version,
        advised_version=advised_version(version, changes),
        labels=tuple(run.changed) if run else (),
        labels_compared=run.count if run else 0,
        official_core={str(each.im): cores[str(each.im)] for each in pairs},
    )


def _resolve_old(old: Revision, new: Compilation) -> tuple[list[Versions], list[Finding]]:
    """A pair for each IM version, newest first, that the old version can be resolved for.

    It is not checked, and its errors are only warnings here, since nobody can mend the past.
    """
    pairs: list[Versions] = []
    faults: list[Finding] = []
    resolve = PublishedPairs(new.store, core_facts).resolve
    for build in sorted(new.builds, key=lambda each: each.im, reverse=True):
        findings, source = excused(old.project.findings, new.store), old.project.source
        resolved = resolve(source, build.dictionary.core, findings) if source else None
        if resolved and not has_errors(findings):
            pairs.append(Versions(resolved, build, new.store))
        faults += (
            replace(
                each,
                severity="warning",
                file=old.shown(each.file),
                message=f"in the old version, {old.shown(each.message)}",
            )
            for each in findings
            if each.severity == "error" or each.code == PUBLISHED_MISMATCH.name
        )
    return pairs, list(dict.fromkeys(faults))


def _with_new_dependencies(
    old: Revision, new: Compilation
) -> tuple[list[Versions], list[Finding]] | None:
    """As `_resolve_old`, with the dependencies that only the new version has; None if no better."""
    before, after = old.project.source, new.project.source
    if not before or not after:
        return None
    held = {each.dictionary.namespace for each in (before, *before.dependencies)}
    lent = [each for each in after.dependencies if each.dictionary.namespace not in held]
    if not lent:
        return None
    source = replace(before, dependencies=(*before.dependencies, *lent))
    pairs, faults = _resolve_old(old._replace(project=replace(old.project, source=source)), new)
    for each in (each.dictionary for each in lent):
        message = f"the old version has no copy of {each.namespace}, so the new version's was used"
        faults.append(
            OLD_DEPENDENCY_ASSUMED.at(each.at("version"), message, subject=each.namespace)
        )
    return (pairs, faults) if pairs else None


def _changes(
    differences: Mapping[Versions, Sequence[Difference]],
    labels: Sequence[ChangedLabel],
    findings: list[Finding],
) -> list[Change]:
    """Each difference once, at its gravest, with a witness for the newest IM version to show it."""
    changes: dict[tuple[str, str, str], Change] = {}
    for versions, found in differences.items():
        fresh = {
            key: each
            for each in found
            if (key := (each.code.name, each.subject, each.message)) not in changes
            or (each.breaking and not changes[key].breaking)
        }
        witnesses = _witnesses(versions, fresh.values(), findings)
        for (key, each), witness in zip(fresh.items(), witnesses, strict=True):
            broken = tuple(x.file for x in labels if not x.valid and each.message in x.causes)
            changes[key] = _change(each, witness, broken)
    return [*changes.values(), *_unexplained(labels, changes.values())]


def _unexplained(labels: Sequence[ChangedLabel], changes: Iterable[Change]) -> Iterator[Change]:
    explained = {file for change in changes for file in change.labels}
    if left := [each for each in labels if not each.valid and each.file not in explained]:
        first = left[0].findings[0]
        message = f"{counted(len(left), 'label')} became invalid for other reasons: {first.message}"
        files, subject = tuple(each.file for each in left), first.subject or ""
        yield Change(
            LABELS_BROKEN.name, "breaking", subject, message, first.file, first.line, labels=files
        )


def _witnesses(
    versions: Versions, differences: Iterable[Difference], findings: list[Finding]
) -> Iterator[str | None]:
    search: WitnessSearch | None = WitnessSearch(versions)
    for difference in differences:
        try:
            yield search.witness(difference) if search else None
        except (SchemaLoadError, StoppedError) as error:
            search = None
            message = f"the search for witnesses was given up: {error}"
            if isinstance(error, SchemaLoadError):
                reason = error.problems[0].message
                message = f"the old schemas do not load, so there are no witnesses: {reason}"
            if all(each.code != NO_WITNESSES.name for each in findings):
                findings.append(NO_WITNESSES.at(Position(), message))
            yield None


def _change(difference: Difference, witness: str | None, labels: tuple[str, ...]) -> Change:
    """A label that breaks settles what the comparison could not."""
    code, effect, subject, message, position, _ = difference
    if witness or labels:
        effect = "breaking"
    elif effect == "undecided":
        message += "; whether that breaks a label cannot be decided, so it counts as breaking"
    return Change(code.name, effect, subject, message, *position, witness, labels)
