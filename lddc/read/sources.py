"""Choosing the reader for a source file. Each is imported only when a file needs it."""

from pathlib import Path
from typing import TYPE_CHECKING

from lddc.findings import Finding, LddcError
from lddc.model import Dictionary
from lddc.read.folder import SHEET_SUFFIXES, YAML_SUFFIXES
from lddc.read.pds3.files import is_pds3
from lddc.read.xml import read_xml

if TYPE_CHECKING:
    from lddc.read.sheet.cells import SheetOptions


def read_source(
    path: Path, findings: list[Finding], sheet: "SheetOptions | None" = None
) -> Dictionary | None:
    """The dictionary in a file, or None if the findings say that there is none to be had."""
    suffix = path.suffix.lower()
    if suffix in YAML_SUFFIXES:
        from lddc.read.yaml.document import read_yaml

        return read_yaml(path, findings)
    if is_pds3(path):
        from lddc.read.pds3.document import read_pds3
        from lddc.read.sheet.cells import SheetOptions

        return read_pds3([path], findings, sheet or SheetOptions())
    if suffix in SHEET_SUFFIXES:
        from lddc.read.sheet.cells import SheetOptions
        from lddc.read.sheet.document import read_sheet

        return read_sheet(path, findings, sheet or SheetOptions())
    if suffix == ".py":
        from lddc.read.python import read_python

        return read_python(path, findings)
    if suffix in (".xls", ".xlsb", ".ods", ".numbers"):
        raise LddcError(f"lddc does not read {suffix} files; save {path.name} as .xlsx or .csv")
    if suffix in (".xsd", ".sch"):
        raise LddcError(f"{path} is a published schema, and cannot be one part of a source")
    return read_xml(path, findings)
