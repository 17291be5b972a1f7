"""One source in format 1, as XML mended by --fix, and in format 2, with verdicts on fragments."""

import re
from pathlib import Path

from lddc.compiler import compile_path
from lddc.compiler.fix import missing_rules, with_rules
from lddc.emit.core import core_schemas
from lddc.emit.source.xml import emit_xml
from lddc.oddities import LOSS_CODES
from lddc.store import Store
from lddc.validate.validator import Validator

NIL = 'xsi:nil="true" nilReason="unknown"'
_NAMESPACES = " ".join(
    [
        *(f'xmlns:{id}="http://pds.nasa.gov/pds4/{id}/v1"' for id in ("pds", "ml", "sp", "wave")),
        'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"',
    ]
)


def built(folder, body, *lenders, format=2, im="1Q00"):
    """The dictionary `ml`. Each lender is a format and a body: first `sp`, then `wave`."""
    files = []
    for namespace, (number, text) in zip(
        ("ml", "sp", "wave"), [(format, body), *lenders], strict=False
    ):
        files.append(folder / f"{namespace}.yaml")
        header = f"format: {number}\nnamespace: {namespace}\ntype: Discipline\n"
        files[-1].write_text(header + text)
    return compile_path(files[0], [im], files[1:], style=True)


def fixed(compilation, folder):
    """The same as Ingest_LDD, after `check --fix`."""
    file, lenders = folder / "ml.xml", sorted({*folder.glob("*.yaml")} - {folder / "ml.yaml"})
    file.write_bytes(emit_xml(compilation.builds[0].dictionary.source, []))
    before = compile_path(file, ["1Q00"], lenders, style=True)
    file.write_bytes(with_rules(before, missing_rules(before))[file])
    after = compile_path(file, ["1Q00"], lenders, style=True)
    assert after.builds[0].xsd.content == before.builds[0].xsd.content
    assert missing_rules(after) == ()
    return after


def losses(compilation):
    return sorted({each.code for each in compilation.findings if each.code in LOSS_CODES})


def errors(compilation):
    """The code of each error, with the line of the source that it is at."""

    def line(finding):
        return Path(finding.file).read_text().splitlines()[finding.line - 1].strip()

    return [(each.code, line(each)) for each in compilation.findings if each.severity == "error"]


def verdicts(compilation, *fragments):
    """`ok`, `warning` or `error` for each content of `Top`, written without the prefix `ml`."""
    (build,) = compilation.builds
    xsds = [core_schemas(build.im, Store()).xsd, *(each.xsd for each in build.stack)]
    validator = Validator(xsds, [each.schematron for each in build.stack])
    found = []
    for each in fragments:
        text = re.sub(r"<(/?)(\w+[ />])", r"<\1ml:\2", f"<Top {_NAMESPACES}>{each}</Top>")
        levels = {f.severity for f in validator.validate(text.encode(), "label.xml").findings}
        found.append(next((level for level in ("error", "warning") if level in levels), "ok"))
    return found


def reference(kind):
    inside = f"<pds:lid_reference>urn:a:b:c</pds:lid_reference><pds:reference_type>{kind}"
    return f"<pds:Internal_Reference>{inside}</pds:reference_type></pds:Internal_Reference>"
