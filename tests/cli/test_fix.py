"""`lddc check --fix`, and the one line that `build` gives to what LDDTool loses."""

import json
import re

import pytest
from click.testing import CliRunner

import lddc
from lddc.cli import main
from tests.sources import attribute, class_, dictionary, holds, rule, write

SPAN = attribute(
    "span",
    "ASCII_Real",
    maximum_value=100,
    unit_of_measure_type="Units_of_Length",
    specified_unit_id="km",
)
GAIN = attribute("gain", nillable=True, minimum_value=1, maximum_value=8)
SOURCE = dictionary(SPAN, GAIN, class_("Top", holds("span"), holds("gain")), namespace="nh")


def run(*arguments):
    return CliRunner().invoke(main, [*map(str, arguments), "--im", "1Q00"])


def rules_in(folder):
    return {each.identifier: each.statements[0].test for each in lddc.read_dictionary(folder).rules}


@pytest.mark.parametrize(
    ("encoding", "newline"), [("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("utf-16", "\r\n")]
)
def test_rules_are_added_once_and_no_line_changes(tmp_path, encoding, newline):
    text = SOURCE.replace("\n<DD_", "\n\t<DD_").replace("\n", newline)
    file = write(tmp_path, text.encode(encoding)) / "src" / "PDS4_TEST_IngestLDD.xml"
    xsd = lddc.build_dictionary(tmp_path).files
    result = run("check", tmp_path, "--fix", "--strict")
    assert result.exit_code == 0 and "Added 3 rules" in result.stdout
    assert "stricter" in result.stdout and "--labels" in result.stdout
    assert rules_in(tmp_path) == {
        "unit_of_span": "@unit = ('km')",
        "minimum_of_gain": "not(number(.) &lt; 1)",
        "maximum_of_gain": "not(number(.) > 8)",
    }
    once = file.read_bytes()
    lines = iter(once.decode(encoding).split(newline))
    assert all(line in lines for line in text.split(newline))
    assert f"{newline}\t<DD_Rule>{newline}\t\t<local_identifier>" in once.decode(encoding)
    after = lddc.build_dictionary(tmp_path).files
    assert all(after[name] == xsd[name] for name in xsd if name.endswith(".xsd"))
    assert "Nothing was added" in run("check", tmp_path, "--fix").stdout
    assert file.read_bytes() == once


def test_what_is_ignored_is_left_alone(tmp_path):
    (tmp_path / "lddc.toml").write_text('[check.ignore]\nlimit-not-enforced = ["gain"]\n')
    assert run("check", write(tmp_path, SOURCE), "--fix").exit_code == 0
    assert list(rules_in(tmp_path)) == ["unit_of_span"]


def test_an_authors_rule_on_the_unit_is_enough(tmp_path):
    own = rule("nh:Top", "if (nh:span) then nh:span/@unit eq 'km' else true()")
    write(tmp_path, SOURCE.replace("</Ingest_LDD>", f"{own}</Ingest_LDD>"))
    assert "limit-ignores-unit" not in run("check", tmp_path).stdout


def test_a_source_with_errors_is_not_touched(tmp_path):
    text = SOURCE.replace(">gain</identifier_reference>", ">nothing</identifier_reference>")
    result = run("check", write(tmp_path, text), "--fix")
    assert result.exit_code == 1 and "errors must be mended first" in result.stdout
    assert (tmp_path / "src" / "PDS4_TEST_IngestLDD.xml").read_text() == text


def test_yaml_is_told_to_raise_its_format(tmp_path):
    source = lddc.read_dictionary(write(tmp_path / "xml", SOURCE))
    lddc.write_dictionary(source, tmp_path / "a.yaml")
    result = run("check", tmp_path / "a.yaml", "--fix")
    assert result.exit_code == 2 and "format: 2" in result.output


def test_build_sums_the_losses_up_but_json_keeps_each(tmp_path):
    arguments = "build", write(tmp_path, SOURCE), "-o", tmp_path / "out"
    text = run(*arguments).stdout
    assert "lose 2 things" in text and "warning[" not in text
    findings = json.loads(run(*arguments, "--format", "json").stdout)["findings"]
    assert [each["code"] for each in findings] == ["limit-ignores-unit", "limit-not-enforced"]


def test_a_comment_that_starts_on_the_last_line_stays_there(tmp_path):
    ending = "</DD_Class> <!-- a remark\n  of two lines -->"
    assert run("check", write(tmp_path, SOURCE.replace("</DD_Class>", ending)), "--fix").stdout
    text = (tmp_path / "src" / "PDS4_TEST_IngestLDD.xml").read_text()
    assert text.index(ending) < text.index("<DD_Rule>")


def test_a_source_without_a_namespace_gets_none(tmp_path):
    run("check", write(tmp_path, re.sub(' xmlns="[^"]*"', "", SOURCE)), "--fix")
    assert (tmp_path / "src" / "PDS4_TEST_IngestLDD.xml").read_text().count("<DD_Rule>") == 3


def test_a_link_is_followed(tmp_path):
    (link := tmp_path / "link.xml").symlink_to(write(tmp_path, SOURCE, "a.xml") / "src" / "a.xml")
    run("check", link, "--fix")
    assert link.is_symlink() and len(rules_in(tmp_path)) == 3


def test_the_least_double_means_above_zero_in_any_unit(tmp_path):
    write(tmp_path, SOURCE.replace("maximum_value>100</maximum", "minimum_value>5e-324</minimum"))
    assert "limit-ignores-unit" not in run("check", tmp_path).stdout
