"""The stages of a compilation, in order."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

from lddc.check.dates import check_date
from lddc.check.engines import load_with_engines
from lddc.check.losses import check_losses
from lddc.check.run import check
from lddc.check.settings import apply_levels, check_settings
from lddc.compiler.build import Build
from lddc.compiler.published import PublishedPairs, as_published, other_im, shadowed_pairs
from lddc.emit.core import official_core
from lddc.files import write_atomically
from lddc.findings import Finding, LddcError, has_errors
from lddc.oddities import Loss
from lddc.pds import Core, ImVersion, builtin_core, builtin_versions, derive
from lddc.pds.versions import parse_versions
from lddc.read import Project, Source, read_project
from lddc.read.config import CONFIG_NAME
from lddc.read.later_elements import excuse_later_elements
from lddc.read.outside import withheld
from lddc.resolve import ResolvedDictionary
from lddc.store import Store
from lddc.validate.schematron.saxon import start_saxon

_derive = lru_cache(maxsize=32)(derive)


@dataclass(frozen=True, eq=False)
class Compilation:
    """All that was found in a project. There are builds only if no finding is an error."""

    project: Project
    store: Store
    cores: tuple[Core, ...]
    findings: tuple[Finding, ...]
    builds: tuple[Build, ...]
    lowered: ResolvedDictionary | None = None
    """For the newest IM version, if it was read and lowered without error, whatever checks say."""
    losses: tuple[Loss, ...] = ()

    @property
    def ok(self) -> bool:
        return not has_errors(self.findings)

    def files(self) -> dict[str, bytes]:
        """The files of every build and its dependencies, by `<IM version>/<name>`."""
        files: dict[str, bytes] = {}
        for build in self.builds:
            for each in build.stack:
                for name, content in each.files().items():
                    if files.setdefault(f"{build.im}/{name}", content) is not content:
                        raise LddcError(f"two dictionaries would both be written to {name}")
        return files

    def write(self, folder: Path) -> list[Path]:
        """Write all the files, or none of them."""
        files = {folder / name: content for name, content in self.files().items()}
        self.deliver(files)
        return list(files)

    def deliver(self, files: Mapping[Path, bytes]) -> None:
        """Write some files, unless one would replace a source, by whatever link or name."""
        sources = [file for file in _files_of(self.project.source) if file.exists()]
        taken = [path for path in files if path.exists() and any(map(path.samefile, sources))]
        for path in taken:
            if path.read_bytes() != files[path]:
                raise LddcError(f"{path} is a source, and is never replaced; choose another folder")
        write_atomically({path: files[path] for path in files if path not in taken})


def _files_of(source: Source | None) -> Iterator[Path]:
    if source:
        yield from (*source.files, *(offer.path for offer in source.offers))
        for each in source.dependencies:
            yield from _files_of(each)


def compile_path(
    path: Path,
    im: Iterable[str | ImVersion] = (),
    dependencies: Sequence[Path] = (),
    store: Store | None = None,
    *,
    style: bool = False,
) -> Compilation:
    """Compile a source file or a dictionary folder in memory."""
    return compile_project(read_project(path, dependencies), im, store, style=style)


def load_project(path: Path, dependencies: Sequence[Path], store: Store) -> Project:
    """As `read_project`, but a published pair is read as well."""
    return PublishedPairs(store, core_facts).read(read_project(path, dependencies))


def compile_project(
    project: Project,
    im: Iterable[str | ImVersion] = (),
    store: Store | None = None,
    *,
    style: bool = False,
) -> Compilation:
    """Compile for each IM version given, else for the project's, else for the newest known.

    `style` adds the notes on style.
    """
    store = store or Store()
    pairs = PublishedPairs(store, core_facts)
    project = pairs.read(project)
    versions = versions_of(project, im, store)
    cores = tuple(core_facts(version, store) for version in versions)
    findings = excused(project.findings, store)
    if project.source and project.source.dictionary.rules and not has_errors(findings):
        start_saxon()  # It is then ready when the rules have been checked.
    resolved = [pairs.resolve(project.source, core, findings) for core in cores if project.source]
    builds: tuple[Build, ...] = ()
    for each in filter(None, resolved):
        builds += (Build(each, builds[-1] if builds else None),)
    made, is_whole = [build.dictionary for build in builds], not has_errors(findings)
    findings = as_published([*findings, *check(made, findings)], made)
    for build in builds[0].stack if builds else ():  # Each of them gets a label with its date.
        findings += check_date(build.dictionary.source)
    if not has_errors(findings):
        for build in builds:
            findings += load_with_engines([(e.dictionary.written, e.xsd) for e in build.stack])
    findings += (*other_im(made, project.versions), *shadowed_pairs(made, store))
    newest = max(builds, key=lambda build: build.im).dictionary if builds else None
    losses = check_losses(newest, findings) if newest else []
    findings += as_published([e.finding for e in losses if e.finding.severity != "note"], made)
    notes = [each.finding for each in losses if each.finding.severity == "note"]
    graded = _at_chosen_levels(project, newest, findings, notes, style=style)
    ordered = _in_source_order(withheld(graded, project.named))
    builds, lowered = () if has_errors(ordered) else builds, newest if is_whole else None
    return Compilation(project, store, cores, ordered, builds, lowered, tuple(losses))


def versions_of(project: Project, im: Iterable[str | ImVersion], store: Store) -> list[ImVersion]:
    """The IM versions given, else the project's, else the newest known."""
    return parse_versions(im) or [*project.versions] or [_newest(store)]


def core_facts(im: ImVersion, store: Store) -> Core:
    """The facts of the official core files if the store has them, else the built-in ones."""
    official = official_core(im, store)
    if official is None:
        return builtin_core(im)
    try:
        core = _derive(official.xsd.content, official.schematron.content)
    except LddcError as error:
        raise LddcError(f"{official.xsd.path}: {error}") from None
    if core.im != im:
        raise LddcError(f"{official.xsd.path} holds IM {core.im}, not {im} as its name says")
    return core


def excused(findings: Iterable[Finding], store: Store) -> list[Finding]:
    """What reading found, with only a warning for an element that an added core declares."""

    def added_cores() -> Iterator[Core]:
        versions = sorted(map(ImVersion.parse, store.core_versions()))
        return (core_facts(im, store) for im in versions if im > builtin_versions()[-1])

    return list(excuse_later_elements(findings, added_cores))


def _at_chosen_levels(
    project: Project,
    dictionary: ResolvedDictionary | None,
    findings: list[Finding],
    notes: list[Finding],
    *,
    style: bool,
) -> Iterator[Finding]:
    """The findings as `lddc.toml` grades them, with notes on style if asked for or raised.

    Without `style`, the only notes are those on namespaces, which say what a build has assumed.
    """
    settings = project.settings
    regraded = settings.check.levels if settings else {}
    if dictionary and (style or regraded):
        from lddc.check.style import check_style

        notes += check_style(dictionary)
    if settings is None:
        yield from (*findings, *(notes if style else ()))
        return
    yield from check_settings(settings, project.root / CONFIG_NAME, dictionary)
    always = {each.code for each in findings if each.severity == "note"}
    for each in apply_levels((*findings, *notes), settings.check):
        if style or each.severity != "note" or each.code in always:
            yield each


def _newest(store: Store) -> ImVersion:
    return max((*builtin_versions(), *map(ImVersion.parse, store.core_versions())))


def _in_source_order(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    """Each finding once, even if several IM versions gave it and it names the version."""
    unique: dict[tuple[str, int, str, str, str], Finding] = {}
    for each in findings:
        message = re.sub(r"IM [0-9.]+", "", each.message)
        unique.setdefault((each.file, each.line or 0, each.cell or "", each.code, message), each)
    return tuple(unique[key] for key in sorted(unique))
