"""Sources from before `element_flag` and `dictionary_type` mean what was published from them."""

import re

import pytest

import lddc
from tests.sources import (
    CORE_URI,
    attribute,
    class_,
    component,
    dictionary,
    holds,
    parent,
    tags,
    write,
)

CLASSES = (
    class_("Base", holds("gain"), abstract=True),
    class_("Inner", parent("Base"), element=False),
    class_("Top", component("Inner"), element=False),
)


def unflagged(*parts):
    return re.sub("<element_flag>.*?</element_flag>", "", dictionary(*parts))


def elements(path):
    return [each.name for each in lddc.read_dictionary(path).classes if each.element]


def test_with_no_flag_at_all_every_concrete_class_is_global(tmp_path):
    write(tmp_path, unflagged(attribute("gain"), *CLASSES))
    result = lddc.build_dictionary(tmp_path)
    assert [(each.code, each.line) for each in result.findings] == [("no-element-flag", 5)]
    xsd = result.files["1.26.0.0/PDS4_LT_1Q00_1000.xsd"].decode()
    assert re.findall(r'(?m)^  <xs:element name="(\w+)"', xsd) == ["Inner", "Top"]


def test_a_flag_in_any_part_makes_the_missing_ones_false(tmp_path):
    write(tmp_path, unflagged(attribute("gain"), *CLASSES))
    write(tmp_path, dictionary(class_("All", component("Top"))), "more_IngestLDD.xml")
    assert elements(tmp_path) == ["All"]


@pytest.mark.parametrize("suffix", [".xml", ".yaml"])
def test_conversion_keeps_both_meanings(tmp_path, suffix):
    old = write(tmp_path / "old", unflagged(attribute("gain"), *CLASSES))
    new = write(tmp_path / "new", "format: 1\nnamespace: lt\nclasses: {Top: {}}", "lt.yaml")
    for folder, expected in ((old, ["Inner", "Top"]), (new, [])):
        assert elements(folder) == expected
        lddc.write_dictionary(lddc.read_dictionary(folder), folder / f"a{suffix}", strict=False)
        assert elements(folder / f"a{suffix}") == expected


@pytest.mark.parametrize(
    ("id", "type", "path", "differs"),
    [
        ("orex", None, "mission/orex", False),
        ("msss_cam_mh", None, "msss_cam_mh", False),
        ("orex", "Discipline", "orex", True),
    ],
)
def test_the_registry_supplies_a_missing_type_and_questions_a_wrong_one(
    tmp_path, id, type, path, differs
):
    result = lddc.build_dictionary(write(tmp_path, dictionary(namespace=id, type=type)))
    xsd = result.files[f"1.26.0.0/PDS4_{id.upper()}_1Q00_1000.xsd"].decode()
    assert f'targetNamespace="http://pds.nasa.gov/pds4/{path}/v1"' in xsd
    assert ("namespace-differs" in [each.code for each in result.findings]) == differs


def test_an_external_association_may_name_the_core_by_its_uri(tmp_path):
    occurs = {"minimum_occurrences": 0, "maximum_occurrences": 1}
    body = tags(name="comment", namespace_id=CORE_URI, reference_type="attribute_of", **occurs)
    source = dictionary(class_("Top", tags(DD_Association_External=body)))
    result = lddc.build_dictionary(write(tmp_path, source))
    assert {each.code for each in result.findings} == {"deprecated-construct"}
    assert b'name="comment"' in result.files["1.26.0.0/PDS4_LT_1Q00_1000.xsd"]


def test_a_source_in_a_subfolder_of_src_is_named(tmp_path):
    for name in ("1.0.0.0", "dependencies"):
        (tmp_path / "src" / name).mkdir(parents=True)
        (tmp_path / "src" / name / "ldd.xml").write_text(dictionary())
    with pytest.raises(lddc.LddcError, match=r"found \S*1\.0\.0\.0.ldd\.xml\. "):
        lddc.build_dictionary(tmp_path)
