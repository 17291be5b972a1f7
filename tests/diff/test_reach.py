"""Changes that reach labels by way of a rule, a wildcard or another IM version."""

import pytest

from lddc.diff import diff_dictionaries
from tests.diff.pairs import MANY, effects, folders, is_valid, proven, single
from tests.diff.test_classes import library
from tests.sources import attribute, class_, component, holds, rule, write


def depending(tmp_path, old_library, new_library, *rules):
    for name, text in (("old", old_library), ("new", new_library)):
        write(tmp_path / name / "src" / "dependencies" / "dep", text)
    return [[*single(), *rules]] * 2


@pytest.mark.parametrize("test", ["//dep:Lent", "//dep:Lent/dep:x > 0", "//dep:x", "//dep:*"])
def test_a_class_that_a_rule_asks_for_is_used(tmp_path, test):
    versions = depending(tmp_path, library(), library(most=8), rule("lt:Top", test))
    assert effects(tmp_path, *versions) == [("limit-changed", "breaking")]


def test_a_required_class_that_loses_its_element(tmp_path):
    versions = depending(tmp_path, library(), library(element=False), rule("lt:Top", "//dep:Lent"))
    assert proven(tmp_path, *versions) == [("element-flag-changed", "dep:Lent")]


@pytest.mark.parametrize(
    ("test", "expected"),
    [("//dep:Lent", [("limit-changed", "breaking")]), ("not(//dep:Lent) or //dep:Spare", [])],
)
def test_a_class_that_the_dependency_itself_requires(tmp_path, test, expected):
    demand = rule("pds:Observation_Area", test)
    versions = depending(tmp_path, library(demand), library(demand, most=8))
    assert effects(tmp_path, *versions) == expected


def test_a_member_that_cannot_occur_brings_its_rule_to_a_wildcard(tmp_path):
    wildcard = component("XSAny#", occurs=MANY)
    never = holds("pds.local_identifier", occurs=(0, 0), constant_value="image")
    old, new = ([attribute("a"), class_("Top", holds("a"), *m, wildcard)] for m in ([], [never]))
    assert effects(tmp_path, old, new) == [("rule-added", "undecided")]
    assert effects(tmp_path, new, old) == []


def moved(tmp_path, parts, old, new):
    paths = folders(tmp_path, parts, parts, ("1.0.0.0",) * 2)
    for path, versions in zip(paths, (old, new), strict=True):
        (path / "pds4_versions.txt").write_text(versions)
    return diff_dictionaries(*paths)


def test_a_dropped_im_version_is_followed_to_the_next(tmp_path):
    parts = [class_("Top", holds("pds.local_identifier"))]
    comparison = moved(tmp_path, parts, "1.10.0.0 1.11.0.0 1.26.0.0", "1.20.0.0 1.26.0.0")
    assert [each.subject for each in comparison.findings] == ["1.11.0.0", "1.10.0.0"]
    (change,) = (each for each in comparison.changes if each.breaking)
    assert change.message.startswith("on moving from IM 1.10.0.0 and 1.11.0.0 to 1.20.0.0, lt:Top")
    assert not is_valid(tmp_path / "new", change.witness)
    assert comparison.advised_version is None


def test_a_move_that_only_adds_units_passes(tmp_path):
    parts = single("ASCII_Real", unit_of_measure_type="Units_of_Time")
    comparison = moved(tmp_path, parts, "1.14.0.0 1.26.0.0", "1.26.0.0")
    assert [each.code for each in comparison.findings] == ["im-version-dropped"]
    assert [each.code for each in comparison.changes] == ["unit-changed"]
    assert comparison.passes()


def test_an_added_im_version_is_no_change(tmp_path):
    comparison = moved(tmp_path, single(), "1.25.0.0", "1.25.0.0 1.26.0.0")
    assert (comparison.findings, comparison.changes) == ((), ())
