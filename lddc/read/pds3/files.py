"""Telling PDS3 files by their first bytes, since their names may end in anything."""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from lddc.findings import LddcError
from lddc.findings.source import encoding_of
from lddc.read.text import MAX_SOURCE_BYTES

_ONLY_PDS3 = (".lbl", ".full", ".ful", ".odl")
_OTHERS = (".xml", ".xsd", ".yaml", ".yml", ".py", ".csv", ".tsv", ".xlsx", ".xlsm")
_START = r"(?i)(?:\s|/\*.*+|CCSD\w++(?: *= *\w+)?)*+(?:PDS_VERSION_ID|ODL_VERSION_ID|OBJECT)\s*="
_CHUNK = 2**17
_LONGEST_LABEL = 2**22


def is_pds3(path: Path) -> bool:
    """Whether a file is a PDS3 label, attached or not, or a PDS3 data dictionary."""
    if path.suffix.lower() in _OTHERS or not path.is_file():
        return False
    with path.open("rb") as stream:
        return path.suffix.lower() in _ONLY_PDS3 or bool(
            re.match(_START, _decoded(stream.read(8192)))
        )


def pds3_files(paths: Iterable[Path]) -> Iterator[Path]:
    """The files themselves, and the PDS3 files at any depth in the folders."""
    for path in paths:
        files = sorted(path.rglob("[!.]*")) if path.is_dir() else [path]
        if not (found := list(filter(is_pds3, files))):
            what = "holds no PDS3 label" if path.is_dir() else "is no PDS3 label or dictionary"
            raise LddcError(f"{path} {what}")
        yield from found


def odl_text(path: Path) -> str:
    """The text of a file. Of a large product, only its label and the start of its data."""
    with path.open("rb") as stream:
        data = stream.read(_CHUNK)
        is_product = re.search(rb"(?im)^ *(RECORD_TYPE|\^\w+) *=", data[:8192])
        ends = is_product and re.search(rb"(?m)^END[ \r\n\0]", data[: _CHUNK // 2])
        data += b"" if ends else stream.read(_LONGEST_LABEL if is_product else MAX_SOURCE_BYTES)
    return re.sub(r"\r+\n?", "\n", _decoded(data))


def _decoded(data: bytes) -> str:
    """PDS3 asks for ASCII, but a degree sign turns up in UTF-8 as well as in Windows-1252."""
    encoding = encoding_of(data)
    if encoding != "utf-8":
        return data.decode(encoding, "replace").removeprefix("\ufeff")
    text = data.decode(encoding, "surrogateescape").removeprefix("\ufeff")
    return re.sub("[\udc80-\udcff]+", _in_code_page, text)


def _in_code_page(found: re.Match[str]) -> str:
    return found[0].encode("utf-8", "surrogateescape").decode("windows-1252", "replace")
