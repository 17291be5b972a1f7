"""`check --fix`: adding to an XML source the rules that keep what LDDTool would lose."""

from pathlib import Path

from lxml import etree

from lddc import model as m
from lddc.compiler.pipeline import Compilation
from lddc.emit.source.xml import rule_elements
from lddc.emit.splice import Splice
from lddc.findings import LddcError
from lddc.lower.added_rules import as_ingest_rules
from lddc.read.xml_tree import parse_xml


def missing_rules(compilation: Compilation) -> tuple[m.Rule, ...]:
    """The rules for the losses that were reported, and so not for those that are ignored."""
    if not (compilation.ok and compilation.lowered):
        return ()
    reported = {(each.code, each.subject, each.line) for each in compilation.findings}
    wanted = (
        rule
        for finding, rules in compilation.losses
        if (finding.code, finding.subject, finding.line) in reported
        for rule in rules
    )
    return as_ingest_rules(wanted, compilation.lowered.source)


def with_rules(compilation: Compilation, rules: tuple[m.Rule, ...]) -> dict[Path, bytes]:
    """The new content of each XML part: it gets the rules for what it states, or else the last."""
    source = compilation.project.source
    parts = [f for f in source.files if f.suffix.lower() == ".xml"] if source else []
    if not parts:
        raise LddcError(
            "--fix adds rules to an Ingest_LDD XML source. In YAML, write format: 2, which enforces"
            " all that the source states"
        )
    by_name = {str(file): file for file in parts}
    by_file: dict[Path, list[m.Rule]] = {}
    for rule in rules:
        by_file.setdefault(by_name.get(rule.at().file, parts[-1]), []).append(rule)
    return {file: _spliced(file, added) for file, added in by_file.items()}


def _spliced(file: Path, rules: list[m.Rule]) -> bytes:
    """Only Property_Maps follow the rules in an Ingest_LDD."""
    root = parse_xml(file, [])
    assert root is not None
    before = [each for each in root if etree.QName(each).localname != "Property_Maps"]
    splice = Splice(file.read_bytes(), root)
    splice.insert(root, rule_elements(rules, etree.QName(root).namespace), after=before[-1])
    return splice.to_bytes()
