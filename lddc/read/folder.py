"""Which files of a dictionary folder are its sources."""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from lddc.findings import Code, Finding, LddcError, Position
from lddc.read.text import read_text

YAML_SUFFIXES = (".yaml", ".yml")
SHEET_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm")
_MOST_NAMED = 5

PASSED_OVER = Code(
    "source-passed-over",
    "warning",
    "An Ingest_LDD file lies beside the sources, but its name does not make it one of them.",
    "The sources are src/*IngestLDD*.xml and src/*.yaml. Nothing in the other file is built.",
    "src/extra_rules.xml beside src/PDS4_GEOM_IngestLDD.xml",
)


def project_root(path: Path) -> Path:
    """The folder that holds `src/`, `test/` and the settings that belong with a path."""
    if not path.exists():
        raise LddcError(f"{path} does not exist")
    folder = path if path.is_dir() else path.parent
    if folder.absolute().name == "src" and not (folder / "src").is_dir():
        return folder.parent if folder.name else folder / ".."
    return folder


def source_files(path: Path) -> list[Path]:
    """The file itself, or the sources in a folder's `src/` (failing that, in the folder)."""
    if not path.is_dir():
        return [path]
    folder = path / "src" if (path / "src").is_dir() else path
    in_src = folder.absolute().name == "src"
    files = sorted(f for f in folder.iterdir() if f.is_file() and not f.name.startswith("."))
    xml = [file for file in files if file.suffix.lower() == ".xml"]
    named = [file for file in xml if re.search(r"(?i)ingest_?ldd", file.name)]
    yaml = [file for file in files if in_src and file.suffix.lower() in YAML_SUFFIXES]
    return [*named, *yaml] or [file for file in xml if _looks_like_ingest_ldd(file)]


def misplaced_sources(path: Path) -> list[Path]:
    """What looks like a folder's source but is not read: one below `src/`, or beside it."""
    src = project_root(path) / "src"
    below = (f for f in src.glob("[!.]*/**/[!.]*") if src / "dependencies" not in f.parents)
    return [
        file
        for file in sorted([*below, *path.glob("[!.]*")])
        if file.is_file()
        and is_source(file)
        and re.search(r"(?m)^namespace:|Ingest_LDD", read_text(file, []) or "")
    ]


def no_dictionary(path: Path) -> LddcError:
    """The error for a folder without `source_files`."""
    message = f"no dictionary in {path}: expected src/*IngestLDD*.xml or src/*.yaml"
    if found := misplaced_sources(path):
        more = f" and {len(found) - _MOST_NAMED} more" if found[_MOST_NAMED:] else ""
        message += f"; found {', '.join(map(str, found[:_MOST_NAMED]))}{more}"
        message += ". Name a source as the path, or move it into src/"
    return LddcError(message)


def passed_over(files: Sequence[Path]) -> Iterator[Finding]:
    for other in sorted(files[0].parent.glob("[!.]*.xml")):
        if other not in files and other.is_file() and _looks_like_ingest_ldd(other):
            message = f"{other.name} is an Ingest_LDD file, but is not read"
            advice = "put IngestLDD in its name to make it a part, or move it out of this folder"
            yield PASSED_OVER.at(Position(str(other), 1), message, help=advice, subject=other.name)


def _looks_like_ingest_ldd(file: Path) -> bool:
    return bool(re.search(r"<(\w+:)?Ingest_LDD\b", read_text(file, []) or ""))


def is_source(file: Path) -> bool:
    suffix = file.suffix.lower()
    return suffix in YAML_SUFFIXES or (suffix == ".xml" and _looks_like_ingest_ldd(file))
