"""Strings from patterns, and values within and just past an attribute's constraints."""

from itertools import islice

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lddc.analysis.domain import Domain
from lddc.pds import builtin_core, builtin_versions
from lddc.resolve import Facets, ResolvedAttribute
from lddc.sample import sample_value, smallest_label
from lddc.values.patterns import matches
from lddc.values.patterns.strings import matching_strings
from lddc.values.samples import breaking_value, valid_values
from tests.sample.dictionaries import build_of, errors
from tests.sources import attribute, class_, holds

CORE = builtin_core(builtin_versions()[-1])
ATOMS = ["a", "7", r"\d", r"\.", ".", "[A-F]", "[^a-z0-9]", "[a-z-[aeiou]]", r"\p{Lu}", r"\S", "^"]
QUANTIFIERS = st.sampled_from(["", "", "?", "*", "+", "{2}", "{1,3}", "{2,}"])
PATTERNS = st.recursive(
    st.builds("{}{}".format, st.sampled_from(ATOMS), QUANTIFIERS),
    lambda inner: (
        st.builds("{}{}".format, inner, inner)
        | st.builds("({}x|{}y){}".format, inner, inner, st.sampled_from(["", "?", "{2}"]))
    ),
    max_leaves=5,
)


def domain(data_type, values=None, **facets):
    gain = ResolvedAttribute("lt", "gain", data_type, Facets(**facets))
    return Domain(CORE, data_type, gain.facets, values, attribute=gain)


@given(PATTERNS)
def test_every_pattern_gives_the_same_matching_strings_each_time(pattern):
    found = list(islice(matching_strings(pattern), 3))
    assert found and all(matches(text, pattern) for text in found)
    assert found == list(islice(matching_strings(pattern), 3))


@pytest.mark.parametrize(
    ("pattern", "length", "first"),
    [
        ("[0-9]{3}:[A-Z]+", 0, "111:A"),
        ("[0-9]{3}:[A-Z]+", 7, "111:AAA"),
        (r"\p{IsGreek}", 0, "\u0370"),
        (r"[\]]\[a\{", 0, "][a{"),
    ],
)
def test_the_plainest_string_comes_first(pattern, length, first):
    assert next(matching_strings(pattern, length)) == first


@pytest.mark.parametrize("im", ["1800", "1G00", "1Q00"])
def test_the_validator_accepts_a_value_of_every_data_type(tmp_path, im):
    types = list(builtin_core(next(v for v in builtin_versions() if v.code == im)).data_types)
    attributes = [attribute(name.lower(), name) for name in types]
    top = class_("Top", *(holds(name.lower(), occurs=(3, 3)) for name in types))
    build = build_of(tmp_path, *attributes, top, im=[im])
    draft, element = smallest_label(build.dictionary, "lt:Top")
    assert len(element) == 3 * len(types)
    assert errors(build, draft.to_bytes()) == []


@given(st.integers(-(2**63), 2**63 - 1), st.integers(0, 5))
def test_integers_stay_within_limits(low, width):
    high = min(low + width, 2**63 - 1)
    limited = domain("ASCII_Integer", minimum=str(low), maximum=str(high))
    assert sorted(map(int, valid_values(limited))) == list(range(low, high + 1))


@given(st.lists(st.floats(allow_nan=False, allow_infinity=False), min_size=2, max_size=2))
def test_reals_stay_within_limits(limits):
    low, high = sorted(limits)
    value = sample_value(domain("ASCII_Real", minimum=repr(low), maximum=repr(high)))
    assert low <= float(value) <= high


@pytest.mark.parametrize(
    ("data_type", "facets", "value"),
    [
        ("ASCII_Integer", {"pattern": "[0-9]{4}", "minimum": "20", "maximum": "30"}, "0020"),
        ("ASCII_Integer", {"minimum": "1.0E2"}, "100"),
        ("ASCII_Real", {"pattern": r"\d\.\d{3}", "maximum": "0.5"}, "0.500"),
        ("ASCII_Short_String_Collapsed", {"maximum_length": "3"}, "1"),
        ("ASCII_Short_String_Collapsed", {"pattern": "X[a-z]*", "minimum_length": "4"}, "Xaaa"),
        ("ASCII_Date_YMD", {"pattern": "19.*"}, "1925-01-01"),
        ("ASCII_Date_Time_YMD_UTC", {"pattern": r".*\.[0-9]{3}Z"}, "2025-01-01T12:00:00.000Z"),
        ("ASCII_LID", {"pattern": "urn:jaxa:.*"}, "urn:jaxa:pds:example_bundle:data:product_1"),
        ("ASCII_Short_String_Collapsed", {"pattern": "a{9}", "maximum_length": "3"}, None),
    ],
)
def test_constraints_are_met_together(data_type, facets, value):
    assert sample_value(domain(data_type, **facets)) == value


def test_a_listed_value_that_the_type_refuses_is_passed_over():
    assert sample_value(domain("ASCII_Integer", ("N/A", "4"))) == "4"


@pytest.mark.parametrize(
    ("given_domain", "constraint", "value"),
    [
        (domain("ASCII_Integer", minimum="5"), "minimum", "4"),
        (domain("ASCII_Integer", maximum="5"), "maximum", "6"),
        (domain("ASCII_Real", maximum="2.5"), "maximum", "2.51"),
        (domain("ASCII_String", maximum_length="3"), "maximum_length", "exam"),
        (domain("ASCII_Integer", ("1", "2")), "values", "3"),
        (domain("ASCII_Boolean", ("true", "false", "1", "0")), "values", None),
    ],
)
def test_a_breaking_value_is_just_past_the_bound(given_domain, constraint, value):
    assert breaking_value(given_domain, constraint) == value
