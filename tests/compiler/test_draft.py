"""`lddc convert --draft`."""

import pytest
from click.testing import CliRunner
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

import lddc
from lddc.cli import main
from tests.read.sheet.tables import as_csv, one_row


def drafted(folder, text, *options):
    (folder / "a.csv").write_text(text, encoding="utf-8")
    arguments = [str(folder / "a.csv"), "-o", str(folder / "lt.yaml"), "--draft", *options]
    result = CliRunner().invoke(main, ["convert", *arguments])
    assert result.exit_code == 0, result.output
    built = lddc.build_dictionary(folder / "lt.yaml")
    assert built.ok, built.findings
    return lddc.read_dictionary(folder / "lt.yaml")


@pytest.mark.parametrize(
    ("cells", "kept"),
    [
        ({"Type": "complex"}, "complex"),
        ({"Range": "see note 3"}, "see note 3"),
        ({"Min": "9", "Max": "1"}, "minimum 9, maximum 1"),
        ({"Type": "count", "Min": "-5"}, "-5"),
        ({"Unit": "length", "Max": "5"}, "maximum 5"),
        ({"Type": "string", "Pattern": "[a-"}, "[a-"),
        ({"Type": "string", "Values": "see table 3"}, "see table 3"),
        ({"Values": "1; 2; x"}, "1; 2; x"),
        ({"Occurs": "often"}, "often"),
    ],
)
def test_what_is_unclear_or_refused_is_a_comment(tmp_path, cells, kept):
    (attribute,) = drafted(tmp_path, one_row(**cells)).attributes
    domain = attribute.domain
    assert kept in attribute.comment
    assert not (domain.values or domain.minimum or domain.maximum or domain.pattern)


def test_a_unit_that_pds4_lacks_is_in_the_definition(tmp_path):
    (attribute,) = drafted(tmp_path, one_row(Unit="mas", Definition="The offset")).attributes
    assert attribute.definition == "The offset. The unit is mas."


def test_every_keyword_gets_a_name_of_its_own(tmp_path):
    rows = "A+,int\nA-B,int\nA*,int\nA,int\nA,real\n2X,int\nimg:gain,\ncam.gain,\nParameters,int\n"
    dictionary = drafted(tmp_path, f"Name,Type\n{rows}")
    spellings = [(each.terms[0] if each.terms else each).name for each in dictionary.attributes]
    assert spellings == [row.partition(",")[0] for row in rows.split()]
    assert len({each.name for each in dictionary.definitions}) == len(spellings) + 1


def test_members_that_cannot_be_had_are_named_in_their_class(tmp_path):
    text = "Class,Name,Type\nTop,a,int\n,Gone,class\n,pds.nothing,\n,pds.comment,\n,,real"
    (top,) = drafted(tmp_path, text).classes
    assert [each.references for each in top.associations] == [("a",), ("pds.comment",)]
    assert all(word in top.comment for word in ("Gone", "pds.nothing", "real"))


def test_a_quotation_mark_that_does_not_close_costs_no_row(tmp_path):
    dictionary = drafted(tmp_path, 'Name,Type,Definition\na,int,"One\nb,int,Two\nc,int,3, or so\n')
    assert [each.definition for each in dictionary.attributes] == ['"One', "Two", "3"]
    assert "or so" in dictionary.attributes[2].comment


def test_the_error_without_it_names_the_option(tmp_path):
    (tmp_path / "a.csv").write_text(one_row(Unit="mas"))
    arguments = ["convert", str(tmp_path / "a.csv"), "-o", str(tmp_path / "lt.yaml")]
    result = CliRunner().invoke(main, arguments)
    assert (result.exit_code, "--draft" in result.output) == (1, True)


CELLS = {
    "Class": ["A", "a", "B", "2 B", "(none)"],
    "Name": ["a", "A", "B", "b c", "1", "pds.comment", "pds.x", "x:y", "a_WO_Units", "\u00b5?"],
    "Type": ["int", "uint8", "real", "str", "bool", "date", "class", "parent", "attribute", "x[2]"],
    "Unit": ["km", "km, m", "hr", "length", "%", "UTC", "none"],
    "Unit type": ["Units_of_Time", "Units_of_None", "what"],
    "Min": ["-1", "5", "1.5", "2020-01-01", "x"],
    "Max": ["1", "1e999", "4294967295", "Unbounded"],
    "Values": ["1;2", "A, B", "'A' or", "0..9", "true", "1;1"],
    "Occurs": ["0", "0..1", "2..1", "1..*"],
    "Choice": ["1"],
    "Max length": ["0", "3", "999", "-1"],
    "Pattern": ["[", "a+", "TBD"],
    "Nillable": ["yes"],
    "Deprecated": ["yes"],
    "Local identifier": ["a", "B"],
    "Definition": ["One.", "Two\x01"],
}


@settings(max_examples=15, phases=[Phase.generate])
@given(st.lists(st.tuples(*(st.just("") | st.sampled_from(c) for c in CELLS.values())), max_size=6))
def test_any_table_gives_a_source_that_builds(tmp_path_factory, rows):
    table = as_csv([list(CELLS), ["Top", "first", "int"], *rows])
    assert drafted(tmp_path_factory.mktemp("any"), table).attributes[0].name == "first"
