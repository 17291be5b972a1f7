"""XPath that would not load is refused at its line, once."""

import random
from xml.sax.saxutils import escape

import pytest
from elementpath.xpath31 import XPath31Parser

from lddc.check.rules import functions, rule_errors
from lddc.check.rules.match_patterns import pattern_fault
from lddc.validate.guard import unsafe_call
from lddc.xpath import parse
from tests.check.rules.camera import CAMERA, CONTEXT_LINE, findings, reported, resolved
from tests.sources import rule
from tests.xpath.samples import XPATH_2, XPATH_3, mutant, parses
from tests.xpath.saxon import refusal


def let(name, value):
    return f'name="{name}" value="{value}"'


@pytest.mark.parametrize(
    ("test", "code", "subject", "advice"),
    [
        ("count(lt:gain = 1", "bad-xpath", "the_rule", "6"),
        ("lt:gain == 1", "bad-xpath", "the_rule", "'='"),
        ("lt:mode = \u2018Fast\u2019", "bad-xpath", "the_rule", "quotation"),
        ("if (lt:gain) then lt:mode", "bad-xpath", "the_rule", "else true()"),
        ("(" * 900 + "1" + ")" * 900, "xpath-too-deep", "the_rule", "variables"),
        ("ltt:gain or ltt:mode", "undeclared-prefix", "ltt", "'lt'"),
        ("zork:f(1)", "undeclared-prefix", "zork", "--dep"),
        ("$limit or $limit", "undeclared-variable", "limit", "rule_assign"),
        ("(for $v in 1 return $v) = $v", "undeclared-variable", "v", "rule_assign"),
        ("some $v in $v satisfies 1", "undeclared-variable", "v", "rule_assign"),
        ("lowercase(lt:mode)", "unknown-function", "lowercase", "lower-case()"),
        ("double(lt:gain)", "unknown-function", "double", "xs:double()"),
        ("contains(lt:mode)", "unknown-function", "contains", "commas"),
        ("exists(count#2)", "unknown-function", "count", "commas"),
        ("lt:gain castable as xs:interger", "unknown-xpath-type", "xs:interger", "xs:integer"),
        ("doc('modes.xml')", "forbidden-function", "doc", "list"),
        ("fn:environment-variable('A')", "forbidden-function", "fn:environment-variable", "list"),
    ],
    ids=lambda value: value[:20],
)
def test_a_faulty_test(tmp_path, test, code, subject, advice):
    (found,) = findings(tmp_path, rule("lt:Top", test))
    assert (found.code, found.line, found.subject) == (code, CONTEXT_LINE + 1, subject)
    assert found.severity == "error"
    assert advice in found.help


@pytest.mark.parametrize(
    "test",
    [
        "xs:integer(lt:gain) instance of xs:integer and math:sqrt(4) = fn:count(current())",
        "every $a in lt:Inner, $b in $a/lt:level satisfies $b",
        "let $f := function($a) { $a } return $f(1) => string()",
        "psa:Thing or @xsi:type = 'no:prefix $or variable()'",
        "not(" * 64 + "lt:gain" + ")" * 64,
        "if (lt:gain) then lt:mode else " * 198 + "lt:gain",
    ],
    ids=lambda value: value[:20],
)
def test_a_sound_test(tmp_path, test):
    assert reported(tmp_path, rule("*", test)) == []


def test_each_part_of_a_rule_has_its_own_line(tmp_path):
    message = escape('Got <sch:value-of select="$gone"/>')
    text = rule("lt:Top/..", "1", message, assign=[let("a", "1"), let("b", "1 +")])
    assert [(each.code, each.line - CONTEXT_LINE) for each in findings(tmp_path, text)] == [
        ("bad-context", 0),
        ("bad-xpath", 2),
        ("undeclared-variable", 3),
    ]


@pytest.mark.parametrize(
    ("context", "assign", "expected"),
    [
        ("lt:Top", [let("a", "1"), let("b", "$a")], []),
        ("lt:Top", [let("b", "$a"), let("a", "1")], [("undeclared-variable", "a")]),
        ("lt:Top", [let("a", "$a")], [("undeclared-variable", "a")]),
        ("lt:Top[$a]", [let("a", "1")], [("undeclared-variable", "a")]),
        ("lt:Top", [let("$a", "1")], [("bad-variable", "$a")]),
        ("lt:Top", [let("a", "1"), let("2b", "1")], [("bad-variable", "2b")]),
        ("lt:Top", [let("a", "(")], [("bad-xpath", "the_rule")]),
        ("lt:Top", ["a = 1"], []),  # The resolver reports this one.
    ],
)
def test_variables(tmp_path, context, assign, expected):
    assert reported(tmp_path, rule(context, "$a", assign=assign)) == expected


@pytest.mark.parametrize("test", ["lt:mode[", "lt:mode) or (lt:gain"])
@pytest.mark.parametrize("type", ["Assert If", "Assert Every"])
def test_a_test_that_is_wrapped_is_judged_as_written(tmp_path, type, test):
    text = rule("lt:Top", test, type=type, values=["Fast"])
    assert reported(tmp_path, text) == [("bad-xpath", "the_rule")]


def test_a_prefix_is_reported_once_in_a_dictionary(tmp_path):
    rules = rule("zork:Top", "zork:gain"), rule("lt:Top", "zork:gain")
    assert reported(tmp_path, *rules) == [("undeclared-prefix", "zork")]


def test_rule_errors_leaves_out_warnings(tmp_path):
    dictionary = resolved(tmp_path, *CAMERA, rule("lt:Tpo", "1"), rule("lt:Top", "1 +"))
    assert [each.code for each in rule_errors(dictionary)] == ["bad-xpath"]


def test_saxon_agrees_on_match_patterns():
    sound = ["/", "//a/b[../c]", "a|b/@c", "//(a|b)/c", "(a|b)[1]", ".[a]", "id('a')//b", "$x/a"]
    sound += ["a except b", "descendant::a/self::b", "a/text()", "(/a|b)/c", "a/.", "id($x)"]
    faulty = ["./a", "a/..", "ancestor::a", "a = 1", "a or b", "a, b", "a/(/b)", "a/$x", "id(a)"]
    faulty += ["'a'", "count(a)", "if (a) then b else c", "for $a in b return $a", "count#1"]
    for text in sound + faulty:
        verdicts = pattern_fault(parse(text)) is None, refusal(text, pattern=True) is None
        assert verdicts == (text in sound,) * 2, text


def test_saxon_has_each_function_with_these_arities():
    for uri in functions.FUNCTION_NAMESPACES:
        for name, arities in functions.functions_in(uri).items():
            for count in range(6):
                call = f"Q{{{uri}}}{name}({', '.join(['$v'] * count)})"
                # Saxon also takes the options that XPath 4 gives deep-equal.
                if (name, count) != ("deep-equal", 4):
                    assert (refusal(call) is None) == (count in arities), call


def test_each_standard_function_is_either_allowed_or_refused():
    for name, _ in XPath31Parser.function_signatures:
        known = functions.functions_in(name.uri)
        assert name.local_name in known or unsafe_call(f"{name.local_name}()"), name


def test_no_function_that_is_allowed_is_refused_by_the_validator():
    assert [name for name in functions.functions_in(functions.FN) if unsafe_call(f"{name}()")] == []


def test_no_expression_gives_a_traceback(tmp_path):
    seeded = random.Random(2)
    samples = [each.replace("p:a", "lt:Inner").replace("p:", "lt:") for each in XPATH_2 + XPATH_3]
    texts = [text for _ in range(1500) if (text := mutant(seeded.choice(samples), seeded)).strip()]
    contexts = ["lt:Top", "lt:exposure/@unit", "/", "lt:mode/text()", "*", "psa:Thing"]
    rules = [rule(seeded.choice(contexts), escape(text)) for text in texts]
    found = findings(tmp_path, *rules)
    assert all(each.line and each.help and each.subject for each in found)
    assert sum(each.code == "bad-xpath" for each in found) == sum(not parses(t) for t in texts)
