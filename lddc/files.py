"""Paths as callers give them, and writing files so that a reader never sees half of one."""

import os
import signal
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

STOP_SIGNALS = (signal.SIGINT, signal.SIGTERM)


def paths_of(given: Iterable[str | os.PathLike[str]]) -> list[Path]:
    """Several paths. A lone one counts as a list of one, rather than as its characters."""
    return [Path(given)] if isinstance(given, str | os.PathLike) else [*map(Path, given)]


def write_atomically(files: Mapping[Path, bytes]) -> None:
    """Write every file beside its target, and only then move them all into place.

    A failure while writing, such as a full disk, leaves all earlier files as they were. Ctrl-C and
    SIGTERM wait until the end.
    """
    staged: dict[Path, Path] = {}
    with _signals_held():
        try:
            for target, content in files.items():
                if target.is_dir():
                    raise IsADirectoryError(21, "Is a directory", str(target))
                target.parent.mkdir(parents=True, exist_ok=True)
                draft = target.with_name(f".{os.urandom(8).hex()}.part")
                staged[draft] = target
                _write_draft(draft, target, content)
            for draft, target in staged.items():
                draft.replace(target)
        finally:
            for draft in staged:
                with suppress(OSError):
                    draft.unlink()


def _write_draft(draft: Path, target: Path, content: bytes) -> None:
    try:
        with draft.open("xb") as stream:
            stream.write(content)
    except OSError as error:
        error.filename = str(target)
        raise
    with suppress(FileNotFoundError):
        draft.chmod(target.stat().st_mode)


@contextmanager
def _signals_held() -> Iterator[None]:
    """A signal that comes meanwhile goes to its usual handler afterwards."""
    held: list[int] = []
    usual = {}
    try:
        with suppress(ValueError):  # Only the main thread is ever interrupted.
            for number in filter(lambda each: signal.getsignal(each) is not None, STOP_SIGNALS):
                usual[number] = signal.signal(number, lambda received, _: held.append(received))
        yield
    finally:
        for number, handler in usual.items():
            signal.signal(number, handler)
        if held:
            signal.raise_signal(held[0])
