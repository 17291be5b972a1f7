"""`lddc convert`."""

import json
import subprocess
import sys

import pytest
from click.testing import CliRunner

import lddc
from lddc.cli import main
from lddc.read import read_source
from tests import sources

XML = sources.dictionary(
    "<!-- The gain. -->\n",
    sources.attribute("gain"),
    sources.class_("Top", sources.holds("gain")),
    sources.rule("lt:Top", "lt:gain > 0"),
)


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a.xml").write_text(XML)
    (tmp_path / "a.csv").write_text("Keyword,Type\ngain,int\n")
    return tmp_path


def convert(*arguments):
    result = CliRunner().invoke(main, ["convert", *arguments, "--format", "json"])
    findings = json.loads(result.stdout)["findings"]
    return result.exit_code, [(each["code"], each["line"]) for each in findings]


def test_xml_to_yaml_and_back(folder):
    assert convert("a.xml", "-o", "b.yaml") == (0, [("not-converted", 2)])
    assert convert("b.yaml", "-o", "c.xml") == (0, [])
    assert read_source(folder / "c.xml", []) == read_source(folder / "a.xml", [])


def test_only_real_yaml_comments_are_reported(folder):
    text = "format: 1\nnamespace: lt\nname: 'a # b'\ncomment: |\n  # Changes\n"
    (folder / "b.yaml").write_text(text)
    assert convert("b.yaml", "-o", "c.yaml") == (0, [])
    (folder / "b.yaml").write_text(text + "steward: sbn  # Small bodies.\n")
    assert convert("b.yaml", "-o", "d.yaml") == (0, [("not-converted", 6)])


def test_a_sheet_lacks_the_rules():
    assert convert("a.xml", "-o", "b.xlsx") == (0, [("not-converted", 2), ("not-converted", 6)])


@pytest.mark.parametrize("target", ["heron.yaml", "PDS4_HERON_IngestLDD.xml"])
def test_a_sheet_without_options_takes_its_namespace_from_the_target(folder, target):
    status, findings = convert("a.csv", "-o", target)
    assert (status, ("sheet-without-namespace", 1) in findings) == (0, True)
    assert read_source(folder / target, []).namespace == "heron"


def test_what_would_stop_a_build_is_reported_at_its_cell_and_converted(folder):
    (folder / "a.csv").write_text(
        "Namespace,lt\nClass,Name,Type,Min,Max,Definition\nTop,gain,int,9,1,A gain.\nTop,,,,,All.\n"
    )
    result = CliRunner().invoke(main, ["convert", "a.csv", "-o", "b.yaml", "--format", "json"])
    (finding,) = json.loads(result.stdout)["findings"]
    assert (result.exit_code, finding["severity"], finding["cell"]) == (0, "warning", "D3")
    assert read_source(folder / "b.yaml", []).attributes[0].domain.minimum == "9"


def test_a_missing_dependency_does_not_stop_a_conversion(folder):
    (folder / "a.xml").write_text(sources.dictionary(sources.class_("Top", sources.holds("dep.a"))))
    (folder / "dep.yaml").write_text("format: 1\nnamespace: dep\nattributes: {a: }")
    result = CliRunner().invoke(main, ["convert", "a.xml", "-o", "b.yaml"])
    assert (result.exit_code, "does not build yet" in result.stdout) == (0, True)
    assert convert("a.xml", "-o", "c.yaml", "--dep", "dep.yaml") == (0, [])


def test_options_supply_what_a_sheet_lacks(folder):
    options = (
        "--namespace",
        "geo",
        "--class",
        "Top",
        "--ldd-version",
        "1.10",
        "--type",
        "discipline",
    )
    assert convert("a.csv", "-o", "b.yaml", *options) == (0, [("missing-definition", 2)] * 2)
    result = read_source(folder / "b.yaml", [])
    assert (result.version, result.type, result.classes[0].name) == ("1.10", "Discipline", "Top")


def test_the_parts_of_a_folder_are_joined(folder):
    sources.write(folder / "d", XML)
    sources.write(folder / "d", "format: 1\nattributes: {mode: }", "more.yaml")
    assert convert("d", "-o", "b.yaml")[0] == 0
    assert [each.name for each in read_source(folder / "b.yaml", []).attributes] == ["gain", "mode"]


def test_nothing_is_replaced_without_force_or_after_an_error(folder):
    (folder / "b.yaml").write_text("mine")
    (folder / "bad.xml").write_text(XML.replace("definition>", "defintion>"))
    assert convert("a.xml", "-o", "b.yaml")[0] == 2
    assert convert("bad.xml", "-o", "b.yaml", "--force")[0] == 1
    assert (folder / "b.yaml").read_text() == "mine"
    assert convert("a.xml", "-o", "b.yaml", "--force")[0] == 0
    assert (folder / "b.yaml").read_text().startswith("format: 1")


@pytest.mark.parametrize(
    "arguments",
    [
        "a.xml",
        "a.xml -o b.pdf",
        "missing.xml -o b.yaml",
        "a.xml -o b.yaml --namespace other",
        "a.xml -o b.xml --im 9.9.9.9",
        "a.csv -o b.yaml --encoding none",
        "a.xml --json-schema -o b.json",
    ],
)
def test_wrong_usage(folder, arguments):
    assert convert(*arguments.split()) == (2, [("could-not-run", None)])
    assert not list(folder.glob("b.*"))


def test_the_json_schema_is_written(folder):
    assert convert("--json-schema", "-o", "b.json") == (0, [])
    assert "attributes" in json.loads((folder / "b.json").read_text())["properties"]


def test_building_xml_imports_no_other_reader():
    script = (
        "import sys, pathlib; from lddc.compiler import compile_path;"
        "assert compile_path(pathlib.Path('a.xml')).ok;"
        "assert not {'ruamel.yaml', 'openpyxl', 'lddc.lower.shortcuts.expand'} & set(sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0


def test_the_columns_taken_are_named_and_can_be_chosen(folder):
    (folder / "a.csv").write_text("Kennung;Art\ngain;int\n")
    arguments = ["a.csv", "-o", "b.yaml", "--column", "name=Kennung", "--column", "type=2"]
    result = CliRunner().invoke(main, ["convert", *arguments])
    assert "Columns taken: name=Kennung, type=Art." in result.stdout
    assert convert(*arguments, "--force", "--column", "nmae=1")[0] == 2


@pytest.mark.parametrize("name", ["b.yaml", "a.csv", "a.xml"])
def test_a_missing_definition_is_one_warning_in_every_form(folder, name):
    (folder / "b.yaml").write_text("format: 1\nnamespace: lt\nattributes: {gain: }")
    (folder / "a.xml").write_text(XML.replace("A setting that the detector reports.", ""))
    findings = [f for f in lddc.check_dictionary(folder / name) if "definition" in f.message]
    assert [f.severity for f in findings if not f.message.startswith("Param")] == ["warning"]
