"""`lddc template --into`."""

import re
from difflib import ndiff

import pytest
from lxml import etree

from tests.harness.projects import URI, label, lddc, lddc_json, source
from tests.sources import CORE_URI, attribute, class_, component, dictionary, holds, rule, write

BUNDLE = f"""<?xml version="1.0" encoding="UTF-8"?>
<p:Product_Bundle xmlns:p="{CORE_URI}">
\t<p:Identification_Area>
\t\t<p:logical_identifier>urn:nasa:pds:lt</p:logical_identifier>
\t\t<p:version_id>1.0</p:version_id><p:title>Caf&#233; °</p:title>
\t\t<p:information_model_version>1.21.0.0</p:information_model_version>
\t\t<p:product_class>Product_Bundle</p:product_class>
\t</p:Identification_Area>  <!-- Ours. -->
\t<p:Bundle><p:bundle_type>Archive</p:bundle_type></p:Bundle>
\t<p:Bundle_Member_Entry>
\t\t<p:lid_reference>urn:nasa:pds:lt:data</p:lid_reference>
\t\t<p:member_status>Primary</p:member_status>
\t\t<p:reference_type>bundle_has_data_collection</p:reference_type>
\t</p:Bundle_Member_Entry>
</p:Product_Bundle>
"""


@pytest.fixture
def into(tmp_path):
    """Gives the exit status, the report and the new label."""

    def into(content, *options, text=None):
        write(tmp_path, text or source())
        own, new = tmp_path / "own.xml", tmp_path / "new.xml"
        own.write_bytes(content if isinstance(content, bytes) else content.encode())
        status, report = lddc_json(
            "template", tmp_path, "--into", own, "-o", new, "--force", *options
        )
        return status, report, new.read_bytes() if status == 0 else None

    return into


def names(content, path):
    return [etree.QName(each).localname for each in etree.fromstring(content).iterfind(path)]


@pytest.mark.parametrize(("encoding", "newline"), [("UTF-8", "\n"), ("ISO-8859-1", "\r\n")])
def test_only_the_roots_start_tag_changes_and_a_second_run_adds_nothing(
    into, tmp_path, encoding, newline
):
    own = BUNDLE.replace("UTF-8", encoding).replace("\n", newline)
    _, report, new = into(own.encode(encoding))
    assert (report["valid"], report["im"], report["findings"]) == (True, "1.21.0.0", [])
    lines = list(ndiff(own.split(newline), new.decode(encoding).split(newline)))
    assert [each for each in lines if each[0] == "-"] == [f"- {own.split(newline)[1]}"]
    assert {"+ \t<p:Context_Area>", "+ \t\t\t<lt:Top>"} <= set(lines)
    assert names(new, "*")[:3] == ["Identification_Area", "Context_Area", "Bundle"]
    lddc("build", tmp_path, "--im=1L00", "-o", tmp_path / "out")
    assert lddc("validate", tmp_path / "new.xml", "--schemas", tmp_path / "out").exit_code == 0
    _, report, again = into(new)
    assert (again, report["present"]) == (new, ["lt:Top"])


def test_a_class_goes_beside_or_inside_those_that_are_there_with_their_prefix(into):
    own = label().replace("lt:", "our:").replace("xmlns:lt", "xmlns:our")
    text = source(class_("More", holds("width")))
    _, report, new = into(own, text=text)
    assert (report["valid"], report["present"]) == (True, ["lt:Top"])
    assert names(new, "{*}Discipline_Area/*") == ["Top", "More"]
    assert b"<our:gain>3</our:gain>" in new
    assert b"xmlns:lt" not in new
    _, report, new = into(own, "--class=Window", text=text)
    assert (report["valid"], names(new, ".//{*}Top/*")) == (True, ["gain", "mode", "Window"])


def test_rules_are_met_without_touching_the_teams_values(into):
    text = source(
        class_("More", holds("width")),
        rule("lt:More", "lt:width = 77"),
        rule("lt:Top", "lt:gain = 5"),
    )
    status, report, new = into(label(), text=text)
    assert b"<lt:width>77</lt:width>" in new
    assert b"<lt:gain>3</lt:gain>" in new
    assert (status, [each["code"] for each in report["findings"]]) == (0, ["template-not-valid"])


def test_a_reference_names_the_labels_own_data_object(into, tmp_path):
    plain = write(tmp_path / "plain", dictionary(namespace="other"))
    own = lddc("template", plain).stdout.replace("array_2d_image", "frame")
    text = dictionary(class_("Top", component("pds.Local_Internal_Reference")))
    _, _, new = into(own, text=text)
    assert b"<local_identifier_reference>frame<" in new
    assert names(new, "{*}File_Area_Observational/*") == ["File", "Array_2D_Image"]


def test_an_optional_reference_with_nothing_to_name_is_left_out(into):
    members = holds("gain"), component("pds.Local_Internal_Reference", occurs=(0, 1))
    _, report, new = into(BUNDLE, text=dictionary(attribute("gain"), class_("Top", *members)))
    assert (report["valid"], names(new, ".//{*}Top/*")) == (True, ["gain"])


def test_a_hint_for_another_version_stays_with_a_warning(into):
    _, _, new = into(BUNDLE)
    text = dictionary(attribute("gain"), class_("Top", holds("gain")), version="1.1.0.0")
    _, report, again = into(new, text=text)
    assert again == new
    assert [each["code"] for each in report["findings"]].count("other-version-named") == 2


@pytest.mark.parametrize(
    ("own", "reason"),
    [
        ("<Product_Bundle", "own.xml:1: not well-formed"),
        ("<notes/>", "is not a PDS4 label"),
        (BUNDLE.replace("Product_Bundle", "Product_Bundel"), "has no Product_Bundel"),
        (BUNDLE.replace("Product_Bundle", "Product_File_Text"), "has no Mission_Area"),
        (label().replace(URI, re.sub("1$", "2", URI)), "gives the prefix lt to"),
    ],
)
def test_a_label_that_cannot_take_the_classes_is_refused(tmp_path, own, reason):
    (write(tmp_path, source()) / "own.xml").write_text(own)
    result = lddc("template", tmp_path, "--into", tmp_path / "own.xml")
    assert (result.exit_code, result.stdout) == (2, "")
    assert reason in result.stderr


def test_another_im_version_than_the_labels_is_reported(into):
    status, report, content = into(BUNDLE, "--im", "1Q00")
    assert (status, b">1.21.0.0<" in content) == (0, True)
    assert [(f["code"], f["line"]) for f in report["findings"]] == [("other-version-named", 6)]
