"""Data types, limits, patterns, units, nil and value lists."""

import pytest

from lddc.values.patterns.search import TooHardError, find_text
from tests.diff.pairs import OPTIONAL, effects, proven, single
from tests.sources import attribute, class_, holds, rule

SHORT, PRESERVED = "ASCII_Short_String_Collapsed", "ASCII_Short_String_Preserved"
TIME = {"unit_of_measure_type": "Units_of_Time"}


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("ASCII_Real", "ASCII_Integer"),
        ("ASCII_Integer", "ASCII_NonNegative_Integer"),
        ("ASCII_NonNegative_Integer", "ASCII_Integer"),
        ("ASCII_Integer", SHORT),
        (SHORT, PRESERVED),
        (PRESERVED, SHORT),
        ("UTF8_Short_String_Collapsed", SHORT),
        ("ASCII_Text_Collapsed", SHORT),
        ("ASCII_Date_Time_YMD", "ASCII_Date_Time_YMD_UTC"),
        ("ASCII_Text_Collapsed", "ASCII_AnyURI"),
        ("ASCII_Local_Identifier", "ASCII_Local_Identifier_Reference"),
        ("ASCII_Local_Identifier_Reference", "ASCII_Local_Identifier"),
    ],
)
def test_data_types_that_break(tmp_path, old, new):
    def parts(data_type):
        reference = attribute("link", "ASCII_Local_Identifier_Reference")
        holder = class_("Top", holds("a"), holds("link", occurs=OPTIONAL))
        return [attribute("a", data_type), reference, holder]

    assert proven(tmp_path, parts(old), parts(new)) == [("data-type-changed", "lt:a")]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("ASCII_Integer", "ASCII_Real"),
        ("ASCII_Integer", "ASCII_Text_Collapsed"),
        ("ASCII_Boolean", SHORT),
        (SHORT, "UTF8_Short_String_Collapsed"),
        (SHORT, "ASCII_Text_Preserved"),
        ("ASCII_Date_YMD", SHORT),
        ("ASCII_LID", "ASCII_LIDVID_LID"),
        ("ASCII_Local_Identifier_Reference", SHORT),
    ],
)
def test_data_types_that_take_every_old_value(tmp_path, old, new):
    assert effects(tmp_path, single(old), single(new)) == [("data-type-changed", "compatible")]


@pytest.mark.parametrize(
    ("old", "new", "code"),
    [
        (single(maximum_value=10), single(maximum_value=9), "limit-changed"),
        (
            single("ASCII_Real", minimum_value=0, maximum_value="1e-9"),
            single("ASCII_Real", minimum_value="1e-12", maximum_value="1e-9"),
            "limit-changed",
        ),
        (single(SHORT), single(SHORT, maximum_characters=8), "limit-changed"),
        (single(SHORT), single(SHORT, minimum_characters=2), "limit-changed"),
        (single(SHORT), single(SHORT, pattern="[a-z]+"), "pattern-changed"),
        (single(SHORT, pattern="[a-z]{3}"), single(SHORT, pattern="[a-pr-z]+"), "pattern-changed"),
        (single(), single(**TIME), "unit-changed"),
        (single(**TIME), single(), "unit-changed"),
        (single(**TIME), single(unit_of_measure_type="Units_of_Length"), "unit-changed"),
        (single(nillable=True), single(), "nillable-changed"),
        (single(values="123"), single(values="12"), "values-removed"),
        (single(), single(values="12"), "values-removed"),
        (single(values="12"), single(values="12", constant_value=1), "values-removed"),
        (single(constant_value=1), single(constant_value=2), "values-removed"),
    ],
)
def test_breaking(tmp_path, old, new, code):
    assert proven(tmp_path, old, new) == [(code, "lt:a")]


@pytest.mark.parametrize(
    ("old", "new", "codes"),
    [
        (single(maximum_value=9), single(maximum_value=10), ["limit-changed"]),
        (single(values="12"), single(values="12", maximum_value=2), ["limit-changed"]),
        (single(SHORT, pattern="a+"), single(SHORT), ["pattern-changed"]),
        (single(values="12"), single(SHORT, values="12"), ["data-type-changed"]),
        (single(values="12"), single(values="321"), ["values-added"]),
        (single(values="12"), single(values="21"), []),
        (single(constant_value=1), single(), ["values-added"]),
        (
            single(maximum_value=9),
            single(maximum_value=1, nillable=True),
            ["limit-changed", "nillable-changed"],
        ),
    ],
)
def test_compatible(tmp_path, old, new, codes):
    assert effects(tmp_path, old, new) == [(code, "compatible") for code in codes]


def test_a_limit_that_a_nillable_attribute_cannot_have_is_documentation(tmp_path):
    old, new = (single(maximum_value=most, nillable=True) for most in (9, 1))
    assert effects(tmp_path, old, new) == [("documentation-changed", "documentation")]


def test_limits_come_into_force_when_an_attribute_stops_being_nillable(tmp_path):
    old, new = single(maximum_value=9, nillable=True), single(maximum_value=9)
    assert proven(tmp_path, old, new) == [("limit-changed", "lt:a"), ("nillable-changed", "lt:a")]


@pytest.mark.parametrize(
    ("narrow", "wide"), [("[a-z]{3}", "[a-z]{3,4}"), ("[0-9]+", r"\d+"), ("[a-z]+", r"\p{Ll}+")]
)
def test_a_pattern_is_compared_over_all_of_unicode(tmp_path, narrow, wide):
    old, new = (single("UTF8_Short_String_Collapsed", pattern=each) for each in (narrow, wide))
    assert effects(tmp_path, old, new) == [("pattern-changed", "compatible")]
    assert proven(tmp_path, new, old) == [("pattern-changed", "lt:a")]


def test_a_pattern_is_held_against_the_padding_that_a_type_used_to_trim(tmp_path):
    old, new = (single(each, pattern="a+") for each in (SHORT, "ASCII_Text_Preserved"))
    assert proven(tmp_path, old, new) == [("data-type-changed", "lt:a")]


FLAGGED = [attribute("flag", "ASCII_Boolean"), attribute("mode", values="12")]
WITH_MODE = class_("Top", holds("flag"), holds("mode", occurs=OPTIONAL))


@pytest.mark.parametrize(
    "old", [[class_("Top", holds("flag"))], [WITH_MODE, rule("lt:Top", "lt:flag")]]
)
def test_harmless_looking_edits_bring_in_the_rule_on_booleans(tmp_path, old):
    found = proven(tmp_path, [*FLAGGED, *old], [*FLAGGED, WITH_MODE])
    assert found == [("boolean-spelling-changed", "lt:Top")]


def referring(*values):
    listed = "".join(
        f"<DD_Permissible_Value><value>{each}</value><value_meaning>A link.</value_meaning>"
        "</DD_Permissible_Value>"
        for each in values
    )
    association = (
        "<DD_Associate_External_Class><namespace_id>pds</namespace_id>"
        "<class_name>Internal_Reference</class_name><minimum_occurrences>0</minimum_occurrences>"
        "<maximum_occurrences>1</maximum_occurrences><DD_Context_Value_List>"
        "<attribute_name>reference_type</attribute_name>"
        "<attribute_relative_xpath>pds:reference_type</attribute_relative_xpath>"
        f"{listed}</DD_Context_Value_List></DD_Associate_External_Class>"
    )
    return [class_("Top", association)]


def test_a_context_value_list_is_a_value_list(tmp_path):
    found = proven(tmp_path, referring("to_a", "to_b"), referring("to_a"))
    assert found == [("values-removed", "pds:reference_type")]


@pytest.mark.parametrize(("occurs", "effect"), [((1, 1), "compatible"), ((1, 2), "breaking")])
def test_a_list_that_a_rule_already_enforced_for_every_element(tmp_path, occurs, effect):
    old = [*single(occurs=occurs), rule("lt:Top", "lt:a = ('1', '2')")]
    found = effects(tmp_path, old, single(values="12", occurs=occurs))
    assert found == [("rule-removed", "compatible"), ("values-removed", effect)]


def test_the_search_gives_a_shortest_text_or_proves_that_there_is_none():
    assert find_text((("[a-c]{2,}",), (".*c",)), ("a.*", "c.*")) == "bc"
    assert find_text(((r"\d+",),), ("[0-9]+",)).isdigit()
    assert find_text((("(ab)+",),), ("a(ba)*b",)) is None
    assert find_text(((r"\d",),), ("[0-9\u0660-\u0669]",)) == "\u06f0"
    assert find_text((("a{1,99999}",),)) == "a"
    with pytest.raises(TooHardError):
        find_text((("a{99999}",),))
