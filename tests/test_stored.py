"""What users stored with a release opens whole, and keeps its meaning. The files never change."""

from pathlib import Path

import pytest

import lddc

STORED = Path(__file__).with_name("stored")
HERON = STORED / "d99d784" / "heron"


@pytest.mark.parametrize("name", ["kestrel", "dust"])
def test_format_1_settings_and_expectations_pass_as_they_did(name):
    result = lddc.run_tests(STORED / "2765982" / name, fail_under=100)
    assert result.ok and len(result.labels) >= 12


def test_format_1_still_admits_any_unit_of_the_type():
    folder = STORED / "2765982" / "kestrel"
    label = (folder / "test" / "camera_VALID.xml").read_text().replace("[IM_VERSION]", "1.26.0.0")
    validator = lddc.Validator([folder], im=["1Q00"])
    assert lddc.read_dictionary(folder).format == 1
    assert validator.validate(label.replace('unit="km"', 'unit="AU"')).valid


def test_format_2_opens_whole_as_it_was_typed_and_as_it_was_written():
    typed = lddc.read_dictionary(HERON)
    assert typed == lddc.read_dictionary(HERON.with_name("heron_as_written.yaml"))
    assert (typed.format, len(typed.attributes), len(typed.classes)) == (2, 18, 5)
    assert len(typed.rules) == 8
    result = lddc.run_tests(HERON)
    assert result.ok and len(result.labels) == 1


@pytest.fixture(scope="module")
def heron():
    return lddc.Validator([HERON])


SOL = (HERON / "test" / "sol_VALID.xml").read_text().replace("[IM_VERSION]", "1.26.0.0")
NIL = ' xsi:nil="true" nilReason="unknown">'
LINES = "<heron:first_line>10</heron:first_line>\n          <heron:last_line>20</heron:last_line>"
CHANGES = {
    "pin": (">Red<", ">Green<", "error"),
    "borrowed list": (">Red<", ">Blue<", None),
    "borrowed unit": ('"nm">200', '"mm">200', "error"),
    "converted maximum": ('"mm">2000', '"mm">2001', "error"),
    "converted minimum": ('"mm">2000', '"cm">5', None),
    "unit not listed": ('"mm">2000', '"km">0.001', "error"),
    "offset": ('"K">153.15', '"K">153.14', "error"),
    "one unit": ('"s">60', '"hr">1', "error"),
    "unit type": ('"km">1', '"AU">1', None),
    "nillable limit": ("attempts>8", "attempts>9", "error"),
    "nil": ("<heron:attempts>8", f"<heron:attempts{NIL}", None),
    "nil boolean": ("<heron:is_cooled>1", f"<heron:is_cooled{NIL}", None),
    "32 bits": ("4294967295", "4294967296", "error"),
    "date": ("2032-02-29", "2032-03-01", "error"),
    "pattern": ("AB123", "A1234", "error"),
    "length": ("AB123", "AB1234", "error"),
    "number by value": (">0.50<", ">1<", None),
    "number not listed": (">0.50<", ">2<", "error"),
    "list of booleans": ("armed>true", "armed>0", "error"),
    "constant": (">CAM<", ">DRILL<", "error"),
    "restated member": ("<heron:serial>AB123</heron:serial>", "", "error"),
    "restated choice": ('rate unit="Hz">3</heron:rate', 'period unit="s">3</heron:period', "error"),
    "deprecated value": (">0.50<", ">4.0<", "warning"),
    "deprecated attribute": (
        "</heron:Filter>",
        "</heron:Filter><heron:old_flag>A</heron:old_flag>",
        "warning",
    ),
    "deprecated class": ("</heron:Drilling>", "</heron:Drilling><heron:Survey/>", "warning"),
    "require": (LINES, "", "error"),
    "forbid": (">Window<", ">Full<", "error"),
    "ordered": ("last_line>20", "last_line>9", "error"),
    "only": ("cooled>1", "cooled>0", "error"),
    "reference types": ("data_to_document", "data_to_browse", "error"),
    "tailoring": (">Mars<", ">Venus<", "error"),
    "xpath": ("last_line>20", "last_line>600", "warning"),
}
"""A text of the valid label, what takes its place, and the gravest finding that it then gets."""


@pytest.mark.parametrize(("old", "new", "level"), CHANGES.values(), ids=CHANGES)
def test_format_2_and_a_pin_give_the_verdicts_that_they_gave(heron, old, new, level):
    assert SOL.count(old) == 1
    levels = {each.severity for each in heron.validate(SOL.replace(old, new)).findings}
    assert next((each for each in ("error", "warning") if each in levels), None) == level
