"""The paths that `file:` URLs stand for, on Windows and elsewhere."""

import os
import re
from pathlib import PureWindowsPath
from urllib.parse import unquote, unquote_to_bytes, urlsplit

_WINDOWS = os.name == "nt"
_DRIVE = re.compile(r"/*([A-Za-z])[:|](?=/|$)")


def path_in(url: str, *, windows: bool = _WINDOWS) -> str | None:
    """The path in a `file:` URL; None for any other, or for one that this machine cannot open.

    It is text, since a closing slash matters to a catalog. Raises `ValueError` for no URL at all.
    """
    parts = urlsplit(url.replace("\\", "/") if windows else url)
    host = "" if parts.netloc.lower() == "localhost" else parts.netloc
    if "%00" in parts.path:
        return None
    if not windows:
        is_local = parts.scheme == "file" and not host
        return os.fsdecode(unquote_to_bytes(os.fsencode(parts.path))) if is_local else None
    if len(parts.scheme) == 1:  # A plain path, whose drive looks like a scheme.
        path = f"{parts.scheme}:{parts.path}"
    elif parts.scheme == "file":
        path = f"//{host}{parts.path}" if host else parts.path
    else:
        return None
    path = unquote(path)
    if drive := _DRIVE.match(path):
        path = f"{drive[1].upper()}:{path[drive.end() :]}"
    return re.sub("^///+", "//", path).replace("/", "\\")


def share_of(path: str, *, windows: bool = _WINDOWS) -> str | None:
    """The Windows share that a path is on. To open it is to sign in to that server."""
    drive = PureWindowsPath(path).drive if windows else ""
    return drive.lower() if drive.startswith("\\\\") else None
