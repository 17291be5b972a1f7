"""Reading Ingest_LDD XML, as written and as people save it."""

import re

import pytest

from lddc import model as m
from lddc.read import read_source
from lddc.read.layout import LAYOUT
from tests.sources import attribute, class_, dictionary, holds, rule, tags

CLEAN = dictionary(
    attribute("gain", minimum_value=0, maximum_value=9),
    attribute("mode", "UTF8_Short_String_Collapsed", nillable=True, values=["Früh", "Spät"]),
    class_("Top", holds("gain"), holds("mode", occurs=(0, "*"))),
    rule("lt:Top", "lt:gain &lt; 5"),
)
DECLARED = '<?xml version="1.0" encoding="{}"?>\n'.format


def read(tmp_path, content):
    file = tmp_path / "año 1.xml"
    file.write_bytes(content if isinstance(content, bytes) else content.encode())
    findings = []
    return read_source(file, findings), [(each.code, each.line) for each in findings]


def validated(value):
    """The same value, made again through Pydantic's validation."""
    if isinstance(value, m.Node):
        return type(value)(
            **{name: validated(getattr(value, name)) for name in value.model_fields_set}
        )
    return [*map(validated, value)] if isinstance(value, tuple) else value


def test_defaults_are_those_that_validation_gives(tmp_path):
    sparse = re.sub(r"<(submitter_name|local_identifier|version_id)>.*?</\1>", "", CLEAN)
    source, _ = read(tmp_path, sparse.replace("<name>Test</name>", ""))
    assert source == validated(source)
    assert (source.name, source.classes[0].identifier) == ("lt", "Top")
    assert source.attributes[0].submitter == "Test Team"


def test_parts_keep_their_file_and_line(tmp_path):
    source, findings = read(tmp_path, CLEAN)
    assert findings == []
    assert source.attributes[1].at() == (str(tmp_path / "año 1.xml"), 3, None)
    association = source.classes[0].associations[1]
    assert (association.at("references").line, association.maximum) == (6, None)
    assert source.rules[0].statements[0].test == "lt:gain < 5"


@pytest.mark.parametrize(
    "saved",
    [
        CLEAN.encode("utf-8-sig"),
        (DECLARED("UTF-8") + CLEAN).encode("utf-16"),
        (DECLARED("UTF-16") + CLEAN).encode("utf-16-be"),
        (DECLARED("UTF-16") + CLEAN).encode("utf-8"),
        (DECLARED("windows-1252") + CLEAN).encode("cp1252"),
        CLEAN.replace("\n", "\r\n"),
        "\n \n" + DECLARED("UTF-8") + CLEAN,
        re.sub(r"<(/?)(?=\w)", r"<\1p:", CLEAN).replace("xmlns=", "xmlns:p="),
        CLEAN.replace("lt:gain &lt; 5", "<![CDATA[lt:gain < 5]]>"),
        CLEAN.replace(">true<", ">True<").replace(">false<", ">0<").replace(">*<", ">Unbounded<"),
        re.sub(r">([^<>\n]+)</", ">\n\t\\1\u00a0 </", CLEAN),
        CLEAN.replace("Früh", "Fr<!-- early -->üh"),
        '<!DOCTYPE x [<!ENTITY team "Test Team">]>' + CLEAN.replace("Test Team", "&team;"),
    ],
    ids=range(13),
)
def test_files_as_people_save_them_read_the_same(tmp_path, saved):
    assert read(tmp_path, saved) == read(tmp_path, CLEAN)


def test_a_blank_line_before_the_declaration_keeps_line_numbers(tmp_path):
    source, _ = read(tmp_path, "\n" + DECLARED("UTF-8") + CLEAN)
    assert source.attributes[0].at().line == 4


BOMB = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(12))


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (CLEAN.encode("cp1252"), ("bad-encoding", 3)),
        (DECLARED("klingon") + CLEAN, ("bad-encoding", 1)),
        ("", ("source-not-xml", 1)),
        (CLEAN.replace("&lt;", "<"), ("source-not-xml", 8)),
        ("<a>" * 5000, ("source-not-xml", 1)),
        (f'<!DOCTYPE a [<!ENTITY e0 "x">{BOMB}]><a>&e12;</a>', ("source-not-xml", 1)),
        ("<Product_Observational/>", ("not-a-dictionary", 1)),
    ],
    ids=range(7),
)
def test_unreadable_files_name_the_cause(tmp_path, content, expected):
    assert read(tmp_path, content) == (None, [expected])


def test_another_file_is_never_read(tmp_path):
    (other := tmp_path / "other.txt").write_text("Test Team")
    doctype = f'<!DOCTYPE x [<!ENTITY team SYSTEM "{other.as_uri()}">]>'
    assert read(tmp_path, doctype + CLEAN.replace("Test Team", "&team;", 1)) == (
        None,
        [("source-not-xml", 1)],
    )


def test_a_huge_file_is_refused(tmp_path):
    assert read(tmp_path, b" " * (64 * 2**20 + 1)) == (None, [("source-too-large", 1)])


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("maximum_value>", "maximun_value>", ("unknown-element", 2)),
        ("<name>gain</name>", "<nmae>gain</nmae>", ("unknown-element", 2)),
        ("<name>gain</name>", "<name>gain</name><pattern>x</pattern>", ("misplaced-element", 2)),
        ("<name>gain</name>", "<name>gain</name><name>x</name>", ("misplaced-element", 2)),
        ("<name>gain</name>", "<name>gain</name><name>gain</name>", ("repeated-element", 2)),
        (
            "</element_flag>",
            "</element_flag><element_flag>1</element_flag>",
            ("repeated-element", 4),
        ),
        (
            "</element_flag>",
            "</element_flag><element_flag>0</element_flag>",
            ("misplaced-element", 4),
        ),
        (
            "<identifier_reference>gain",
            "<description>A</description><identifier_reference>gain",
            ("ignored-content", 5),
        ),
        ("<name>gain</name>", "<name>ga<b>in</b></name>", ("misplaced-element", 2)),
        ("<name>gain</name>", "", ("missing-element", 2)),
        (
            "<value_data_type>ASCII_Integer</value_data_type>",
            "<value_data_type/>",
            ("missing-element", 2),
        ),
        ("<steward_id>sbn</steward_id>", "", ("incomplete-source", 1)),
        ("<rule_message>The settings disagree.</rule_message>", "", ("missing-message", 8)),
        ("<name>gain", '<name xmlns="urn:other">gain', ("wrong-xml-namespace", 2)),
        (">*<", ">many<", ("bad-value", 6)),
        ("<nillable_flag>true", "<nillable_flag>yes", ("bad-value", 3)),
        (">Assert<", ">Insist<", ("bad-value", 8)),
        ("<minimum_value>", '<minimum_value unit="km">', ("ignored-content", 2)),
        ("</minimum_value>", "</minimum_value>km", ("ignored-content", 2)),
        (
            tags(minimum_value=0, maximum_value=9),
            tags(maximum_value=9, minimum_value=0),
            ("element-out-of-order", 2),
        ),
        (' xmlns="http://pds.nasa.gov/pds4/pds/v1"', "", ("wrong-xml-namespace", 1)),
        (
            tags(identifier_reference="gain"),
            tags(local_identifier="gain"),
            ("deprecated-construct", 5),
        ),
    ],
)
def test_one_slip_gives_one_finding_and_the_rest_is_read(tmp_path, old, new, expected):
    source, findings = read(tmp_path, CLEAN.replace(old, new))
    assert findings == [expected]
    assert [each.name for each in source.attributes] == ["gain", "mode"]
    assert source.classes[0].associations[0].references == ("gain",)


@pytest.mark.parametrize(
    ("id", "type"), [("lt", "Mission"), ("wave", "Discipline"), ("new", "Discipline")]
)
def test_the_registry_supplies_a_missing_type(tmp_path, id, type):
    source, _ = read(tmp_path, dictionary(namespace=id, type=None))
    assert source.type == type


def test_every_element_reaches_the_model(tmp_path):
    """A source with every element of the layout, each with a text of its own."""
    texts = []

    def content(model):
        for slot in LAYOUT[model]:
            if not isinstance(slot.kind, str):
                text = "".join(content(slot.kind))
            elif slot.kind != "text" or slot.choices:
                text = slot.choices[0] if slot.choices else "1"
            else:
                texts.append(text := f"text-{len(texts)}-")
                text = f"\n  {text}\n    more "
            yield f"<{slot.tag}>{text}</{slot.tag}>"

    body = "".join(content(m.Dictionary))
    source, _ = read(tmp_path, f"<Ingest_LDD>{body}</Ingest_LDD>")
    assert len(texts) > 100
    assert source == validated(source)
    assert [text for text in texts if text not in repr(source)] == []
