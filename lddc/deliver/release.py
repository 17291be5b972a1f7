"""The zip files of a release, named and filled as the stewards' own."""

import unicodedata
from collections.abc import Iterable
from pathlib import Path

from lddc.compiler import Build, Compilation
from lddc.deliver.archive import zipped
from lddc.emit.dates import build_date
from lddc.findings import Finding, LddcError
from lddc.read import Source
from lddc.read.config import CONFIG_NAME


def release_files(compilation: Compilation, findings: list[Finding]) -> dict[str, bytes]:
    """For each IM version, a zip of the dictionary and, if it has any, one of its dependencies.

    The findings are about the Ingest_LDD that is written for a source in another format.
    """
    source, settings = compilation.project.source, compilation.project.root / CONFIG_NAME
    if source is None:
        return {}
    if any(build.dictionary.published for build in compilation.builds):
        raise LddcError(f"{source.files[0]} is published already; a delivery is made from a source")
    sources = _read([*source.files, *([settings] if settings.is_file() else [])])
    files = {}
    for build in compilation.builds:
        stem, date = build.dictionary.stem, build_date(build.dictionary.source)
        own = _together([build.files(), sources, _as_ingest_ldd(source, build, findings)])
        files[f"{stem}.zip"] = zipped(own, date)
        if dependencies := _together(each.files() for each in build.stack[:-1]):
            files[f"{stem}_dependencies.zip"] = zipped(dependencies, date)
    return files


def _read(paths: Iterable[Path]) -> dict[str, bytes]:
    """Files by name. File systems differ in how they spell accents, so names are normalised."""
    return _together({unicodedata.normalize("NFC", path.name): path.read_bytes()} for path in paths)


def _as_ingest_ldd(source: Source, build: Build, findings: list[Finding]) -> dict[str, bytes]:
    """The PDS reads no source but Ingest_LDD, so that goes with one in any other format."""
    if source.files and all(path.suffix.lower() == ".xml" for path in source.files):
        return {}
    from lddc.emit.source.xml import emit_xml
    from lddc.lower.handover import ingest_ldd

    content = emit_xml(ingest_ldd(build.dictionary, findings), findings, build.dictionary.core)
    return {f"{build.dictionary.stem}_IngestLDD.xml": content}


def _together(groups: Iterable[dict[str, bytes]]) -> dict[str, bytes]:
    files: dict[str, bytes] = {}
    for group in groups:
        if clash := min(files.keys() & group.keys(), default=None):
            raise LddcError(f"two files of the release would both be called {clash}; rename one")
        files |= group
    return files
