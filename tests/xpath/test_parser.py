"""The parser builds the right trees, and accepts what Saxon does."""

import random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lddc import xpath as x
from lddc.xpath import NestingError, XPathError, parse
from tests.xpath.samples import XPATH_2, XPATH_3, disagreements, mutant
from tests.xpath.saxon import refusal


def child(local, *predicates):
    return x.Step("child", x.Name("p", local), predicates)


def test_a_common_rule_has_a_plain_tree():
    values = x.Operation(",", (x.Literal("it's"), x.Literal("2", is_number=True)))
    assert parse("if (p:a[$v]) then p:a/p:b = ('it''s', 2) else true()") == x.If(
        child("a", x.VariableReference(x.Name("", "v"))),
        x.Operation("=", (x.Path((child("a"), child("b"))), values)),
        x.Call(x.Name("", "true")),
    )


def test_a_run_of_one_operator_is_one_node():
    assert parse("p:a | p:b union p:c") == x.Operation("|", tuple(map(child, "abc")))
    assert len(parse(" or ".join(["a = 1"] * 5000)).operands) == 5000


@pytest.mark.parametrize(
    ("text", "spelt_out"),
    [
        ("a or b and c = d || e to f", "a or (b and (c = (d || (e to f))))"),
        ("a + b * c | d except e", "a + (b * (c | (d except e)))"),
        ("a - b + c", "(a - b) + c"),
        ("-a ! b cast as xs:int", "(-(a ! b)) cast as xs:int"),
        ("-a => f(b)", "f(-a, b)"),
        ("//a/../@b", "/descendant-or-self::node()/child::a/parent::node()/attribute::b"),
        ("some $a in b, $c in d satisfies e", "some $a in b satisfies some $c in d satisfies e"),
        ('( "a" (: no :) )', "'a'"),
    ],
)
def test_precedence_and_abbreviations(text, spelt_out):
    assert parse(text) == parse(spelt_out)


def test_different_meanings_have_different_trees():
    texts = ["a", "'a'", "$a", "a()", "a#0", "1", "'1'", ".", "/", "()", "a[1]", "(a)[1]", "a-b"]
    assert len({parse(text) for text in [*texts, "a - b"]}) == len(texts) + 1


def test_walk_goes_from_left_to_right():
    tree = parse("for $v in p:a[p:b] return if (f(p:c)) then (p:d)[p:e] else p:f cast as xs:int")
    steps = [node.test.local for node in x.walk(tree) if isinstance(node, x.Step)]
    assert steps == list("abcdef")


@pytest.mark.parametrize(
    ("text", "offset"),
    [
        ("", 0),
        ("count(a = 1", 5),
        ("a[b)", 3),
        ("a = 'b", 4),
        ("a (: b", 2),
        ("a = b = c", 6),
        ("a == b", 3),
        ("if (a) then b", 13),
        ("a and if (b) then c else d", 6),
        ("sibling::a", 0),
        ("a/", 2),
        ("(a) (b)", 4),
        ("1or 2", 1),
        ("a\u00a0= b", 1),
        ("p:*()", 0),
    ],
)
def test_an_error_has_its_place(text, offset):
    with pytest.raises(XPathError) as raised:
        parse(text)
    assert raised.value.offset == offset
    assert refusal(text)


@pytest.mark.parametrize(
    "text",
    [
        "(" * 65 + "a" + ")" * 65,
        "-" * 5000 + "1",
        "a" + " + 1 - 1" * 5000,
        "if (a) then b else " * 5000 + "c",
        "a instance of " + "function() as " * 5000 + "item()",
    ],
    ids=range(5),
)
def test_deep_nesting_is_refused(text):
    with pytest.raises(NestingError):
        parse(text)


@pytest.mark.parametrize("text", XPATH_2 + XPATH_3)
def test_every_production_parses(text):
    assert refusal(text) is None
    assert parse(text)


def test_saxon_agrees_on_mutants():
    seeded = random.Random(1)
    texts = {mutant(seeded.choice(XPATH_2 + XPATH_3), seeded) for _ in range(1500)}
    assert disagreements(texts) == []


@given(st.text("ab:*/@.$()[]{}'\"|=<!?#,-1e Q\u00b2\u0663", max_size=12))
def test_any_text_gives_a_tree_or_an_error_with_a_place(text):
    try:
        assert next(x.walk(parse(text))) == parse(text)
    except XPathError as error:
        assert 0 <= error.offset <= len(text)
