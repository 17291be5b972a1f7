"""The matcher agrees with elementpath's translation, and no pattern makes it stall."""

import re
from itertools import islice, product

import pytest
from elementpath.regex import translate_pattern
from hypothesis import given
from hypothesis import strategies as st

from lddc.findings import LddcError
from lddc.values.patterns import automaton, fault, matches, search
from lddc.values.patterns.search import TooHardError, find_text
from lddc.values.patterns.strings import matching_strings
from lddc.values.patterns.xpath import xpath_regex

QUANTIFIERS = st.sampled_from(["", "", "?", "*", "+", "{0}", "{2}", "{0,2}", "{2,3}", "{2,}"])
PATTERNS = st.recursive(
    st.builds("{}{}".format, st.sampled_from(["a", "b", ".", "[^a]", "[ab]", "()"]), QUANTIFIERS),
    lambda inner: (
        st.builds("{}{}".format, inner, inner)
        | st.builds("({}){}".format, inner, QUANTIFIERS)
        | st.builds("({}|{}){}".format, inner, inner, QUANTIFIERS)
    ),
    max_leaves=4,
)
TEXTS = ["".join(letters) for n in range(5) for letters in product("abc", repeat=n)]
BILLION = 10**9


def reference(pattern):
    plain = {"back_references": False, "lazy_quantifiers": False, "anchors": False}
    return re.compile(translate_pattern(pattern, xsd_version="1.1", **plain)).match


@given(PATTERNS)
def test_it_matches_what_the_reference_does(pattern):
    assert [t for t in TEXTS if matches(t, pattern)] == list(filter(reference(pattern), TEXTS))


ATOMS = r""". \d \D [\w] [\W] [\s] [\S] \i \I \c \C \p{Lu} \P{L} \p{IsGreek} \P{IsBasicLatin} \- \^
    [-a] [a-] [^-a] [a^] [\^a] [+-/] [\--9] [\[-\]] [\\] [a\-z] [\n\t] [a-z-[aeiou]] [^a-z-[0-9]]
    [a-z-[b-y-[m]]] [\p{L}-[\p{Lu}]] [a-z-_] [\d-] [a\P{L}] [\]\-]"""


@pytest.mark.parametrize("atom", ATOMS.split())
def test_a_class_holds_what_the_reference_gives_it(atom):
    letters = [chr(code) for code in (*range(0x400), 0x660, 0x2028, 0x203F, 0xFFFD, 0x1D7CE)]
    assert [c for c in letters if matches(c, atom)] == list(filter(reference(atom), letters))


@pytest.mark.parametrize(
    ("pattern", "good", "bad"),
    [
        (r"[\S\D]", "1 ", ""),
        (r"[^\Sa]", " ", "ab"),
        (r"[\/]", "/", "\\"),
    ],
)
def test_classes_that_the_reference_misreads(pattern, good, bad):
    assert "".join(each for each in good + bad if matches(each, pattern)) == good


@pytest.mark.parametrize(
    ("pattern", "fits"),
    [
        ("([A-Za-z0-9]+ ?)+", True),
        ("(a|aa)*", True),
        ("([a-z]+ ?){1,200}", True),
        ("((a{1,100}){1,100}){1,100}", True),
        (f"(a{{1,{BILLION}}}){{1,{BILLION}}}", True),
        (f"((a?){{{BILLION}}}){{{BILLION}}}", True),
        (f"a*a[a-z]{{{BILLION}}}", False),
        ("a{3000}", True),
        ("a{1,2999}", False),
        ("a{3001,}", False),
    ],
)
def test_patterns_that_would_stall_a_backtracking_matcher(pattern, fits):
    assert matches("a" * 3000, pattern) == fits
    assert not matches("a" * 3000 + "!", pattern)


def test_an_automaton_that_forgets_its_states_gives_the_same_answers(monkeypatch):
    monkeypatch.setattr(automaton, "_MOST_KEPT", 10)
    pattern = "[abc]*a[abc]{2}"
    assert [t for t in TEXTS if matches(t, pattern)] == list(filter(reference(pattern), TEXTS))


def test_no_string_is_written_for_a_huge_count():
    assert list(matching_strings(f"a{{{BILLION}}}")) == []
    assert list(matching_strings(f"a{{{BILLION}}}|b(c{{{BILLION}}})?")) == ["b"]
    assert list(islice(matching_strings(f"((a?){{{BILLION}}}){{{BILLION}}}"), 1)) == [""]


@pytest.mark.parametrize("pattern", ["(a", "a)", "[b-a]", "a{2,1}", "a**", "(?:a)", r"\p{X}", "[a"])
def test_a_faulty_pattern_is_refused(pattern):
    assert fault(pattern)
    with pytest.raises(LddcError):
        matches("a", pattern)


@given(PATTERNS, PATTERNS)
def test_the_search_finds_a_difference_if_there_is_one(old, new):
    found = find_text(((old,),), (new,))
    differing = [text for text in TEXTS if matches(text, old) and not matches(text, new)]
    if found is None:
        assert not differing
    else:
        assert matches(found, old) and not matches(found, new)
        assert all(len(found) <= len(text) for text in differing)


@pytest.mark.parametrize(
    ("old", "new", "text"),
    [
        (r"\p{Lu}+", r"\w+", None),
        ("[0-9]", r"\d", None),
        (r"\p{Lu}", "[\x01-\uffff]", "\U00010400"),
        ("[\U0001f600-\U0001f602]", "[\U0001f600\U0001f602]", "\U0001f601"),
        (r"[^a]", "[^a\ue000]", "\ue000"),
        (r"\S", ".", None),
        (r"\s", ".", "\n"),
    ],
)
def test_the_proof_holds_for_all_of_unicode(old, new, text):
    assert find_text(((old,),), (new,)) == text


def test_a_search_that_is_too_large_gives_up(monkeypatch):
    monkeypatch.setattr(search, "_MOST_THREADS", 5000)
    with pytest.raises(TooHardError):
        find_text((("(a|aa){9999}",),), ("a*",))


def test_xpath_expressions_search_and_capture():
    assert not xpath_regex("^([A-Za-z0-9]+ ?)+$").search("a" * 3000 + "!")
    assert xpath_regex(r"(\w+?)_(\d)$").search("a+b_\u0660").groups() == ("a+b", "\u0660")
    assert xpath_regex("^[a-z-[aeiou]]", "i").search("B")
    assert xpath_regex(r"\s+").split("a  b") == ["a", "b"]
    assert [xpath_regex(each) for each in (r"(a)\1", "[a", "(")] == [None] * 3
