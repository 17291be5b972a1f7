"""Attributes that no value can satisfy."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lddc.compiler import compile_path
from lddc.pds import builtin_core, builtin_versions
from lddc.values import Facets, ValueSpace
from lddc.values.emptiness import is_empty
from tests.sources import attribute, class_, compiled, holds

CORE = builtin_core(builtin_versions()[-1])
TEXT = "ASCII_Short_String_Collapsed"


@pytest.mark.parametrize(
    ("data_type", "domain", "codes"),
    [
        *(
            (data_type, domain, ["no-value-fits"])
            for data_type, domain in (
                ("ASCII_Integer", {"pattern": "bright"}),
                ("ASCII_Integer", {"maximum_value": "50", "pattern": "[1-9][0-9]{3}"}),
                ("ASCII_NonNegative_Integer", {"pattern": "-[0-9]+"}),
                ("ASCII_Real", {"minimum_value": "0.5", "pattern": "-.*"}),
                ("ASCII_Real", {"maximum_value": "1", "pattern": r"[2-9]\.[0-9]"}),
                ("ASCII_Boolean", {"pattern": "yes|no"}),
                ("ASCII_Date_YMD", {"pattern": "[0-9]{2}/[0-9]{2}"}),
                ("ASCII_Date_YMD", {"maximum_characters": "3"}),
                (TEXT, {"maximum_characters": "3", "pattern": "[A-Z]{4}"}),
                (TEXT, {"pattern": "a{1000000000}"}),
                (TEXT, {"pattern": "a  b"}),
                (TEXT, {"pattern": "\u00b5m"}),
            )
        ),
        ("ASCII_Integer", {"maximum_value": "50", "pattern": "[0-9]{40}"}, []),
        ("ASCII_Real", {"maximum_value": "1", "pattern": "[2-9]E-[0-9]"}, []),
        ("ASCII_Date_YMD", {"pattern": ".*-02-29"}, []),
        ("UTF8_String", {"pattern": "\u00b5m"}, []),
    ],
)
def test_an_attribute_that_no_value_satisfies(tmp_path, data_type, domain, codes):
    result = compiled(tmp_path, attribute("a", data_type, **domain), class_("Top", holds("a")))
    assert [each.code for each in result.findings] == codes


@pytest.mark.parametrize(
    ("domain", "codes"),
    [
        ("type: date, minimum: 2021-01-01, maximum: 2020-12-31", ["no-value-fits"]),
        ("type: time, minimum: '12:00:01', maximum: '12:00'", ["no-value-fits"]),
        ("type: integer, minimum_characters: 5, maximum_characters: 2", ["no-value-fits"]),
        ("type: integer, minimum: 100, maximum_characters: 2", ["no-value-fits"]),
        ("type: integer, values: [1, 200], maximum_characters: 2", ["value-outside-domain"]),
        ("type: date, values: [2019-01-01], minimum: 2020-01-01", ["value-outside-domain"]),
        ("type: datetime, minimum: 2020-06-30T12:00Z, maximum: 2020-06Z", []),
        ("type: integer, minimum: 99, maximum_characters: 2", []),
        ("type: real, minimum: 1000, maximum_characters: 3", []),
    ],
)
def test_limits_that_only_rules_enforce(tmp_path, domain, codes):
    (tmp_path / "a.yaml").write_text(
        f"format: 2\nnamespace: lt\nattributes:\n  a: {{definition: Some., {domain}}}\n"
        "classes:\n  Top: {definition: All., element: true, members: a}\n"
    )
    assert [each.code for each in compile_path(tmp_path / "a.yaml").findings] == codes


@given(*[st.integers(-1200, 1200)] * 3)
def test_a_whole_number_fits_exactly_within_its_limits(low, high, value):
    space = ValueSpace(CORE, "ASCII_Integer", Facets(f"{value:05}", str(low), str(high)))
    assert is_empty(space) == (not low <= value <= high)


@given(st.floats(-1e22, 1e22), st.sampled_from(["f", ".20f", ".17e"]))
def test_a_real_at_its_limits_is_never_ruled_out(limit, form):
    text = format(limit, form)
    pattern = text.replace("+", r"\+").replace(".", r"\.")
    space = ValueSpace(CORE, "ASCII_Real", Facets(pattern, repr(limit), repr(limit)))
    assert not (space.accepts(text) and is_empty(space))
