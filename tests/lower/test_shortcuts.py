"""Rules without XPath: what they mean for labels, and what is said about their names."""

import pytest

from lddc.api.writing import write_dictionary
from lddc.compiler import compile_path
from lddc.emit.core import core_schemas
from lddc.read import read_source
from lddc.store import Store
from lddc.validate.validator import Validator
from tests.lower.shortcut_labels import CASES, SOURCE, holding, label, verdict
from tests.sources import reported

HEAD = SOURCE.read_text().partition("rules:\n")[0] + "rules:\n"
RULE_LINE = HEAD.count("\n") + 1


@pytest.fixture(scope="module")
def validator():
    (build,) = compile_path(SOURCE, ["1Q00"]).builds
    return Validator([core_schemas(build.im, Store()).xsd, build.xsd], [build.schematron])


@pytest.mark.parametrize(("fragment", "expected"), CASES, ids=range(len(CASES)))
def test_verdicts(validator, fragment, expected):
    assert verdict(validator, fragment) == expected


def test_a_message_shows_the_values_and_their_units(validator):
    fragment = holding("Range", ("near", 2, "km"), ("far", 900, "m"))
    (broken,) = validator.validate(label(fragment), "label.xml").broken
    assert "near (2 km)" in broken.message
    assert "far (900 m)" in broken.message


def test_the_compiled_rules_draw_no_warning():
    findings = compile_path(SOURCE, ["1Q00"]).findings
    # The one rule in XPath compares two strings, to show that they are escaped.
    warned = [(each.code, each.subject) for each in findings if each.severity != "note"]
    assert warned == [("always-true", "small")]


@pytest.mark.parametrize("name", ["a.xml", "a.yaml"])
def test_shortcuts_survive_conversion(tmp_path, name):
    dictionary = read_source(SOURCE, [])
    assert write_dictionary(dictionary, tmp_path / name) == []
    assert read_source(tmp_path / name, []) == dictionary
    assert ("exactly_one: [a, b, Pair]" in (tmp_path / name).read_text()) == (name == "a.yaml")


@pytest.mark.parametrize(
    ("rule", "code"),
    [
        ("{within: Piar, together: [a, b]}", "unknown-name-in-rule"),
        ("{within: Time_Coordinates, require: solar_longitude}", "unknown-name-in-rule"),
        ("{within: Range, ordered: [naer, far]}", "unknown-name-in-rule"),
        ("{within: Range, require: mode}", "unknown-name-in-rule"),
        ("{within: Range, require: 'far) or (1'}", "unknown-name-in-rule"),
        ("{within: Setup, require: a, when: {moed: Fast}}", "unknown-name-in-rule"),
        ("{within: Pair, reference_types: data_to_flat}", "unknown-name-in-rule"),
        ("{within: pds:Mission_Area, require: lt:Tpo}", "unknown-name-in-rule"),
        ("{within: Setup, require: a, when: {mode: Fats}}", "unfit-member-in-rule"),
        ("{within: Setup, require: a, when: {cooled: maybe}}", "unfit-member-in-rule"),
        ("{within: Setup, require: b, when: {a: many}}", "unfit-member-in-rule"),
        ("{within: Range, require: far, when: {near: 5}}", "unfit-member-in-rule"),
        ("{within: Setup, ordered: [a, tag]}", "unfit-member-in-rule"),
        ("{within: Either, ordered: [a, Pair]}", "unfit-member-in-rule"),
        ("{within: Pair, together: [a, a]}", "unfit-member-in-rule"),
        ("{within: Pair, together: [a]}", "missing-key"),
        ("{within: Pair}", "missing-key"),
        ("{together: [a, b]}", "missing-key"),
        ("{within: Pair, together: [a, b], require: a}", "missing-key"),
        ("{within: Pair, together: [a, b], when: {a: 1}}", "missing-key"),
        ("{within: Pair, require: b, when: {a: }}", "bad-value"),
        ("{within: Pair, require: b, when: }", "bad-value"),
        ("{within: Pair, togther: [a, b]}", "unknown-key"),
    ],
)
def test_a_mistake_is_an_error_at_its_line(tmp_path, rule, code):
    (tmp_path / "a.yaml").write_text(f"{HEAD}  - {rule}\n")
    findings = []
    read_source(tmp_path / "a.yaml", findings)
    assert [(each.code, each.line) for each in findings] == [(code, RULE_LINE)]
    assert findings[0].help


@pytest.mark.parametrize(
    "rule",
    [
        "{within: pds:Time_Coordinates, require: solar_longtude}",
        "{within: pds:Time_Coordinate, require: solar_longitude}",
    ],
)
def test_a_slip_in_a_core_name_is_found_at_its_line(tmp_path, rule):
    (tmp_path / "a.yaml").write_text(f"{HEAD}  - {rule}\n")
    findings = compile_path(tmp_path / "a.yaml").findings
    assert any(each.line == RULE_LINE and each.severity != "note" for each in findings)


@pytest.mark.parametrize(
    ("rule", "code"),
    [
        ("{within: dep:Lamp, require: colour}", None),
        ("{within: dep:Lamp, require: color}", "dead-step"),
        ("{within: dep:Lamp, together: [colour, pwer]}", "dead-step"),
        ("{within: dep:Lmap, require: colour}", "dead-context"),
        ("{within: dep:Lamp, require: power, when: {colour: Rde}}", "value-not-listed"),
    ],
)
def test_a_slip_in_the_name_of_a_dependency_is_found_at_its_line(tmp_path, rule, code):
    (tmp_path / "a.yaml").write_text(f"{HEAD}  - {rule}\n")
    (tmp_path / "dep.yaml").write_text(
        "format: 1\nnamespace: dep\nattributes: {colour: {values: [Red]}, power: }\n"
        "classes: {Lamp: {element: true, members: [colour: 0..1, power: 0..1]}}"
    )
    findings = compile_path(tmp_path / "a.yaml", ["1Q00"], [tmp_path / "dep.yaml"]).findings
    found = [(each.code, each.line) for each in findings if each.line == RULE_LINE]
    assert found == ([(code, RULE_LINE)] if code else [])


def test_a_rule_sees_classes_and_subclasses_in_other_parts(tmp_path):
    (tmp_path / "src").mkdir()
    (tmp_path / "src/a.yaml").write_text("format: 1\nrules: [{within: Base, require: a}]")
    (tmp_path / "src/b.yaml").write_text(HEAD)
    (tmp_path / "src/c.yaml").write_text("format: 1\nclasses: {Other: {parent: Base}}")
    result = compile_path(tmp_path)
    assert result.ok, reported(result)
    rules = result.project.source.dictionary.rules
    assert [rule.context for rule in rules] == ["//lt:Child", "//lt:Other"]
