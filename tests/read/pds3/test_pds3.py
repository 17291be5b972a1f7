"""PDS3 dictionaries and labels."""

import json
import subprocess
import sys

import pvl
import pytest
from click.testing import CliRunner
from hypothesis import given
from hypothesis import strategies as st

import lddc
from lddc.cli import main
from lddc.read.pds3 import odl


def element(name, kind="REAL", **keywords):
    lines = {"NAME": name, "GENERAL_DATA_TYPE": kind, "DESCRIPTION": '"Some\n    words."'}
    body = "".join(f"  {key} = {text}\n" for key, text in (lines | keywords).items())
    return f"OBJECT = ELEMENT_DEFINITION\n{body}END_OBJECT = ELEMENT_DEFINITION\nEND\n"


def listing(name, kind, values, data_type="CHARACTER"):
    return element(name, data_type, STANDARD_VALUE_TYPE=kind, STANDARD_VALUE_SET=values)


DICTIONARY = (
    "/* A dump. */\nOBJECT = UNIT_LIST\n UNIT_SEQUENCE = (('A','ampere') ('m','meter'))\n"
    "END_OBJECT = UNIT_LIST\nEND\n"
    + element("LT:DWELL", UNIT_ID="MS", MINIMUM=0, MAXIMUM="16#FF#")
    + listing("LT:MODE", "STATIC", '{"STARE", "LIMB\n   SWEEP"}')
    + listing("LT:FILTER", "SUGGESTED", '{"RED"}')
    + element("LT:SHINE", UNIT_ID="MAG", MAXIMUM="NULL", STATUS_TYPE="")
)
LABEL = """PDS_VERSION_ID = PDS3
^IMAGE = ("A.IMG", 2)
LT:DWELL = 1.5 <s> /* Not the unit of its definition. */
START_TIME = 2004-01-05T12:00:00.5Z
GROUP = LT:OPTICS
  LT:MODE = "STARE"
  CORNERS = (001, 2)
END_GROUP = LT:OPTICS
END
"""


@pytest.fixture
def convert(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a.full").write_text(DICTIONARY)
    (tmp_path / "a.lbl").write_text(LABEL)

    def convert(*arguments):
        options = ["-o", "b.yaml", "--force", "--namespace", "lt", "--format", "json"]
        result = CliRunner().invoke(main, ["convert", *arguments, *options])
        messages = {each["code"]: each for each in json.loads(result.stdout)["findings"]}
        if result.exit_code:
            return None, messages
        assert lddc.build_dictionary("b.yaml").ok
        return {a.name: a for a in lddc.read_dictionary("b.yaml").attributes}, messages

    return convert


@pytest.mark.parametrize(
    ("kind", "unit", "given", "expected"),
    [
        ("REAL", "KM", "500 <km>", "500"),
        ("REAL", "MAG", "5 <mag>", "5"),
        ("REAL", "KM", "500 <m>", None),
        ("TIME", "NONE", "2004-01-05T12:00:00", "2004-01-05T12:00:00Z"),
        ("DATE", "NONE", "2004-01-05", "2004-01-05"),
        ("TIME", "NONE", "2004-005T12:00", None),
    ],
)
def test_a_limit_is_enforced_as_it_is_meant_or_kept(convert, tmp_path, kind, unit, given, expected):
    (tmp_path / "a.full").write_text(element("A", kind, UNIT_ID=unit, MAXIMUM=given))
    attributes, messages = convert("a.full")
    assert attributes["a"].domain.maximum == expected
    assert expected or "kept-as-comment" in messages


def test_a_dictionary(convert):
    attributes, _ = convert("a.full")
    dwell, mode, filter, shine = attributes.values()
    assert (dwell.name, dwell.terms[0].name) == ("dwell", "LT:DWELL")
    assert (dwell.domain.specified_unit, dwell.domain.maximum) == ("ms", "255")
    assert [each.value for each in mode.domain.values] == ["STARE", "LIMB SWEEP"]
    assert (filter.domain.values, "RED" in filter.comment) == ((), True)
    assert (shine.definition, shine.domain.maximum) == ("Some words. The unit is MAG.", None)


def test_only_the_keywords_of_some_labels(convert, tmp_path):
    (tmp_path / "b.img").write_bytes(b'PDS_VERSION_ID = PDS3\r\nLT:SHINE = 2\r\nEND\r\n\0\xff"(')
    attributes, found = convert("a.full", "--used-in", "a.lbl", "b.img")
    assert sorted(attributes) == ["dwell", "mode", "shine"]
    assert attributes["dwell"].domain.units == ("ms", "s")
    assert found["keyword-not-defined"]["message"].endswith(": START_TIME, CORNERS")
    assert "corners" in convert("a.full", "--used-in", "a.lbl", "--draft")[0]


def test_labels_alone_give_a_draft(convert):
    attributes, _ = convert("a.lbl")
    assert {name: each.domain.data_type for name, each in attributes.items()} == {
        "dwell": "ASCII_Real",
        "start_time": "ASCII_Date_Time_YMD_UTC",
        "mode": "ASCII_Short_String_Collapsed",
        "corners": "ASCII_Integer",
    }
    top, optics = lddc.read_dictionary("b.yaml").classes
    assert (top.associations[-1].references, optics.terms[0].name) == (("Optics",), "LT:OPTICS")
    assert [each.maximum for each in optics.associations] == [1, None]
    assert not attributes["mode"].domain.values


def test_a_second_dictionary_adds_values_and_keeps_prefixes_apart(convert, tmp_path):
    more = listing("LT:MODE", "STATIC", '{"OFF"}') + element("MODE") + element("X:MODE")
    (tmp_path / "more.txt").write_text(more)
    attributes, _ = convert("a.full", "more.txt")
    assert len(attributes["mode"].domain.values) == 3
    assert list(attributes)[-2:] == ["pds3_mode", "x_mode"]


def test_what_a_build_would_refuse_is_a_comment(convert, tmp_path):
    (tmp_path / "a.full").write_text(element("A", MINIMUM=7, MAXIMUM=1))
    assert "minimum 7" in convert("a.full")[0]["a"].comment


def test_a_large_class_is_parted_by_letters(convert, tmp_path):
    (tmp_path / "a.full").write_text("".join(element(f"{'AB'[n % 2]}{n}") for n in range(302)))
    convert("a.full")
    classes = lddc.read_dictionary("b.yaml").classes
    assert [(c.name, len(c.associations)) for c in classes][1:] == [
        ("Keywords_A", 151),
        ("Keywords_B", 151),
    ]


@pytest.mark.parametrize(
    "fault", ["MINIMUM 0", 'NOTE = "open', "A = (1 2)", "A = 1 = 2", "OBJECT = B", "END_GROUP"]
)
def test_a_faulty_definition_is_an_error_that_a_draft_passes(convert, tmp_path, fault):
    broken = element("BAD").replace("  GENERAL", f"{fault}\n  GENERAL")
    (tmp_path / "a.full").write_text(broken + element("GOOD"))
    attributes, found = convert("a.full")
    assert (attributes, "--draft" in found["source-not-odl"]["help"]) == (None, True)
    assert list(convert("a.full", "--draft")[0]) == ["good"]


def test_the_tokens_give_what_those_of_pvl_do():
    ours, theirs = odl.label_in(LABEL), pvl.loads(LABEL)
    assert [key for key, _ in ours.keywords] + [ours.blocks[0].name] == list(theirs.keys())
    (dwell,) = dict(ours.keywords)["LT:DWELL"]
    assert (float(dwell.text), dwell.unit) == tuple(theirs["LT:DWELL"])


PIECES = ["A", "=", "OBJECT", "END_OBJECT", "END", "ELEMENT_DEFINITION", *'(){},"<>\n', "/*", "1"]


@given(st.lists(st.sampled_from(PIECES)))
def test_any_text_is_read_or_refused(pieces):
    text = "OBJECT = ELEMENT_DEFINITION\n" + " ".join(pieces)
    assert next(odl.definitions_in(text))
    try:
        assert odl.label_in(text).blocks
    except odl.OdlError as error:
        assert 0 < error.args[1] <= text.count("\n") + 1


def test_only_pds3_imports_the_parser():
    script = "import sys, lddc.cli.convert, lddc.catalogue; assert 'pvl' not in sys.modules"
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0
