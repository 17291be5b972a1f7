"""Keyword tables as people keep them."""

import io
from datetime import datetime
from zipfile import ZIP_DEFLATED, ZipFile

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lddc import model as m
from lddc.compiler import compile_path
from lddc.read import read_source
from tests.model.strategies import awkward
from tests.read.sheet.tables import as_csv, one_row, workbook

ROWS = [
    ["Class", "Name", "Type", "Unit", "Min", "Max", "Values", "Occurrences", "Definition"],
    ["Camera", "range", "float", "km", "0.5", "100", "", "1", "Distance, in the ±5° cone."],
    ["Camera", "mode", "string", "", "", "", "Fast; Slow", "0..1", "The mode."],
    ["Laser", "shots", "int", "", "0", "", "", "1..*", "The shots."],
]
EXPECTED = m.Dictionary(
    format=2,
    namespace="lt",
    attributes=[
        m.Attribute(
            name="range", type="real", unit="km", minimum=0.5, maximum=100, definition=ROWS[1][-1]
        ),
        m.Attribute(name="mode", values=["Fast", "Slow"], definition="The mode."),
        m.Attribute(name="shots", type="int", minimum=0, definition="The shots."),
    ],
    classes=[
        m.Class(name="Camera", element=True, members=["range", "mode 0..1"]),
        m.Class(name="Laser", element=True, members=["shots 1..*"]),
    ],
)


SYNONYMS = "GROUP,Keyword,data_type,Units (SI),MinValue,max.,Allowed values,Cardinality,Description"
TEXT = as_csv(ROWS)
TWO_ROW_HEADER = [[*ROWS[0][:4], "Limits", "", *ROWS[0][6:]], [*[""] * 4, "Min", "Max"], *ROWS[1:]]
KEPT_AS = {
    "plain": TEXT,
    "title": "Camera keywords\r\nName:,Test Team\r\n\r\n" + TEXT,
    "empty rows and a margin": "".join(f",{line}\n,,,\n\n" for line in TEXT.splitlines()),
    "blank class": TEXT.replace("Camera,mode", ",mode"),
    "class as a heading": TEXT.replace("Laser,", "Laser\r\n,"),
    "synonyms": f"{SYNONYMS}\n{as_csv(ROWS[1:])}",
    "repeated header": as_csv([*ROWS[:3], ROWS[0], ROWS[3]]),
    "two-row header": as_csv(TWO_ROW_HEADER),
    "semicolons and decimal commas": as_csv(ROWS, ";").replace("0.5", "0,5"),
    "sep line": "sep=;\r\n" + as_csv(ROWS, ";"),
    "spaces": TEXT.replace(",", " , ").replace("Distance , ", "Distance,").replace("km", "km\xa0"),
    "UTF-8 with a mark": TEXT.encode("utf-8-sig"),
    "Unicode text": as_csv(ROWS, "\t").encode("utf-16"),
    "a row for each value": TEXT.replace("Fast; Slow", "Fast").replace(
        "Laser", ",,,,,,Slow\nLaser"
    ),
}


@pytest.mark.parametrize("content", KEPT_AS.values(), ids=KEPT_AS)
def test_every_layout_gives_the_same_dictionary(read, content):
    assert read(content) == (EXPECTED, [])


def test_a_code_page_is_read_with_a_warning_or_by_option(read):
    assert read(TEXT.encode("cp1252")) == (EXPECTED, [("cell-guessed", None)])
    assert read(TEXT.encode("mac-roman"), encoding="mac-roman") == (EXPECTED, [])
    assert read(TEXT.encode() + b"\xb0") == (None, [("bad-encoding", None)])


def test_a_workbook_with_merged_cells_numbers_and_other_sheets(read):
    book = workbook([["Camera keywords"], [], *ROWS])
    book.active["E4"], book.active["F4"] = 0.5, 100
    book.active.merge_cells("A1:I1")
    book.active.merge_cells("A4:A5")
    book.create_sheet("Notes")["B2"] = "To do"
    assert read(book) == (EXPECTED, [("unused-in-sheet", "Notes!B2")])
    assert read(book, sheet="Keys") == (EXPECTED, [])


def test_a_merged_cell_holds_for_each_of_its_rows(read):
    book = workbook([["Name", "Type", "Unit", "Values"], ["x", "real", "km"], ["y", "real"]])
    book.active.merge_cells("C2:C3")
    book.active["D2"], book.active["D2"].number_format = 1.1, "0.00"
    x, y = read(book, class_name="Top")[0].attributes
    assert (x.domain.values[0].value, y.domain.specified_unit) == ("1.10", "km")


@pytest.mark.parametrize("value", [datetime(2026, 1, 10), "=1+1", "#N/A"])
def test_what_a_spreadsheet_made_of_a_cell_is_not_believed(read, value):
    book = workbook([["Class", "Name", "Type", "Range"], ["Top", "a", "int", value]])
    assert read(book)[1] == [("bad-cell", "Keys!D2")]


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        ({"Type": "uint16"}, {"data_type": "ASCII_NonNegative_Integer"}),
        ({"Type": "Double"}, {"data_type": "ASCII_Real"}),
        ({"Type": "ascii_date_doy"}, {"data_type": "ASCII_Date_DOY"}),
        ({"Type": "char(20)"}, {"maximum_characters": "20"}),
        ({"Type": "CHARACTER*20"}, {"maximum_characters": "20"}),
        ({"Type": "int32_t"}, {"data_type": "ASCII_Integer"}),
        ({"Type": "Integer (16 bit)"}, {"data_type": "ASCII_Integer"}),
        ({"Type": "double precision"}, {"data_type": "ASCII_Real"}),
        ({"Unit": "Deg. C"}, {"specified_unit": "degC"}),
        ({"Unit": "W/m2/sr/nm"}, {"specified_unit": "W/m**2/sr/nm"}),
        ({"Unit": "(cm-1)"}, {"specified_unit": "cm**-1"}),
        ({"Unit": "e-/DN"}, {"specified_unit": "electron/DN"}),
        ({"Range/Values": "[0..255]"}, {"minimum": "0", "maximum": "255", "values": ()}),
        ({"Range": "any"}, {"minimum": None, "maximum": None}),
        ({"Unit": "Degrees"}, {"unit_type": "Units_of_Angle", "specified_unit": "deg"}),
        ({"Unit": "\u00b5m"}, {"specified_unit": "micrometer"}),
        ({"Unit": "m/s²"}, {"specified_unit": "m/s**2"}),
        ({"Unit": "KM/SEC"}, {"specified_unit": "km/s"}),
        ({"Unit": "nA"}, {"unit_type": "Units_of_Current"}),
        ({"Unit": "hours"}, {"unit_type": "Units_of_Time", "specified_unit": "hr"}),
        ({"Unit": "Units_of_Mass"}, {"unit_type": "Units_of_Mass", "specified_unit": None}),
        ({"Unit": "N/A", "Min": "-"}, {"unit_type": None, "minimum": None}),
        ({"Range": "-90..90"}, {"minimum": "-90", "maximum": "90"}),
        ({"Range": "-90 - -1,5"}, {"minimum": "-90", "maximum": "-1.5"}),
        ({"Range": "1e-3 to 1e3"}, {"minimum": "1e-3", "maximum": "1e3"}),
        ({"Range": "[0,360]"}, {"minimum": "0", "maximum": "360"}),
        ({"Range": ">= 0"}, {"minimum": "0", "maximum": None}),
        ({"Values": "0-255"}, {"minimum": "0", "maximum": "255", "values": ()}),
        ({"Max": "1.234,5"}, {"maximum": "1234.5"}),
        ({"Max": "1,000,000"}, {"maximum": "1000000"}),
        ({"Max": "1 000"}, {"maximum": "1000"}),
        ({"Max": "1.10"}, {"maximum": "1.10"}),
        ({"Min": "0,5", "Max": "1,250"}, {"maximum": "1.250"}),
        ({"Min": "0.5", "Max": "1,250"}, {"maximum": "1250"}),
        ({"Type": "int", "Max": "6.5535E+04"}, {"maximum": "65535"}),
        ({"Min": "-Inf", "Max": "inf"}, {"minimum": None, "maximum": None}),
        ({"Type": "int", "Max": "65,535"}, {"maximum": "65535"}),
    ],
)
def test_words_and_numbers(read, cells, expected):
    dictionary, found = read(one_row(**cells))
    domain = dictionary.attributes[0].domain
    assert ({field: getattr(domain, field) for field in expected}, found) == (expected, [])


@pytest.mark.parametrize(
    ("kind", "text", "expected"),
    [
        ("string", "A, B c ,010", [("A", ""), ("B c", ""), ("010", "")]),
        ("string", "None|On", [("None", ""), ("On", "")]),
        ("string", "{'A', 'B'}", [("A", ""), ("B", "")]),
        ("string", '"A, B"; C', [("A, B", ""), ("C", "")]),
        ("string", 'A = "one, or so", B = two', [("A", "one, or so"), ("B", "two")]),
        ("string", "A: one; or so\nB - two", [("A", "one; or so"), ("B", "two")]),
        ("string", "(A, B, and C)", [("A", ""), ("B", ""), ("C", "")]),
        ("string", "• A\n• B", [("A", ""), ("B", "")]),
        ("string", "A, B,\nC", [("A", ""), ("B", ""), ("C", "")]),
        ("string", "“A”, “B”", [("A", ""), ("B", "")]),
        ("string", '"any"', [("any", "")]),
        ("string", "Free text", []),
        ("string", "TBD", []),
        ("bool", "TRUE/FALSE", []),
        ("bool", "Y, N", []),
        ("int", "0:Off, 1:On", [("0", "Off"), ("1", "On")]),
        ("int", "0 (off), 1 (on)", [("0", "off"), ("1", "on")]),
        ("int", "1,2,4", [("1", ""), ("2", ""), ("4", "")]),
        ("real", "0,5; 1,5", [("0.5", ""), ("1.5", "")]),
    ],
)
def test_value_lists(read, kind, text, expected):
    dictionary, found = read(one_row(Type=kind, Values=text))
    values = dictionary.attributes[0].domain.values
    assert ([(each.value, each.meaning) for each in values], found) == (expected, [])


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        ({"Occurs": "0-n"}, (0, None)),
        ({"Occurs": "Optional"}, (0, 1)),
        ({"Occurs": "2+"}, (2, None)),
        ({"Occurs": "3"}, (3, 3)),
        ({"Required": ""}, (0, 1)),
        ({"Required": "Y", "Repeatable": "x"}, (1, None)),
        ({"Required": "no", "Occurs": "3"}, (0, 3)),
        ({"minOccurs": "0", "maxOccurs": "unbounded"}, (0, None)),
    ],
)
def test_occurrences(read, cells, expected):
    (association,) = read(one_row(**cells))[0].classes[0].associations
    assert (association.minimum, association.maximum) == expected


@pytest.mark.parametrize(
    ("cells", "code", "cell"),
    [
        ({"Name": "2nd gain?"}, "bad-cell", "B2"),
        ({"Name": ""}, "bad-cell", "B2"),
        ({"Type": "flaot"}, "bad-cell", "C2"),
        ({"Type": "float[3]"}, "bad-cell", "C2"),
        ({"Unit": "hr"}, "bad-cell", "D2"),
        ({"Unit": "Mm"}, "bad-cell", "D2"),
        ({"Unit": "furlong"}, "bad-cell", "D2"),
        ({"Max": "1,250"}, "bad-cell", "D2"),
        ({"Max": "1.250", "delimiter": ";"}, "bad-cell", "D2"),
        ({"Min": "inf"}, "bad-cell", "D2"),
        ({"Value": "1.5"}, "cell-guessed", "D1"),
        ({"Name": "pds.comment", "Type": "", "Values": "A; B"}, "unused-in-sheet", "D2"),
        ({"Max": "10 km"}, "bad-cell", "D2"),
        ({"Type": "int", "Max": "1.5"}, "bad-cell", "D2"),
        ({"Range": "> 0"}, "bad-cell", "D2"),
        ({"Range": "0..9", "Max": "8"}, "bad-cell", "D2"),
        ({"Values": "1,5"}, "bad-cell", "D2"),
        ({"Type": "string", "Values": "A: one; or so; B: two"}, "bad-cell", "D2"),
        ({"Values": "[0, 1]"}, "bad-cell", "D2"),
        ({"Type": "int", "Values": "1-4, 8"}, "bad-cell", "D2"),
        ({"Type": "int", "Values": "1,000"}, "bad-cell", "D2"),
        ({"Type": "string", "Values": "A, B, etc."}, "bad-cell", "D2"),
        ({"Type": "string", "Values": "e.g. A"}, "bad-cell", "D2"),
        ({"Type": "string", "Values": "A, B or C"}, "cell-guessed", "D2"),
        ({"Type": "string", "Values": "see table 3"}, "cell-guessed", "D2"),
        ({"Type": "string", "Values": "F1-F8"}, "cell-guessed", "D2"),
        ({"Values (example)": "4"}, "unused-in-sheet", "D1"),
        ({"Unit": "G"}, "bad-cell", "D2"),
        ({"Occurs": "often"}, "bad-cell", "D2"),
        ({"Occurs": "0..1", "Required": "yes"}, "bad-cell", "D2"),
        ({"Definition": "a\x01"}, "bad-cell", "D2"),
        ({"Description": "a", "Meaning": "b"}, "bad-cell", "E1"),
        ({"FITS": "EXPTIME"}, "unused-in-sheet", "D1"),
        ({"": "stray"}, "unused-in-sheet", "D2"),
        ({"Name": "gain state"}, "cell-guessed", "B2"),
        ({"Type": "", "Unit": "km"}, "cell-guessed", "C2"),
        ({"Class": ""}, "cell-guessed", "A2"),
        ({"Type": "string", "Max": "9"}, "cell-guessed", "D2"),
        ({"Type": "string", "Values": "ON/OFF"}, "cell-guessed", "D2"),
    ],
)
def test_what_is_unclear_names_its_cell(read, cells, code, cell):
    assert read(one_row(**cells))[1] == [(code, cell)]


def test_a_remark_below_the_table_is_left_out(read):
    assert read(TEXT + "\nNote: the limits may change.") == (EXPECTED, [("unused-in-sheet", "A6")])


def test_none_is_a_value_when_more_follow(read):
    dictionary, found = read("Class,Name,Type,Values\nTop,a,string,None\n,,,Very lossy")
    values = [each.value for each in dictionary.attributes[0].domain.values]
    assert (values, found) == (["None", "Very lossy"], [])


def test_the_decimal_option_settles_a_doubt(read):
    assert read(one_row(Max="1,250"), decimal=",")[0].attributes[0].domain.maximum == "1.250"


def test_an_unquoted_comma_is_an_error(read):
    assert read("Class,Name,Type,Definition\nTop,a,int,One, two")[1] == [("bad-cell", "E2")]


def test_a_class_is_not_split_by_its_spelling(read):
    assert read("Class,Name,Type\nTop,a,int\nTOP,b,int")[1] == [("bad-cell", "A3")]
    dictionary, found = read("Class,Name,Type\nCam\u00e9ra,a,int\nCame\u0301ra,b,int")
    assert (len(dictionary.classes), found) == (1, [])


def test_one_name_in_several_rows(read):
    head = "Class,Name,Type,Values\nA,a,int,1;2\n"
    assert len(read(head + "B,a,int,1;2\nC,a,,")[0].attributes) == 1
    dictionary, _ = read(head + "B,a,int,3;4")
    assert dictionary.classes[1].associations[0].references == ("B.a",)
    assert read(head + "B,a,real,")[1] == [("bad-cell", "C3")]


def test_classes_hold_classes_choices_and_borrowed_members(read):
    dictionary, found = read(
        "Class,Name,Type,Choice,Definition\nTop,,,,The top.\n,Inner,class\n,pds.comment\n"
        "Inner,Base,parent\n,a,int,speed\n,b,int,speed\nBase,pds.Internal_Reference"
    )
    assert found == []
    assert list(dictionary.classes) == [
        m.Class(name="Top", element=True, definition="The top.", members=["Inner", "pds.comment"]),
        m.Class(name="Inner", parent="Base", members=["a | b"]),
        m.Class(name="Base", members=["pds.Internal_Reference"]),
    ]


def test_every_command_reads_a_sheet(tmp_path):
    path = tmp_path / "a.csv"
    path.write_text(TEXT)
    result = compile_path(path)
    assert "sheet-without-namespace" in [each.code for each in result.findings]
    assert result.builds[0].dictionary.namespace.id == "a"
    path.write_text(f"Namespace,lt\n{TEXT}Laser,Optcs,class\n")
    errors = [each for each in compile_path(path).findings if each.severity == "error"]
    assert [(each.code, each.line, each.cell) for each in errors] == [
        ("unknown-reference", 6, "B6")
    ]


def test_what_is_no_table_is_refused(read):
    packed = io.BytesIO()
    with ZipFile(packed, "w", ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/workbook.xml", bytes(65 * 2**20))
    for content in ("", "a,b\n1,2", "Name,Type\n", 'Name,Type\n"a,int\nb,int', packed.getvalue()):
        assert [code for code, _ in read(content)[1]] == ["source-not-sheet"]


@given(st.lists(st.lists(awkward | st.sampled_from(["", *ROWS[1]]), min_size=9, max_size=9)))
def test_any_cells_give_findings_and_no_exception(tmp_path_factory, rows):
    path, findings = tmp_path_factory.mktemp("any") / "a.csv", []
    path.write_text(as_csv([["Namespace", "lt"], *ROWS, *rows]))
    assert read_source(path, findings) or findings
