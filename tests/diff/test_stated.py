"""What a YAML source states is compared as it is stated."""

import pytest
from click.testing import CliRunner

from lddc.cli import main
from lddc.diff import diff_dictionaries
from tests.diff.pairs import is_valid
from tests.sources import write

SOURCE = """\
format: 1
namespace: lt
attributes:
  mode: {values: [Full, Window], definition: D.}
  low: {type: real, definition: D.}
  high: {type: real, definition: D.}
classes:
  Top:
    definition: D.
    element: true
    members: [mode, low: 0..1, high: 0..*]
  Child: {parent: Top, element: true, definition: D.}
rules:
  - {within: Top, require: [low, high], when: {mode: Window}}
  - {within: Top, ordered: [low, high]}
  - {within: Top, together: [low, high]}
"""


def changes(tmp_path, old, new):
    """Each breaking change must have a true witness."""
    paths = [write(tmp_path / name, text, "lt.yaml") for name, text in (("old", old), ("new", new))]
    found = diff_dictionaries(*paths, im=["1Q00"]).changes
    for change in (each for each in found if each.breaking):
        assert change.witness, change
        assert [is_valid(path, change.witness) for path in paths] == [True, False]
    return found


def kinds(found):
    return sorted((each.code, each.effect) for each in found)


@pytest.mark.parametrize(
    ("old", "new", "code"),
    [
        ("low: {type: real", "low: {nillable: true, type: real", "nillable-changed"),
        ("low: 0..1", "low: 0..*", "occurrences-changed"),
        (
            "  Child:",
            "  Other: {parent: Top, element: true, definition: D.}\n  Child:",
            "class-added",
        ),
    ],
)
def test_a_rule_that_states_the_same_is_no_change(tmp_path, old, new, code):
    assert kinds(changes(tmp_path, SOURCE, SOURCE.replace(old, new))) == [(code, "compatible")]


def test_a_rule_is_one_change_in_its_own_words(tmp_path):
    wider = SOURCE.replace("mode: Window", "mode: [Full, Window]")
    (change,) = changes(tmp_path, SOURCE, wider)
    assert (change.code, change.effect) == ("rule-changed", "breaking")
    assert "states {within: Top, require: [low, high], when: {mode: [Full, W" in change.message
    assert kinds(changes(tmp_path, wider, SOURCE)) == [("rule-changed", "compatible")]


def test_a_new_value_with_a_rule_of_its_own(tmp_path):
    new = SOURCE.replace("Window]", "Window, Strip]")
    new += "  - {within: Top, require: mode, when: {mode: Strip}, identifier: strip}\n"
    added = [("rule-added", "compatible"), ("values-added", "compatible")]
    assert kinds(changes(tmp_path, SOURCE, new)) == added


def test_a_rule_that_is_taken_away(tmp_path):
    (change,) = changes(tmp_path, SOURCE, SOURCE.rpartition("  - ")[0])
    assert change.message.endswith("no longer states {within: Top, together: [low, high]}")


def one(attribute, format=2, rules=""):
    return (
        f"format: {format}\nnamespace: lt\nfull_name: T\nsteward: sbn\nmodified: 2026-01-15\n"
        f"attributes:\n  a: {{definition: D., {attribute}}}\n"
        f"classes:\n  Top: {{definition: D., element: true, members: [a]}}\n{rules}"
    )


@pytest.mark.parametrize(
    ("narrow", "wide", "code"),
    [
        ("unit: km", "unit: km, units: [km, m]", "unit-changed"),
        ("unit: km, maximum: 5", "unit: km, units: [km, m], maximum: 5", "unit-changed"),
        ("unit: km", "type: real, unit_type: Units_of_Length", "unit-changed"),
        (
            "unit: m, units: [m, km], maximum: 50",
            "unit: km, units: [m, km], maximum: 5",
            "limit-changed",
        ),
        (
            "unit: degC, units: [K, degC], minimum: 0",
            "unit: K, units: [K, degC], minimum: 0",
            "limit-changed",
        ),
        ("nillable: true, maximum: 8", "nillable: true, maximum: 9", "limit-changed"),
        ("type: integer, maximum: 2147483647", "type: integer", "limit-changed"),
        (
            "type: integer, maximum: 8",
            "type: integer, maximum: 8, nillable: true",
            "nillable-changed",
        ),
        ("type: date, minimum: 2020-02-01", "type: date, minimum: 2020-01-15", "limit-changed"),
        ("type: date, maximum: 2020-12-30", "type: date, maximum: 2020", "limit-changed"),
        (
            "type: count, maximum_characters: 2",
            "type: count, maximum_characters: 3",
            "limit-changed",
        ),
        ("nillable: true, pattern: 'a+'", "nillable: true, pattern: '[ab]+'", "pattern-changed"),
        ("type: real, values: ['1.0']", "type: real, values: ['1', '2']", "values"),
        ("type: boolean, values: ['true']", "type: boolean", "values"),
        (
            "unit: m, units: [m, km], values: ['1000']",
            "unit: km, units: [m, km], values: ['1', '2']",
            "values",
        ),
    ],
)
def test_a_constraint_in_format_2(tmp_path, narrow, wide, code):
    loosened = [
        each for each in changes(tmp_path, one(narrow), one(wide)) if each.effect != "documentation"
    ]
    assert {each.effect for each in loosened} == {"compatible"}
    (change,) = (each for each in changes(tmp_path, one(wide), one(narrow)) if each.breaking)
    assert change.code.startswith(code)
    assert not any(each.code.startswith("rule") for each in loosened)


def test_a_limit_is_told_with_its_unit(tmp_path):
    old, new = (
        one(f"units: [s, min], {each}")
        for each in ("unit: s, maximum: 60", "unit: min, maximum: 1")
    )
    (change,) = changes(tmp_path, old, new)
    assert change.effect == "compatible"
    assert change.message == "lt:a has the maximum 1 min, not 60 s (in lt:Top)"


def test_what_is_deprecated_stays_valid(tmp_path):
    old = one("values: [A, B]")
    new = one("deprecated: Gone., values: [{value: A, deprecated: Use B.}, {value: B}]")
    found = changes(tmp_path, old, new.replace("element", "deprecated: Old., element"))
    assert kinds(found) == [("deprecation-changed", "compatible")] * 3
    assert found[1].message == "the value 'A' of lt:a is now deprecated: Use B."


@pytest.mark.parametrize(
    ("attribute", "test", "expected"),
    [
        ("type: integer, maximum: 8", None, []),
        (
            "type: boolean, nillable: true, values: ['true', 'false']",
            None,
            [("boolean-spelling-changed", "compatible")],
        ),
        ("unit: s, maximum: 60", None, [("unit-changed", "breaking")]),
        ("unit: s, maximum: 60", "lt:a/@unit = 's'", [("unit-changed", "compatible")]),
        ("nillable: true, maximum: 8", None, [("limit-changed", "breaking")]),
        ("nillable: true, maximum: 8", "not(number(lt:a) > 7)", [("limit-changed", "compatible")]),
        ("type: integer, values: ['1']", None, [("values-added", "compatible")]),
        (
            "type: boolean, values: ['true']",
            None,
            [("boolean-spelling-changed", "compatible"), ("values-removed", "breaking")],
        ),
    ],
)
def test_raising_the_format_begins_to_enforce(tmp_path, attribute, test, expected):
    rules = f'rules: [{{context: lt:Top, test: "{test}", message: M.}}]' if test else ""
    assert kinds(changes(tmp_path, *(one(attribute, n, rules) for n in (1, 2)))) == expected


@pytest.mark.parametrize(
    ("narrow", "wide"),
    [
        ("forbid: low", "forbid: low, when: {mode: Full}"),
        ("forbid: [low, high]", "forbid: low"),
        ("only: {mode: Full}", "only: {mode: [Full, Window]}"),
        ("only: {low: [1]}", "only: {low: [1.0, 2]}"),
    ],
)
def test_forbid_and_only(tmp_path, narrow, wide):
    start = SOURCE.replace("format: 1", "format: 2").partition("  - {")[0]
    old, new = (f"{start}  - {{within: Top, {each}}}" for each in (narrow, wide))
    assert kinds(changes(tmp_path, old, new)) == [("rule-changed", "compatible")]
    assert kinds(changes(tmp_path, new, old)) == [("rule-changed", "breaking")]


def test_occurrences_that_a_subclass_restates(tmp_path):
    start = SOURCE.partition("rules:")[0].replace(
        "attributes:", "attributes:\n  b: {definition: D.}"
    )
    old = start.replace("parent: Top,", "parent: Top, members: [high: 1..2, b],")
    new = old.replace("format: 1", "format: 2")
    (change,) = changes(tmp_path, old, new)
    assert change.message == "lt:Child holds lt:high 1 to 2 times, not 0 or more times"
    rule = "rules: [{context: lt:Child, test: 'count(lt:high) = 1', message: M.}]"
    assert kinds(changes(tmp_path, old + rule, new + rule)) == [
        ("occurrences-changed", "compatible")
    ]


def test_the_xml_of_a_source_is_no_change_from_it(tmp_path):
    source = write(
        tmp_path, one("unit: km, units: [km, m], maximum: 5, deprecated: No."), "lt.yaml"
    )
    xml = tmp_path / "lt.xml"
    assert CliRunner().invoke(main, ["convert", str(source), "-o", str(xml)]).exit_code == 0
    for versions in ((source, xml), (xml, source)):
        assert diff_dictionaries(*versions).changes == ()


@pytest.mark.parametrize("kind", ["type: count, values: ['1']", "type: boolean, values: ['true']"])
def test_a_list_that_a_dependency_in_format_1_holds_to_its_spelling(tmp_path, kind):
    for name, format in (("old", 2), ("new", 1)):
        lender = one(kind, format).replace("namespace: lt", "namespace: dep")
        write(tmp_path / name / "src" / "dependencies" / "dep", lender, "dep.yaml")
    borrower = one("type: real").replace("[a]", "[dep.a]").replace("  a:", "  b:")
    paths = [write(tmp_path / name, borrower, "lt.yaml") for name in ("old", "new")]
    assert diff_dictionaries(*paths, im=["1Q00"]).breaking
