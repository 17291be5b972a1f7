"""Putting a dictionary's dependencies in order, and resolving each of them."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

from lddc.findings import Code, Finding, Position
from lddc.model import Dictionary
from lddc.pds import Core
from lddc.pds.namespaces import Overrides
from lddc.pds.published import Offer, Published
from lddc.resolve.associations import references_of
from lddc.resolve.dictionary import resolve_dictionary
from lddc.resolve.names import split_reference
from lddc.resolve.resolved import ResolvedDictionary

DEPENDENCY_CYCLE = Code(
    "dependency-cycle",
    "error",
    "A dictionary depends on itself, directly or through others.",
    "Neither could be published before the other. Move what they share into one of them.",
    "src/dependencies/ldd-a holds src/dependencies/ldd-b, which holds a copy of ldd-a",
)
DEPENDENCY_CONFLICT = Code(
    "dependency-conflict",
    "warning",
    "Two dependencies are different versions of one namespace.",
    "A label can use only one schema for a namespace. The copy nearest to the dictionary is used"
    " throughout, and --dep is nearest of all.",
    "ldd-geom 1.9.11.0 as a dependency, and ldd-geom 1.9.9.0 inside another one",
)


@dataclass(frozen=True)
class Source:
    """One namespace's dictionary, merged from its files, with those that it depends on."""

    dictionary: Dictionary
    files: tuple[Path, ...] = ()
    dependencies: tuple["Source", ...] = ()
    overrides: tuple[tuple[str, Overrides], ...] = ()
    """What its `lddc.toml` says about namespaces, by id."""
    published: Published | None = None
    offers: tuple[Offer, ...] = ()
    pins: tuple[tuple[str, str], ...] = ()
    """The version that its `lddc.toml` asks for of a published dictionary, by id."""


Step = Callable[
    [Dictionary, Core, Sequence[ResolvedDictionary], Mapping[str, Overrides], list[Finding]],
    ResolvedDictionary,
]


def resolve(
    source: Source, core: Core, findings: list[Finding], step: Step = resolve_dictionary
) -> ResolvedDictionary | None:
    """Take a dictionary's dependencies, and then itself, through `step`; None after a cycle.

    Only errors are reported for dependencies, since their warnings are their stewards' concern.
    """
    pool = _nearest_copies(source, findings)
    main = source.dictionary.namespace
    needs = {id: _needs(each, pool) for id, each in pool.items() if id != main}
    needs[main] = [id for id in pool if id != main]
    try:
        order = list(TopologicalSorter(needs).static_order())
    except CycleError as error:
        cycle = error.args[1][::-1]
        message = f"these dictionaries depend on each other: {' -> '.join(cycle)}"
        at, advice = pool[cycle[0]].dictionary.at("namespace"), "move what they share into one"
        findings.append(DEPENDENCY_CYCLE.at(at, message, help=advice))
        return None
    with_settings = [each for each in reversed(pool.values()) if not each.published]
    settings = {id: each for one in with_settings for id, each in one.overrides}
    done: dict[str, ResolvedDictionary] = {}
    for id in order:
        wanted = {*needs[id], *(d.namespace.id for n in needs[id] for d in done[n].dependencies)}
        dependencies = [each for other, each in done.items() if other in wanted]
        found: list[Finding] = []
        # A published dictionary's names are its own: they neither yield to settings nor set any.
        overrides = dict(pool[id].overrides) if pool[id].published else settings
        done[id] = step(pool[id].dictionary, core, dependencies, overrides, found)
        if published := pool[id].published:
            done[id] = replace(done[id], published=published)
        findings += (each for each in found if id == main or each.severity == "error")
    return done[main]


def missing_namespaces(source: Source) -> dict[str, Position]:
    """Each prefix of a reference that no dependency explains, with the place of its first use."""
    pool = _nearest_copies(source, [])
    known = {"", "pds", *map(str.lower, pool)}
    defined = {part.identifier for each in pool.values() for part in each.dictionary.definitions}
    missing: dict[str, Position] = {}
    for holder in (holder for each in pool.values() for holder in each.dictionary.classes):
        for association in holder.associations:
            for reference, at in references_of(association):
                if reference not in defined:
                    missing.setdefault(split_reference(reference)[0].lower(), at)
    return {prefix: at for prefix, at in missing.items() if prefix not in known}


def _nearest_copies(source: Source, findings: list[Finding]) -> dict[str, Source]:
    pool: dict[str, Source] = {}
    queue = [source]
    for each in queue:
        dictionary = each.dictionary
        used = pool.setdefault(dictionary.namespace, each)
        if used is each:
            queue += each.dependencies
        elif used.dictionary.version != dictionary.version:
            id, version = dictionary.namespace, used.dictionary.version
            message = f"this is {id} {dictionary.version}, but {version} is used in its place"
            advice = f"the other copy is {used.dictionary.at().file}; bring them to one version"
            at = dictionary.at("version")
            findings.append(DEPENDENCY_CONFLICT.at(at, message, help=advice, subject=id))
    return pool


def _needs(source: Source, pool: Mapping[str, Source]) -> list[str]:
    """The dependencies that a source holds, and those beside it that its classes refer to."""
    referred = {
        split_reference(reference)[0]
        for each in source.dictionary.classes
        for association in each.associations
        for reference, _ in references_of(association)
    }
    referred.update(each.dictionary.namespace for each in source.dependencies)
    return [id for id in pool if id in referred and id != source.dictionary.namespace]
