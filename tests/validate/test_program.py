"""Leaving patterns out of what Saxon compiles changes nothing that a label or a file is told."""

from xml.sax.saxutils import quoteattr

import pytest
from hypothesis import given, seed, settings
from hypothesis import strategies as st

from lddc.validate import SchemaLoadError, load_schematron
from lddc.validate.label import Label
from lddc.validate.schematron.engine import SchematronEngine
from lddc.validate.schematron.forms import Forms
from lddc.validate.schematron.program import Program
from lddc.validate.schematron.read import read_schematron
from tests.validate.everything import events, run_everything
from tests.validate.samples import label, rule, schematron

CONTEXTS = [
    *("d:a", "d:a/d:b", "//d:c", "d:a//d:c", "/d:Top/d:b", "d:a | d:e", "d:e union d:a/d:c", "/"),
    *("*", "d:*", "*:c", "e", "Q{urn:example:demo}b", "d:a/@n", "@n", "d:b/text()", "d:a[1]"),
    *("d:a[not(d:e)]", "*[not(self::d:c)]", "d:a/(d:b | d:e)", "(d:a | d:c)[@n]", "element(d:b)"),
    *("d:a except d:e/d:a", "d:a intersect *[@n]", "d:a/descendant-or-self::d:a", ".[self::d:b]"),
    *("d:a/self::d:a/descendant::d:b", "d:a[. = $limit]", "d:b[xs:integer(.) > 1]", "node()"),
]
TESTS = ["false()", ". = ('1', '2')", "xs:integer(.) > 1", "$limit > count(*)", "$other", "d:b"]
VARIABLES = (
    '<let name="limit" value="2"/><pattern><let name="other" value="(//d:e)[$limit]"/></pattern>'
)

rules = st.builds(
    "<rule context={}><assert test={}>at <name/></assert></rule>".format,
    st.sampled_from(CONTEXTS).map(quoteattr),
    st.sampled_from(TESTS).map(quoteattr),
)
patterns = st.lists(rules, min_size=1, max_size=3).map(lambda r: f"<pattern>{''.join(r)}</pattern>")
elements = st.recursive(
    st.sampled_from(["", "1", "2", "x"]),
    lambda inner: st.builds(
        "<{0}{1}>{2}</{0}>".format,
        st.sampled_from("abce"),
        st.sampled_from(["", "", ' n="1"', ' xmlns=""']),
        st.lists(inner, max_size=2).map("".join),
    ),
    max_leaves=4,
)


def asserting(test, context="d:absent", before=""):
    return rule(context, f"{before}<assert test={quoteattr(test)}/>")


@seed(13)
@settings(max_examples=40, deadline=None, database=None)
@given(st.lists(patterns, min_size=3, max_size=10), st.lists(elements, min_size=3, max_size=8))
def test_any_run_of_labels_is_told_what_all_the_patterns_would_tell_it(patterns, bodies):
    files = [schematron(VARIABLES + "".join(patterns))]
    engine = SchematronEngine(files, trace=True)
    for body in bodies:
        parsed = Label(label(body), "a.xml")
        assert events(engine.run(parsed)) == events(run_everything(files, parsed))


def test_pieces_are_merged_and_the_order_of_failures_stays():
    file = schematron("".join(asserting("false()", c) for c in ("d:b", "d:a/d:b", "d:a", "d:c")))
    engine = SchematronEngine([file])
    engine.run(Label(label("<a/>"), "a.xml"))
    both = Label(label("<a><b/></a>", "<b/>"), "a.xml")
    expected = run_everything([file], both).failures
    assert len(expected) == 4
    assert all(engine.run(both).failures == expected for _ in range(40))

    program = Program(file, trace=False)
    assert program.stylesheets({"Top"}) == []
    assert [len(sheet.rules) for sheet in program.stylesheets({"a"})] == [1]
    assert [len(sheet.rules) for sheet in program.stylesheets({"a", "b"})] == [1, 2]
    for _ in range(40):
        sheets = program.stylesheets({"a", "b"})
    assert [len(sheet.rules) for sheet in sheets] == [3]


@pytest.mark.parametrize(
    ("sound", "faulty"),
    [
        ("d:a = 'x'", "x:a = 'x'"),
        ("d:a = 'x'", "d:a = 'x"),
        ("d:a = 'x'", "d:1 = 'x'"),
        ("d:a eq ('x')", "d:a eq ('x', 'y')"),
        ("count(d:a) = 1", "count(d:a) = '1'"),
        ("count(d:a) = 1", "counts(d:a) = 1"),
        ("xs:date(d:a)", "xs:data(d:a)"),
        ("d:a instance of xs:date", "d:a instance of xs:data"),
        ("d:a instance of xs:date", "d:a instance of d:date"),
        ("d:a", "d:a()"),
        ("d:*", "x:*"),
        ("$d:v", "$d:w"),
        ("$v", "$w"),
        ("concat('a = ', 1, ')')", "concat('a = ', +, ')')"),
        ("1 (: = ' :) + 1 (: ') :)", "1 (: = ' :) + + (: ') :)"),
        ("d:é", "x:é"),
    ],
)
def test_a_pattern_that_no_label_needs_is_still_refused_if_it_cannot_compile(sound, faulty):
    lets = '<let name="v" value="1"/><let name="d:v" value="1"/>'
    SchematronEngine([schematron(asserting(sound, before=lets))])
    twice = "\n".join(asserting(test, before=lets) for test in (sound, faulty, faulty))
    with pytest.raises(SchemaLoadError) as refused:
        SchematronEngine([schematron(twice)])
    assert refused.value.problems == load_schematron([schematron(twice)])
    assert {problem.line for problem in refused.value.problems} == {3, 4}


@pytest.mark.parametrize(
    ("sound", "faulty"),
    [
        ('<let name="v" value="1"/>', ""),
        ('<let name="v" value="1"/>', '<let name="v" value="1 +"/>'),
        ('<let name="v" value="1"/>', '<let name="v" value="1"/><ns prefix="xs" uri="urn:x"/>'),
    ],
)
def test_a_pattern_is_judged_with_the_variables_and_prefixes_of_its_own_file(sound, faulty):
    SchematronEngine([schematron(sound + asserting("xs:integer($v)"))])
    with pytest.raises(SchemaLoadError):
        SchematronEngine([schematron(faulty + asserting("xs:integer($v)"))])


def test_generated_patterns_share_a_form():
    body = asserting("@unit = ('m', 'km')", "d:A/d:b") + asserting(
        """@unit = ("it's", 's', 'a''b')""", "d:C/d:e"
    )
    read = read_schematron(schematron(body))
    assert len({Forms(read).of_pattern(pattern) for pattern in read.patterns}) == 1
