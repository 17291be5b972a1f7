"""Dictionary folders in the stewards' layout, with their dependencies and settings."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import filterfalse
from pathlib import Path

from lddc.findings import Code, Finding, LddcError, Position
from lddc.model import Dictionary
from lddc.pds import ImVersion
from lddc.pds.namespaces import Overrides
from lddc.pds.published import Offer, is_published
from lddc.read.config import BAD_CONFIG, CONFIG_NAME, Settings, locate, read_config
from lddc.read.folder import is_source, no_dictionary, passed_over, project_root, source_files
from lddc.read.merge import merge_parts
from lddc.read.outside import is_unknown, named_by_user, withheld
from lddc.read.sources import read_source
from lddc.read.text import read_text
from lddc.resolve.dependencies import DEPENDENCY_CYCLE, Source

EMPTY_DEPENDENCY = Code(
    "empty-dependency",
    "warning",
    "A folder under src/dependencies holds no dictionary.",
    "Dependencies are usually git submodules, which a plain clone leaves empty.",
    "git clone without --recurse-submodules",
)


@dataclass(frozen=True)
class Project:
    """Everything read for one PATH. `source` is None when no dictionary could be read."""

    source: Source | None
    root: Path = Path()
    versions: tuple[ImVersion, ...] = ()
    settings: Settings | None = None
    findings: tuple[Finding, ...] = ()
    unread: "Unread | None" = None
    named: tuple[Path, ...] = ()
    """The folders that the user has named. Findings about other files may be withheld."""


@dataclass(frozen=True)
class Unread:
    """A published pair. Reading it takes the core and other schemas, so the compiler does that."""

    path: Path
    dependencies: tuple[Source, ...]
    offers: tuple[Offer, ...]


def read_project(path: Path, dependencies: Sequence[Path] = ()) -> Project:
    """Read a source file or a dictionary folder. Only errors are kept from dependencies."""
    findings: list[Finding] = []
    root = project_root(path)
    settings = read_config(root / CONFIG_NAME, findings)
    named = named_by_user([path, *dependencies])
    if pair := lone_pair(path):
        own = path.is_dir() or pair.absolute().parent.name == "src"  # Else the folder is another's.
        needed = [*dependencies, *(_dependency_paths(root, settings, findings) if own else ())]
        given = _read_dependencies(needed, None, (), findings)
        unread = None if given is None else Unread(pair, given, offers_in(needed))
        return Project(None, root, (), settings, tuple(withheld(findings, named)), unread, named)
    needed = [*dependencies, *_dependency_paths(root, settings, findings)]
    source = _read_tree(path, settings, needed, (), findings)
    versions = _read_versions(root / "pds4_versions.txt", findings)
    shown = tuple(withheld(dict.fromkeys(findings), named))
    return Project(source, root, versions, settings, shown, named=named)


def project_of(dictionary: Dictionary, dependencies: Sequence[Path] = ()) -> Project:
    """A project for a dictionary that was made in Python, and so has no folder."""
    findings: list[Finding] = []
    needed = _read_dependencies(dependencies, None, (dictionary.namespace,), findings)
    offers = offers_in(dependencies)
    source = None if needed is None else Source(dictionary, (), needed, offers=offers)
    return Project(source, findings=tuple(withheld(findings, named_by_user(dependencies))))


def offers_in(dependencies: Sequence[Path]) -> tuple[Offer, ...]:
    """The published XSDs among some dependencies."""
    files = [_published_files(each) for each in dependencies]
    return tuple(Offer(f, files[:n].count([])) for n, each in enumerate(files) for f in each)


def lone_pair(path: Path) -> Path | None:
    """The path if it is published, or the one XSD that stands in a folder in place of sources."""
    if not path.is_dir():
        return path if is_published(path) else None
    xsds = list((path / "src" if (path / "src").is_dir() else path).glob("[!.]*.xsd"))
    return xsds[0] if len(xsds) == 1 and not source_files(path) else None


def _published_files(path: Path) -> list[Path]:
    """The file itself if it is published, or the XSDs under a folder that holds no source."""
    if not path.is_dir():
        return [path] if is_published(path) else []
    return [] if source_files(path) else sorted(path.rglob("[!.]*.xsd"))


def _read_tree(
    path: Path,
    settings: Settings | None,
    dependencies: Sequence[Path],
    dependents: tuple[str, ...],
    findings: list[Finding],
) -> Source | None:
    root, files = project_root(path), source_files(path)
    if not files:
        raise no_dictionary(path)
    if path.is_dir():
        findings += passed_over(files)
    parts = [read_source(file, findings) for file in files]
    faulty = {each.file for each in findings if each.severity == "error"}
    # Findings about the other parts would quote what was understood of such a file.
    if not all(parts) or any(str(f) in faulty and f.is_symlink() and is_unknown(f) for f in files):
        return None
    dictionary = merge_parts([part for part in parts if part is not None], findings)
    chain = (*dependents, dictionary.namespace)
    if dictionary.namespace in dependents:
        message = f"these dictionaries depend on each other: {' -> '.join(chain)}"
        advice = "remove one of the dependencies; parts of one namespace go side by side in src/"
        findings.append(DEPENDENCY_CYCLE.at(dictionary.at("namespace"), message, help=advice))
        return None
    needed = _read_dependencies(dependencies, root, chain, findings)
    if needed is None:
        return None
    overrides = settings.namespace.items() if settings else ()
    return Source(
        dictionary,
        tuple(files),
        needed,
        tuple((id, Overrides(**each.model_dump(exclude={"pin"}))) for id, each in overrides),
        offers=offers_in(dependencies),
        pins=tuple((id, each.pin) for id, each in overrides if each.pin),
    )


def _read_dependencies(
    paths: Sequence[Path], root: Path | None, chain: tuple[str, ...], findings: list[Finding]
) -> tuple[Source, ...] | None:
    """What the dictionary in `root` depends on; None if any of it cannot be read."""
    found = []
    for dependency in filterfalse(_published_files, paths):
        theirs: list[Finding] = []
        their_root, their_settings, needed = project_root(dependency), None, []
        # A file beside its dependent shares the folder, but not what the folder depends on.
        if root is None or their_root.resolve() != root.resolve():
            their_settings = read_config(their_root / CONFIG_NAME, theirs)
            needed = _dependency_paths(their_root, their_settings, theirs)
        found.append(_read_tree(dependency, their_settings, needed, chain, theirs))
        findings.extend(finding for finding in theirs if finding.severity == "error")
    return tuple(filter(None, found)) if all(found) else None


def _dependency_paths(root: Path, settings: Settings | None, findings: list[Finding]) -> list[Path]:
    paths = []
    for folder in sorted((root / "src" / "dependencies").glob("[!.]*")):
        if folder.suffix.lower() == ".sch":
            continue
        has_source = source_files(folder) if folder.is_dir() else is_source(folder)
        if has_source or _published_files(folder):
            paths.append(folder)
        elif folder.is_dir():
            message = f"the dependency {folder.name} holds no dictionary"
            advice = "run: git submodule update --init --recursive"
            at = Position(str(folder))
            findings.append(EMPTY_DEPENDENCY.at(at, message, help=advice, subject=folder.name))
    for name in settings.dependencies if settings else ():
        if not ((root / name).is_file() or (root / name).is_dir()):
            fault = "is no file or folder" if (root / name).exists() else "does not exist"
            place = locate(root / CONFIG_NAME, "dependencies", name)
            raise LddcError(f"{place.file}:{place.line}: the dependency {name} {fault}")
        paths.append(root / name)
    return paths


def _read_versions(path: Path, findings: list[Finding]) -> tuple[ImVersion, ...]:
    text = read_text(path, findings) if path.is_file() else None
    versions = []
    for number, line in enumerate((text or "").split("\n"), 1):
        for word in line.partition("#")[0].replace(",", " ").split():
            try:
                versions.append(ImVersion.parse(word))
            except LddcError as error:
                findings.append(BAD_CONFIG.at(Position(str(path), number), str(error)))
    return tuple(dict.fromkeys(versions))
