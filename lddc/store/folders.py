"""The names of schema files, and the schema files under a folder."""

import os
import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from pathlib import Path
from urllib.parse import unquote

SUFFIXES = (".xsd", ".sch")


@lru_cache(maxsize=1024)
def file_name(name_or_url: str) -> str:
    """The last step of a URL or path, which is all that a search of folders looks at."""
    path = re.split("[?#]", name_or_url.strip(), maxsplit=1)[0]
    return re.split(r"[/\\]", unquote(path))[-1]


def schemas_under(folder: Path, roots: Sequence[Path]) -> Iterator[Path]:
    """The schema files under a folder, but for hidden folders and links that leave `roots`."""
    for parent, children, names in os.walk(folder):
        children[:] = sorted(child for child in children if not child.startswith("."))
        for name in sorted(names):
            if not name.lower().endswith(SUFFIXES) or not (path := Path(parent, name)).is_file():
                continue
            if not path.is_symlink() or is_under(path, roots):
                yield path


def is_under(path: Path, roots: Sequence[Path]) -> bool:
    """Whether a path, with its links followed, is in one of some folders."""
    return any(path.resolve().is_relative_to(root.resolve()) for root in roots)
