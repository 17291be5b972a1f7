"""Keeping the text of other files out of the log, when a dictionary folder is a stranger's.

A link or a dependency's path may lead out of the folder, since neighbours share dictionaries that
way. What it leads to is quoted only if it is plainly a part of a dictionary.
"""

import os
import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from pathlib import Path

from lddc.findings import Code, Finding, Position
from lddc.findings.record import SEVERITIES
from lddc.read.config import CONFIG_NAME
from lddc.read.folder import project_root
from lddc.read.text import read_text

OUTSIDE_FILE = Code(
    "outside-file",
    "error",
    "A link or a dependency's path leads out of the dictionary folder, to a file with faults.",
    "The file is not plainly a dictionary source or a schema, so it might be a private file of"
    " the machine, and its faults are not quoted. Hidden files, such as those under .git, count"
    " as outside. This finding has the level of the gravest fault.",
    'dependencies = ["../notes.txt"]',
)

_SIGNS = (
    r"\A\s*(?:<\?(?:(?!\?>).)*+\?>\s*|<!--(?:(?!-->).)*+-->\s*)*+"
    r"(?:<!DOCTYPE\s+|<)(?:\w+:)?(?:Ingest_LDD|schema)\b",
    r"\A(?=.*^format *: *['\"]?[0-9])(?=.*^(?:namespace|attributes|classes|rules) *:)",
)
"""How Ingest_LDD, an XSD or a Schematron starts; and the keys of a YAML source."""


def named_by_user(paths: Sequence[Path]) -> tuple[Path, ...]:
    """The dictionary folders of some paths, and each that is a file and not a link to one."""
    files = (each for each in paths if each.is_file() and not each.is_symlink())
    return tuple(each.resolve() for each in (*map(project_root, paths), *files))


def withheld(findings: Iterable[Finding], folders: Sequence[Path]) -> Iterator[Finding]:
    """The findings, with one that quotes nothing in place of all those of each private file.

    `folders` come from `named_by_user`. Without any, nothing is outside.
    """
    private: dict[str, list[Finding]] = {}
    is_private = cache(lambda file: _is_outside(Path(file), folders) and is_unknown(Path(file)))
    for each in findings:
        if folders and each.code != OUTSIDE_FILE.name and is_private(each.file):
            private.setdefault(each.file, []).append(each)
        else:
            yield each
    for file, faults in private.items():
        level = min((each.severity for each in faults), key=SEVERITIES.index)
        message = "this leads out of the dictionary folder, to a file whose faults are not shown"
        advice = "to see them, give lddc check the file's real path, or move it into the folder"
        yield OUTSIDE_FILE._replace(severity=level).at(Position(file), message, help=advice)


def is_unknown(file: Path) -> bool:
    """Whether neither its real name nor its content shows that a file belongs to a dictionary."""
    real = Path(os.path.realpath(file))
    if real.name in (CONFIG_NAME, "pds4_versions.txt") or real.suffix == file.suffix == ".py":
        return False
    try:
        text = read_text(file, []) or ""
    except OSError:
        return True
    return not any(re.match(sign, text, re.DOTALL | re.MULTILINE) for sign in _SIGNS)


def _is_outside(file: Path, folders: Sequence[Path]) -> bool:
    if not os.path.isfile(file):  # noqa: PTH113 - it takes any text, and never raises.
        return False
    real = Path(os.path.realpath(file))
    inner = (real.relative_to(each) for each in folders if real.is_relative_to(each))
    return all(any(part.startswith(".") for part in each.parts) for each in inner)
