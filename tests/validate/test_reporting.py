"""One mistake in many labels does not bury another."""

import json
from pathlib import Path

import pytest
from click.testing import CliRunner
from lxml import etree

from lddc.cli import main
from lddc.findings import Finding, kinds
from tests.validate.archive import product


@pytest.fixture(autouse=True)
def workspace(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def write(*changes):
    for number, change in enumerate(changes):
        Path(f"{number:02}.xml").write_text(product().replace(*change), encoding="utf-8")


def lddc(*arguments):
    return CliRunner().invoke(main, ["validate", ".", *arguments]).stdout


@pytest.fixture
def many():
    write(*(('">0<', f'">v{n}<') for n in range(30)), ("7-Bit", "9-Bit"))


@pytest.mark.parametrize("format", ["text", "github"])
def test_a_reader_gets_the_first_few_and_a_table(many, format):
    text = lddc("--format", format)
    assert [n for n in range(31) if f"invalid {n:02}.xml" in text] == [0, 1, 2, 3, 4, 30]
    common, first, rare, only = text.splitlines()[-6:-2]
    assert common.split()[:3] == ["30", "30", "error[invalid-value]:"]
    assert rare.split()[:3] == ["1", "1", "error[broken-rule]:"]
    assert (first.split()[-1], only.split()[-1]) == ("00.xml:9", "30.xml:9")
    assert "9-Bit" in rare
    assert text.endswith("31 labels: 0 valid, 31 invalid.\n")
    assert all(f"'v{n}'" in lddc("--format", format, "--show-all") for n in (5, 29))


def test_a_program_gets_every_finding(many):
    output = json.loads(lddc("--format=json"))
    assert [len(label["findings"]) for label in output["labels"]] == [1] * 31
    assert [kind["count"] for kind in output["summary"]["kinds"]] == [30, 1]
    assert etree.fromstring(lddc("--format=junit").encode()).get("failures") == "31"


def test_a_kind_is_a_code_an_element_and_a_constraint_whatever_the_value():
    write(
        *((">Notes<", f">{'x' * n}<") for n in (300, 400, 500, 600)),
        *((">notes.txt<", f">{text}.txt<") for text in ("é", "it's ü", "ß")),
        *(("7-Bit", text) for text in ("9-Bit", "it's")),
        (">Notes<", "><"),
    )
    found = json.loads(lddc("--format=json"))["summary"]["kinds"]
    assert [(kind["subject"], kind["count"]) for kind in found] == [
        ("pds:title", 4),
        ("pds:file_name", 3),
        ("pds:parsing_standard_id", 2),
        ("pds:title", 1),
    ]


def test_kinds_past_the_limit_are_counted_by_code(monkeypatch):
    monkeypatch.setattr(kinds, "MOST_KINDS", 3)
    counter = kinds.Kinds()
    for number in range(50):
        counter.add([Finding("common", "error", "wrong", subject=f"a{number}")])
    assert counter.add([Finding("rare", "error", "wrong")])
    assert [kind.count for kind in counter] == [47, 1, 1, 1, 1]


def test_help_says_that_validate_overlooks_white_space_at_a_line_break():
    write(("ASCII Text<", "ASCII Text\n  <"), ("ASCII Text<", "ASCII Text <"))
    first, second = json.loads(lddc("--format=json"))["labels"]
    assert "Validate" in first["findings"][0]["help"]
    assert "Validate" not in second["findings"][0]["help"]
