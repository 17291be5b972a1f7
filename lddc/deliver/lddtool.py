"""LDDTool's view of a build: a list of Ingest_LDD files in, one dictionary's files out."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from lddc.compiler import Build
from lddc.emit.listing import Listing, emit_json
from lddc.emit.report import emit_report
from lddc.findings import Finding, LddcError
from lddc.model.dictionary import DictionaryType
from lddc.pds.namespaces import Overrides
from lddc.read import Project, Source
from lddc.read.merge import merge_parts
from lddc.read.sources import read_source


def read_files(paths: Sequence[Path], own: Overrides, usual_type: DictionaryType) -> Project:
    """The last file's dictionary. Earlier files in its namespace are parts; the rest it depends on.

    No `lddc.toml` is read, so namespaces come out as LDDTool forms them. `own` is what the options
    say of the last file's, and a file that gives no type has the usual one.
    """
    read = [_read(path, usual_type) for path in paths]
    last = read[-1][0]
    findings = [
        finding
        for source, found in read
        for finding in found
        if finding.severity == "error" or _same_namespace(source, last)
    ]
    sources = [source for source, _ in read if source]
    if len(sources) < len(read):
        return Project(None, findings=tuple(findings))
    kept, superseded = _without_copies(sources)
    id = sources[-1].dictionary.namespace
    parts: dict[str, list[Source]] = {}
    for each in kept:
        parts.setdefault(each.dictionary.namespace, []).append(each)
    overrides = dict.fromkeys(parts, own._replace(version=None)) | {id: own}
    main = replace(
        _merged(parts.pop(id), findings),
        # The resolver uses the first of each namespace, and warns of another version after it.
        dependencies=(*(_merged(each, []) for each in parts.values()), *superseded),
        overrides=tuple(overrides.items()),
    )
    return Project(main, findings=tuple(dict.fromkeys(findings)))


def output_files(
    build: Build,
    inputs: Sequence[Path],
    findings: Sequence[Finding],
    *,
    json: bool,
    all_namespaces: bool,
) -> dict[Path, bytes]:
    """What LDDTool leaves in the current folder: the last dictionary's files, and a report."""
    stem, files = build.dictionary.stem, build.files()
    if all_namespaces or not json:
        del files[f"{stem}.JSON"]
    if all_namespaces and json:
        files[f"{stem}_All.JSON"] = emit_json(Listing(build.dictionary.written), everything=True)
    files[f"{stem}.txt"] = emit_report(build.dictionary, list(map(str, inputs)), findings)
    for name in files:
        if Path(name).exists() and any(path.samefile(name) for path in inputs):
            raise LddcError(f"the output {name} would replace an input; rename the input")
    return {Path(name): content for name, content in files.items()}


def _read(path: Path, usual_type: DictionaryType) -> tuple[Source | None, list[Finding]]:
    if not path.is_file():
        raise LddcError(f"{path} {'is not a file' if path.exists() else 'does not exist'}")
    findings: list[Finding] = []
    dictionary = read_source(path, findings)
    if dictionary and "type" not in dictionary.origin.fields:
        dictionary = dictionary.model_copy(update={"type": usual_type})
    return Source(dictionary, (path,)) if dictionary else None, findings


def _same_namespace(one: Source | None, other: Source | None) -> bool:
    return bool(one and other and one.dictionary.namespace == other.dictionary.namespace)


def _without_copies(sources: Sequence[Source]) -> tuple[list[Source], list[Source]]:
    """The files to use, and those of which a later one is a copy.

    The stewards' CI lists a dependency again for each dictionary that holds it as a submodule.
    """
    kept: list[Source] = []
    superseded: list[Source] = []
    for index, source in enumerate(sources):
        copied = any(_is_copy(source, later) for later in sources[index + 1 :])
        (superseded if copied else kept).append(source)
    return kept, superseded


def _is_copy(one: Source, other: Source) -> bool:
    ours, theirs = ({each.name for each in source.dictionary.classes} for source in (one, other))
    is_namesake = _same_namespace(one, other) and one.files[0].name == other.files[0].name
    return one.dictionary == other.dictionary or (is_namesake and bool(ours & theirs))


def _merged(parts: Sequence[Source], findings: list[Finding]) -> Source:
    dictionary = merge_parts([part.dictionary for part in parts], findings)
    return Source(dictionary, tuple(file for part in parts for file in part.files))
