"""`lddc template`."""

import os
import sys
from functools import partial
from pathlib import Path

import click

from lddc.cli import options
from lddc.files import write_atomically
from lddc.findings import LddcError, Report, json
from lddc.findings.source import encoding_of
from lddc.store import Store


@click.command()
@options.path
@click.option(
    "-o",
    "--output",
    type=options.FILE,
    metavar="FILE",
    help="Where to write the label. Default: standard output.",
)
@click.option(
    "--into",
    type=options.EXISTING_FILE,
    metavar="LABEL",
    help="Start from this label, and keep all of it as it was written.",
)
@click.option("--minimal", is_flag=True, help="Only the required members.")
@click.option("--class", "class_name", metavar="NAME", help="Only this class, and what holds it.")
@click.option("--force", is_flag=True, help="Replace FILE if it exists.")
@options.inputs
@options.timeout
@options.report()
def command(
    path: Path,
    output: Path | None,
    into: Path | None,
    minimal: bool,
    class_name: str | None,
    force: bool,
    inputs: options.Inputs,
    report: Report,
) -> None:
    """Write a valid product label that uses the dictionary.

    It is for one IM version: the one given, else that of LABEL, else the dictionary's newest.
    """
    from lddc.compiler import compile_project, describe_cores, load_project
    from lddc.published.codes import ABOUT_PAIRS
    from lddc.sample.into import OwnLabel, add_to_label
    from lddc.sample.template import element_classes, make_template

    if len(inputs.im) > 1:
        raise click.UsageError("a label has one IM version, so give --im only once")
    if output and os.path.lexists(output) and not force:
        raise LddcError(f"{output} exists; give --force to replace it")
    project = load_project(path, inputs.deps, store := Store(inputs.schemas))
    sources = project.source.files if project.source else ()
    if output and output.exists() and any(map(output.samefile, sources)):
        raise LddcError(f"{output} is the dictionary's source, and is never replaced")
    own = OwnLabel(into) if into else None
    im = inputs.im or (own and own.versions()) or sorted(project.versions)[-1:]
    compilation = compile_project(project, im, store)
    if not compilation.ok:
        report.findings(each for each in compilation.findings if each.severity == "error")
        options.refuse(report)
    (build,) = compilation.builds
    make = partial(make_template, build, compilation.store)
    if own:
        make = partial(add_to_label, own, build, inputs.schemas)
    template = make(minimal=minimal, class_name=class_name, file=str(output or ""))
    if output:
        write_atomically({output.resolve(): template.content})
        report.summary(f"Wrote {output}.", files=[str(output)])
    elif isinstance(report, json.Printer):  # JSON is one object, so the label goes inside it.
        text = template.content.decode(encoding_of(template.content))
        report.summary(label=text.removeprefix("\ufeff"))
    else:
        click.echo(template.content, nl=False)
        report.stream = sys.stderr
    report.findings(each for each in compilation.findings if each.code in ABOUT_PAIRS)
    report.findings(template.findings)
    report.summary(describe_cores(compilation.cores), valid=template.valid, im=str(build.im))
    if template.present:
        present = list(template.present)
        report.summary(f"There already, and left alone: {', '.join(present)}.", present=present)
    if not class_name and not element_classes(build.dictionary):
        so = "only the schemas are named" if own else "it holds only what the rules apply to"
        report.summary(f"There is no element class, so {so}.")
    verdict = "is valid" if template.valid else "is not valid yet: see the warnings"
    report.summary(f"The label {verdict}.")
    if template.rules_applied or template.rules_not_applied:
        report.summary(
            f"Authored rules: {template.rules_applied} checked; "
            f"{template.rules_not_applied} with nothing to check in this label."
        )
