"""`lddc convert`."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import click

from lddc.cli import options
from lddc.compiler.conversion import for_target
from lddc.compiler.pipeline import compile_project, core_facts, load_project
from lddc.emit.source.losses import lost_comments
from lddc.emit.source.write import check_target, emit_source
from lddc.files import write_atomically
from lddc.findings import Finding, LddcError, Position, Report, counted, has_errors
from lddc.findings.report import COULD_NOT_RUN
from lddc.model import Dictionary
from lddc.model.base import tidy_line
from lddc.pds import ImVersion, builtin_versions
from lddc.read import Project
from lddc.read.folder import SHEET_SUFFIXES, source_files
from lddc.read.merge import merge_parts
from lddc.read.outside import named_by_user, withheld
from lddc.read.project import lone_pair, project_of, read_project
from lddc.read.sheet.cells import SheetOptions
from lddc.read.sources import read_source
from lddc.store import Store

_MARKS = {"point": ".", "comma": ","}


def _text(*names: str, help: str) -> Callable[[Any], Any]:
    def tidied(_: click.Context, __: click.Parameter, text: str | None) -> str | None:
        try:
            return (text and tidy_line(text)) or None
        except ValueError as error:
            raise click.BadParameter(str(error)) from None

    return click.option(*names, callback=tidied, help=f"For a sheet: {help}")


@click.command()
@click.argument("source", required=False, type=options.EXISTING)
@click.option(
    "-o", "--output", type=options.FILE, help="The file to write: .xml, .yaml, .csv, .tsv or .xlsx."
)
@click.option("--force", is_flag=True, help="Replace the file if it exists.")
@click.option("--im", metavar="VERSION", help="The IM version of XML output. Default: the newest.")
@options.dep
@options.schemas
@_text("--namespace", help="the namespace id, which labels use as a prefix.")
@_text("--name", help="the dictionary's name.")
@_text("--ldd-version", "version", help="the dictionary's version.")
@click.option("--type", type=options.DICTIONARY_TYPE, help="For a sheet: the dictionary's type.")
@_text("--full-name", help="who submits the dictionary.")
@_text("--steward", help="the steward's id, such as sbn.")
@_text("--modified", help="the date of the last change.")
@_text("--class", "class_name", help="the class of rows that name none.")
@_text("--sheet", help="read only this sheet of a workbook.")
@_text("--encoding", help="the encoding of a CSV file, such as cp1251.")
@click.option("--decimal", type=click.Choice(list(_MARKS)), help="For a sheet: its decimal mark.")
@click.option("--json-schema", is_flag=True, help="Write the JSON Schema of YAML sources.")
@options.report()
def command(
    source: Path | None,
    output: Path | None,
    force: bool,
    im: str | None,
    deps: tuple[Path, ...],
    schemas: tuple[Path, ...],
    json_schema: bool,
    report: Report,
    **for_sheets: str | None,
) -> None:
    """Convert a dictionary between XML, YAML and sheets, as the file extensions say.

    SOURCE is a file, or a dictionary folder, whose parts are joined. Faults that would stop a build
    are reported, but do not stop the conversion.
    """
    if json_schema:
        _write_json_schema(source, output, force, report)
        return
    if source is None or output is None:
        raise click.UsageError("give a SOURCE, and the file to write with -o")
    check_target(output, force, "add --force")
    store = Store(schemas)
    core = core_facts(ImVersion.parse(im) if im else builtin_versions()[-1], store)
    findings: list[Finding] = []
    given = {name: text for name, text in for_sheets.items() if text}
    if given and (source.is_dir() or source.suffix.lower() not in SHEET_SUFFIXES):
        raise click.UsageError(f"the options for a sheet do not apply to {source}")
    files = source_files(source)
    if not files and not lone_pair(source):
        raise LddcError(f"no dictionary in {source}: expected src/*IngestLDD*.xml or src/*.yaml")
    if lone_pair(source):
        files, (dictionary, own_im) = [], _read_published(source, deps, store, findings)
        if not im and own_im and own_im >= builtin_versions()[0]:
            core = core_facts(own_im, store)
    else:
        dictionary = _read(files, given, output, findings)
        if source.is_dir():
            findings = list(withheld(findings, named_by_user([source])))
    if dictionary is None or has_errors(findings):
        report.findings(_in_order(findings))
        options.refuse(report, files=[])
    findings += (each for file in files for each in lost_comments(file))
    project = partial(_project, source, dictionary, deps)
    plain = for_target(dictionary, project, output, core, store, findings)
    content = emit_source(plain, output, findings, core)
    faults = _build_faults(source, dictionary, deps, core.im, store)
    findings += (replace(each, severity="warning") for each in faults)
    report.findings(_in_order(list(dict.fromkeys(findings))))
    write_atomically({output: content})
    sizes = (
        counted(len(dictionary.attributes), "attribute"),
        counted(len(dictionary.classes), "class", "classes"),
    )
    report.summary(f"Wrote {output}: {', '.join(sizes)}.", files=[str(output)])
    if errors := sum(each.severity == "error" for each in faults):
        report.summary(f"It does not build yet: lddc build refuses {errors} of the faults above.")
    parts = {file.resolve() for file in source_files(output.parent)}
    if output.resolve() in parts and parts & {file.resolve() for file in files} - {
        output.resolve()
    }:
        report.summary(f"Every source in {output.parent} is now built; remove the old one.")


def _read(
    files: list[Path], given: dict[str, str], output: Path, findings: list[Finding]
) -> Dictionary | None:
    reading = {name: given.pop(name, None) for name in ("class_name", "sheet", "encoding")}
    decimal = _MARKS.get(given.pop("decimal", ""))
    sheet = SheetOptions(given, decimal=decimal, named_after=output.name, **reading)
    parts = [read_source(file, findings, sheet) for file in files]
    if any(part is None for part in parts):
        return None
    return merge_parts([part for part in parts if part], findings)


def _read_published(
    path: Path, deps: Sequence[Path], store: Store, findings: list[Finding]
) -> tuple[Dictionary | None, ImVersion | None]:
    from lddc.published.conversion import lost_names

    project = load_project(path, deps, store)
    findings += project.findings
    if project.source is None:
        return None, None
    findings += lost_names(project.source, project.versions[0])
    return project.source.dictionary, project.versions[0]


def _project(source: Path, dictionary: Dictionary, deps: Sequence[Path]) -> Project:
    """The dictionary with its dependencies. A sheet or a script has no folder that gives any."""
    has_folder = source.suffix.lower() not in (*SHEET_SUFFIXES, ".py")
    return read_project(source, deps) if has_folder else project_of(dictionary, deps)


def _build_faults(
    source: Path, dictionary: Dictionary, deps: Sequence[Path], im: ImVersion, store: Store
) -> list[Finding]:
    """What a build would refuse. For a sheet, its warnings too: only now can they name cells."""
    is_sheet = source.suffix.lower() in SHEET_SUFFIXES
    try:
        project = _project(source, dictionary, deps)
        if project.unread and (project := load_project(source, deps, store)).source:
            # Once it is a source, the checks can refuse it.
            project = replace(project, source=replace(project.source, published=None))
            (im,) = project.versions
        found = compile_project(project, [im], store).findings
    except LddcError as error:
        return [COULD_NOT_RUN.at(Position(str(source)), str(error))]
    return [f for f in found if f.severity == "error" or (is_sheet and f.severity == "warning")]


def _in_order(findings: list[Finding]) -> list[Finding]:
    return sorted(findings, key=lambda each: (each.file, each.line or 0))


def _write_json_schema(
    source: Path | None, output: Path | None, force: bool, report: Report
) -> None:
    from lddc.emit.source.json_schema import emit_json_schema

    if source is not None or output is None:
        raise click.UsageError("--json-schema takes no SOURCE, and the file to write with -o")
    if output.exists() and not force:
        raise LddcError(f"{output} exists; to replace it, add --force")
    write_atomically({output: emit_json_schema()})
    report.summary(f"Wrote {output}.", files=[str(output)])
