"""A sheet for review keeps the meaning of its dictionary."""

import pytest

import lddc
from lddc import model as m
from lddc.read import read_source
from tests.harness.projects import label


def dictionary(format, *attributes):
    top = m.Class(name="Top", element=True, definition="The top.", members=attributes)
    return m.Dictionary(format=format, namespace="lt", attributes=attributes, classes=[top])


@pytest.mark.parametrize("format", [1, 2])
def test_the_format_comes_back(tmp_path, format):
    height = m.Attribute(name="height", unit="km", maximum=9, comment="No definition.")
    source = dictionary(format, height, m.Attribute(name="COMMENT"))
    lddc.write_dictionary(source, tmp_path / "a.csv")
    assert read_source(tmp_path / "a.csv", []) == source


@pytest.mark.parametrize("name", ["a.csv", "a.xlsx"])
def test_units_and_deprecations_come_back(tmp_path, name):
    values = [m.PermissibleValue(value="A; B", deprecated='Use "C".'), "C"]
    source = dictionary(
        2,
        m.Attribute(name="height", unit="km", units=["m"], maximum=9, deprecated="no"),
        m.Attribute(name="depth", units=["km", "m"]),
        m.Attribute(name="mode", values=values),
    )
    top = source.classes[0].model_copy(update={"deprecated": "Use another."})
    source = source.model_copy(update={"classes": (top,)})
    assert lddc.write_dictionary(source, tmp_path / name) == []
    assert read_source(tmp_path / name, []) == source


@pytest.mark.parametrize(("line", "valid"), [("", False), ("lddc sheet format,1\n", True)])
def test_a_unit_is_enforced_unless_the_sheet_is_in_format_1(tmp_path, line, valid):
    (tmp_path / "a.csv").write_text(f"{line}Namespace,lt\nClass,Name,Unit\nTop,height,km\n")
    text = label('<lt:height unit="m">1</lt:height>')
    result = lddc.Validator([tmp_path / "a.csv"]).validate(text.replace("[IM VERSION]", "1.26.0.0"))
    assert result.valid == valid


def test_each_class_keeps_its_own_values_for_one_name(tmp_path):
    rows = "Namespace,lt\nClass,Name,Type,Values\nTop,n,int,1;2\nOther,n,int,3;4\n"
    (tmp_path / "a.csv").write_text(rows)
    validator = lddc.Validator([tmp_path / "a.csv"])
    for top, other, valid in [("01", "03", True), ("3", "3", False), ("1", "1", False)]:
        text = label(f"<lt:n>{top}</lt:n>", other=f"<lt:Other><lt:n>{other}</lt:n></lt:Other>")
        assert validator.validate(text.replace("[IM VERSION]", "1.26.0.0")).valid == valid


def test_a_pattern_that_looks_like_an_empty_cell_is_kept(tmp_path):
    lddc.write_dictionary(dictionary(1, m.Attribute(name="a", pattern="N/A")), tmp_path / "a.csv")
    assert read_source(tmp_path / "a.csv", []).attributes[0].domain.pattern == "(N/A)"


@pytest.mark.parametrize("values", [["Either", "Neither"], ["One of two", "Both"]])
def test_a_value_that_could_introduce_a_list_comes_back(tmp_path, values):
    source = dictionary(1, m.Attribute(name="a", values=values))
    lddc.write_dictionary(source, tmp_path / "a.csv")
    assert read_source(tmp_path / "a.csv", []) == source
