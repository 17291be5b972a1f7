"""Generated test labels: one for each kind of constraint, each failing for its own reason."""

import pytest

from lddc.harness.expectations import read_expectations
from lddc.harness.verdict import must_fail
from lddc.sample.suite import generate, generate_tests
from tests.sample.dictionaries import errors, from_yaml

DICTIONARY = """
attributes:
  gain: {definition: The gain., type: real, unit: km, minimum: 0, maximum: 10}
  mode: {definition: The mode., values: [Full, Window]}
  code: {definition: The code., pattern: '[A-Z]+', minimum_characters: 2, maximum_characters: 4}
  failures: {definition: How many., type: integer, nillable: true}
classes:
  Failure_Mode:
    definition: How it failed.
    element: true
    members: [gain, mode: 0..1, {choice: [code, failures]}]
rules:
  - {identifier: window_gain, within: Failure_Mode, require: failures, when: {mode: Window}}
  - {identifier: always, context: 'lt:Failure_Mode', test: 'not(number(lt:gain[1]) lt 0)'}
"""
EXPECTED = {
    "gain_missing": ("missing-member", "lt:gain"),
    "gain_too_many": ("unexpected-member", "lt:gain"),
    "gain_above_maximum": ("invalid-value", "lt:gain"),
    "gain_type": ("invalid-value", "lt:gain"),
    "gain_unit": ("invalid-unit", "lt:gain"),
    "gain_nil": ("invalid-value", "lt:gain"),
    "mode_not_listed": ("broken-rule", "lt:mode"),
    "code_pattern": ("invalid-value", "lt:code"),
    "code_too_short": ("invalid-value", "lt:code"),
    "code_too_long": ("invalid-value", "lt:code"),
    "code_no_choice": ("missing-member", "lt:Failure_Mode"),
    "code_extra_choice": ("unexpected-member", "lt:failures"),
}


@pytest.fixture(scope="module")
def compilation(tmp_path_factory):
    return from_yaml(tmp_path_factory.mktemp("suite"), DICTIONARY, ["1B00", "1Q00"])


@pytest.fixture(scope="module")
def generated(compilation):
    return generate_tests(compilation)


@pytest.mark.parametrize("name", EXPECTED)
def test_each_kind_of_constraint_is_broken_alone(compilation, generated, name):
    (label,) = (each for each in generated.labels if each.name.endswith(f"Mode_{name}_FAIL.xml"))
    (expectation,), _ = read_expectations(label.content)
    assert (expectation.code, expectation.element) == EXPECTED[name]
    for build in compilation.builds:
        assert [(f.code, f.subject) for f in errors(build, label.content)] == [EXPECTED[name]]


def test_only_labels_that_fail_have_fail_in_their_names(compilation, generated):
    valid = [
        each.name for each in generated.labels if not errors(compilation.builds[0], each.content)
    ]
    assert len(valid) == 2
    assert valid == [each.name for each in generated.labels if not must_fail(each.name)]


def test_constraints_that_cannot_be_broken_alone_get_no_label(generated):
    assert not any("gain_below_minimum" in each.name for each in generated.labels)
    assert [each.name for each in generated.labels if each.kind == "rule"] == [
        "rule_window_gain_FAIL.xml"
    ]
    assert generated.rules_without_label == ("always",)


def test_a_suite_that_is_cut_short_keeps_different_kinds(compilation, monkeypatch):
    monkeypatch.setattr(generate, "MOST_FOR_MEMBERS", 6)
    kinds = [each.kind for each in generate_tests(compilation).labels]
    for_members = [kind for kind in kinds if kind not in ("valid", "rule")]
    assert len(for_members) == len(set(for_members)) == 6


def test_no_label_is_overwritten(generated, tmp_path):
    first, *others = generated.write(tmp_path)[0]
    first.write_text("mine")
    others[0].unlink()
    assert generated.write(tmp_path)[0] == [others[0]]
    assert first.read_text() == "mine"
