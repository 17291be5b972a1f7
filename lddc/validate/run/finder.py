"""The file that a hint means, and the other files that it could be taken for."""

import os
from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote

from lddc.findings import Finding
from lddc.store import SchemaFile, Store
from lddc.store.addresses import path_in, share_of
from lddc.store.folders import SUFFIXES, is_under
from lddc.store.search import are_alike, shadowing
from lddc.validate.run.files import LabelFiles, read_bytes
from lddc.validate.run.hints import Hint


class Found(NamedTuple):
    """What a search for one hint gave."""

    file: SchemaFile | None = None
    shadowed: Finding | None = None
    """The warning, if another file of that name differs."""
    is_outside: bool = False
    """Whether the hint is a path to a file that may not be used."""


class Finder:
    """A path is followed within the folders of the labels, the store and the `given` files."""

    def __init__(self, store: Store, files: LabelFiles, given: Sequence[Path]) -> None:
        self._store = store
        self._files = files
        self._folders = [path.parent for path in given]
        self._read = lru_cache(maxsize=256)(self._content)
        self._shared = lru_cache(maxsize=256)(bytes)  # Each folder may have its own copy of a file.
        self.find = lru_cache(maxsize=1024)(self._find)

    def _find(self, hint: Hint, folder: str | None) -> Found:
        """The file for a hint that was given in `folder`, which is None if it does not matter."""
        paths = list(self._store.candidates(hint.location))
        if own := _file_at(hint, folder):
            if self._files.holds(own) or self._store.holds(own) or is_under(own, self._folders):
                paths.insert(0, own)
            elif not (paths := [path for path in paths if are_alike(path, own, self._read)]):
                return Found(is_outside=True)
        if not paths:
            return Found()
        first, *others = paths
        file = SchemaFile(hint.name, self._read(first), str(first))
        return Found(file, shadowing(first, others, self._read))

    def _content(self, path: Path) -> bytes:
        return self._shared(read_bytes(str(path)))


def _file_at(hint: Hint, folder: str | None) -> Path | None:
    """The schema file that a hint is a path to, if there is one."""
    if folder is None or not hint.is_local or not hint.name.lower().endswith(SUFFIXES):
        return None
    try:
        is_url = hint.location.startswith("file:")
        text = path_in(hint.location) if is_url else unquote(hint.location)
        # A label must not make Windows sign in to a server of the label's choosing.
        if text is None or share_of(text) not in (None, share_of(os.path.realpath(folder))):
            return None
        path = Path(folder, text)
        if not path.is_file():
            return None
        plain = Path(os.path.normpath(path))  # After a link, `..` leads somewhere else.
        return plain if plain.resolve() == path.resolve() else path
    except (ValueError, OSError):  # Such as a null character, or a name that is too long.
        return None
