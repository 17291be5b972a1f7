"""`lddc schemas fetch`, `list` and `add`."""

import sys
from collections.abc import Iterator, Sequence
from pathlib import Path

import click

from lddc.cli import options
from lddc.findings import Case, LddcError, Report, counted
from lddc.pds import ImVersion, builtin_versions, core_namespace
from lddc.store import Store, cache_folder


@click.group()
def command() -> None:
    """Manage the published schemas that lddc can use."""


@command.command()
@click.argument("labels", nargs=-1, type=options.EXISTING, metavar="[LABEL_OR_DIR]...")
@options.im
@click.option(
    "--namespace",
    "namespaces",
    multiple=True,
    metavar="ID[=VERSION]",
    help="A published dictionary for the IM version; by default its newest. Repeatable.",
)
@click.option("--url", "xsds", multiple=True, help="A published XSD, by its URL. Repeatable.")
@click.option("--refresh", is_flag=True, help="Fetch files that are already found, too.")
@click.option(
    "--allow-host",
    multiple=True,
    metavar="HOST[:PORT]",
    help="A host to trust, besides the archives in the registry. Repeatable.",
)
@options.mirror
@click.option(
    "--timeout",
    type=click.FloatRange(0, 3600, min_open=True),
    default=30,
    show_default=True,
    metavar="SECONDS",
    help="How long a server may stay silent.",
)
@options.schemas
@options.report(cases="schemas")
def fetch(
    labels: tuple[Path, ...],
    im: tuple[str, ...],
    namespaces: tuple[str, ...],
    xsds: tuple[str, ...],
    refresh: bool,
    allow_host: tuple[str, ...],
    mirror: str | None,
    timeout: float,
    schemas: tuple[Path, ...],
    report: Report,
) -> None:
    """Download the core of an IM version, a dictionary, or what some labels name, to the cache."""
    from lddc.store.download import Downloader
    from lddc.store.fetch import fetch as fetch_urls
    from lddc.store.newest import published_xsd

    downloader = Downloader(frozenset(host.lower() for host in allow_host), mirror, timeout)
    is_usual = not im and (namespaces or not (labels or xsds))
    versions = _usual_versions() if is_usual else [*map(ImVersion.parse, im)]
    urls = [core_namespace(version).url(version, ".xsd") for version in versions]
    urls += (
        published_xsd(each, version, downloader) for each in namespaces for version in versions
    )
    urls += xsds
    urls += dict.fromkeys(_named_by(labels, report))
    counts = dict.fromkeys(("fetched", "present", "failed"), 0)
    pairs = bool(namespaces or xsds)
    for result in fetch_urls(urls, Store(schemas), downloader, refresh=refresh, pairs=pairs):
        counts[result.status] += 1
        findings = result.findings()
        report.case(Case(result.url, not findings, findings, result._asdict(), result.status))
    tally = ", ".join(f"{number} {status}" for status, number in counts.items())
    report.summary(f"{tally}. The cache is {cache_folder()}", cache=str(cache_folder()))
    sys.exit(2 if counts["failed"] else int(report.severities["error"] > 0))


@command.command("list")
@options.schemas
@options.report(cases="schemas")
def list_schemas(schemas: tuple[Path, ...], report: Report) -> None:
    """Show the schema files that lddc finds, and the IM versions that it knows."""
    store = Store(schemas)
    report.findings(store.findings())
    for name, path, origin in (entries := store.entries()):
        values = {"name": name, "path": str(path), "origin": origin}
        report.case(Case(str(path), True, (), values, f"{origin:<12}"))
    names = {entry.name for entry in entries}
    codes = [code for code in store.core_versions() if f"PDS4_PDS_{code}.sch" in names]
    official = [str(ImVersion.parse(code)) for code in codes]
    builtin = [str(version) for version in builtin_versions()]
    report.summary(f"{counted(len(entries), 'file')} found. The cache is {cache_folder()}")
    report.summary(f"Official core: {', '.join(official) or 'none'}.", official=official)
    report.summary(f"Built-in core: {builtin[0]} to {builtin[-1]}.", builtin=builtin)
    report.summary(cache=str(cache_folder()))


@command.command()
@click.argument("paths", nargs=-1, required=True, type=options.EXISTING, metavar="FILE_OR_DIR...")
@options.report(cases="schemas")
def add(paths: tuple[Path, ...], report: Report) -> None:
    """Copy an IM version's official core XSD and Schematron to the cache."""
    from lddc.store.add import add_cores

    added = add_cores(paths)
    for im, files in added.items():
        for file in files:
            values = {"name": file.name, "path": str(file), "im": str(im)}
            report.case(Case(str(file), True, (), values, "added"))
    report.summary(f"Every command now uses the official core for IM {', '.join(map(str, added))}.")


def _usual_versions() -> Sequence[ImVersion]:
    """Those of the dictionary in the current folder, or else the newest known."""
    from lddc.read import read_project

    listed = read_project(Path()).versions if Path("pds4_versions.txt").is_file() else ()
    return listed or builtin_versions()[-1:]


def _named_by(paths: Sequence[Path], report: Report) -> Iterator[str]:
    """The URLs in some labels' hints. A hint that is a path has nothing to fetch."""
    from lddc.validate.label import Label, refusal
    from lddc.validate.parsing import RefusedXmlError
    from lddc.validate.run.checker import not_checked
    from lddc.validate.run.files import LabelFiles, read_bytes
    from lddc.validate.run.hints import hints_of

    named = False
    for file in LabelFiles(paths):
        if file.obstacle:
            report.findings(not_checked(file.path, file.obstacle).findings)
            continue
        try:
            hints = hints_of(Label(read_bytes(file.path), file.path))
        except RefusedXmlError as error:
            report.findings([refusal(error, file.path)])
            continue
        for hint in hints:
            if not hint.is_local:
                named = True
                yield hint.location
    if paths and not named:
        raise LddcError("these labels name no schema by URL; to fetch a core, give --im")
