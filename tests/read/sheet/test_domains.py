"""Types, units and values that are easy to misread."""

import pytest

from lddc.notation.vocabulary import unit_problem
from tests.read.sheet.tables import one_row


def domain_of(read, **cells):
    dictionary, found = read(one_row(**cells))
    assert "bad-cell" not in [code for code, _ in found]
    return dictionary.attributes[0].domain


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("'OPEN' or 'SHUT'", ["OPEN", "SHUT"]),
        ("'DIM', 'HALF' or 'FULL'", ["DIM", "HALF", "FULL"]),
        ("'IN'/'OUT'", ["IN", "OUT"]),
        ('"IN" / "OUT"', ["IN", "OUT"]),
        ("'IN' 'OUT'", ["IN", "OUT"]),
        ("\u2018IN\u2019 and \u2018OUT\u2019", ["IN", "OUT"]),
        ("IN', 'OUT'", ["IN", "OUT"]),
        ("'A, B', 'C or D'", ["A, B", "C or D"]),
        ("Red, Green and Blue", ["Red", "Green", "Blue"]),
        ("Red, Green, Blue.", ["Red", "Green", "Blue"]),
        ("Must be either A or B", ["A", "B"]),
        ("Valid values: A, B", ["A", "B"]),
        ("«A» or «B»", ["A", "B"]),
        ("''A'' or ''B''", ["A", "B"]),
        ("Either\nNeither", ["Either", "Neither"]),
        ("One of A, B", ["A", "B"]),
        ("OPEN or SHUT", ["OPEN", "SHUT"]),
        ("ON/OFF", ["ON", "OFF"]),
        ("Fast (default), Slow", ["Fast", "Slow"]),
        ("Black and White; Colour", ["Black and White", "Colour"]),
        ("g', r', i'", ["g'", "r'", "i'"]),
        ("K'; Ks", ["K'", "Ks"]),
        ("I/F", ["I/F"]),
        ("DN, I/F", ["DN", "I/F"]),
        ("Barnard's Star, Teegarden's Star", ["Barnard's Star", "Teegarden's Star"]),
        ("0=off 1=on", ["0", "1"]),
    ],
)
def test_values(read, text, expected):
    assert [each.value for each in domain_of(read, Type="str", Values=text).values] == expected


@pytest.mark.parametrize("text", ["0 or 1", "0/1", "0x0 = Off, 0x1 = On"])
def test_values_of_an_integer(read, text):
    assert [each.value for each in domain_of(read, Type="int", Values=text).values] == ["0", "1"]


def test_quotation_marks_that_hold_no_value_are_an_error(read):
    assert read(one_row(Type="str", Values="'IN' when stowed"))[1] == [("bad-cell", "D2")]


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        ({"Type": "uint8"}, (None, "255")),
        ({"Type": "byte"}, (None, "255")),
        ({"Type": "uint12"}, (None, "4095")),
        ({"Type": "U16"}, (None, "65535")),
        ({"Type": "unsigned short"}, (None, "65535")),
        ({"Type": "UnsignedMSB4"}, (None, "4294967295")),
        ({"Type": "8-bit unsigned integer"}, (None, "255")),
        ({"Type": "int8_t"}, ("-128", "127")),
        ({"Type": "INTEGER*2"}, ("-32768", "32767")),
        ({"Type": "INTEGER*8"}, (None, None)),
        ({"Type": "int4"}, (None, None)),
        ({"Type": "U12"}, (None, None)),
        ({"Type": "int", "Range": "0x00-0xFF"}, ("0", "255")),
        ({"Type": "real", "Range": "-90 <= x <= 90"}, ("-90", "90")),
        ({"Type": "real", "Unit": "s", "Range": "1s to 600 s"}, ("1", "600")),
        ({"Type": "real", "Unit": "km", "Max": "5 km"}, (None, "5")),
        ({"Type": "float32"}, (None, None)),
        ({"Type": "int16", "Min": "0"}, ("0", "32767")),
        ({"Type": "uint8", "Max": "300"}, (None, "300")),
        ({"Type": "date", "Range": "2020-01-01 to 2021-01-01"}, ("2020-01-01", "2021-01-01")),
        ({"Type": "string", "Range": "0-24"}, (None, None)),
    ],
)
def test_limits(read, cells, expected):
    domain = domain_of(read, **cells)
    assert (domain.minimum, domain.maximum) == expected


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        ({"Type": "datetime", "Unit": "UTC"}, (None, ())),
        ({"Unit": "km s-1"}, ("km/s", ())),
        ({"Unit": "W/M**2/SR"}, ("W/(m**2*sr)", ())),
        ({"Unit": "deg_C"}, ("degC", ())),
        ({"Unit": "km, meters"}, (None, ("km", "m"))),
        ({"Unit": "s or ms", "Max": "60"}, ("s", ("s", "ms"))),
    ],
)
def test_units(read, cells, expected):
    domain = domain_of(read, **cells)
    assert (domain.specified_unit, domain.units) == expected


@pytest.mark.parametrize("unit", ["km, s", "mas", "W/m2", "m/s kg"])
def test_what_is_not_a_unit_of_one_type_is_an_error(read, unit):
    assert read(one_row(Unit=unit))[1] == [("bad-cell", "D2")]


@pytest.mark.parametrize(
    ("unit", "named", "not_named"),
    [("mas", "arcsec", "ms"), ("kPa", "hPa", "km"), ("C", "degC", "A"), ("W/m**2", "", "W/m**3")],
)
def test_only_units_of_the_same_quantity_are_suggested(unit, named, not_named):
    words = unit_problem(unit)[1].split()
    assert (not named or named in words, not_named in words) == (True, False)


def test_a_bad_name_hides_no_other_cell(read):
    found = read(one_row(Name="2nd?", Type="flaot", Unit="furlong"))[1]
    assert found == [("bad-cell", "B2"), ("bad-cell", "C2"), ("bad-cell", "D2")]


def test_a_renamed_keyword_keeps_its_spelling(read):
    (attribute,) = read(one_row(Name="gain state"))[0].attributes
    assert (attribute.name, attribute.terms[0].name) == ("gain_state", "gain state")


def test_a_pattern_still_to_be_decided_is_none(read):
    assert domain_of(read, Type="string", Pattern="TBD").pattern is None


def test_a_width_that_cannot_be_enforced_is_reported(read):
    assert read(one_row(Type="uint8", Unit="Units_of_Time"))[1] == [("cell-guessed", "C2")]


def test_a_draft_lists_no_value_that_a_boolean_cannot_have(read):
    (flag,) = read(one_row(Type="bool", Values="ON; OFF"), draft=True)[0].attributes
    assert (flag.domain.values, "ON; OFF" in flag.comment) == ((), True)


def test_a_unit_in_a_fits_comment_tells_a_missing_type(read):
    (angle,) = read("Keyword,Comment\nPA,[deg] Position angle\n", draft=True)[0].attributes
    assert (angle.domain.data_type, angle.domain.specified_unit) == ("ASCII_Real", "deg")


@pytest.mark.parametrize("unit", ["pA", "Nm", "Ns", "Ma", "Mrad", "Mbar", "kG"])
def test_letter_case_does_not_make_one_unit_another(read, unit):
    assert read(one_row(Type="real", Unit=unit))[1] == [("bad-cell", "D2")]


@pytest.mark.parametrize("limit", ["5 m", "5 km/s", "5 kms"])
def test_a_limit_in_another_unit_is_an_error(read, limit):
    assert read(one_row(Type="real", Unit="km", Max=limit))[1] == [("bad-cell", "E2")]


@pytest.mark.parametrize("scale", ["UTC (ISO 8601)", "ISO UTC", "UTC time"])
def test_a_time_scale_in_several_words_is_no_unit(read, scale):
    assert domain_of(read, Type="datetime", Unit=scale).unit_type is None


def test_advice_names_no_unit_of_another_quantity():
    assert unit_problem("micron")[1] == "write micrometer"
    assert unit_problem("seconds")[1] == "write s"
    assert "microW" not in unit_problem("microT")[1]


def test_a_range_of_names_in_a_list_is_doubted(read):
    assert read(one_row(Type="str", Values="F1-F9, CLEAR"))[1] == [("cell-guessed", "D2")]


@pytest.mark.parametrize(("word", "length"), [("char[8]", "8"), ("CHAR [*]", None)])
def test_an_array_of_characters_is_a_string(read, word, length):
    dictionary, found = read(one_row(Type=word))
    domain = dictionary.attributes[0].domain
    assert (domain.data_type, domain.maximum_characters, found) == (
        "ASCII_Short_String_Collapsed",
        length,
        [],
    )


@pytest.mark.parametrize(
    ("definition", "unit"),
    [("[deg] Declination", "deg"), ("Declination [deg].", "deg"), ("The element x[m]", None)],
)
def test_a_draft_takes_a_unit_from_either_end_of_the_definition(read, definition, unit):
    dictionary, _ = read(one_row(Definition=definition), draft=True)
    assert dictionary.attributes[0].domain.specified_unit == unit


@pytest.mark.parametrize("word", ["real", "ASCII_Date_Time_YMD"])
def test_another_time_scale_is_stated_in_the_definition(read, word):
    dictionary, found = read(one_row(Type=word, Unit="TDB", Definition="The start."))
    (start,) = dictionary.attributes
    assert (start.definition, found) == ("The start. The time is given in TDB.", [])
    assert start.domain.unit_type is None


def test_states_with_their_codes(read):
    dictionary, found = read(one_row(Type="uint8", Values="0/OFF 1/ON 24/IN_FLARE"))
    values = [(each.value, each.meaning) for each in dictionary.attributes[0].domain.values]
    assert (values, found) == ([("0", "OFF"), ("1", "ON"), ("24", "IN_FLARE")], [])
