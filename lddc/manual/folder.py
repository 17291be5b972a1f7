"""Putting a manual into a folder that may hold an earlier one, and other people's files.

Each file ends in a seal: a comment with a digest of its path and content. A file is lddc's to
replace or remove only while its seal holds, so a page that was edited or copied is safe.
"""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from hashlib import sha256
from pathlib import Path, PurePosixPath

from lddc.files import write_atomically
from lddc.findings import LddcError, counted
from lddc.manual.addresses import SUBFOLDERS

_COMMENTS = dict.fromkeys((".html", ".md", ".svg"), "<!-- {} -->")
_COMMENTS |= dict.fromkeys((".css", ".js"), "/* {} */")
_SEAL = "Written by lddc docs. Seal 1: "


def replace_manual(folder: Path, texts: Mapping[str, str]) -> list[Path]:
    """Write the files, given by their paths in the manual, and remove an earlier manual's rest."""
    files = {name: _sealed(name, text.encode()) for name, text in texts.items()}
    changed, foreign = {}, []
    for name, content in files.items():
        path = folder / name
        present = _read(path)
        if present == content:
            continue
        changed[path] = content
        if (path.exists() or path.is_symlink()) and not _is_ours(name, present):
            foreign.append(path)
    if foreign:
        others = f" (and {counted(len(foreign) - 1, 'other file')})" if foreign[1:] else ""
        raise LddcError(
            f"{foreign[0]}{others} was not written by lddc, or has been edited since; nothing "
            "was written. Move it away, or choose another folder"
        )
    stale = [name for name in _names(folder) if name not in files]
    write_atomically(changed)
    for name in stale:
        if _is_ours(name, _read(path := folder / name)):
            path.unlink()
            with suppress(OSError):
                for emptied in PurePosixPath(name).parents[:-1]:
                    (folder / emptied).rmdir()
    return [folder / name for name in files]


def _sealed(name: str, body: bytes) -> bytes:
    digest = sha256(name.encode(errors="surrogateescape") + b"\0" + body).hexdigest()[:16]
    comment = _COMMENTS[PurePosixPath(name).suffix].format(_SEAL + digest)
    return body + f"\n{comment}\n".encode()


def _is_ours(name: str, content: bytes | None) -> bool:
    """A checkout on Windows may have changed the line ends, which is no edit."""
    text = (content or b"").replace(b"\r\n", b"\n")
    return text == _sealed(name, text.removesuffix(b"\n").rpartition(b"\n")[0])


def _read(path: Path) -> bytes | None:
    if path.is_file() and not path.is_symlink():
        with suppress(PermissionError):
            return path.read_bytes()
    return None


def _names(folder: Path) -> Iterator[str]:
    """The files that could be part of a manual, or of a section of one."""
    for prefix in ("", "*/", *(f"*/{each}/" for each in SUBFOLDERS)):
        paths = (path for path in folder.glob(f"{prefix}*") if path.suffix in _COMMENTS)
        yield from (path.relative_to(folder).as_posix() for path in paths)
