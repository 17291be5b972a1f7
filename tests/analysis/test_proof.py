"""What the prover can tell from the XSD and from earlier rules, and what it must not claim."""

from html import escape

import pytest

from lddc.analysis.axes import Axes
from lddc.analysis.graph import graph_of
from lddc.analysis.proof import Prover
from lddc.pds import ImVersion, builtin_core
from lddc.read import read_project
from lddc.resolve import ResolvedRule, Statement, Variable, resolve
from tests.sources import attribute, class_, component, dictionary, holds, rule, write

OPTIONAL, MANY = (0, 1), (0, "*")
PARTS = [
    attribute("mode", "ASCII_Short_String_Collapsed", values=["Full", "Window"]),
    attribute("n", minimum_value=0, maximum_value=100),
    attribute("gain", "ASCII_Real", nillable=True),
    attribute("name", "ASCII_Short_String_Collapsed"),
    attribute("time", "ASCII_Real", unit_of_measure_type="Units_of_Time"),
    *(attribute(name) for name in ("x", "y")),
    class_("Filter", holds("mode"), holds("gain"), element=False),
    class_(
        "Top",
        holds("mode"),
        holds("n", "gain", "time", occurs=OPTIONAL),
        holds("name", occurs=MANY),
        holds("XSChoice#", "x", "y"),
        component("Filter", occurs=(0, 3)),
    ),
]


def is_met(tmp_path, test, *earlier, context="lt:Top", role=None, variables=()):
    """An earlier rule is a test on Top, or a context and a test."""
    pairs = (("lt:Top", each) if isinstance(each, str) else each for each in earlier)
    rules = [rule(escape(where), escape(text)) for where, text in pairs]
    source = read_project(write(tmp_path, dictionary(*PARTS, *rules))).source
    old = resolve(source, builtin_core(ImVersion.parse("1Q00")), [])
    new = ResolvedRule("new", context, (Statement(test, (), role=role),), tuple(variables))
    return Prover(Axes(graph_of(old))).is_met(old, new, new.statements[0])


@pytest.mark.parametrize(
    ("strict", "loose"),
    [
        ("lt:n", "lt:n or lt:gain"),
        ("lt:n", "lt:gain or lt:n"),
        ("lt:gain > 0 or lt:n", "lt:gain > 0 or lt:n or lt:name"),
        ("lt:n and lt:gain and lt:name", "lt:name and lt:n"),
        ("lt:n > 5", "lt:n > 4"),
        ("lt:n > 5", "4.5 <= lt:n"),
        ("lt:gain > -1", "lt:gain > -2"),
        ("not(lt:gain > 50)", "not(lt:gain > 60)"),
        ("count(lt:name) le 3", "count(lt:name) lt 5"),
        ("count(lt:name) = 2", "lt:name"),
        ("count(lt:name) + count(lt:n) = 2", "count(lt:n | lt:name) = (1, 2)"),
        ("count((lt:n[1], lt:name[1])) = 1", "lt:n or lt:name"),
        ("string-length(lt:mode) le 4", "string-length(lt:mode) le 6"),
        ("abs(lt:n - lt:gain) le 0.1", "abs(lt:n - lt:gain) le 0.2"),
        ("xs:integer(lt:name) idiv 2 lt 3", "xs:integer(lt:name) idiv 2 lt 4"),
        ("lt:n <= lt:gain + 5", "lt:n <= lt:gain + 10"),
        ("lt:time - 2 > lt:n", "lt:time - 1 > lt:n"),
        ("lt:n < lt:time", "lt:time >= lt:n"),
        ("lt:name = 'a'", "lt:name = ('a', 'b')"),
        ("lt:name >= '2020-06'", "lt:name > '2020'"),
        ("not(lt:name = ('a', 'b'))", "not(lt:name = 'a')"),
        ("lt:Filter/lt:gain > 5", "lt:Filter/lt:gain > 4"),
        ("lt:Filter[lt:mode = 'Full']", "exists(lt:Filter)"),
        ("every $a in lt:name satisfies $a = 'a'", "every $b in lt:name satisfies $b != 'b'"),
        ("if (lt:n) then lt:gain else lt:name", "if (lt:n) then lt:gain else true()"),
        ("if (lt:n or lt:gain) then lt:name else true()", "not(lt:n) or lt:name"),
        ("//pds:title = 'a' and lt:n", "//pds:title = ('a', 'b')"),
    ],
)
def test_a_looser_test_follows_from_a_stricter_but_not_the_reverse(tmp_path, strict, loose):
    assert is_met(tmp_path, loose, strict)
    assert not is_met(tmp_path, strict, loose)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("lt:n", "lt:gain > 0 or lt:n"),
        ("lt:n and lt:gain > 0 or lt:name", "lt:gain > 0 or lt:name"),
        ("lt:gain > 0 or true()", "lt:gain > 0 or lt:mode"),
        ("lt:n = 1 and lt:gain > 0 or lt:name", "lt:n = (1, 2) and lt:gain > 0 or lt:name"),
        (
            "some $f in lt:Filter satisfies $f/lt:mode = 'Full' and $f/lt:gain > 0",
            "some $f in lt:Filter satisfies $f/lt:mode = ('Full', 'Window') and $f/lt:gain > 0",
        ),
        ("lt:Filter[lt:mode = 'Full'][lt:gain > 0]", "lt:Filter[lt:gain > 0]"),
        ("lt:name = 'a'", "lt:name eq 'a'"),
        ("lt:n <= 5", "lt:n le 6"),
        ("lt:time <= lt:gain + 1", "lt:time < lt:gain + 2"),
        ("lt:Filter[2]/lt:mode = 'Full'", "lt:Filter[1]/lt:mode = 'Full'"),
    ],
)
def test_a_test_that_only_seems_looser(tmp_path, old, new):
    assert not is_met(tmp_path, new, old)


@pytest.mark.parametrize(
    ("test", "expected"),
    [
        ("not(lt:n > 100)", True),
        ("not(lt:n > 99)", False),
        ("not(lt:n = 1.5)", True),
        ("not(lt:gain > 1e999)", False),
        ("count(lt:Filter) le 3", True),
        ("count(lt:Filter) le 2", False),
        ("count(*) > 0", True),
        ("count(.//lt:mode[1]) le 1", False),
        ("count(descendant::lt:mode[1]) le 1", True),
        ("(lt:x or lt:y) and not(lt:x and lt:y)", True),
        ("lt:x", False),
        ("if (lt:mode = 'Strip') then lt:n else true()", True),
        ("if (lt:mode[normalize-space(.) = 'Window']) then lt:n else true()", False),
        ("not(starts-with(lt:mode, 'Str'))", True),
        ("not(//lt:mode = 'Strip')", True),
        ("not(//lt:mode = 'Full')", False),
        ("not(lt:time/@unit = 'km')", True),
        ("not(lt:time/@unit = 's')", False),
        ("not(lt:n[@xsi:nil = 'true'])", True),
        ("not(lt:gain[@xsi:nil = 'true'])", False),
        ("not(lt:other > lt:name) and string-length(lt:other) le 5", True),
        ("not(//geom:Geometry)", False),
    ],
)
def test_what_the_schemas_alone_ensure(tmp_path, test, expected):
    assert is_met(tmp_path, test) is expected


@pytest.mark.parametrize(
    ("earlier", "context", "test", "expected"),
    [
        (("lt:Top | lt:Filter", "lt:gain"), "lt:Filter", "lt:gain", True),
        (("lt:Top", "lt:n"), "lt:Top[lt:gain]", "lt:n", True),
        (("lt:Top[lt:gain]", "lt:n"), "lt:Top", "lt:n", False),
        (("lt:Top[lt:gain]", "lt:n"), "lt:Top", "lt:n or not(lt:gain)", True),
        (("lt:Filter[1]", "lt:gain > 1"), "lt:Filter[1]", "lt:gain > 0", True),
        (("lt:Filter[1]", "lt:gain > 1"), "lt:Filter", "lt:gain > 0", False),
        (("lt:Top", "not(lt:n > 5)"), "lt:n", ". <= 5", True),
        (("lt:Top", "lt:mode = 'Full'"), "lt:mode", ". = 'Full'", False),
        (("lt:n", "../lt:gain"), "lt:Top", "not(lt:n) or lt:gain", True),
        (("lt:Top", "not(lt:n)"), "lt:n", "false()", True),
    ],
)
def test_a_rule_counts_where_its_context_is_sure_to_match(
    tmp_path, earlier, context, test, expected
):
    assert is_met(tmp_path, test, earlier, context=context) is expected


@pytest.mark.parametrize(
    ("test", "expected"),
    [
        ("lt:gain > 0", False),
        ("lt:gain/@xsi:nil or lt:gain > 0", True),
        ("lt:n * 2 > lt:time", True),
        ("matches(lt:mode, '^F')", True),
        ("matches(lt:mode, '[')", False),
        ("matches(lt:name, '^F')", False),
        ("translate(lt:n, '1', '')", True),
        ("translate(lt:mode, lt:n, '')", False),
        ("string(lt:name[1])", True),
        ("string(.//lt:mode[1])", False),
        ("exists(lt:Filter/(lt:mode, lt:gain))", True),
        ("exists(lt:Filter/(lt:mode, 'none'))", False),
        (r"matches(lt:mode, '\p{Lt}\\/\.')", True),
        (r"matches(lt:mode, 'a\/b')", False),
        (r"matches(lt:mode, '\p{IsNoBlock}')", False),
    ],
)
def test_a_warning_need_only_raise_no_error(tmp_path, test, expected):
    assert is_met(tmp_path, test, role="warning") is expected


def test_an_operand_that_settles_a_test_may_hide_an_error_before_it(tmp_path):
    assert not is_met(tmp_path, "lt:gain > 0", "lt:gain > 0 or lt:n", role="warning")
    assert not is_met(tmp_path, "lt:gain > 0", "not(lt:gain > 0 and lt:n)", role="warning")


def test_a_variable_keeps_its_context_inside_a_predicate(tmp_path):
    old, mode = "not(lt:Filter[lt:mode = lt:mode])", [Variable("mode", "lt:mode")]
    assert not is_met(tmp_path, old, "not(lt:Filter[lt:mode = current()/lt:mode])")
    same = "not(lt:Filter[lt:mode = current()/lt:mode])"
    assert is_met(tmp_path, "not(lt:Filter[lt:mode = $mode])", same, variables=mode)


def test_variables_that_double_at_each_step_end_the_attempt(tmp_path):
    doubling = (Variable(f"v{n + 1}", f"($v{n}, $v{n})") for n in range(40))
    assert not is_met(tmp_path, "$v40", variables=[Variable("v0", "lt:n"), *doubling])
