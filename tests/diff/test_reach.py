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


def test_a_rule_on_a_class_may_be_met_by_what_its_wildcard_lets_in(tmp_path):
    def version(test, **member):
        members = holds("pds.local_identifier", **member), holds("a")
        top = class_("Top", *members, component("XSAny#", occurs=MANY))
        return [attribute("a"), top, rule("lt:Top", test)]

    counted, listed = "count(pds:local_identifier) = 1", "pds:local_identifier = 'a'"
    found = effects(tmp_path, version(counted, occurs=(0, 1)), version(counted))
    assert found == [("occurrences-changed", "breaking")]
    found = effects(tmp_path, version(listed), version(listed, constant_value="a"))
    assert found == [("values-removed", "breaking")]


def test_a_list_refuses_a_nil_of_1_that_a_rule_let_pass(tmp_path):
    text, listed = "ASCII_Short_String_Collapsed", rule("lt:a", ". = ('a', '')")
    old, new = ([*single(text, nillable=True, values=each), listed] for each in ([], ["a"]))
    assert effects(tmp_path, old, new) == [("values-removed", "breaking")]


DEEP_LENDER = """
format: 2
namespace: dep
attributes: {tag: {maximum_characters: %d}}
classes: {Box: {members: [Inner]}, Inner: {members: [tag]}}
"""
DEEP_LIST = """
format: %d
namespace: lt
classes:
  Top: {element: true, members: [Plain, Listing]}
  Plain: {members: [dep.Box]}
  Listing:
    members:
      - namespace: dep
        class_name: Box
        value_lists: [{attribute: tag, relative_xpath: 'dep:Inner/dep:tag', values: [%s]}]
"""


@pytest.mark.parametrize("format", [1, 2])
def test_a_list_deep_in_a_borrowed_class_is_compared_like_any_other(tmp_path, format):
    for name, values, length in (("old", "a, b", 5), ("new", "a, c", 6)):
        write(tmp_path / name, DEEP_LIST % (format, values), "lt.yaml")
        write(tmp_path / name / "src" / "dependencies" / "dep", DEEP_LENDER % length, "dep.yaml")
    changes = diff_dictionaries(tmp_path / "old", tmp_path / "new", im=["1Q00"]).changes
    assert sorted(c.code for c in changes) == ["limit-changed", "values-added", "values-removed"]
    assert [is_valid(tmp_path / each, changes[0].witness) for each in ("old", "new")] == [
        True,
        False,
    ]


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
