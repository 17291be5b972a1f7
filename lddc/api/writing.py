"""Writing a dictionary as a source, from Python."""

from collections.abc import Iterable
from os import PathLike
from pathlib import Path

from lddc import model as m
from lddc.compiler.conversion import for_target, try_lowering
from lddc.emit.source.validity import INVALID_INGEST
from lddc.emit.source.write import check_target, emit_source
from lddc.files import paths_of, write_atomically
from lddc.findings import Finding, LddcError
from lddc.findings.source import one_line
from lddc.pds import ImVersion, builtin_core, builtin_versions


def write_dictionary(
    dictionary: m.Dictionary,
    path: str | PathLike[str],
    *,
    im: str | None = None,
    overwrite: bool = False,
    strict: bool = True,
    dependencies: Iterable[str | PathLike[str]] = (),
) -> list[Finding]:
    """Write a dictionary as `.xml`, `.yaml`, `.csv`, `.tsv` or `.xlsx`, all or nothing.

    The findings say what the file lacks, or got a placeholder for. XML is for the IM version `im`,
    by default the newest. Raises `LddcError` if the file exists and `overwrite` is false, or if
    the XML would not be a valid Ingest_LDD and `strict` is true. A dictionary in format 2 needs its
    `dependencies` for XML, and raises if that could not enforce all that it states.
    """
    target, findings = Path(path), list[Finding]()
    check_target(target, overwrite, "pass overwrite=True")
    version = ImVersion.parse(im) if im else builtin_versions()[-1]
    if version not in builtin_versions():
        raise LddcError(f"IM {version} is not among the built-in versions")
    core = builtin_core(version)
    if dictionary.format == 2 and target.suffix.lower() == ".xml":
        trial = try_lowering(dictionary, paths_of(dependencies), core)
        dictionary = for_target(trial, target, findings)
    content = emit_source(dictionary, target, findings, core)
    if strict and (faults := [each for each in findings if each.code == INVALID_INGEST.name]):
        lines = "".join(f"\n{one_line(each)}; {each.help}" for each in faults)
        raise LddcError(f"{target} would not be valid; strict=False writes it all the same:{lines}")
    write_atomically({target: content})
    return findings
