"""Tests that no label can break are reported, and no others."""

from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree

from lddc import xpath
from lddc.analysis.foregone import Judge
from lddc.sample.rules.evaluate import Focus, evaluate
from lddc.sample.rules.items import truth
from tests.sources import attribute, class_, compiled, holds, rule

TEXT = "ASCII_Short_String_Collapsed"
PARTS = (
    attribute("mode", TEXT, values=["A", "B"]),
    attribute("tag", TEXT),
    attribute("n"),
    class_("Top", holds("mode"), holds("tag", occurs=(0, 3)), holds("n")),
)


def warnings(folder, test, **options):
    test = test.replace("#", "lt:").replace("<", "&lt;")
    found = compiled(folder, *PARTS, rule("lt:Top", test, **options)).findings
    assert all(each.severity != "error" for each in found)
    return [each.message for each in found if each.code == "always-true"]


@pytest.mark.parametrize(
    "test",
    [
        "#mode = 'A' or 'B'",
        "#n = 1 or 2",
        "'#n > 5'",
        "'#mode' != 'A'",
        "#n > 5 or true()",
        "exists(#n > 5)",
        "not(empty(#mode = 'A' and #n > 5))",
        "count(#n > 5) = 1",
        "exists(string(#tag))",
        "string(#n > 5)",
        "count(#tag) >= 0",
        "-1 < string-length(#mode)",
        "#tag or not(#tag)",
        "exists(#tag) or empty(#tag)",
        "not(#mode = 'A' and #mode = 'B')",
        "not(#n < 1 and #n > 9)",
        "normalize-space(#mode) != 'A' or normalize-space(#mode) != 'B'",
        "if (#n > 5) then true() else 'false'",
        "if (#mode = 'A' and #mode = 'B') then #n > 5 else true()",
        "every $t in #tag satisfies $t = 'A' or 'B'",
        "matches(#mode, '[A-Z]*')",
        "contains(#mode, '')",
    ],
)
def test_always_true(tmp_path, test):
    (message,) = warnings(tmp_path, test)
    assert message.startswith("a test of the_rule is always true")


@pytest.mark.parametrize(
    "test",
    [
        "#mode != ('A', 'B')",
        "#tag != 'A' or #tag != 'B'",
        "#n > 0 or #n < 10",
        "0 <= #n or #n < 0",
        "#n = #n",
        "every $t in #tag satisfies $t != ('A', 'B')",
    ],
)
def test_true_for_every_value(tmp_path, test):
    (message,) = warnings(tmp_path, test)
    assert message.startswith("a test of the_rule is true for every value")


@pytest.mark.parametrize(
    "test",
    [
        "#n > 5 and (#mode = 'A' or 'B')",
        "if (#mode = 'A' or 'B') then #n > 5 else true()",
        "if (#n > 5) then #mode != ('A', 'B') else #tag",
        "#tag[. = 'A' or 'B']",
    ],
)
def test_a_part_that_is_always_true(tmp_path, test):
    (message,) = warnings(tmp_path, test)
    assert message.startswith("part of a test")


@pytest.mark.parametrize(
    "test",
    [
        "#mode = ('A', 'B')",
        "not(#mode = ('A', 'B'))",
        "#mode != 'A' and #mode != 'B'",
        "not(#tag = 'A' and #tag = 'B')",
        "#n < 0 or #n > 0",
        "exists(#n[. > 5])",
        "exists(#n gt '5')",
        "exists(#mode)",
        "#tag[1]",
        "count(#tag) > 0",
        "count(#tag) = 0 or count(#tag) > 1",
        "number(#mode) = number(#mode)",
        "number(#mode) > 0 or number(#mode) <= 0",
        "if (#n > 5) then 1 else 0",
        "if (#n > 5) then false() else true()",
        "some $t in #tag satisfies true()",
        "matches(#mode, '^[A-Z]*$')",
        "false()",
        "true()",
    ],
)
def test_a_test_that_can_fail(tmp_path, test):
    assert warnings(tmp_path, test) == []


def test_variables_are_followed_unless_they_are_bound_again(tmp_path):
    assign = ['name="big" value="lt:n > 5"']
    assert warnings(tmp_path, "exists($big)", assign=assign)
    assert not warnings(tmp_path, "some $big in #tag satisfies exists($big/@x)", assign=assign)


COMPARISONS = st.builds(
    "{} {} {}".format,
    st.sampled_from(["one", "many", "count(many)"]),
    st.sampled_from(["=", "!=", "<", ">="]),
    st.sampled_from(["0", "1", "2", "(1, 2)"]),
)
TESTS = st.recursive(
    COMPARISONS | st.sampled_from(["one", "many", "empty(many)", "true()", "'a'", "0"]),
    lambda inner: (
        st.builds("({}) {} ({})".format, inner, st.sampled_from(["and", "or"]), inner)
        | st.builds("{}({})".format, st.sampled_from(["not", "not", "exists"]), inner)
        | st.builds("if ({}) then ({}) else ({})".format, inner, inner, inner)
    ),
    max_leaves=4,
)


@settings(max_examples=300)
@given(TESTS)
def test_no_label_contradicts_a_foregone_truth(test):
    tree = xpath.parse(test)
    found = Judge({}, lambda each: each == xpath.parse("one")).truth(tree)
    for one, many in product(("", *"0123"), ("", *"0123", "12", "03")) if found else ():
        root = etree.Element("top")
        for name, text in (*product(["one"], one), *product(["many"], many)):
            etree.SubElement(root, name).text = text
        if (one and many) or not found.needs_value:
            assert truth(evaluate(tree, Focus(root, {}, {}))) == found.truth


def test_one_text_is_judged_again_where_the_classes_differ(tmp_path):
    test = rule("lt:Top", "not(lt:tag = 'A' and lt:tag = 'B')")
    for most, codes in ((3, []), (1, ["always-true"]), (3, [])):
        top = class_("Top", holds("tag", occurs=(1, most)))
        found = compiled(tmp_path, attribute("tag", TEXT), top, test).findings
        assert [each.code for each in found if each.code == "always-true"] == codes
