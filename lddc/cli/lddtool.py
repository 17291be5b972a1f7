"""The `lddtool` command: LDDTool's command line, for scripts that were written for it."""

import sys
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import click

from lddc import __version__
from lddc.cli.process import Stopped, complain, describe, prepare_streams, stoppable
from lddc.findings import LddcError, Report, counted, open_report
from lddc.findings.advice import Advice
from lddc.findings.record import AdvisedError
from lddc.findings.source import printable
from lddc.pds import builtin_versions
from lddc.pds.namespaces import Overrides
from lddc.pds.registry import REGISTRY

_REFUSED = {
    ("-m", "--merge"): "a file to merge into the common dictionary",
    ("-n", "--nuance"): "nuance property maps",
    ("-T", "--termmap"): "a file of term mappings",
    ("-O", "--ttl"): "OWL in Turtle",
    ("-o", "--rdf"): "OWL in RDF",
    ("-C", "--custom"): "custom reports",
}
_MEANS = {
    "dependency": "name the {0.namespace} dictionary's file before the last one",
    "first-version": "give -s 1",
    "schemas": "LDDC_SCHEMAS",
    "setting": "{0.words} and run lddc build",
}
"""In the terms of `lddtool`, which has no `lddc.toml`, dictionary folder or lddc options."""

_flag = partial(click.option, is_flag=True)


@click.command("lddtool", context_settings={"help_option_names": ["-h", "--help"]})
@click.argument("files", nargs=-1, type=click.Path(path_type=Path))
@_flag("-p", "--pds4", help="Work to PDS4. Required.")
@_flag("-l", "--ldd", help="Compile the local dictionary in FILES. Required.")
@_flag("-J", "--json", help="Also write the dictionary as JSON.")
@_flag(
    "-a",
    "--include-all-namespaces",
    "all_namespaces",
    help="With -J, list all of the core and of each dependency, in a file named *_All.JSON.",
)
@click.option(
    "-V", "--pds4_version", "im", metavar="CODE", help="IM version, as 1Q00. Default: the newest."
)
@_flag("-d", "--discipline", help="Leave mission/ out of the namespace.")
@click.option(
    "-s",
    "--namespace-version",
    type=int,
    metavar="N",
    help="End the namespace in /vN. Default: the first number of the dictionary's version.",
)
@_flag("-M", "--mission", help="Take a file without a dictionary_type as a mission's. Deprecated.")
@_flag("-D", "--datadict", help="Write lddc's HTML manual, in place of DocBook.")
@_flag("-1", "--im_specification", help="Write lddc's HTML manual, in place of the specification.")
@_flag("-N", "--namespace", "list_namespaces", help="Print the registered namespaces.")
@_flag("-v", "--version", help="Print the version, and the IM versions that are built in.")
def command(
    files: tuple[Path, ...], pds4: bool, ldd: bool, list_namespaces: bool, version: bool, **how: Any
) -> int:
    """Compile a PDS4 local data dictionary into the current folder, as NASA's LDDTool does.

    The last of FILES is the dictionary. Earlier ones are parts of it if they have its namespace,
    and otherwise its dependencies. The exit status is 1 after any error.
    """
    if version:
        _print_version()
        return 0
    if list_namespaces:
        click.echo(f"Configured NameSpaceIds:[{', '.join(sorted(REGISTRY))}]")
        if not files:
            return 0
    if not pds4:
        raise click.UsageError("The -p option must be used for PDS4 processing.")
    if not ldd:
        raise click.UsageError("-l is required: lddc compiles local dictionaries, not the core.")
    if not files:
        raise click.UsageError("Name at least one Ingest_LDD file.")
    report = open_report("text", "lddtool")
    try:
        return _compile(files, report, **how)
    finally:
        report.close()


def _print_version() -> None:
    versions = builtin_versions()
    click.echo(f"LDDTool Version: lddc {__version__}")
    click.echo(f"Built with IM Version: {versions[-1]}")
    click.echo(f"Configured IM Versions: [{', '.join(each.code for each in reversed(versions))}]")


def _compile(
    files: Sequence[Path],
    report: Report,
    *,
    json: bool,
    all_namespaces: bool,
    im: str | None,
    discipline: bool,
    namespace_version: int | None,
    mission: bool,
    datadict: bool,
    im_specification: bool,
) -> int:
    from lddc.compiler import compile_project, describe_cores
    from lddc.deliver.lddtool import output_files, read_files
    from lddc.files import write_atomically

    if mission:
        report.summary("-M is deprecated: it only applies to a file without a dictionary_type.")
    if all_namespaces and not json:
        report.summary("-a does nothing without -J.")
    if namespace_version is not None and namespace_version < 1:
        report.summary(f"-s {namespace_version} is not positive, so 1 is used.")
        namespace_version = 1
    overrides = Overrides(version=namespace_version, mission_step=not discipline)
    project = read_files(files, overrides, "Mission" if mission else "Discipline")
    compilation = compile_project(project, [] if im is None else [im])
    report.findings(replace(f, help=_reworded(f.advice) or f.help) for f in compilation.findings)
    report.summary(describe_cores(compilation.cores))
    if not compilation.ok:
        report.summary(f"{counted(report.severities['error'], 'error')}; nothing written.")
        return 1
    (build,) = compilation.builds
    outputs = output_files(
        build, files, compilation.findings, json=json, all_namespaces=all_namespaces
    )
    write_atomically(outputs)
    report.summary("\n".join(f"Wrote {path}" for path in outputs))
    if datadict or im_specification:
        from lddc.manual import write_manual

        start = write_manual(build.dictionary, Path(f"{build.dictionary.stem}_manual"))[0]
        if datadict:
            report.summary(f"-D writes lddc's manual in place of DocBook: {start}")
        if im_specification:
            report.summary(f"-1 writes lddc's manual in place of the IM specification: {start}")
    return 0


def _reworded(advice: Advice) -> str:
    """The same remedy by `lddtool`'s means, or else with the command that has the means."""
    return "".join(p if isinstance(p, str) else _MEANS[p.purpose].format(p) for p in advice)


def _spelt_out(arguments: Sequence[str]) -> list[str]:
    """Long options in full. LDDTool takes any clear prefix, and its early releases had `--LDD`."""
    options = [*(each.opts for each in command.params), *_REFUSED, ["--help"]]
    known = [name for names in options for name in names if name.startswith("--")]
    end = arguments.index("--") if "--" in arguments else len(arguments)
    spelt = []
    for argument in arguments[:end]:
        name, equals, value = argument.partition("=")
        if name.startswith("--"):
            meant = [each for each in known if each.startswith(name.lower())]
            name = name.lower() if name.lower() in known else meant[0] if len(meant) == 1 else name
        spelt.append(name + equals + value)
    return [*spelt, *arguments[end:]]


def _refusal(option: str) -> str:
    for names, output in _REFUSED.items():
        if option in names:
            return f"{names[0]} ({names[1]}) is not supported: lddc does not write {output}"
    return f"{option} is not an option; lddtool -h lists them"


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command and return its exit status, which like LDDTool's is 0 or 1."""
    if arguments is None:
        with stoppable():
            return main(sys.argv[1:])
    prepare_streams()
    try:
        status = command.main(_spelt_out(arguments), "lddtool", standalone_mode=False)
        sys.stdout.flush()
        return int(status)
    except click.NoSuchOption as error:
        failure = _refusal(error.option_name)
    except click.ClickException as error:
        failure = error.format_message()
    except (click.Abort, Stopped):
        failure = "interrupted"
    except AdvisedError as error:
        failure = _reworded(error.advice)
    except (LddcError, OSError) as error:
        failure = describe(error)
    complain(f"error: {printable(failure)}")
    return 1
