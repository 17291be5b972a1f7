"""Rule text, generated rules and prefixes."""

from xml.sax.saxutils import escape

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lddc.resolve import ValueOf, rule_text
from tests.sources import attribute, class_, compiled, holds, reported, rule

GAIN = attribute("gain"), class_("Top", holds("gain"))


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("a &lt; 1", ("a < 1", None)),
        ('a < 1 and b = "x&y"', ('a < 1 and b = "x&y"', None)),
        ("a = '&#65;&#x42;&#0;&amp;lt;'", ("a = 'AB&#0;&lt;'", None)),
        ('false()" role="warning', ("false()", "warning")),
        ('a = " role="', ('a = " role="', None)),
    ],
)
def test_expressions(written, meant):
    assert rule_text.expression(written) == meant


def test_messages_keep_their_values_and_nothing_else_is_markup():
    written = (
        "<b> is <sch:value-of select='$a &lt; 1'/> in <sch:emph><sch:name/></sch:emph> &amp; so"
    )
    assert rule_text.message(written) == (
        "<b> is ",
        ValueOf("$a < 1"),
        " in ",
        ValueOf("name()"),
        " & so",
    )


@pytest.mark.parametrize(
    "written", ['name="n" value="a = "x""', "value='a = &quot;x&quot;'  name = 'n'"]
)
def test_assignments(written):
    assert rule_text.assignment(written) == ("n", 'a = "x"')


@given(st.text("&<>\"';#xlt0amp"))
def test_escaping_once_more_is_undone(text):
    assert rule_text.unescape(escape(text, {'"': "&quot;"})) == text


@pytest.mark.parametrize(
    ("written", "expected"),
    [
        (rule("lt:Top", "true()", assign=["limit = 10"]), ("bad-assignment", 6)),
        (rule("lt:Top", "lt:gain", values=["1"]), ("rule-values-mismatch", 6)),
        (rule("lt:Top", "lt:gain", type="Assert If"), ("rule-values-mismatch", 6)),
    ],
)
def test_faults_of_rules(tmp_path, written, expected):
    assert reported(compiled(tmp_path, *GAIN, written)) == [expected]


def test_a_variable_assigned_twice_still_builds(tmp_path):
    twice = ['name="a" value="lt:gain"', 'name="a" value="."']
    compilation = compiled(tmp_path, *GAIN, rule("lt:Top", "$a/lt:gain", assign=twice))
    assert reported(compilation) == [("repeated-variable", 7)]
    assert compilation.builds


def test_a_registered_prefix_is_declared_with_a_note(tmp_path):
    compilation = compiled(tmp_path, rule("psa:Mission_Information", "nh:a or . = 'geom:x'"))
    assert reported(compilation) == [("assumed-namespace", 2), ("assumed-namespace", 3)]
    prefixes = compilation.builds[0].dictionary.prefixes
    assert prefixes["psa"] == "http://psa.esa.int/psa/v1"
    assert prefixes["nh"] == "http://pds.nasa.gov/pds4/mission/nh/v1"
    assert "geom" not in prefixes


def test_booleans_get_a_rule_only_where_lddtool_writes_one(tmp_path):
    def kinds(*parts):
        flag, mode = attribute("flag", "ASCII_Boolean"), attribute("mode", values=["1"])
        return [
            each.kind for each in compiled(tmp_path, flag, mode, *parts).builds[0].dictionary.rules
        ]

    both = class_("Top", holds("flag", "mode"))
    assert kinds(both) == ["values", "booleans"]
    assert kinds(both, rule("lt:Top", "true()")) == ["authored", "values"]
    assert kinds(class_("Top", holds("flag"))) == []
