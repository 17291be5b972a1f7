"""`lddc check` and `lddc explain`, and the levels that `lddc.toml` sets."""

import json
from collections import Counter

import pytest
from click.testing import CliRunner

from lddc.catalogue import all_codes, checks_page, codes_by_subject
from lddc.cli import main
from lddc.findings.catalogue import declared_codes
from tests.corpus import ROOT
from tests.sources import attribute, class_, dictionary, holds, write

OLD = dictionary(
    attribute("Gain"), attribute("spare"), attribute("extra"), class_("Top", holds("Gain"))
)
NOTE, WARNING = ("note", "attribute-name-style"), ("warning", "unused-attribute")


def lddc(*arguments):
    return CliRunner().invoke(main, list(map(str, arguments)))


def outcome(folder, *arguments, settings=None, command="check"):
    if settings is not None:
        (folder / "lddc.toml").write_text(settings)
    result = lddc(command, folder, "--format", "json", *arguments)
    findings = json.loads(result.stdout)["findings"]
    return result.exit_code, [(each["severity"], each["code"]) for each in findings]


def test_warnings_fail_only_when_strict_and_nothing_is_written(tmp_path, monkeypatch):
    monkeypatch.chdir(write(tmp_path, OLD))
    assert outcome(tmp_path) == (0, [NOTE, WARNING, WARNING])
    assert outcome(tmp_path, "--strict")[0] == 1
    assert [each.name for each in tmp_path.iterdir()] == ["src"]


@pytest.mark.parametrize(
    ("settings", "expected"),
    [
        ('[check.levels]\nunused-attribute = "off"', (0, [NOTE])),
        (
            '[check.levels]\nunused-attribute = "error"',
            (1, [NOTE, *[("error", "unused-attribute")] * 2]),
        ),
        ('[check.ignore]\nunused-attribute = ["spare"]', (0, [NOTE, WARNING])),
        ('[check.ignore]\nunused-attribute = ["*"]', (0, [NOTE])),
        (
            '[check.levels]\nunused-atribute = "off"',
            (1, [("error", "bad-config"), NOTE, WARNING, WARNING]),
        ),
        (
            '[check.levels]\nlimits-cross = "off"',
            (1, [("error", "bad-config"), NOTE, WARNING, WARNING]),
        ),
    ],
)
def test_settings_change_levels(tmp_path, settings, expected):
    assert outcome(write(tmp_path, OLD), settings=settings) == expected


def test_a_raised_note_stops_a_build_and_a_lowered_warning_is_left_to_check(tmp_path):
    settings = '[check.levels]\nattribute-name-style = "error"\nunused-attribute = "note"'
    result = outcome(
        write(tmp_path, OLD), "-o", tmp_path / "out", settings=settings, command="build"
    )
    assert result == (1, [("error", "attribute-name-style")])


def test_a_baseline_silences_todays_findings_and_no_later_one(tmp_path):
    table = lddc("check", write(tmp_path, OLD), "--baseline").stdout
    assert outcome(tmp_path, "--strict", settings=table) == (0, [])
    assert lddc("check", tmp_path, "--baseline").stdout == table
    assert outcome(write(tmp_path, OLD.replace("spare", "later")), "--strict") == (1, [WARNING])


def test_explain_gives_the_declaration():
    assert all_codes()["limits-cross"].example in lddc("explain", "limits-cross").stdout
    assert len(lddc("explain").stdout.splitlines()) == len(all_codes())
    result = lddc("explain", "limit-cross")
    assert result.exit_code == 2
    assert "limits-cross" in result.stderr


def test_each_code_is_declared_once_and_is_in_the_catalogue():
    listed = [code for codes in codes_by_subject().values() for code in codes]
    assert set(listed) == set(declared_codes("lddc"))
    assert [name for name, count in Counter(c.name for c in listed).items() if count > 1] == []
    assert all(all(code) for code in listed)


def test_the_page_of_checks_is_up_to_date():
    assert (ROOT / "docs" / "checks.md").read_text(encoding="utf-8") == checks_page()
