"""A dictionary as it was at a git revision, copied with its dependencies to a scratch folder."""

import os
import weakref
from collections.abc import Callable, Sequence
from contextlib import ExitStack
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from lddc.diff.git.commits import FOLDER, LINK, SUBMODULE, Entry, Repository
from lddc.findings import LddcError
from lddc.pds.published import is_published
from lddc.read import Project, read_project
from lddc.read.config import CONFIG_NAME, read_config
from lddc.read.folder import project_root, source_files

_SOURCES = (".xml", ".yaml", ".yml")
_MOST_LINKS = 40


class Revision(NamedTuple):
    """An old version. Its files are gone, and `shown` gives them names such as `HEAD:src/a.xml`."""

    project: Project
    shown: Callable[[str], str] = str


def read_revision(
    path: Path, ref: str, dependencies: Sequence[Path] = (), *, fetch: bool = False
) -> Revision | None:
    """What `read_project` would have given at a revision; None if the dictionary was not there.

    Paths outside the repository have no history, and are taken as they are today.
    """
    root = project_root(path).resolve()
    repository, top = Repository.around(root)
    commit = repository.commit(ref, fetch=fetch)
    if commit is None and ref == "HEAD":
        return None  # Nothing has been committed yet.
    if commit is None:
        raise LddcError(f"git knows no revision '{ref}'; a shallow clone must fetch it first")
    with ExitStack() as cleanup:
        scratch = cleanup.enter_context(TemporaryDirectory(prefix="lddc-"))
        copy = _Copy(Path(scratch).resolve(), top, (repository, Entry(FOLDER, commit)), fetch)
        # A source file may since have been renamed or converted; its folder then stands for it.
        wanted = path.resolve() if path.is_dir() else path.parent.resolve() / path.name
        old = copy.project(wanted, is_dependency=False) or copy.project(root, is_dependency=False)
        if old is None:
            return None
        extra = [found for each in dependencies if (found := copy.project(each.absolute()))]
        try:
            project = read_project(old, extra)
        except LddcError as error:
            raise LddcError(copy.shown(str(error), ref)) from None
        if copy.has_schemas:  # They are read later, so the copy lasts as long as the revision.
            weakref.finalize(copy, cleanup.pop_all().close)
        return Revision(project, partial(copy.shown, ref=ref))


class _Copy:
    """Mirrors absolute paths under a scratch folder, so that `..` and links lead where they did."""

    def __init__(
        self, scratch: Path, top: Path, tree: tuple[Repository, Entry], fetch: bool
    ) -> None:
        self._scratch, self._top, self._fetch = scratch, top, fetch
        self._entries = {top: tree}
        self._names: dict[Path, list[str]] = {}
        self._projects: set[Path] = set()
        self._links = 0
        self.has_schemas = False

    def shown(self, text: str, ref: str) -> str:
        """A text in which the scratch copies have the names that git gives them."""
        return text.replace(f"{self._mirror(self._top)}{os.sep}", f"{ref}:").replace(
            str(self._scratch), ""
        )

    def project(self, path: Path, *, is_dependency: bool = True) -> Path | None:
        """Copy a source file or dictionary folder with all that it needs, if it held a source."""
        real = self._bring(path)
        if not self._mirror(real).exists():
            return None
        if is_published(self._mirror(real)):
            self._bring_schemas(real.parent, deep=False)
            return self._mirror(real)
        folder = real if self._mirror(real).is_dir() else real.parent
        self._bring(folder / "src")
        root = Path(real.anchor, project_root(self._mirror(real)).relative_to(self._scratch))
        if real not in self._projects:
            self._projects.add(real)
            self._bring_parts(root, real)
        if source_files(self._mirror(real)):
            return self._mirror(real)
        return self._mirror(real) if is_dependency and self._bring_schemas(real) else None

    def _bring_schemas(self, folder: Path, *, deep: bool = True) -> bool:
        """Copy the published files in a folder, and say whether there are any."""
        found = False
        for name in self._list(folder):
            if is_published(Path(name)):
                found = self._mirror(self._bring(folder / name)).is_file() or found
            elif deep and not name.startswith("."):
                inner = self._bring(folder / name)
                found = (inner == folder / name and self._bring_schemas(inner)) or found
        self.has_schemas |= found
        return found

    def _bring_parts(self, root: Path, path: Path) -> None:
        sources = self._bring(root / "src")
        folder = sources if self._mirror(sources).is_dir() else root
        for name in self._list(folder) if self._mirror(path).is_dir() else ():
            if name.lower().endswith(_SOURCES):
                self._bring(folder / name)
        self._bring(root / "pds4_versions.txt")
        settings = read_config(self._mirror(self._bring(root / CONFIG_NAME)), [])
        held = self._bring(sources / "dependencies")
        for name in self._list(held):
            self.project(held / name)
        for name in settings.dependencies if settings else ():
            self.project(root / name)

    def _bring(self, path: Path) -> Path:
        """Copy each step of a path, following links; gives the path without them."""
        current = Path(path.anchor)
        self._mirror(current).mkdir(exist_ok=True)
        for part in path.parts[1:]:
            current = current.parent if part == ".." else self._step(current / part)
        return current

    def _step(self, path: Path) -> Path:
        copy = self._mirror(path)
        if copy.is_symlink():
            return Path(path.anchor, copy.readlink().relative_to(self._scratch))
        if copy.exists() or not copy.parent.is_dir():
            return path
        mode, content = self._read(path)
        if mode == LINK:
            self._links += 1
            if self._links > _MOST_LINKS:
                raise LddcError(f"{path} is a link that leads back to itself")
            target = self._bring(path.parent / os.fsdecode(content))
            self._links -= 1
            copy.symlink_to(self._mirror(target))
            return target
        if mode in (FOLDER, SUBMODULE):
            copy.mkdir()
        elif mode:
            copy.write_bytes(content)
        return path

    def _read(self, path: Path) -> tuple[str | None, bytes]:
        """The kind of thing at a path, as a git mode, and its content."""
        if not path.is_relative_to(self._top):
            if path.is_symlink():
                return LINK, os.fsencode(path.readlink())
            if path.is_file():
                return "100644", path.read_bytes()
            return FOLDER if path.is_dir() else None, b""
        if path != self._top:
            self._list(path.parent)
        if path not in self._entries:
            return None, b""
        repository, (mode, object) = self._entries[path]
        return mode, b"" if mode in (FOLDER, SUBMODULE) else repository.content(object)

    def _list(self, folder: Path) -> list[str]:
        if not folder.is_relative_to(self._top):
            return sorted(each.name for each in folder.glob("*"))
        if folder not in self._names:
            self._names[folder] = []
            repository, (mode, object) = self._entries.get(folder, (None, (None, "")))
            if repository and mode == SUBMODULE:
                repository = self._submodule(folder, repository, object)
            if repository and mode in (FOLDER, SUBMODULE):
                for name, entry in repository.entries(object).items():
                    self._entries[folder / name] = repository, entry
                    self._names[folder].append(name)
        return self._names[folder]

    def _submodule(self, folder: Path, parent: Repository, commit: str) -> Repository | None:
        """One that was never cloned stays empty, as it does in a work tree."""
        if not (folder / ".git").exists():
            return next((each for each in parent.submodules() if each.commit(commit)), None)
        repository = Repository.around(folder)[0]
        if not repository.commit(commit, fetch=self._fetch):
            raise LddcError(
                f"the submodule {folder} lacks the commit {commit} that it was at;"
                f" run there: git fetch origin {commit}"
            )
        return repository

    def _mirror(self, path: Path) -> Path:
        return self._scratch.joinpath(*path.parts[1:])
