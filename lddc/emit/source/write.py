"""Writing a dictionary in the source format that a file's extension names."""

from pathlib import Path

from lddc import model as m
from lddc.emit.source.xml import emit_xml
from lddc.findings import Finding, LddcError
from lddc.pds import Core
from lddc.read.folder import YAML_SUFFIXES

SUFFIXES = (".xml", *YAML_SUFFIXES, ".csv", ".tsv", ".xlsx")


def check_target(target: Path, overwrite: bool, how: str) -> None:
    """Raise if the extension names no format, or a file would be lost; `how` allows that."""
    if target.suffix.lower() not in SUFFIXES:
        raise LddcError(f"the name {target} must end in one of {', '.join(SUFFIXES)}")
    if not overwrite and (target.exists() or target.is_symlink()):
        raise LddcError(f"{target} exists; to replace it, {how}")


def emit_source(
    dictionary: m.Dictionary, target: Path, findings: list[Finding], core: Core
) -> bytes:
    """The content for a file. Each format's modules are imported only when it is asked for."""
    suffix = target.suffix.lower()
    if suffix == ".xml":
        return emit_xml(dictionary, findings, core)
    if suffix in YAML_SUFFIXES:
        from lddc.emit.source.yaml import emit_yaml

        return emit_yaml(dictionary)
    from lddc.emit.source.losses import lost_in_sheet
    from lddc.emit.source.sheets import emit_csv, emit_xlsx
    from lddc.emit.source.table import tabulate

    findings += lost_in_sheet(dictionary)
    sheet = tabulate(dictionary)
    return emit_xlsx(sheet) if suffix == ".xlsx" else emit_csv(sheet, ",\t"[suffix == ".tsv"])
