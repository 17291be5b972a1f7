"""`lddc test`: exit statuses and the four formats."""

import pytest
from lxml import etree

from tests.harness.projects import BREAKS_BOTH, BREAKS_RULE, label, lddc, lddc_json, project


@pytest.fixture
def mixed(tmp_path, monkeypatch):
    labels = {
        "a.xml": label(),
        "b_FAIL.xml": label(BREAKS_RULE),
        "c_FAIL.xml": label(BREAKS_BOTH, 'rule="gain_rule"'),
    }
    monkeypatch.delenv("GITHUB_WORKSPACE", raising=False)
    monkeypatch.chdir(project(tmp_path, labels))


def test_json(mixed):
    status, output = lddc_json("test", "--coverage")
    assert (status, output["ok"]) == (1, False)
    assert [
        (e["file"], e["im"], e["valid"], e["ok"], len(e["findings"])) for e in output["labels"]
    ] == [
        ("test/a.xml", "1.26.0.0", True, True, 0),
        ("test/b_FAIL.xml", "1.26.0.0", False, True, 1),
        ("test/c_FAIL.xml", "1.26.0.0", False, False, 3),
    ]
    assert output["cores"] == [{"im": "1.26.0.0", "official": False}]
    assert [each["broken"] for each in output["coverage"]["statements"]] == [True, False, False]


def test_text_shows_why_each_label_failed_and_which_core_was_used(mixed):
    output = lddc("test", "--coverage").stdout
    for part in ("test/b_FAIL.xml:4", "test/c_FAIL.xml:6", "window_rule", "lt:width", "built in"):
        assert part in output


def test_github_annotates_only_the_surprise(mixed):
    lines = lddc("test", "--format", "github").stdout.splitlines()
    assert [line.split("::")[1] for line in lines if line.startswith("::error")] == [
        "error file=test/c_FAIL.xml,line=6,title=unexpected-failure"
    ]


def test_junit(mixed):
    root = etree.fromstring(lddc("test", "--format", "junit").stdout_bytes)
    assert root.xpath("//testcase[failure]/@file") == ["test/c_FAIL.xml"]
    assert len(root.xpath("//testcase[starts-with(@file, 'test/')]")) == 3


def test_accept_then_fail_under(mixed):
    status, output = lddc_json("test", "--accept")
    assert (status, output["accepted"]) == (0, ["test/b_FAIL.xml", "test/c_FAIL.xml"])
    assert [lddc("test", "--fail-under", percent).exit_code for percent in (30, 100)] == [0, 1]


@pytest.mark.parametrize(
    ("labels", "source", "status"),
    [
        ({}, None, 1),
        ({"FAIL.xml": label()}, "<", 1),
        ({"FAIL.xml": label(other='<a xmlns="urn:unknown"/>')}, None, 2),
    ],
    ids=["no labels", "broken source", "missing schema"],
)
def test_nothing_checked_is_never_a_pass(tmp_path, labels, source, status):
    folder = project(tmp_path, labels, source)
    assert lddc("test", folder, "--coverage").exit_code == status
    assert b"<failure" in lddc("test", folder, "--format", "junit").stdout_bytes
