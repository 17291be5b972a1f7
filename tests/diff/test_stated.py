"""What a YAML source states is compared as it is stated."""

import pytest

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
