"""`lddc check`."""

import sys
from collections.abc import Callable
from pathlib import Path

import click

from lddc.check.settings import baseline
from lddc.cli import options
from lddc.compiler import Compilation, describe_cores
from lddc.files import write_atomically
from lddc.findings import LddcError, Report, counted


@click.command()
@options.path
@options.strict
@click.option(
    "--baseline",
    "print_baseline",
    is_flag=True,
    help="Print the [check.ignore] table for lddc.toml that silences today's warnings and notes.",
)
@click.option(
    "--fix",
    is_flag=True,
    help="Add to an XML source the rules that enforce what LDDTool would lose. No line is changed.",
)
@options.inputs
@options.report()
def command(
    path: Path,
    strict: bool,
    print_baseline: bool,
    fix: bool,
    inputs: options.Inputs,
    report: Report,
) -> None:
    """Report faults and points of style in a dictionary. Only --fix writes anything."""
    compilation = inputs.compile(path, style=True)
    if fix:
        compilation = _fixed(compilation, lambda: inputs.compile(path, style=True), report)
    if print_baseline and compilation.ok:
        table = baseline(compilation.findings, compilation.project.settings)
        report.summary(table.rstrip("\n"), baseline=table)
        return
    report.findings(compilation.findings)
    counts = (counted(report.severities[level], level) for level in ("error", "warning", "note"))
    report.summary(f"{describe_cores(compilation.cores)}\n{', '.join(counts)}.")
    if not compilation.ok or (strict and report.severities["warning"]):
        sys.exit(1)


def _fixed(
    compilation: Compilation, again: Callable[[], Compilation], report: Report
) -> Compilation:
    """Add the missing rules, and give the compilation of the source as it then is."""
    from lddc.compiler.fix import missing_rules, with_rules

    if not (rules := missing_rules(compilation)):
        reason = "no rule is missing" if compilation.ok else "the errors must be mended first"
        report.summary(f"Nothing was added: {reason}.", files=[])
        return compilation
    files = with_rules(compilation, rules)
    # A source that is a link stays one.
    before = {file.resolve(): file.read_bytes() for file in files}
    write_atomically({file.resolve(): content for file, content in files.items()})
    if not (fixed := again()).ok:
        write_atomically(before)
        error = next(each for each in fixed.findings if each.severity == "error")
        raise LddcError(f"nothing was added, since the source would not build: {error.message}")
    report.summary(
        f"Added {counted(len(rules), 'rule')} to {', '.join(map(str, files))}.\n"
        "The schemas are now stricter, and may refuse labels that were valid. To try them on real"
        " labels, run\n  lddc diff PATH --against HEAD --labels FOLDER",
        files=list(map(str, files)),
    )
    return fixed
