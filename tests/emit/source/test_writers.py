"""Writing sources, and reading them back."""

import csv
import io
import json
from pathlib import Path

import jsonschema
import pytest
from hypothesis import given
from hypothesis import strategies as st
from openpyxl import load_workbook
from ruamel.yaml import YAML

from lddc import model as m
from lddc import write_dictionary
from lddc.emit.source.json_schema import emit_json_schema
from lddc.emit.source.yaml_text import WIDTH, yaml_lines
from lddc.findings import LddcError
from lddc.read import read_source
from lddc.read.sheet.cells import clean
from tests.lower.shortcut_labels import SOURCE as SHORTCUTS
from tests.model.strategies import awkward, dictionaries

EVERYTHING = Path(__file__).parents[2] / "read/yaml/everything.yaml"
SCHEMA = jsonschema.Draft7Validator(json.loads(emit_json_schema()))


def written_and_read(dictionary, path):
    write_dictionary(dictionary, path, strict=False)
    findings = []
    result = read_source(path, findings)
    assert [each for each in findings if each.severity == "error"] == []
    return result


def small(**changes):
    parts = {
        "attributes": [m.Attribute(name="gain")],
        "classes": [m.Class(name="Top", members=["gain"])],
    }
    return m.Dictionary(namespace="lt", **parts | changes)


@pytest.mark.parametrize("name", ["a.xml", "a.yaml"])
@given(dictionaries)
def test_any_dictionary_reads_back(tmp_path_factory, name, dictionary):
    assert written_and_read(dictionary, tmp_path_factory.mktemp("any") / name) == dictionary


@given(st.lists(awkward.map(m.base.tidy_prose), min_size=1, max_size=10))
def test_text_means_the_same_to_a_parser_that_resolves_types(texts):
    data = {"list": texts, "mapping": {text[:200].strip(): text for text in texts}}
    loaded = YAML(typ="safe", pure=True).load("\n".join(yaml_lines(data)))
    assert [str(each) for each in loaded["list"]] == texts
    assert {str(key): str(text) for key, text in loaded["mapping"].items()} == data["mapping"]


@pytest.mark.parametrize("text", ["word " * 60, "a\n" + "word " * 60, "a\n b\nc" + " word" * 60])
def test_long_text_is_folded(text):
    assert max(map(len, yaml_lines({"definition": text.strip()}, 4))) <= WIDTH


@pytest.mark.parametrize("name", ["a.csv", "a.tsv", "a.xlsx"])
@given(awkward, st.lists(st.tuples(awkward, awkward | st.just("")), min_size=1, max_size=3))
def test_awkward_text_reads_back_from_a_sheet(tmp_path_factory, name, text, entries):
    values = [
        m.PermissibleValue(value=value, meaning=" ".join(clean(meaning).split()))
        for value, meaning in ((clean(" ".join(f"{v}.".split())), t) for v, t in entries)
    ]
    gain = m.Attribute(name="gain", definition=clean(m.base.tidy_prose(text)), values=values)
    dictionary = small(attributes=[gain])
    assert written_and_read(dictionary, tmp_path_factory.mktemp("any") / name) == dictionary


@pytest.mark.parametrize("text", ["=1+1", "+A1", "-A1", "@SUM(A1)", "'=1", "#N/A"])
def test_text_never_becomes_a_formula(tmp_path, text):
    dictionary = small(name=text, attributes=[m.Attribute(name="gain", definition=text)])
    for name in ("a.csv", "a.xlsx"):
        assert written_and_read(dictionary, tmp_path / name) == dictionary
    rows = csv.reader(io.StringIO((tmp_path / "a.csv").read_text("utf-8-sig")))
    assert not any(cell.startswith(tuple("=+-@")) for row in rows for cell in row)
    cells = [cell for row in load_workbook(tmp_path / "a.xlsx").active for cell in row]
    assert {cell.data_type for cell in cells if cell.value} == {"s"}


def test_a_sheet_says_what_it_lacks(tmp_path):
    findings = write_dictionary(read_source(EVERYTHING, []), tmp_path / "a.csv")
    assert {each.code for each in findings} == {"not-converted"}
    assert {"rule", "constant value", "context value list", "terminological entry"} < {
        each.subject for each in findings
    }


def test_placeholders_are_reported_and_are_not_the_clock(tmp_path):
    findings = write_dictionary(small(), tmp_path / "a.xml")
    assert {each.code for each in findings} == {"placeholder-written"}
    assert read_source(tmp_path / "a.xml", []).modified == "1970-01-01"


def _rule(**fields):
    return m.Rule(statements=[m.RuleStatement(test="true()")], **fields)


INVALID = {
    "long context": {"rules": [_rule(context="lt:Top|" * 40 + "lt:Top")]},
    "not ASCII": {"attributes": [m.Attribute(name="gain", values={"A": "Over 5°."})]},
    "identifier twice": {"rules": [_rule(context="lt:Top", identifier="gain")]},
    "identifier with a colon": {"rules": [_rule(context="lt:Top", identifier="lt:rule")]},
    "no statement": {"rules": [m.Rule(context="lt:Top")]},
    "no member": {"classes": [m.Class(name="Top")]},
    "no date": {"modified": "last week"},
    "unknown type": {"attributes": [m.Attribute(name="gain", type="ASCII_Float")]},
    "unit alone": {"attributes": [m.Attribute(name="gain", unit="km", unit_type=None)]},
}


@pytest.mark.parametrize("changes", INVALID.values(), ids=INVALID)
def test_what_cannot_be_valid_is_not_written_silently(tmp_path, changes):
    with pytest.raises(LddcError, match=r"test_writers\.py:\d+"):
        write_dictionary(small(**changes), tmp_path / "a.xml")
    assert list(tmp_path.iterdir()) == []
    findings = write_dictionary(small(**changes), tmp_path / "a.xml", strict=False)
    assert [each.code for each in findings if each.severity != "note"] == ["invalid-ingest-ldd"]


def test_rule_text_is_escaped_for_lddtool(tmp_path):
    statement = m.RuleStatement(test='a < 1 or b = "&"', message="a < 1")
    dictionary = small(rules=[m.Rule(context="lt:Top", statements=[statement])])
    (read,) = written_and_read(dictionary, tmp_path / "a.xml").rules[0].statements
    assert (read.test, read.message) == ("a &lt; 1 or b = &quot;&amp;&quot;", "a &lt; 1")


@pytest.mark.parametrize("source", [EVERYTHING, SHORTCUTS], ids=lambda path: path.name)
def test_the_json_schema_takes_real_files(source):
    SCHEMA.check_schema(SCHEMA.schema)
    SCHEMA.validate(YAML(typ="base", pure=True).load(source))


@pytest.mark.parametrize(
    "text",
    [
        "namespace: lt",
        "{format: 3}",
        "{format: 1, attributes: {a: {maximun: 3}}}",
        "{format: 1, classes: {A: {members: [a: often]}}}",
        "{format: 1, rules: [{within: A}]}",
    ],
)
def test_the_json_schema_refuses_mistakes(text):
    assert not SCHEMA.is_valid(YAML(typ="safe").load(text))
