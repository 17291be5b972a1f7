"""Which columns, rows and sheets of a team's table are read."""

import pytest
from openpyxl.styles import Font

from lddc.findings import LddcError
from tests.read.sheet.tables import workbook

DWELL = [("DWELL", "ASCII_Real", "Time on each."), ("NCHAN", "ASCII_Integer", "The channels.")]


def keywords(dictionary):
    return [(each.name, each.domain.data_type, each.definition) for each in dictionary.attributes]


def members(dictionary):
    return {c.name: [a.references[0] for a in c.associations] for c in dictionary.classes}


def codes(found):
    return [code for code, _ in found]


@pytest.mark.parametrize(
    "text",
    [
        "Type,Keyword,Datatype,Description\ncard,{0},float,{1}\ncard,{2},int,{3}",
        "Name,Keyword,Datatype,Description\n,{0},float,{1}\n,{2},int,{3}",
        "FITS keyword,Value,Comment\n{0},1.5,{1}\n{2},16,{3}",
        "Keyword,Default,Notes\n{0},1e3,{1}\n{2},-1,{3}",
        "FITS header,Format,Description\n{0},%8.3f,{1}\n{2},%4d,{3}",
        "mnemonic,dataType,shortDescription,longDescription\n{0},FLOAT,Time,{1}\n{2},INT,{3},",
        "Keyword,Type,Definition,Comment\n{0},R,,{1}\n{2},I,,{3}",
        "| Key | Type | Desc |\n|---|---|---|\n| `{0}` | real | {1} |\n| **{2}** | int | {3} |",
        "Keyword,Type,Meaning\n{0},real,{1}\nUnit,Meaning,Type,Keyword\n,{3},int,{2}",
    ],
)
def test_columns_are_chosen_by_their_cells_too(read, text):
    dictionary, found = read(text.format(DWELL[0][0], DWELL[0][2], DWELL[1][0], DWELL[1][2]))
    assert keywords(dictionary) == DWELL
    assert "bad-cell" not in codes(found)
    assert not any(each.domain.values for each in dictionary.attributes)


@pytest.mark.parametrize("header", ["", "Kennung;Art;Bedeutung\n"])
@pytest.mark.parametrize(
    "options",
    [{"columns": [("Name", "1"), ("Type", "2"), ("Definition", "3")]}, {"draft": True}],
)
def test_a_table_without_a_known_header(read, header, options):
    text = f"{header}DWELL;float;Time on each.\nNCHAN;int;The channels."
    assert read(text) == (None, [("source-not-sheet", "A1")])
    assert keywords(read(text, **options)[0]) == DWELL


def test_a_chosen_column_overrides_and_an_empty_choice_leaves_one_out(read):
    text = "Name,Keyword,Type,Values\nx,GAIN,int,1;2"
    dictionary, _ = read(text, columns=[("Name", "keyword"), ("Values", "")])
    assert [(a.name, a.domain.values) for a in dictionary.attributes] == [("GAIN", ())]
    assert read(text, columns=[("Name", "Keywrd")]) == (None, [("source-not-sheet", None)])
    with pytest.raises(LddcError, match="no column 9"):
        read(text, columns=[("Name", "9")])


def test_the_columns_taken_are_told(read):
    told = []
    read("Type,Keyword,Datatype\ncard,a,int", tell=told.append)
    assert told == [{"name": "Keyword", "type": "Datatype"}]


def test_a_column_headed_value_is_a_list_only_if_it_holds_lists(read):
    (mode,) = read('Keyword,Type,Value\nMODE,str,"A, B"')[0].attributes
    assert [each.value for each in mode.domain.values] == ["A", "B"]


def test_a_mapping_from_pds3(read):
    dictionary, _ = read(
        "PDS3 keyword,PDS4 XPath,PDS3 type,PDS4 type\n"
        "LT:ORBIT,Mission_Area/lt:Orbit/lt:orbit_number,CHARACTER,ASCII_Integer\n"
        "LT:HEIGHT,N/A,REAL,\n"
        "EXPOSURE_DURATION,img:Exposure/img:exposure_duration,REAL,\n"
    )
    assert members(dictionary) == {
        "Orbit": ["orbit_number", "HEIGHT"],
        "Exposure": ["exposure_duration"],
    }
    number, _, duration = dictionary.attributes
    assert (number.domain.data_type, number.terms[0].name) == ("ASCII_Integer", "LT:ORBIT")
    assert (duration.domain.data_type, "img" in duration.comment) == ("ASCII_Real", True)


def test_sections_cards_and_markup_give_one_finding_each(read):
    dictionary, found = read(
        "Keyword,Type,Definition\n--- Timing ---\n**START**,int,A.\nCOMMENT,str,One\n"
        "Camera state\n**GAIN**,int,B.\nHISTORY,,Two\nSPARE\nOptics\nLID,int,C.\nCOMMENT,,Three\n"
    )
    assert members(dictionary) == {
        "Timing": ["START"],
        "Camera_state": ["GAIN", "SPARE"],
        "Optics": ["LID"],
    }
    assert sorted(found) == [
        ("cell-guessed", "A3"),
        ("cell-guessed", "A3"),
        ("cell-guessed", "A8"),
        ("unused-in-sheet", "A2"),
        ("unused-in-sheet", "A4"),
    ]


def test_a_column_of_kinds_marks_the_sections(read):
    text = "TYPE,KEYWORD,VALUE,DATATYPE\nsection,COMMENT,Fixity,str\nkeyword,SUM,1,int"
    assert members(read(text)[0]) == {"Fixity": ["SUM"]}


def test_a_packet_is_a_class_only_where_a_name_repeats(read):
    text = "Packet,Mnemonic,Type\nHK,VER,int\nSCI,{},int"
    assert members(read(text.format("VER"))[0]) == {"HK": ["VER"], "SCI": ["VER"]}
    assert members(read(text.format("LEN"))[0]) == {"Parameters": ["VER", "LEN"]}


def test_hidden_rows_are_read_with_one_warning(read):
    book = workbook([["Class", "Name", "Type"], *(["Top", name, "int"] for name in "abcd")])
    book.active.row_dimensions[3].hidden = book.active.row_dimensions[4].hidden = True
    for cell in book.active[5]:
        cell.font = Font(strike=True)
    dictionary, found = read(book)
    assert (len(dictionary.attributes), found) == (4, [("cell-guessed", "Keys!B3")])


def test_sheets_that_are_no_keyword_list(read):
    book = workbook([["Class", "Mnemonic", "Type"], ["Top", "LID", "int"]])
    for title, rows in {
        "States": [["Mnemonic", "Value", "Description"], ["LID", 0, "Shut"], ["LID", 1, "Open"]],
        "Change log": [["Date", "Name", "Description"], ["May", "Test Team", "First issue"]],
    }.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    dictionary, found = read(book)
    assert members(dictionary) == {"Top": ["LID"]}
    assert found == [("unused-in-sheet", "States!A1"), ("unused-in-sheet", "Change log!A1")]


def test_a_whole_card_in_one_cell_and_a_row_of_totals(read):
    rows = "DWELL   = 1.5 / Time on each.\nNCHAN,int,9,The channels.\nTotal,,9,"
    assert keywords(read(f"Keyword,Type,Max,Definition\n{rows}")[0]) == DWELL


def test_a_table_without_a_header_may_have_markup_round_its_names(read):
    dictionary, _ = read("`DWELL`,N,Time on each.\n`NCHAN`,N,The channels.", draft=True)
    found = [(a.name, a.definition, a.domain.unit_type) for a in dictionary.attributes]
    assert found == [("DWELL", "Time on each.", None), ("NCHAN", "The channels.", None)]


def test_phrases_give_way_to_the_keywords_beside_them(read):
    text = "Field name,FITS keyword,Type\nRotation matrix,PC1_1,real\nRotation matrix,PC1_2,real"
    assert [(a.name, a.terms[0].name) for a in read(text)[0].attributes] == [
        ("PC1_1", "Rotation matrix"),
        ("PC1_2", "Rotation matrix"),
    ]
    own = "Name,FITS keyword,Type\nDwell time,DWELL,real"
    assert [(a.name, a.terms[1].name) for a in read(own)[0].attributes] == [("Dwell_time", "DWELL")]


@pytest.mark.parametrize("title", ["COMMENT ----- {} -----", "GROUP----- {} ---", "=== {}"])
def test_a_ruled_title_is_a_section_whatever_the_style_of_the_names(read, title):
    rows = [title.format("Fine timing"), "Dwell time,real", "COMMENT in any mode"]
    rows += [title.format("Optics"), "Lid state,int"]
    dictionary, _ = read("\n".join(["Name,Type", *rows]))
    assert members(dictionary) == {"Fine_timing": ["Dwell_time"], "Optics": ["Lid_state"]}


@pytest.mark.parametrize("heading", ["Long description", "FullDescription", "Detailed description"])
def test_the_fuller_description_is_the_definition(read, heading):
    dictionary, _ = read(f"Name,Type,Description,{heading}\nDWELL,real,Time,Time on each.")
    assert keywords(dictionary) == DWELL[:1]


def test_columns_of_examples_give_one_finding_for_a_workbook(read):
    book = workbook([["Class", "Name", "Type", "Value"], ["Top", "a", "int", 1]])
    book.copy_worksheet(book.active)["A2"] = "Other"
    assert read(book)[1] == [("cell-guessed", "Keys!D1")]
