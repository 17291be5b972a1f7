"""The JSON and CSV listings."""

from xml.sax.saxutils import escape

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lddc import model as m
from lddc.compiler import compile_project
from lddc.emit.listing import Listing, emit_csv, emit_json
from lddc.emit.listing.csv import as_text
from lddc.pds import builtin_versions
from lddc.read import Project, Source
from tests.emit.listings import (
    associations,
    by_identifier,
    contents,
    dangling,
    registry_fields,
    rows,
)
from tests.sources import attribute, class_, compiled, component, dictionary, holds, parent, write

FAMILY = (
    attribute("gain", minimum_value=1),
    attribute("mode", "ASCII_Short_String_Collapsed", values=["Slow", "Fast", "Fast"]),
    attribute("range", "ASCII_Real", nillable=True, unit_of_measure_type="Units_of_Length"),
    class_("Top", parent("Base"), holds("range", occurs=(0, "*")), holds("pds.comment")),
    class_("Base", component("pds.Internal_Reference"), holds("XSChoice#", "gain", "mode")),
)


def listing(folder, *parts, **options):
    return Listing(compiled(folder, *parts, **options).builds[0].dictionary)


def from_python(**fields):
    project = Project(Source(m.Dictionary(namespace="lt", **fields)))
    return Listing(compile_project(project, ["1Q00"]).builds[0].dictionary)


def outline(holder):
    keys = ("title", "classOrder", "groupName", "minimumCardinality", "maximumCardinality")
    return [tuple(each[key] for key in keys) for each in associations(holder)]


def test_the_registry_learns_own_inherited_and_borrowed_fields(tmp_path):
    fields = registry_fields(emit_json(listing(tmp_path, *FAMILY)), "lt")
    assert {name: type for name, type in fields.items() if name.startswith("lt:Top")} == {
        "lt:Top/lt:gain": "ASCII_Integer",
        "lt:Top/lt:mode": "ASCII_Short_String_Collapsed",
        "lt:Top/lt:range": "ASCII_Real",
        "lt:Top/lt:comment": "ASCII_Short_String_Collapsed",
        "lt:Top/pds:comment": "ASCII_Short_String_Collapsed",
    }


def test_a_dot_in_a_name_does_not_stop_the_registry(tmp_path):
    made = listing(tmp_path, attribute("v1.5", id="v"), class_("Top", holds("v")))
    assert registry_fields(emit_json(made), "lt") == {"lt:Top/lt:v1_5": "ASCII_Integer"}


def test_associations_keep_the_numbers_of_the_class_that_declares_them(tmp_path):
    classes = by_identifier(contents(emit_json(listing(tmp_path, *FAMILY))), "classDictionary")
    assert outline(classes["lt.Top"]) == [
        ("Base", "0000", "null", "1", "1"),
        ("range", "1020", "null", "0", "*"),
        ("gain", "1030", "XSChoice#11", "1", "1"),
        ("comment", "1030", "null", "1", "1"),
        ("Internal_Reference", "1010", "null", "1", "1"),
    ]
    keys = list(classes["lt.Top"])
    assert keys.index("identifier") < keys.index("associationList")


def test_members_without_a_position_of_their_own_keep_their_places():
    top = m.Class(name="Top", members=["b 0..1", "a | c 1..*"])
    made = from_python(attributes=[m.Attribute(name=name) for name in "abc"], classes=[top])
    assert outline(by_identifier(contents(emit_json(made)), "classDictionary")["lt.Top"]) == [
        ("b", "1010", "null", "0", "1"),
        ("a", "1030", "XSChoice#11", "1", "*"),
    ]


def test_attributes_have_limits_units_and_sorted_values(tmp_path):
    made = contents(emit_json(listing(tmp_path, *FAMILY)))
    attributes = by_identifier(made, "attributeDictionary")
    gain, mode = attributes["lt.Base.lt.gain"], attributes["lt.Base.lt.mode"]
    assert (gain["minimumValue"], gain["maximumValue"]) == ("1", "9223372036854775807")
    assert [each["PermissibleValue"]["value"] for each in mode["PermissibleValueList"]] == [
        "Fast",
        "Slow",
    ]
    assert "km" in attributes["lt.Top.lt.range"]["unitId"].split(", ")
    assert by_identifier(made, "UnitDictionary")["pds.Units_of_Length"]["defaultUnitId"] == "m"
    assert (made["Date"], made["LDD Version"]) == ("2026-01-15T08:30:00Z", "1.0.0.0")


@pytest.mark.parametrize("im", builtin_versions(), ids=str)
def test_all_that_is_referred_to_is_listed(tmp_path, im):
    made = listing(tmp_path, *FAMILY, im=[im])
    needed, everything = (contents(emit_json(made, everything=each)) for each in (False, True))
    assert dangling(needed) == dangling(everything) == set()
    assert set(by_identifier(needed, "classDictionary")) == {
        "lt.Base",
        "lt.Top",
        "pds.Internal_Reference",
    }
    assert "pds.Product_Observational" in by_identifier(everything, "classDictionary")


def test_a_dependency_gives_only_what_is_used(tmp_path):
    parts = attribute("gain"), attribute("spare"), class_("Base", holds("gain"))
    other = dictionary(*parts, class_("Unused", holds("gain")), namespace="img")
    write(tmp_path / "src" / "dependencies" / "ldd-img", other)
    made = listing(tmp_path, class_("Top", parent("img.Base"), holds("img.spare")))
    listed = contents(emit_json(made))
    assert list(by_identifier(listed, "classDictionary")) == ["img.Base", "lt.Top"]
    assert list(by_identifier(listed, "attributeDictionary")) == [
        "img.Base.img.gain",
        "lt.Top.img.spare",
    ]


def test_a_core_parent_gives_its_members(tmp_path):
    top = class_("Top", parent("pds.Internal_Reference"), holds("gain"))
    data = emit_json(listing(tmp_path, attribute("gain"), top))
    assert registry_fields(data, "lt")["lt:Top/pds:lid_reference"] == "ASCII_LID"
    assert dangling(contents(data)) == set()


def test_terms_and_property_maps():
    term = m.TerminologicalEntry(name="GAIN", definition="a < b", skos_relation="exactMatch")
    entry = m.PropertyMapEntry(name="alias", values=("one", "two"))
    made = from_python(
        attributes=[m.Attribute(name="gain", terms=[term])],
        classes=[m.Class(name="Top", members=["gain"])],
        property_maps=[m.PropertyMaps(identifier="maps", maps=(m.PropertyMap(entries=(entry,)),))],
    )
    listed = contents(emit_json(made))
    assert listed["ExternTermMapDictionary"][0]["termmaps"][0]["termmap"] == [
        {"from": "0001_NASA_PDS_1.lt.Top.lt.gain"},
        {"to": "GAIN"},
        {"skos": "exactMatch"},
        {"defn": "a < b"},
    ]
    (property_map,) = listed["PropertyMapDictionary"][0]["PropertyMaps"]["propertyMapList"]
    entries = [entry for each in property_map["propertyMapEntryList"] for entry in each.values()]
    assert [each["property_value"] for each in entries] == ["one", "two"]


def test_csv_lists_own_attributes_before_inherited_ones(tmp_path):
    table = rows(emit_csv(listing(tmp_path, *FAMILY)))
    assert [row[2] for row in table if row[0].startswith("lt:Top:")] == [
        *("Top", "range", "comment", "gain", "mode", "Fast", "Slow")
    ]
    assert table[2][0].split() == ["lt:Top:2", "lt:range:1"]
    assert table[2][7:10] + table[2][14:] == [
        *("ASCII_Real", "0", "*", "Units_of_Length", "none", "TBD_classConcept", "REAL")
    ]


@pytest.mark.parametrize("cell", ["=1+1", "+X", "-Z axis", "@SUM(A1)", "-1+1", " =A1", "'=A1"])
def test_a_formula_is_marked_as_text(cell):
    assert as_text(cell) == f"'{cell}"


@pytest.mark.parametrize("cell", ["-90", "+1.5", "-1.7976931348623157e308", "'tis", "a=b", ""])
def test_numbers_and_plain_text_are_left_alone(cell):
    assert as_text(cell) == cell


@given(st.text("a\"',=+-@\\<é\n", min_size=1).filter(str.strip))
def test_any_text_comes_back(tmp_path_factory, text):
    expected = " ".join(text.split())
    top = class_("Top", holds("gain")).replace("Settings that belong together.", escape(text))
    made = listing(tmp_path_factory.mktemp("text"), attribute("gain"), top)
    assert contents(emit_json(made))["classDictionary"][0]["class"]["description"] == expected
    row = rows(emit_csv(made))[1]
    assert len(row) == 18
    assert row[5] in (expected, f"'{expected}")
    assert row[5][0] not in "=+-@"
