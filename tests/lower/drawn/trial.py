"""Holding lddc to the oracle, for one drawn set of dictionaries."""

import json

from lddc.compiler import compile_path
from lddc.compiler.fix import missing_rules
from lddc.emit.core import core_schemas
from lddc.emit.source.xml import emit_xml
from lddc.oddities import LOSS_CODES
from lddc.store import Store
from lddc.validate.validator import Validator
from tests.lower.drawn.labels import ROOT, as_xml

_REFUSALS = {"cannot-enforce", "bad-restriction", "bad-limit"}


def compiled(files, im, **options):
    return compile_path(files[-1], [im], files[:-1], **options)


def from_yaml(sources, folder, im):
    files = [folder / f"{each['namespace']}.yaml" for each in sources]
    for file, source in zip(files, sources, strict=True):
        file.write_text(json.dumps(source, indent=1))
    return compiled(files, im)


def check_refusal(compilation, oracle):
    errors = [each for each in compilation.findings if each.severity == "error"]
    assert bool(errors) == bool(oracle.refusal()), (errors, oracle.refusal())
    assert all(each.code in _REFUSALS and each.line for each in errors), errors


def converted(build, folder):
    """The Ingest_LDD file of each dictionary, which must be valid."""
    files = []
    for each in build.stack:
        dictionary, findings = each.dictionary, []
        files.append(folder / f"{dictionary.namespace.id}.xml")
        files[-1].write_bytes(emit_xml(dictionary.written.source, findings, dictionary.core))
        assert not findings, findings
    return files


def from_xml(files, im):
    """Converted sources must lose nothing."""
    compilation = compiled(files, im, style=True)
    losses = (each for each in compilation.findings if each.severity != "note")
    faults = [each for each in losses if each.code in LOSS_CODES or each.severity == "error"]
    assert not faults, faults
    assert not (rules := missing_rules(compilation)), [each.identifier for each in rules]
    return compilation.builds[0]


def schemas(build):
    return [each.xsd for each in build.stack], [each.schematron for each in build.stack]


def check_verdicts(xsds, schematrons, im, oracle, labels):
    validator = Validator([core_schemas(im, Store()).xsd, *xsds], schematrons)
    for label in labels:
        text = as_xml(label, oracle.sources)
        findings = validator.validate(text.encode(), "label.xml").findings
        levels = {each.severity for each in findings}
        verdict = "error" if "error" in levels else "warning" if "warning" in levels else "ok"
        expected = oracle.verdict(label, ROOT)
        assert verdict == expected, (expected, [f.message for f in findings], as_xml(label))
        assert "rule-error" not in [each.code for each in findings], (as_xml(label), findings)
