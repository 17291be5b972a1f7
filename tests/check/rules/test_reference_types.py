"""A class that holds a reference needs something to limit the reference's type."""

import pytest

from lddc.check.rules import check_rules
from lddc.compiler import compile_path
from tests.check.rules.camera import resolved
from tests.sources import class_, component, parent, rule, tags

SOURCE = class_("Source", component("pds.Internal_Reference"))
UNLIMITED = ("reference-type-unlimited", "Source/Internal_Reference")


def reported(folder, *parts):
    return [(each.code, each.subject) for each in check_rules(resolved(folder, *parts))]


@pytest.mark.parametrize("im", ["1800", "1Q00"])
@pytest.mark.parametrize("reference", ["Internal_Reference", "Local_Internal_Reference"])
def test_the_rule_in_the_help_is_the_cure(tmp_path, reference, im):
    source = class_("Source", component(f"pds.{reference}"))
    (found,) = check_rules(resolved(tmp_path, source, im=im))
    assert (found.code, found.line) == ("reference-type-unlimited", 3)
    pasted = found.help[found.help.index("<DD_Rule>") :]
    assert list(check_rules(resolved(tmp_path, source, pasted, im=im))) == []


@pytest.mark.parametrize("reference", ["Internal_Reference", "Local_Internal_Reference"])
def test_a_yaml_source_gets_its_cure_in_yaml(tmp_path, reference):
    source = tmp_path / "lt.yaml"
    text = (
        "format: 1\nnamespace: lt\nclasses:\n  Source:\n    definition: Where it came from.\n"
        f"    element: true\n    members: [pds.{reference}]\n"
    )
    source.write_text(text)
    (found,) = compile_path(source).findings
    source.write_text(f"{text}rules:\n  {found.help[found.help.index('- {') :]}\n")
    assert compile_path(source).findings == ()


@pytest.mark.parametrize(
    ("context", "test"),
    [
        ("lt:Source", "pds:Internal_Reference/pds:reference_type = 'data_to_source'"),
        ("//lt:Source/*/pds:reference_type", ". eq 'data_to_source'"),
        ("pds:Internal_Reference", "starts-with(pds:reference_type, 'data_to_')"),
    ],
)
def test_any_rule_that_tests_the_type_will_do(tmp_path, context, test):
    assert reported(tmp_path, SOURCE, rule(context, test)) == []


def test_a_rule_that_only_looks_for_the_type_will_not(tmp_path):
    text = rule("lt:Source/pds:Internal_Reference", "exists(pds:reference_type)")
    assert reported(tmp_path, SOURCE, text) == [UNLIMITED]


def test_a_rule_for_the_parent_does_not_reach_a_subclass(tmp_path):
    text = rule("lt:Source/pds:Internal_Reference", "pds:reference_type = 'data_to_source'")
    found = reported(tmp_path, SOURCE, class_("Dark", parent("Source")), text)
    assert found == [("reference-type-unlimited", "Dark/Internal_Reference")]


def test_a_context_value_list_will_do(tmp_path):
    value = tags(DD_Permissible_Value=tags(value="data_to_source", value_meaning="The source."))
    values = tags(attribute_name="reference_type", attribute_relative_xpath="pds:reference_type")
    borrowed = tags(
        namespace_id="pds",
        class_name="Internal_Reference",
        minimum_occurrences=1,
        maximum_occurrences=1,
        DD_Context_Value_List=values + value,
    )
    source = class_("Source", tags(DD_Associate_External_Class=borrowed))
    assert reported(tmp_path, source) == []
    text = rule("lt:Source/pds:Internal_Reference", "pds:reference_type != 'data_to_sorce'")
    expected = [("value-not-listed", "pds:reference_type=data_to_sorce")]
    assert reported(tmp_path, source, text) == expected


def test_a_class_that_no_label_holds_needs_none(tmp_path):
    base = class_("Base", component("pds.Internal_Reference"), abstract=True)
    assert reported(tmp_path, base) == []


def test_a_slip_in_the_rule_is_one_fault_and_hides_no_other(tmp_path):
    other = class_("Dark", component("pds.Internal_Reference"))
    text = rule("lt:Drak/pds:Internal_Reference", "pds:reference_type = 'data_to_dark'")
    assert reported(tmp_path, SOURCE, other, text) == [("dead-context", "lt:Drak"), UNLIMITED]
