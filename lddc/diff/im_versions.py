"""IM versions that a dictionary is built for no more, and what their labels meet in the next."""

from collections.abc import Iterator, Mapping, Sequence

from lddc.compiler import Build, Compilation
from lddc.compiler.pipeline import core_facts
from lddc.compiler.published import PublishedPairs
from lddc.diff.change import Difference, listing
from lddc.diff.compare.dictionary import compare
from lddc.diff.witness.versions import Versions
from lddc.emit.core import official_core
from lddc.findings import Code, Finding, Position, counted, has_errors
from lddc.pds import ImVersion, builtin_versions
from lddc.read import Project
from lddc.resolve import ResolvedDictionary
from lddc.store import Store

IM_VERSION_DROPPED = Code(
    "im-version-dropped",
    "warning",
    "The dictionary is no longer built for an IM version.",
    "A label of that version can use the new dictionary only by moving to another. What that"
    " changes in the dictionary's own elements, and in those that it borrows, is listed with the"
    " other changes. What it changes in the rest of a label is not.",
    "1.11.0.0 is taken out of pds4_versions.txt",
)


def dropped_versions(
    old: Project, new: Compilation, findings: list[Finding]
) -> dict[Versions, list[Difference]]:
    """The old dictionary under each dropped IM version, against itself under the next one."""
    file = new.project.root / "pds4_versions.txt"
    built = [core.im for core in new.cores]
    kept = new.project.versions or built
    is_folder = bool(new.project.versions) or (new.project.root / "src").is_dir()
    is_folder &= not (old.source and old.source.published)
    moves: dict[Versions, list[Difference]] = {}
    for im in sorted({*old.versions} - {*kept, *built} if is_folder else (), reverse=True):
        target = min((each for each in kept if each > im), default=max(kept))
        before, after = (_resolved(old, each, new.store) for each in (im, target))
        effect = f"what moving to IM {target} changes is not known, as the old one does not resolve"
        if before and after:
            found = moves[Versions(before, Build(after), new.store)] = compare(before, after)
            changes = counted(len(found), "change") if found else "no change"
            effect = f"moving to IM {target} makes {changes} to its elements"
        message = f"the dictionary is no longer built for IM {im}; {effect}"
        findings.append(IM_VERSION_DROPPED.at(Position(str(file)), message, subject=str(im)))
    return {versions: list(_attributed(versions, moves)) for versions in moves}


def _resolved(project: Project, im: ImVersion, store: Store) -> ResolvedDictionary | None:
    faults: list[Finding] = []
    is_known = im in builtin_versions() or official_core(im, store)
    if not project.source or not is_known:
        return None
    found = PublishedPairs(store, core_facts).resolve(project.source, core_facts(im, store), faults)
    return None if has_errors(faults) else found


def _attributed(
    versions: Versions, moves: Mapping[Versions, Sequence[Difference]]
) -> Iterator[Difference]:
    """Several moves that make one change give it the same words, so it is reported once."""
    for difference in moves[versions]:
        sources = sorted(
            each.old.im
            for each, found in moves.items()
            if each.im == versions.im and any(d.message == difference.message for d in found)
        )
        lead = f"on moving from IM {listing(map(str, sources))} to {versions.im}"
        yield difference._replace(message=f"{lead}, {difference.message}")
