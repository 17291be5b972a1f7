from pathlib import Path

import pytest

from lddc.compiler import compile_path
from lddc.findings import LddcError
from lddc.harness import run_tests
from lddc.validate.validator import Validator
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
from tests.sources import attribute, class_, dictionary, holds, write

PASSED = [("unexpected-pass", None)]
UNMET = [("unmet-expectation", 2)]
NOT_CHECKED = ("promise-not-checked", None)


@pytest.mark.parametrize(
    ("name", "content", "expect", "expected"),
    [
        ("a.xml", GOOD, "", []),
        ("fail/a.lblx", GOOD, "", []),
        ("a.xml", BREAKS_RULE, "", [("broken-rule", 4)]),
        ("a.xml", BREAKS_RULE, 'rule="gain_rule"', [("broken-rule", 4)]),
        ("a.xml", GOOD, 'rule="gain_rule"', UNMET),
        ("a_Fail.XML", GOOD, "", PASSED),
        ("FAIL.xml", GOOD, 'rule="gain_rule"', PASSED + UNMET),
        ("FAIL.xml", BREAKS_BOTH, "", []),
        ("FAIL.xml", BREAKS_RULE, 'rule="gain_rule"', []),
        ("FAIL.xml", BREAKS_RULE, 'attribute="gain"', []),
        ("FAIL.xml", BREAKS_RULE, 'class="lt:Top"', []),
        ("FAIL.xml", BREAKS_RULE, 'message="is   noisy"', []),
        ("FAIL.xml", BREAKS_LIST, 'attribute="lt:mode"', []),
        ("FAIL.xml", GOOD.replace("3", "100"), 'attribute="gain" code="invalid-value"', []),
        ("FAIL.xml", "<lt:gain>3</lt:gain>", 'attribute="mode"', []),
        ("FAIL.xml", BREAKS_BOTH, 'rule="gain_rule"', [("unexpected-failure", 6)]),
        ("FAIL.xml", BREAKS_LIST, 'rule="gain_rule"', [*UNMET, ("unexpected-failure", 6)]),
        ("FAIL.xml", BREAKS_LIST, 'attribute="ode"', [*UNMET, ("unexpected-failure", 6)]),
        (
            "FAIL.xml",
            BREAKS_RULE,
            'rule="gain_rule" message="saturates"',
            [*UNMET, ("unexpected-failure", 4)],
        ),
        ("FAIL.xml", BREAKS_RULE, 'rule="gain_rule" im="1P00"', [("unexpected-failure", 4)]),
        ("FAIL.xml", BREAKS_RULE, 'rul="gain_rule"', [("bad-expectation", 2)]),
        ("FAIL.xml", "<lt:gain>", "", [("malformed-label", 6), NOT_CHECKED]),
    ],
)
def test_verdicts(tmp_path, name, content, expect, expected):
    run = run_tests(project(tmp_path, {name: label(content, expect)}))
    assert [problems(each) for each in run.labels] == [expected]
    assert run.ok == (not expected)


def test_each_label_runs_for_each_version_and_is_not_changed(tmp_path):
    project(tmp_path, {"b.xml": label(), "a/c.xml": label(), "notes.txt": "", "._b.xml": "x"})
    run = run_tests(tmp_path, im=["1.15.0.0", "1Q00"])
    assert [(Path(each.result.file).name, each.result.im, each.ok) for each in run.labels] == [
        (name, im, True) for im in ("1.15.0.0", "1.26.0.0") for name in ("c.xml", "b.xml")
    ]
    assert (tmp_path / "test" / "b.xml").read_text() == label()


def test_a_warning_can_be_expected_but_is_no_failure(tmp_path):
    old = named_rule("old", "lt:mode", (". != 'Slow'", "Slow is deprecated."))
    old = old.replace(">Assert<", ">Report<").replace("!=", "=")
    slow = label(GOOD.replace("Fast", "Slow"), 'rule="old"')
    run = run_tests(project(tmp_path, {"FAIL.xml": slow, "a.xml": slow}, source(old)))
    assert [problems(each) for each in run.labels] == [PASSED, []]


def test_a_rule_that_raises_an_error_is_not_the_promised_failure(tmp_path):
    crash = named_rule("crash", "lt:Top", ("xs:integer(lt:mode) = 1", "Never."))
    (verdict,) = run_tests(project(tmp_path, {"FAIL.xml": label()}, source(crash))).labels
    assert problems(verdict) == [("rule-error", 4), NOT_CHECKED]


def test_a_crash_costs_one_label_and_is_not_the_promised_failure(tmp_path, monkeypatch):
    check = Validator.check
    monkeypatch.setattr(
        Validator,
        "check",
        lambda self, one, im: 1 / 0 if "FAIL" in one.file else check(self, one, im),
    )
    run = run_tests(project(tmp_path, {"FAIL.xml": label(BREAKS_RULE), "a.xml": label()}))
    assert [problems(each) for each in run.labels] == [
        [("label-not-checked", None), NOT_CHECKED],
        [],
    ]


def test_a_link_out_of_the_test_folder_is_not_followed(tmp_path):
    (outside := tmp_path / "private.xml").write_text(label(BREAKS_RULE))
    folder = project(tmp_path / "d", {"a.xml": label()})
    (folder / "test" / "FAIL.xml").symlink_to(outside)
    run = run_tests(folder, accept=True)
    assert problems(run.labels[0]) == [("label-not-checked", None), NOT_CHECKED]
    assert outside.read_text() == label(BREAKS_RULE)


def test_another_namespace_takes_published_schemas_or_is_not_checked(tmp_path):
    parts = attribute("side", values=["1", "2"]), class_("Lens", holds("side"))
    for version, im in (("1.0.0.0", "1Q00"), ("1.1.0.0", "1Q00"), ("1.2.0.0", "1P00")):
        write(tmp_path / "ot", dictionary(*parts, namespace="ot", version=version))
        compile_path(tmp_path / "ot", [im]).write(tmp_path / "published")
    lens = '<Lens xmlns="http://pds.nasa.gov/pds4/mission/ot/v1"><side>{}</side></Lens>'
    labels = {"FAIL.xml": label(other=lens.format(3)), "a.xml": label(other=lens.format(1))}
    folder = project(tmp_path / "lt", labels)

    missing = ("namespace-without-schema", 7)
    assert [problems(each) for each in run_tests(folder).labels] == [
        [missing, NOT_CHECKED],
        [missing],
    ]
    run = run_tests(folder, schemas=[tmp_path / "published"])
    assert run.ok
    used = [Path(each.file).name for each in run.findings if each.code == "published-schema-used"]
    assert used == ["PDS4_OT_1Q00_1100.xsd"]


def test_no_labels_is_not_a_pass(tmp_path):
    run = run_tests(project(tmp_path, {}))
    assert not run.ok
    assert "no-test-labels" in [finding.code for finding in run.findings]


def test_a_dictionary_with_errors_tests_and_accepts_nothing(tmp_path):
    broken = dictionary(class_("Top", holds("gian")))
    run = run_tests(project(tmp_path, {"FAIL.xml": label()}, broken), accept=True, coverage=True)
    assert (run.ok, run.labels, run.accepted, run.coverage) == (False, (), (), None)


def test_coverage(tmp_path):
    project(tmp_path, {"a.xml": label(), "FAIL.xml": label(BREAKS_RULE)})
    coverage = run_tests(tmp_path, im=["1P00", "1Q00"], coverage=True).coverage
    lines = source().split("\n")
    assert [(s.rule, s.number, s.reached, s.broken) for s in coverage.statements] == [
        ("gain_rule", 1, True, True),
        ("gain_rule", 2, True, False),
        ("window_rule", 1, False, False),
    ]
    assert "!= 8" in lines[coverage.statements[1].position.line - 1]
    unused = [each.name for each in coverage.classes + coverage.attributes if not each.used]
    assert unused == ["lt:Window", "lt:width"]


@pytest.mark.parametrize(("percent", "shortfalls"), [(0, 0), (33.3, 0), (33.4, 1), (67, 3)])
def test_each_figure_must_reach_the_percentage(tmp_path, percent, shortfalls):
    run = run_tests(project(tmp_path, {"FAIL.xml": label(BREAKS_RULE)}), fail_under=percent)
    assert sum(finding.code == "low-coverage" for finding in run.findings) == shortfalls
    assert run.ok == (not shortfalls)


def test_full_coverage_passes(tmp_path):
    window = "<lt:Window><lt:width>0</lt:width></lt:Window>"
    labels = {"FAIL.xml": label(BREAKS_RULE + window), "FAIL2.xml": label(GOOD.replace("3", "8"))}
    assert run_tests(project(tmp_path, labels), fail_under=100).ok
    with pytest.raises(LddcError):
        run_tests(tmp_path, fail_under=float("nan"))
