"""Writing a dictionary in the source format that a file's extension names."""

from os import PathLike
from pathlib import Path

from lddc import model as m
from lddc.emit.source.validity import INVALID_INGEST
from lddc.emit.source.xml import emit_xml
from lddc.files import write_atomically
from lddc.findings import Finding, LddcError
from lddc.findings.source import one_line
from lddc.pds import Core, ImVersion, builtin_core, builtin_versions
from lddc.read.folder import YAML_SUFFIXES

SUFFIXES = (".xml", *YAML_SUFFIXES, ".csv", ".tsv", ".xlsx")


def write_dictionary(
    dictionary: m.Dictionary,
    path: str | PathLike[str],
    *,
    im: str | None = None,
    overwrite: bool = False,
    strict: bool = True,
) -> list[Finding]:
    """Write a dictionary as `.xml`, `.yaml`, `.csv`, `.tsv` or `.xlsx`, all or nothing.

    The findings say what the file lacks, or got a placeholder for. XML is for the IM version `im`,
    by default the newest. Raises `LddcError` if the file exists and `overwrite` is false, or if
    the XML would not be a valid Ingest_LDD and `strict` is true.
    """
    target, findings = Path(path), list[Finding]()
    check_target(target, overwrite, "pass overwrite=True")
    version = ImVersion.parse(im) if im else builtin_versions()[-1]
    if version not in builtin_versions():
        raise LddcError(f"IM {version} is not among the built-in versions")
    content = emit_source(dictionary, target, findings, builtin_core(version))
    if strict and (faults := [each for each in findings if each.code == INVALID_INGEST.name]):
        lines = "".join(f"\n{one_line(each)}; {each.help}" for each in faults)
        raise LddcError(f"{target} would not be valid; strict=False writes it all the same:{lines}")
    write_atomically({target: content})
    return findings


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
