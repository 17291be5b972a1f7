"""`lddc build`: what is written, and what is left alone."""

import json
import os
import shutil
import subprocess
import sys
from itertools import chain
from pathlib import Path

import pytest
from click.testing import CliRunner
from lxml import etree

from lddc.cli import main
from lddc.files import write_atomically
from lddc.pds import builtin_versions
from tests.corpus import ROOT
from tests.sources import attribute, class_, dictionary, holds, rule, write

GOOD = dictionary(
    attribute("mode", "ASCII_Short_String_Collapsed", values=["Fast", "It's &lt;slow&gt;"]),
    class_("Top", holds("mode")),
).replace("A setting", "A &lt;b&gt; setting")
STEM = "1.26.0.0/PDS4_LT_1Q00_1000"


def build(folder, *options):
    return CliRunner().invoke(main, ["build", str(folder), "-o", str(folder / "out"), *options])


def contents(folder):
    return {str(f.relative_to(folder)): f.read_bytes() for f in folder.rglob("*") if f.is_file()}


def test_each_im_version_gets_a_folder(tmp_path):
    result = build(write(tmp_path, GOOD), "--im", "1Q00", "--im", "1.20.0.0", "--format", "json")
    assert result.exit_code == 0
    stems = (STEM, "1.20.0.0/PDS4_LT_1K00_1000")
    names = {f"{stem}.{each}" for stem in stems for each in ("xsd", "sch", "xml", "JSON", "csv")}
    assert set(contents(tmp_path / "out")) == names
    report = json.loads(result.stdout)
    assert (report["findings"], len(report["files"])) == ([], 10)


def test_definitions_and_values_stay_text(tmp_path):
    build(write(tmp_path, GOOD))
    xsd, rules = (etree.parse(tmp_path / "out" / f"{STEM}.{each}") for each in ("xsd", "sch"))
    assert xsd.findtext("{*}simpleType/{*}annotation/{*}documentation").startswith("A <b> setting")
    statement = rules.find(".//{*}assert")
    assert statement.get("test") == ". = ('Fast', 'It''s <slow>')"
    assert statement[0].get("select") == "."
    assert "'Fast', 'It's <slow>'" in statement[0].tail


def test_the_label_gives_true_sizes_and_the_date_of_the_source(tmp_path, monkeypatch):
    def described():
        assert build(tmp_path).exit_code == 0
        return etree.parse(tmp_path / "out" / f"{STEM}.xml").findall(".//{*}File")

    write(tmp_path, GOOD.replace("Settings", "Réglages"))
    for name, created, size, records in described():
        content = (tmp_path / "out" / "1.26.0.0" / name.text).read_bytes()
        assert (int(size.text), int(records.text)) == (len(content), len(content.splitlines()))
        assert created.text == "2026-01-15T08:30:00Z"
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "86400")
    assert [file[1].text for file in described()] == ["1970-01-02T00:00:00Z"] * 2
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "yesterday")
    assert build(tmp_path).exit_code == 2


def test_the_same_source_gives_the_same_bytes_anywhere(tmp_path):
    for name, seed, zone in (("one", "1", "Asia/Tokyo"), ("two é", "2", "UTC")):
        folder = write(tmp_path / name, GOOD)
        environment = {**os.environ, "PYTHONHASHSEED": seed, "TZ": zone}
        subprocess.run(
            [sys.executable, "-m", "lddc", "build"], cwd=folder, env=environment, check=True
        )
    assert contents(tmp_path / "one" / "build") == contents(tmp_path / "two é" / "build") != {}


def test_a_version_is_the_same_alone_as_among_others(tmp_path):
    versions = [["--im", im.code] for im in builtin_versions()[::4]]
    for name in ("alone", "together"):
        shutil.copytree(ROOT / "dictionaries", tmp_path / name)
    for version in versions:
        build(tmp_path / "alone" / "kestrel", *version)
    assert build(tmp_path / "together" / "kestrel", *chain(*versions)).exit_code == 0
    assert contents(tmp_path / "alone") == contents(tmp_path / "together")


def test_a_dictionary_of_rules_alone_builds(tmp_path):
    write(tmp_path, dictionary(rule("pds:Observation_Area", "pds:Primary_Result_Summary")))
    assert build(tmp_path).exit_code == 0
    assert b"pds:Primary_Result_Summary" in contents(tmp_path / "out")[f"{STEM}.sch"]


def test_an_error_in_one_version_leaves_all_earlier_output(tmp_path):
    build(write(tmp_path, GOOD))
    before = contents(tmp_path / "out")
    write(tmp_path, dictionary(attribute("a", "ASCII_BibCode"), class_("Top", holds("a"))))
    result = build(tmp_path, "--im", "1Q00", "--im", "1800", "--im", "1900")
    assert result.exit_code == 1
    assert result.stdout.count("error[unknown-data-type]") == 1
    assert "first in IM 1.11.1.0" in result.stdout
    assert contents(tmp_path / "out") == before


def test_a_failure_while_writing_changes_no_file(tmp_path):
    (tmp_path / "a").write_text("old")
    (tmp_path / "b").mkdir()
    with pytest.raises(IsADirectoryError):
        write_atomically({tmp_path / "a": b"new", tmp_path / "b": b"new"})
    assert contents(tmp_path) == {"a": b"old"}


@pytest.mark.parametrize("options", [["--im", "1.99.0.0"], ["--im", "soon"], ["--dep", "absent"]])
def test_what_cannot_be_done_exits_2(tmp_path, options):
    assert build(write(tmp_path, GOOD), *options).exit_code == 2
    assert not Path(tmp_path / "out").exists()


@pytest.mark.parametrize("command", ["build", "package"])
def test_files_are_not_dated_1970_in_silence(tmp_path, monkeypatch, command):
    def codes(header):
        (tmp_path / "a.yaml").write_text(f"format: 2\nnamespace: nh\n{header}")
        arguments = [command, str(tmp_path / "a.yaml"), "-o", str(tmp_path / "out")]
        result = CliRunner().invoke(main, [*arguments, "--format", "json"])
        assert result.exit_code == 0
        return [each["code"] for each in json.loads(result.stdout)["findings"]]

    monkeypatch.delenv("SOURCE_DATE_EPOCH", raising=False)
    assert codes("").count("date-missing") == 1
    assert "date-missing" not in codes("modified: 2026-01-15")
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1700000000")
    assert "date-missing" not in codes("")
