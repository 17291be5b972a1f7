"""Finding and reading the labels of a run, without leaving the folders that were given."""

import os
import re
from collections.abc import Iterator, Sequence
from fnmatch import fnmatchcase
from pathlib import Path
from typing import NamedTuple

from lxml import etree

from lddc.findings import LddcError
from lddc.store.parsing import CATALOG_URI, inert_parser
from lddc.validate.parsing import MAX_BYTES

SUFFIXES = (".xml", ".lblx")
_CATALOG = f"{{{CATALOG_URI}}}catalog"


class LabelFile(NamedTuple):
    """A file to check, or one that cannot be checked and why."""

    path: str
    obstacle: str | None = None


class LabelFiles:
    """The files given, and the labels under the folders given, in a stable order.

    Only one folder's names are in memory at a time, so it can be iterated more than once cheaply.
    """

    def __init__(self, paths: Sequence[Path], exclude: Sequence[str] = ()) -> None:
        for path in paths:
            if not path.exists():
                raise LddcError(f"{path} does not exist")
        self._paths = list({path.resolve(): path for path in paths}.values())
        self._roots = {(path if path.is_dir() else path.parent).resolve() for path in paths}
        self._named = {str(path) for path in self._paths}
        self._exclude = [_plain_glob(glob) for glob in exclude]
        self.excluded = 0
        """How many files and folders the last iteration left out."""

    def __iter__(self) -> Iterator[LabelFile]:
        self.excluded = 0
        for path in self._paths:
            if path.is_dir():
                yield from self._walk(str(path), "")
            elif not self._is_excluded(str(path), path.name):
                yield LabelFile(str(path))

    def is_named(self, path: str) -> bool:
        """Whether a file was given itself, and not just found in a folder."""
        return path in self._named

    def holds(self, path: Path) -> bool:
        """Whether a path, with its links followed, is in a folder given or beside a file given."""
        return not self._roots.isdisjoint(Path(os.path.realpath(path)).parents)

    def _is_excluded(self, path: str, inner: str) -> bool:
        """A glob must fit the name; or, with a slash, the path or an end of its `inner` part."""
        if not self._exclude:
            return False
        steps = inner.split("/")
        tails = ("/".join(steps[start:]) for start in range(len(steps)))
        paths = [path.replace(os.sep, "/"), *tails]
        whole = Path(path).absolute()
        if whole.is_relative_to(Path.cwd()):
            paths.append(whole.relative_to(Path.cwd()).as_posix())
        is_excluded = any(
            fnmatchcase(text, glob)
            for glob in self._exclude
            for text in _matched_by(glob, whole, paths)
        )
        self.excluded += is_excluded
        return is_excluded

    def _walk(self, folder: str, inner: str) -> Iterator[LabelFile]:
        prefix = "" if folder == "." else folder.rstrip(os.sep) + os.sep
        names, folders, obstacles = [], set(), {}
        try:
            with os.scandir(folder) as entries:
                for entry in entries:
                    is_folder = os.path.isdir(entry) if entry.is_symlink() else entry.is_dir()  # noqa: PTH112
                    is_wanted = is_folder or entry.name.lower().endswith(SUFFIXES)
                    if entry.name.startswith(".") or not is_wanted:
                        continue
                    if self._is_excluded(prefix + entry.name, inner + entry.name):
                        continue
                    if obstacle := self._obstacle(entry, is_folder):
                        obstacles[entry.name] = obstacle
                    elif is_folder and entry.is_symlink():
                        continue  # What it leads to is visited under its real name.
                    elif is_folder:
                        folders.add(entry.name)
                    names.append(entry.name)
        except OSError as error:
            yield LabelFile(folder, f"the folder cannot be read: {error.strerror}")
        names.sort()
        for name in names:
            if name in folders:
                yield from self._walk(prefix + name, f"{inner}{name}/")
            elif name in obstacles or not _is_catalog(prefix, name):
                yield LabelFile(prefix + name, obstacles.get(name))

    def _obstacle(self, entry: os.DirEntry[str], is_folder: bool) -> str | None:
        if entry.is_symlink():
            target = Path(os.path.realpath(entry))
            if target not in self._roots and not self.holds(target):
                return "it is a link that leads out of the folders given"
            if not target.exists():
                return "it is a link to nothing"
        return None if is_folder or entry.is_file() else "it is not an ordinary file"


def _matched_by(glob: str, whole: Path, paths: Sequence[str]) -> Sequence[str]:
    """What a glob is held against."""
    if Path(glob).is_absolute():
        return [whole.as_posix()]
    return paths if "/" in glob else [whole.name]


def _plain_glob(glob: str) -> str:
    """Without a leading `./` or `**/` and a closing slash, which change nothing here."""
    return re.sub(r"^(\./|\*\*/)+|/+$", "", glob.replace(os.sep, "/"))


def _is_catalog(prefix: str, name: str) -> bool:
    """Whether a file is the XML catalog of an `xml_schema` collection, which is no label."""
    if "catalog" not in name.lower():
        return False
    try:
        return etree.fromstring(read_bytes(prefix + name), inert_parser()).tag == _CATALOG
    except (OSError, etree.XMLSyntaxError):
        return False


def read_bytes(path: str) -> bytes:
    """A file's content; of one that is too large, just enough to show that it is."""
    with open(path, "rb") as stream:  # noqa: PTH123 - a Path for each label costs time and memory.
        start = stream.read(1 << 16)
        return start + stream.read(MAX_BYTES) if len(start) == 1 << 16 else start
