"""Notes on style."""

import pytest

from lddc.compiler import compile_path
from tests.sources import attribute, class_, component, dictionary, holds, reported, write

TEXT = "ASCII_Short_String_Collapsed"
TOP = class_("Top", holds("gain"))
PLAIN = dictionary(attribute("gain"), TOP)


def named(name, *arguments, **domain):
    return dictionary(attribute(name, *arguments, id="gain", **domain), TOP)


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        (PLAIN.replace(">1.0.0.0<", ">1.01<"), ("version-style", 1)),
        (PLAIN.replace(">1.0<", ">v1<", 1), ("version-style", 2)),
        (PLAIN.replace(">Top<", ">top_part<"), ("class-name-style", 3)),
        (named("GainState"), ("attribute-name-style", 2)),
        (
            named("gain", TEXT, values=["Dark frame", "HiRISE", "Out of Range", "km"]),
            ("value-style", 2),
        ),
        (named("gain_type"), ("type-without-values", 2)),
        (named("altitude_km"), ("unit-in-name", 2)),
        (named("gain_units"), ("unit-in-name", 2)),
        (named("local_identifier"), ("reserved-name", 2)),
        (
            PLAIN.replace("A setting that the detector reports.", "TBD later"),
            ("placeholder-definition", 2),
        ),
        (
            PLAIN.replace("A setting that the detector reports.", "Gain."),
            ("placeholder-definition", 2),
        ),
        (
            named("gain", unit_of_measure_type="Units_of_Time", specified_unit_id="km"),
            ("unit-outside-type", 2),
        ),
        (
            dictionary(
                attribute("gain", nillable=True), class_("Top", holds("gain", occurs=(0, 1)))
            ),
            ("nillable-never-required", 2),
        ),
        (
            dictionary(attribute("gain"), TOP, class_("Outer", component("Top"))),
            ("nested-element-class", 3),
        ),
    ],
    ids=lambda value: value[0] if isinstance(value, tuple) else "",
)
def test_notes_are_given_only_when_asked_for(tmp_path, source, expected):
    write(tmp_path, source)
    assert reported(compile_path(tmp_path, style=True)) == [expected]
    assert reported(compile_path(tmp_path)) == []


@pytest.mark.parametrize("date", ["15/01/2026", "2026-02-30", "2026-366", "TBD"])
def test_a_date_that_cannot_be_read_is_reported_by_every_build(tmp_path, date):
    write(tmp_path, PLAIN.replace("2026-01-15T08:30:00Z", date))
    assert reported(compile_path(tmp_path, style=True)) == [("date-style", 1)]
    assert [each.severity for each in compile_path(tmp_path).findings] == ["warning"]


def test_a_date_may_give_the_day_of_the_year(tmp_path):
    result = compile_path(write(tmp_path, PLAIN.replace("2026-01-15T", "2026-046T")))
    assert not result.findings
    assert any(b"2026-02-15T08:30:00Z" in content for content in result.files().values())


def test_a_namespace_id_is_short_and_lower_case(tmp_path):
    write(tmp_path, PLAIN.replace(">lt<", ">Kestrel<"))
    assert reported(compile_path(tmp_path, style=True)) == [
        ("namespace-style", 1),
        ("unregistered-namespace", 1),
    ]


def test_a_registered_id_in_capitals_is_another_namespace(tmp_path):
    write(tmp_path, PLAIN.replace(">lt<", ">LT<"))
    result = compile_path(tmp_path, style=True)
    assert reported(result) == [("namespace-case", 1)]
    assert result.builds[0].dictionary.namespace.uri == "http://pds.nasa.gov/pds4/mission/LT/v1"


def test_a_plain_dictionary_gets_no_note(tmp_path):
    write(
        tmp_path,
        named(
            "mode", TEXT, values=["Dark Frame", "HiRISE", "Out of Range", "km", "data_to_target"]
        ),
    )
    assert reported(compile_path(tmp_path, style=True)) == []
