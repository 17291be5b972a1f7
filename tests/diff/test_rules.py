"""Authored rules."""

import pytest

from lddc.diff import diff_dictionaries
from tests.diff.pairs import MANY, OPTIONAL, effects, folders, is_valid, proven, single, top
from tests.sources import attribute, class_, holds, rule

BASE = top(holds("a", occurs=MANY), holds("b", occurs=OPTIONAL))
WARNS = '" role="warning'


def on_top(test, **options):
    return rule("lt:Top", test, **options)


def limited(limit, *more):
    assign = [f'name="most" value="{limit}"', 'name="limit" value="$most"', *more]
    return on_top("count(lt:a) le $limit", assign=assign)


@pytest.mark.parametrize(
    ("old", "new", "code"),
    [
        ([], [on_top("lt:b")], "rule-added"),
        ([], [rule("lt:a", ". != 7")], "rule-added"),
        ([on_top("count(lt:a) le 3")], [on_top("count(lt:a) le 2")], "rule-changed"),
        ([limited(3)], [limited(2)], "rule-changed"),
        ([on_top("lt:b" + WARNS)], [on_top("lt:b")], "rule-changed"),
        ([rule("lt:a", ". != 7")], [rule("lt:a | lt:b", ". != 7")], "rule-changed"),
        ([rule("lt:a", ". = ('1', '2')")], [rule("lt:a", ". = ('1')")], "rule-changed"),
        ([rule("lt:a", "not(. = '1')")], [rule("lt:a", "not(. = ('1', '2'))")], "rule-changed"),
    ],
)
def test_breaking(tmp_path, old, new, code):
    assert proven(tmp_path, [*BASE, *old], [*BASE, *new]) == [(code, "the_rule")]


@pytest.mark.parametrize(
    ("old", "test"),
    [
        (BASE, "empty(lt:a) or lt:a eq '1'"),
        (single(nillable=True), "lt:a > 5"),
        (single("ASCII_Short_String_Collapsed"), "lt:a > 5"),
    ],
)
def test_a_warning_that_can_raise_an_error_breaks_labels_after_all(tmp_path, old, test):
    assert proven(tmp_path, old, [*old, on_top(test + WARNS)]) == [("rule-added", "the_rule")]


@pytest.mark.parametrize(
    ("test", "effect"),
    [
        ("not(lt:a) and count(lt:a[. = '1'] | lt:b) le 2", "compatible"),
        ("if (lt:b/@unit eq 'deg') then lt:b &lt;= 360 else true()", "compatible"),
        ("every $x in lt:a satisfies $x ne '1' and $x > 0", "compatible"),
        ("not(starts-with(lt:b, '0')) or $one = ('1', '2')", "compatible"),
        ("starts-with(lt:a, '0')", "undecided"),
        ("lt:b gt 0", "undecided"),
        ("//pds:title > 0", "undecided"),
        ("10 idiv xs:integer(lt:b) ge 0", "undecided"),
        ("$day", "undecided"),
        ("('a', 'b')", "undecided"),
    ],
)
def test_a_warning_is_compatible_only_if_it_cannot_raise_an_error(tmp_path, test, effect):
    assign = ['name="one" value="lt:a[1]"', 'name="day" value="xs:date(lt:b)"']
    new = [*BASE, on_top(test + WARNS, assign=assign)]
    assert effects(tmp_path, BASE, new) == [("rule-added", effect)]


def test_the_message_of_a_warning_can_raise_an_error_too(tmp_path):
    def showing(select, role=WARNS):
        message = f'Found &lt;sch:value-of select="{select}"/&gt;.'
        return [*BASE, on_top("not(lt:a)" + role, message=message)]

    old, reworded = showing("."), [("rule-reworded", "documentation")]
    assert proven(tmp_path, old, showing("string(lt:a)")) == [("rule-changed", "the_rule")]
    assert effects(tmp_path, old, showing("lt:a")) == reworded
    assert effects(tmp_path, showing(".", ""), showing("string(lt:a)", "")) == reworded


def test_a_witness_takes_the_value_that_an_old_rule_asks_for(tmp_path):
    kind = "ASCII_Short_String_Collapsed"
    old = [*single(kind), rule("pds:Mission_Area/lt:Top", "lt:a = 'before'")]
    assert proven(tmp_path, old, single(kind, values=["after"])) == [("values-removed", "lt:a")]


@pytest.mark.parametrize(
    ("old", "new", "codes"),
    [
        ([on_top("lt:b")], [], ["rule-removed"]),
        ([], [on_top("lt:b" + WARNS)], ["rule-added"]),
        ([], [on_top("lt:b", type="Report")], ["rule-added"]),
        ([on_top("lt:b")], [on_top("lt:b" + WARNS)], ["rule-changed"]),
        ([rule("lt:a", ". = '1'")], [rule("lt:a", ". = ('1', '2')")], ["rule-changed"]),
        (
            [on_top("lt:a", type="Assert Every", values="1")],
            [on_top("lt:a", type="Assert Every", values="12")],
            ["rule-changed"],
        ),
        ([limited(2)], [limited(3)], ["rule-changed"]),
        ([on_top("lt:b")], [on_top("lt:b or lt:a")], ["rule-changed"]),
        ([on_top("lt:a and lt:b")], [on_top("lt:b")], ["rule-changed"]),
        ([limited(3)], [limited(3, 'name="unused" value="1"')], []),
    ],
)
def test_compatible(tmp_path, old, new, codes):
    found = effects(tmp_path, [*BASE, *old], [*BASE, *new])
    assert found == [(code, "compatible") for code in codes]


@pytest.mark.parametrize(
    ("context", "test", "effect"),
    [
        ("lt:Top/lt:c", "false()", "compatible"),
        ("lt:c | lt:b", "false()", "undecided"),
        ("lt:Top[not(lt:c)]", "false()", "undecided"),
        ("lt:Top", "if (lt:c) then lt:b else true()", "compatible"),
        ("lt:Top", "not(lt:c = '2020') or lt:b", "compatible"),
        ("lt:Top", "lt:c or lt:b", "undecided"),
        ("lt:Top", "lt:a eq '1' or not(lt:c)", "undecided"),
        ("pds:Mission_Area", "lt:Top/lt:c", "undecided"),
    ],
)
def test_a_rule_about_a_new_member(tmp_path, context, test, effect):
    grown = top(holds("a", occurs=MANY), holds("b", "c", occurs=OPTIONAL))
    found = effects(tmp_path, BASE, [*grown, rule(context, test)])
    assert found == [("member-added", "compatible"), ("rule-added", effect)]


@pytest.mark.parametrize(
    ("context", "test", "options", "effect"),
    [
        ("lt:Top", "lt:a = ('1', '2', '3')", {}, "compatible"),
        ("//lt:Top/lt:a", ". = ('1', '2')", {"occurs": MANY}, "compatible"),
        ("lt:Top", "lt:a = ('1', '2')", {"occurs": OPTIONAL}, "undecided"),
        ("lt:Top", "lt:a = ('1', '2')", {"nillable": True}, "undecided"),
        ("lt:Top", "lt:a[2] = ('1', '2')", {}, "undecided"),
        ("lt:Top", "lt:a = '1'", {}, "undecided"),
        ("*", "lt:a = ('1', '2')", {}, "undecided"),
    ],
)
def test_a_rule_that_repeats_a_value_list(tmp_path, context, test, options, effect):
    old = single(values="12", **options)
    assert effects(tmp_path, old, [*old, rule(context, test)]) == [("rule-added", effect)]


def test_an_edit_that_cannot_be_decided_counts_as_breaking(tmp_path):
    versions = ([*BASE, on_top(f"count(lt:a) mod {base} = 0")] for base in (4, 2))
    (change,) = diff_dictionaries(*folders(tmp_path, *versions)).changes
    assert (change.effect, change.breaking, change.witness) == ("undecided", True, None)


def test_another_message_is_documentation(tmp_path):
    old, new = ([*BASE, on_top("lt:b", message=each)] for each in ("Give b.", "Do give b."))
    assert effects(tmp_path, old, new) == [("rule-reworded", "documentation")]


def test_a_prefix_that_means_another_uri(tmp_path):
    parts = [*BASE, on_top("not(//other:Thing)")]
    for number, name in enumerate(("old", "new")):
        (tmp_path / name).mkdir()
        (tmp_path / name / "lddc.toml").write_text(f'[namespace.other]\nuri = "urn:x:{number}"')
    assert effects(tmp_path, parts, parts) == [("rule-changed", "undecided")]


def test_a_variable_that_no_test_uses_cannot_raise_an_error(tmp_path):
    (change,) = diff_dictionaries(*folders(tmp_path, BASE, [*BASE, limited(0)])).changes
    faulty = limited(9, 'name="unused" value="xs:date(lt:a)"')
    assert is_valid(folders(tmp_path, BASE, [*BASE, faulty])[1], change.witness)


def test_a_witness_keeps_to_the_unit_that_an_old_rule_asks_for(tmp_path):
    def parts(most, *names):
        angle = attribute("a", unit_of_measure_type="Units_of_Angle", maximum_value=most)
        holder = class_("Top", holds(*names, occurs=OPTIONAL))
        return [angle, attribute("b"), holder, rule("lt:a", "@unit = 'arcsec'")]

    found = proven(tmp_path, parts(9, "a", "b"), parts(8, "b", "a"))
    assert found == [("limit-changed", "lt:a"), ("members-reordered", "lt:Top/lt:a")]
