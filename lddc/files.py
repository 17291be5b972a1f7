"""Paths as callers give them, and writing files so that a reader never sees half of one."""

import os
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path


def paths_of(given: Iterable[str | os.PathLike[str]]) -> list[Path]:
    """Several paths. A lone one counts as a list of one, rather than as its characters."""
    return [Path(given)] if isinstance(given, str | os.PathLike) else [*map(Path, given)]


def write_atomically(files: Mapping[Path, bytes]) -> None:
    """Write every file beside its target, and only then move them all into place.

    A failure while writing, such as a full disk, leaves all earlier files as they were.
    """
    staged: dict[Path, Path] = {}
    try:
        for target, content in files.items():
            if target.is_dir():
                raise IsADirectoryError(21, "Is a directory", str(target))
            target.parent.mkdir(parents=True, exist_ok=True)
            draft = target.with_name(f".{os.urandom(8).hex()}.part")
            with draft.open("xb") as stream:
                staged[draft] = target
                stream.write(content)
            with suppress(FileNotFoundError):
                draft.chmod(target.stat().st_mode)
        for draft, target in staged.items():
            draft.replace(target)
    finally:
        for draft in staged:
            draft.unlink(missing_ok=True)
