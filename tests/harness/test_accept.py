import pytest

from lddc.findings import Finding
from lddc.harness import Expectation, read_expectations, run_tests, write_expectations
from lddc.harness.accept import accepted
from lddc.harness.breaches import Breach
from lddc.pds import ImVersion
from tests.harness.projects import (
    BREAKS_BOTH,
    BREAKS_LIST,
    BREAKS_RULE,
    GOOD,
    label,
    named_rule,
    problems,
    project,
    source,
)
from tests.sources import write

NOISY = Expectation(rule="gain_rule", message='Gain "7" is noisy -- avoid it?> µ')
MODE = Expectation(element="lt:mode", code="broken-rule")
OLD, NEW, NEWER = (ImVersion(1, minor, 0, 0) for minor in (24, 25, 26))


def held(folder):
    return read_expectations((folder / "test" / "FAIL.xml").read_bytes())[0]


@pytest.mark.parametrize("encoding", ["UTF-8", "UTF-16", "ISO-8859-1"])
def test_accepting_pins_what_is_broken_and_changes_nothing_else(tmp_path, encoding):
    before = label(BREAKS_BOTH).replace("UTF-8", encoding).replace("\n", "\r\n").encode(encoding)
    path = project(tmp_path, {"FAIL.xml": before}) / "test" / "FAIL.xml"
    path.chmod(0o640)
    run = run_tests(tmp_path, accept=True)
    assert (run.ok, run.accepted) == (True, (str(path),))
    assert [finding.line for finding in run.labels[0].findings] == [6, 8]
    assert held(tmp_path) == [NOISY, MODE]
    assert write_expectations(path.read_bytes(), []) == before
    assert path.stat().st_mode & 0o777 == 0o640
    assert run_tests(tmp_path, accept=True).accepted == ()


def test_the_loss_of_either_of_two_checks_on_one_attribute_is_noticed(tmp_path):
    rule = named_rule("no_warp", "lt:mode", (". != 'Warp'", "No warp."))
    project(tmp_path, {"FAIL.xml": label(BREAKS_LIST)}, source(rule))
    assert run_tests(tmp_path, accept=True).ok
    for weaker in (source(), source(rule).replace(">Slow<", ">Warp<")):
        (verdict,) = run_tests(write(tmp_path, weaker)).labels
        assert [code for code, _ in problems(verdict)] == ["unmet-expectation"]


@pytest.mark.parametrize(
    ("content", "expected"),
    [(BREAKS_BOTH, [Expectation(message="noisy"), MODE]), (BREAKS_LIST, [MODE])],
)
def test_what_still_holds_is_kept_and_the_rest_replaced(tmp_path, content, expected):
    project(tmp_path, {"FAIL.xml": label(content, "message='noisy'")})
    assert run_tests(tmp_path, accept=True).ok
    assert held(tmp_path) == expected


def test_accepting_cannot_hide_a_fault(tmp_path):
    labels = {
        "VALID.xml": label(BREAKS_RULE),
        "valid_FAIL.xml": label(GOOD, 'rule="gain_rule"'),
        "malformed_FAIL.xml": label("<"),
        "slip_FAIL.xml": label(BREAKS_RULE, 'rul="gain_rule"'),
    }
    run = run_tests(project(tmp_path, labels), accept=True)
    assert not any(each.ok for each in run.labels)
    assert {path.name: path.read_text() for path in (tmp_path / "test").iterdir()} == labels


def test_im_versions_are_named_only_where_they_disagree():
    a, b = (Breach(Finding("broken-rule", "error", "m"), rule) for rule in "ab")
    results = {OLD: [a], NEW: [a, b]}
    expected = [Expectation("a"), Expectation("b", im=(NEW,))]
    assert accepted([], results) == expected
    assert accepted([Expectation("a"), Expectation("b")], results) == expected
    not_run = [Expectation("c", im=(NEW, NEWER))]
    assert accepted(not_run, results) == [Expectation("c", im=(NEWER,)), *expected]
