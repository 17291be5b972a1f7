"""`lddc convert`."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import click

from lddc.cli import options
from lddc.compiler.conversion import for_target, try_building
from lddc.compiler.draft import until_it_builds
from lddc.compiler.pipeline import core_facts, excused, load_project
from lddc.emit.source.losses import lost_comments
from lddc.emit.source.write import check_target, emit_source
from lddc.files import write_atomically
from lddc.findings import Finding, LddcError, Report, counted, has_errors
from lddc.findings.source import printable
from lddc.model import Dictionary
from lddc.model.base import tidy_line
from lddc.pds import ImVersion, builtin_versions
from lddc.read.doubts import summed_up
from lddc.read.folder import SHEET_SUFFIXES, no_dictionary, source_files
from lddc.read.merge import merge_parts
from lddc.read.outside import named_by_user, withheld
from lddc.read.pds3.files import is_pds3, pds3_files
from lddc.read.project import lone_pair
from lddc.read.sheet.cells import SheetOptions
from lddc.read.sheet.headings import field_called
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


def _columns(given: Sequence[str]) -> list[tuple[str, str]]:
    pairs = [each.partition("=") for each in given]
    if not all(sign for _, sign, _ in pairs):
        raise click.UsageError("write --column like name=Keyword, or name=2")
    return list({field_called(field): heading.strip() for field, _, heading in pairs}.items())


@click.command()
@click.argument("sources", metavar="SOURCE...", nargs=-1, type=options.EXISTING)
@click.option(
    "-o", "--output", type=options.FILE, help="The file to write: .xml, .yaml, .csv, .tsv or .xlsx."
)
@click.option("--force", is_flag=True, help="Replace the file if it exists.")
@click.option("--im", metavar="VERSION", help="The IM version of XML output. Default: the newest.")
@options.dep
@options.schemas
@click.option(
    "--draft",
    is_flag=True,
    help="For a sheet or PDS3: keep what is unclear as comments, and write a source that builds.",
)
@click.option(
    "--column",
    "columns",
    multiple=True,
    metavar="FIELD=HEADING",
    help="For a sheet: the column for a field, by its heading or its number. Repeatable.",
)
@click.option(
    "--used-in",
    multiple=True,
    metavar="LABEL...",
    type=options.EXISTING,
    help="For PDS3: keep only the keywords that these labels, or folders of labels, use.",
)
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
    sources: tuple[Path, ...],
    output: Path | None,
    force: bool,
    im: str | None,
    deps: tuple[Path, ...],
    schemas: tuple[Path, ...],
    draft: bool,
    columns: tuple[str, ...],
    used_in: tuple[Path, ...],
    json_schema: bool,
    report: Report,
    **for_sheets: str | None,
) -> None:
    """Convert a dictionary between XML, YAML and sheets, as the file extensions say.

    SOURCE is a file, or a dictionary folder, whose parts are joined. Faults that would stop a build
    are reported, but do not stop the conversion. It may also be PDS3 dictionaries, labels or both.
    """
    source = next(iter((*sources, *used_in)), None)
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
    is_odl = bool(sources[1:] or used_in) or _holds_pds3(source)
    is_sheet = not is_odl and source.is_file() and source.suffix.lower() in SHEET_SUFFIXES
    only_for_sheets = columns or given.keys() & {"sheet", "encoding", "decimal"}
    if not is_sheet and (only_for_sheets or (not is_odl and (given or draft))):
        raise click.UsageError(f"the options for a sheet do not apply to {source}")
    files = (
        list(dict.fromkeys(pds3_files((*sources, *used_in)))) if is_odl else source_files(source)
    )
    if not files and not lone_pair(source):
        raise no_dictionary(source)
    taken: list[dict[str, str]] = []
    if lone_pair(source):
        files, (dictionary, own_im) = [], _read_published(source, deps, store, findings)
        if not im and own_im and own_im >= builtin_versions()[0]:
            core = core_facts(own_im, store)
    else:
        lenders = _namespaces(deps, store) if draft else []
        chosen = _options(given, output)._replace(
            columns=_columns(columns), draft=draft, dependencies=lenders, tell=taken.append
        )
        dictionary = _read(files, chosen, findings, is_odl=is_odl)
        findings = excused(findings, store)
        if source.is_dir() and not is_odl:
            findings = list(withheld(findings, named_by_user([source])))
    layouts = {", ".join(map("=".join, each.items())): each for each in taken}
    for layout in layouts:
        report.summary(f"Columns taken: {printable(layout)}.", columns=list(layouts.values()))
    if dictionary is None or has_errors(findings):
        report.findings(_in_order(findings))
        options.refuse(report, files=[])
    findings += (each for file in files for each in lost_comments(file))
    is_table = is_sheet or is_odl
    has_folder = not is_table and source.suffix.lower() != ".py"
    build = partial(try_building, source, has_folder, deps, core.im, store)
    trial = build(dictionary)
    if draft or is_odl:
        trial = until_it_builds(trial, build, findings)
    content = emit_source(for_target(trial, output, findings), output, findings, core)
    # A build's warnings can still name the lines of a sheet or of PDS3.
    levels = ("error", "warning") if is_table else ("error",)
    faults = [each for each in trial.findings if each.severity in levels]
    findings += (replace(each, severity="warning") for each in _briefly(faults))
    report.findings(_in_order(list(dict.fromkeys(findings))))
    write_atomically({output: content})
    attributes = counted(len(dictionary.attributes), "attribute")
    classes = counted(len(dictionary.classes), "class", "classes")
    report.summary(f"Wrote {output}: {attributes}, {classes}.", files=[str(output)])
    if errors := sum(each.severity == "error" for each in faults):
        report.summary(f"It does not build yet: lddc build refuses {errors} of the faults above.")
        report.summary("With --draft they become comments." if is_sheet and not draft else "")
    parts = {file.resolve() for file in source_files(output.parent)}
    old = {file.resolve() for file in files} - {output.resolve()}
    if output.resolve() in parts and parts & old:
        report.summary(f"Every source in {output.parent} is now built; remove the old one.")


def _holds_pds3(source: Path) -> bool:
    if source.is_dir() and not source_files(source):
        return any(map(is_pds3, source.rglob("[!.]*")))
    return is_pds3(source)


def _namespaces(deps: Sequence[Path], store: Store) -> list[str]:
    sources = (load_project(each, (), store).source for each in deps)
    return [each.dictionary.namespace for each in sources if each]


def _options(given: dict[str, str], output: Path) -> SheetOptions:
    header = dict(given)
    name, sheet, encoding = (header.pop(key, None) for key in ("class_name", "sheet", "encoding"))
    decimal = _MARKS.get(header.pop("decimal", ""))
    return SheetOptions(header, name, sheet, encoding, decimal, named_after=output.name)


def _read(
    files: list[Path], chosen: SheetOptions, findings: list[Finding], *, is_odl: bool
) -> Dictionary | None:
    if is_odl:
        from lddc.read.pds3.document import read_pds3

        return read_pds3(files, findings, chosen)
    parts = [read_source(file, findings, chosen) for file in files]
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


def _briefly(faults: list[Finding]) -> Iterator[Finding]:
    """The faults, with one finding for a kind of warning that a table gives over and over."""
    kinds: dict[tuple[str, str], list[Finding]] = {}
    for each in faults:
        kinds.setdefault((each.severity, each.code), []).append(each)
    for (severity, _), kind in kinds.items():
        yield from [summed_up(kind)] if severity == "warning" and len(kind) > 2 else kind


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
