"""The checks of names, value domains and the use of classes."""

import pytest

from tests.sources import (
    attribute,
    class_,
    compiled,
    component,
    holds,
    parent,
    reported,
    rule,
    tags,
)

TEXT = "ASCII_Short_String_Collapsed"
TOP = class_("Top", holds("gain"))


def severities(compilation):
    return [(finding.severity, finding.code) for finding in compilation.findings]


@pytest.mark.parametrize(
    ("data_type", "domain", "code"),
    [
        ("ASCII_Integer", {"minimum_value": "0.5"}, "bad-limit"),
        ("ASCII_Integer", {"maximum_value": "9223372036854775808"}, "bad-limit"),
        ("ASCII_NonNegative_Integer", {"minimum_value": "-1"}, "bad-limit"),
        ("ASCII_NonNegative_Integer", {"minimum_value": "+1"}, "bad-limit"),
        ("ASCII_Real", {"maximum_value": "1,5"}, "bad-limit"),
        ("ASCII_Real", {"maximum_value": "1e999"}, "bad-limit"),
        (TEXT, {"maximum_characters": "256"}, "bad-limit"),
        (TEXT, {"minimum_characters": "0"}, "bad-limit"),
        ("ASCII_Real", {"minimum_value": "1e1", "maximum_value": "9"}, "limits-cross"),
        (TEXT, {"minimum_characters": "10", "maximum_characters": "9"}, "limits-cross"),
        *(
            (TEXT, {"pattern": each}, "bad-pattern")
            for each in [
                r"[a",
                r"(a",
                r"a**",
                r"a+?",
                r"(?:a)",
                r"\b",
                r"\1",
                r"[z-a]",
                r"a{3,1}",
                r"[]",
                r"\p{Foo}",
                r"a{99999999999}",
                r"\d++",
            ]
        ),
        ("ASCII_Real", {"minimum_value": "INF"}, "bad-limit"),
        ("ASCII_Boolean", {"maximum_characters": "5"}, "bad-limit"),
        ("ASCII_Float", {}, "unknown-data-type"),
        ("ASCII_Real", {"unit_of_measure_type": "km"}, "unknown-unit-type"),
    ],
)
def test_domains_that_would_not_load(tmp_path, data_type, domain, code):
    compilation = compiled(tmp_path, attribute("gain", data_type, **domain), TOP)
    assert severities(compilation) == [("error", code)]
    assert compilation.findings[0].line == 2


@pytest.mark.parametrize(
    ("data_type", "domain", "code"),
    [
        *(
            (TEXT, {"pattern": each}, "doubtful-pattern")
            for each in ("^a", "a$", r"a\_", "[a-z-_]")
        ),
        ("ASCII_Integer", {"nillable": True, "minimum_value": "0"}, "limit-not-enforced"),
        ("ASCII_Integer", {"nillable": True, "minimum_value": "x"}, "bad-limit"),
        ("ASCII_Integer", {"maximum_value": "4294967295"}, "limit-not-enforced"),
        (TEXT, {"maximum_characters": "2147483647"}, "limit-not-enforced"),
        ("ASCII_NonNegative_Integer", {"minimum_value": "-2147483648"}, "limit-not-enforced"),
        ("ASCII_Date", {}, "deprecated-construct"),
        (TEXT, {"pattern": "TBD|[0-9]+", "values": ["Low"]}, "value-outside-domain"),
        (TEXT, {"minimum_value": "0"}, "limit-not-enforced"),
        ("ASCII_Integer", {"enumeration_flag": "true"}, "enumeration-flag"),
        ("ASCII_Integer", {"enumeration_flag": "false", "values": ["1"]}, "enumeration-flag"),
        ("ASCII_Integer", {"values": ["High"]}, "value-outside-domain"),
        ("ASCII_Real", {"maximum_value": "9", "values": ["1e1"]}, "value-outside-domain"),
        ("ASCII_Date_YMD", {"values": ["2026-13-01"]}, "value-outside-domain"),
        (TEXT, {"values": ["Früh"]}, "value-outside-domain"),
        (TEXT, {"maximum_characters": "2", "values": ["Low"]}, "value-outside-domain"),
        (TEXT, {"pattern": "[A-Z]+", "values": ["Low"]}, "value-outside-domain"),
        (TEXT, {"pattern": "([a-z]+ ?)+", "values": ["a" * 99 + "!"]}, "value-outside-domain"),
        (TEXT, {"values": ["Low", "LOW"]}, "duplicate-value"),
    ],
)
def test_domains_that_do_not_say_what_was_meant(tmp_path, data_type, domain, code):
    compilation = compiled(tmp_path, attribute("gain", data_type, **domain), TOP)
    assert severities(compilation) == [("warning", code)]
    assert compilation.builds


@pytest.mark.parametrize(
    ("data_type", "domain"),
    [
        ("ASCII_Real", {"minimum_value": "5.0e-324", "maximum_value": "INF"}),
        ("ASCII_Integer", {"minimum_value": "unknown", "maximum_value": "Unbounded"}),
        ("ASCII_NonNegative_Integer", {"nillable": True, "minimum_value": "0"}),
        (TEXT, {"pattern": r"(\d{1,2}\/)?[a-z-[aeiou]]\p{Lu}\$", "values": ["1/bC$"]}),
    ],
)
def test_sound_domains(tmp_path, data_type, domain):
    assert reported(compiled(tmp_path, attribute("gain", data_type, **domain), TOP)) == []


def test_a_unit_of_a_later_version_names_that_version(tmp_path):
    gain = attribute(
        "gain", "ASCII_Real", unit_of_measure_type="Units_of_Angle", specified_unit_id="microrad"
    )
    assert reported(compiled(tmp_path, gain, TOP)) == []
    (finding,) = compiled(tmp_path, gain, TOP, im=["1800"]).findings
    assert finding.code == "unknown-unit"
    assert "first in IM 1." in finding.help


GAIN = attribute("gain")


@pytest.mark.parametrize(
    ("parts", "expected"),
    [
        ([attribute("2nd gain", id="gain"), TOP], ("illegal-name", 2)),
        ([attribute("Top", id="gain"), TOP], ("name-clash", 3)),
        ([attribute("gain", values=["1"], enumeration_flag="yes"), TOP], ("bad-value", 2)),
        (
            [GAIN, class_("Top Level", holds("gain")), rule("lt:Top_Level", "true()")],
            ("illegal-name", 3),
        ),
        ([GAIN, TOP, rule("lt:Top", "lt:gain gt 1")], ("mistyped-comparison", 6)),
        ([GAIN, TOP, rule("lt:Top", "lt:gain >= ../lt:Top/lt:gain")], ("mistyped-comparison", 6)),
        ([GAIN, TOP, rule("lt:Top", "matches(lt:gain, 'é[a-', 'i')")], ("bad-rule-regex", 6)),
        (
            [
                GAIN,
                TOP,
                rule("lt:Top", "true()", "&lt;sch:value-of select='1 + true()'/>").replace(
                    "<rule_m", "\n<rule_m"
                ),
            ],
            ("rule-does-not-load", 7),
        ),
        (
            [
                attribute("gain", values=["1"]),
                attribute("on", "ASCII_Boolean", nillable=True),
                class_("Top", holds("gain", "on")),
            ],
            ("nil-refused", 5),
        ),
        (
            [
                GAIN,
                class_(
                    "Top",
                    holds("gain", DD_Attribute_Reference=tags(namespace_id="pds", name="name")),
                ),
            ],
            ("ignored-content", 4),
        ),
        ([class_("Top", component("pds.Display_2D_Image"))], ("deprecated-construct", 3)),
        ([GAIN, GAIN, TOP], ("duplicate-name", 3)),
        ([attribute("other", id="gain"), GAIN, TOP], ("duplicate-name", 3)),
        ([GAIN, attribute("spare"), TOP], ("unused-attribute", 3)),
        ([GAIN, class_("Spare", holds("gain"), element=False), TOP], ("unreachable-class", 3)),
        ([GAIN, class_("Top", holds("gain"), element=False)], ("no-element-class", 3)),
        ([class_("A", component("B")), class_("B", component("A"))], ("endless-containment", 3)),
        ([GAIN, class_("Top", holds("gain", constant_value="x"))], ("value-outside-domain", 4)),
        ([GAIN, TOP, class_("Sub", holds("Top", kind="subclass_of"))], ("deprecated-construct", 6)),
        ([GAIN, TOP, rule("lt:Top", "count(lt:gain) = 'two'")], ("rule-does-not-load", 6)),
    ],
)
def test_faults_of_definitions(tmp_path, parts, expected):
    assert reported(compiled(tmp_path, *parts)) == [expected]


@pytest.mark.parametrize("namespace", ["pds", "xs", "two words", "a:b", "1st", "../up"])
def test_a_namespace_id_must_be_a_free_prefix(tmp_path, namespace):
    assert reported(compiled(tmp_path, GAIN, TOP, namespace=namespace)) == [("illegal-name", 1)]


def test_containment_ends_through_an_option_or_an_optional_member(tmp_path):
    leaf = class_("Leaf", holds("gain"), element=False)
    tree = class_("Tree", component("XSChoice#", "Tree", "Leaf"), component("List"))
    chain = class_("List", component("List", occurs=(0, 1)), element=False)
    assert reported(compiled(tmp_path, GAIN, leaf, tree, chain)) == []


def test_faults_of_an_unused_attribute_do_not_stop_a_build(tmp_path):
    compilation = compiled(tmp_path, GAIN, attribute("a b", unit_of_measure_type="km"), TOP)
    assert {code for _, code in severities(compilation)} == {
        "illegal-name",
        "unknown-unit-type",
        "unused-attribute",
    }
    assert compilation.builds[0].files()


def test_a_parent_counts_as_used(tmp_path):
    base = class_("Base", holds("gain"), abstract=True)
    assert reported(compiled(tmp_path, GAIN, base, class_("Top", parent("Base")))) == []


@pytest.mark.parametrize("slip", ["Prat", "Nothing_Like_It"])
def test_one_run_reports_each_cause_once(tmp_path, slip):
    parts = (
        attribute("gain", minimum_value=2, maximum_value=1),
        class_("Part", holds("gain"), element=False),
        class_("Top", component(slip)),
        rule("lt:Part", "lt:gain > 0"),
        rule("lt:Tpo", "true()"),
    )
    assert [line for _, line in reported(compiled(tmp_path, *parts))] == [2, 6, 9]


def test_the_engine_catches_what_the_checks_miss(tmp_path, monkeypatch):
    monkeypatch.setattr("lddc.check.attributes.check_limits", lambda *_: ())
    compilation = compiled(
        tmp_path,
        attribute("a"),
        attribute("gain", minimum_value="x"),
        class_("Top", holds("a", "gain")),
    )
    assert set(reported(compilation)) == {("xsd-does-not-load", 3)}
    assert compilation.builds == ()


def test_an_abstract_class_needs_more_than_its_element_flag(tmp_path):
    (finding,) = compiled(tmp_path, GAIN, class_("Top", holds("gain"), abstract=True)).findings
    assert finding.code == "no-element-class"
    assert "abstract_flag" in finding.help


@pytest.mark.parametrize(
    ("written", "meant"),
    [("double", "ASCII_Real"), ("ASCII_Float", "ASCII_Real"), ("ASCII_Intger", "ASCII_Integer")],
)
def test_the_advice_names_the_data_type_that_was_meant(tmp_path, written, meant):
    (finding,) = compiled(tmp_path, attribute("gain", written), TOP).findings
    assert finding.help == f"did you mean {meant}?"


def test_a_choice_cannot_mix_attributes_and_classes(tmp_path):
    mixed = class_("Either", holds("XSChoice#", "gain", "Top"))
    (finding,) = compiled(tmp_path, GAIN, TOP, mixed).findings
    assert finding.code == "unknown-reference"
    assert "cannot mix" in finding.help
