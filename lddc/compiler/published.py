"""The stages that published schemas add. Their reader is imported only when one is needed."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING

from lddc.findings import Finding, has_errors
from lddc.lower import lower
from lddc.pds import Core, ImVersion
from lddc.read import Project, Source
from lddc.resolve import ResolvedDictionary
from lddc.resolve.dependencies import missing_namespaces
from lddc.store import Store

if TYPE_CHECKING:
    from lddc.published.shelf import Shelf


class PublishedPairs:
    """The published pairs of one project: itself, or what it depends on."""

    def __init__(self, store: Store, core_facts: Callable[[ImVersion, Store], Core]) -> None:
        self._store, self._core_facts = store, core_facts

    @cached_property
    def _shelf(self) -> "Shelf":
        from lddc.published.shelf import Shelf

        return Shelf(self._store, lambda im: self._core_facts(im, self._store))

    def read(self, project: Project, lender: Source | None = None) -> Project:
        """The project with its source, if it is a pair. The lender may have what it imports."""
        if (unread := project.unread) is None:
            return project
        self._shelf.given += (offer.path for offer in unread.offers)
        self._shelf.lent += unread.dependencies
        if lender:
            self._shelf.given += (offer.path for offer in lender.offers)
            self._shelf.lent += lender.dependencies
        source, im, findings = self._shelf.read(unread.path)
        if source:
            needed = (*unread.dependencies, *source.dependencies)
            source = replace(source, dependencies=needed, offers=unread.offers)
        findings = (*project.findings, *findings)
        versions = (im,) if im else ()
        return replace(project, source=source, versions=versions, findings=findings, unread=None)

    def resolve(
        self, source: Source, core: Core, findings: list[Finding]
    ) -> ResolvedDictionary | None:
        """Resolve a source with the published dependencies that suit the core."""
        if _has_offers(source) or missing_namespaces(source):
            from lddc.published.dependencies import with_published

            found: list[Finding] = []
            source = with_published(source, core.im, self._shelf, found)
            findings += found
            if has_errors(found):
                return None
        return lower(source, core, findings)


def _has_offers(source: Source) -> bool:
    return bool(source.offers) or any(map(_has_offers, source.dependencies))


def as_published(findings: list[Finding], versions: Sequence[ResolvedDictionary]) -> list[Finding]:
    """What the checks have found in published files, for which the engines have the last word.

    Those files load and are in use, and nobody can mend them, so a check can only warn of them.
    """
    pairs = [d.published for each in versions for d in (each, *each.dependencies) if d.published]
    if not pairs:
        return findings
    from lddc.published.codes import OF_THE_READING, PUBLISHED_UNUSABLE

    files = {str(path) for each in pairs for path in (each.path, each.schematron_path)}
    kept = []
    for each in findings:
        if each.file not in files or each.code == PUBLISHED_UNUSABLE.name:
            kept.append(each)
        elif each.code not in OF_THE_READING:
            kept.append(replace(each, severity="warning") if each.severity == "error" else each)
    return kept


def shadowed_pairs(versions: Sequence[ResolvedDictionary], store: Store) -> Iterator[Finding]:
    """Warn where a dependency was found by its name, and another file of that name differs."""
    pairs = (d.published for each in versions for d in each.dependencies if d.published)
    return store.shadowed(path for each in pairs for path in (each.path, each.schematron_path))


def other_im(versions: Sequence[ResolvedDictionary], own: Sequence[ImVersion]) -> Iterator[Finding]:
    """Warn where a pair is compiled for another IM version than the one that it was read with."""
    for each in versions:
        if each.published and each.published.im and each.im not in own:
            from lddc.published.codes import PUBLISHED_MISMATCH

            message = f"{each.published.path.name} is for IM {each.published.im}, not {each.im}"
            advice = "leave out --im, or give the pair for that version"
            yield PUBLISHED_MISMATCH.at(each.source.at(), message, help=advice, subject="pds")
