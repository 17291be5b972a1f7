"""Format 2 through the commands: its keys, templates, generated tests and conversion."""

import pytest
from click.testing import CliRunner
from pydantic import ValidationError

import lddc
from lddc import model as m
from lddc.cli import main

HEAD = "namespace: nh\nfull_name: Test Team\nsteward: sbn\nmodified: 2026-01-15\n"
BODY = """\
attributes:
  span: {definition: d, unit: km, units: [km, m], minimum: 2, maximum: 100}
  gain: {definition: d, type: integer, minimum: 3, maximum: 8, nillable: true}
  day: {definition: d, type: date, minimum: 2031-01-01, maximum: 2031-06-30}
  code: {definition: d, type: integer, minimum_characters: 3, maximum: 50}
  old_gain: {definition: d, type: integer, deprecated: Use gain.}
  mode:
    definition: d
    values: [{value: Slow, meaning: d, deprecated: Use Fast.}, {Fast: d}]
classes:
  Base: {definition: d, abstract: true, members: [gain: 0..1]}
  Top:
    definition: d
    element: true
    parent: Base
    members: [gain, span, day, code, mode, old_gain: 0..1]
  Old: {definition: d, element: true, deprecated: Use Top., members: [day]}
"""
TAILORING = """\
rules:
  - {within: 'pds:Observation_Area', forbid: comment}
  - {within: Top, only: {gain: [3, 4]}, when: {mode: Slow}}
"""


def source(folder, body=BODY, format=2, name="a.yaml"):
    (folder / "src").mkdir(exist_ok=True)
    (folder / "src" / name).write_text(f"format: {format}\n{HEAD}{body}")
    return folder


def run(*arguments):
    return CliRunner().invoke(main, list(map(str, arguments)))


def errors(folder):
    return [(f.code, f.line) for f in lddc.check_dictionary(folder) if f.severity == "error"]


def test_a_template_is_valid_and_leaves_out_what_is_deprecated(tmp_path):
    result = run("template", source(tmp_path))
    assert result.exit_code == 0 and "not valid" not in result.output
    assert not any(word in result.stdout for word in ("old_gain", "Slow", "nh:Old"))
    assert "Minimum: 2 km." in result.stdout and ">2031-01-01<" in result.stdout


def test_generated_tests_name_each_constraint_as_it_is_stated(tmp_path):
    assert run("test", source(tmp_path), "--generate", "--fail-under", "100").exit_code == 0
    names = {file.name.removesuffix("_FAIL.xml") for file in tmp_path.glob("test/generated/*")}
    kinds = ["span_unit", "span_above_maximum", "gain_below_minimum", "gain_missing"]
    kinds += ["day_below_minimum", "day_above_maximum", "code_too_short"]
    assert {f"Top_{kind}" for kind in kinds} <= names
    assert not any(name.startswith("rule_") for name in names)


@pytest.mark.parametrize(
    ("old", "new", "severity"),
    [
        (">Fast<", ">Slow<", "warning"),
        ("</nh:mode>", "</nh:mode><nh:old_gain>1</nh:old_gain>", "warning"),
        ("<Time_Coordinates>", "<comment>No.</comment><Time_Coordinates>", "error"),
    ],
)
def test_deprecation_warns_and_tailoring_refuses(tmp_path, old, new, severity):
    label = run("template", source(tmp_path, BODY + TAILORING), "--minimal").stdout
    assert old in label
    result = lddc.Validator([tmp_path]).validate(label.replace(old, new))
    assert [each.severity for each in result.findings] == [severity]


@pytest.mark.parametrize(("gain", "valid"), [("04", True), ("5", False)])
def test_only_compares_numbers_and_follows_when(tmp_path, gain, valid):
    label = run("template", source(tmp_path, BODY + TAILORING), "--minimal").stdout
    label = label.replace("<nh:gain>3<", f"<nh:gain>{gain}<")
    validator = lddc.Validator([tmp_path])
    assert validator.validate(label).valid
    assert validator.validate(label.replace(">Fast<", ">Slow<")).valid == valid


def test_a_slip_in_a_core_name_is_refused(tmp_path):
    body = BODY + TAILORING.replace("comment", "coment")
    assert errors(source(tmp_path, body)) == [("cannot-enforce", 24)]


def test_yaml_is_written_back_whole(tmp_path):
    before = lddc.read_dictionary(source(tmp_path, BODY + TAILORING))
    lddc.write_dictionary(before, tmp_path / "b.yaml")
    assert lddc.read_dictionary(tmp_path / "b.yaml") == before
    assert "forbid" in (tmp_path / "b.yaml").read_text()


def test_format_1_has_none_of_the_new_keys(tmp_path):
    assert errors(source(tmp_path, format=1)) == [("needs-format-2", n) for n in (7, 11, 14, 22)]
    with pytest.raises(ValidationError, match="deprecated needs format=2"):
        m.Dictionary(namespace="nh", attributes=[m.Attribute(name="a", deprecated="Use b.")])


def test_parts_that_define_things_have_one_format(tmp_path):
    source(source(tmp_path), TAILORING, 1, "b.yaml")
    assert errors(tmp_path) == []
    source(tmp_path, "attributes:\n  other: {definition: d}\n", 1, "b.yaml")
    assert errors(tmp_path) == [("mixed-formats", 1)]


def test_xml_needs_the_dependencies_whose_rules_it_copies(tmp_path):
    lender = tmp_path / "lender.yaml"
    lender.write_text(f"format: 2\n{HEAD}{BODY}".replace("namespace: nh", "namespace: img"))
    top = m.Class(name="Own", definition="d", element=True, members=["img.gain"])
    borrower = m.Dictionary(format=2, namespace="nh", classes=[top])
    with pytest.raises(lddc.LddcError, match="no dependency has the namespace img"):
        lddc.write_dictionary(borrower, tmp_path / "a.xml")
    lddc.write_dictionary(borrower, tmp_path / "a.xml", dependencies=[lender])
    rules = lddc.read_dictionary(tmp_path / "a.xml").rules
    assert [each.identifier for each in rules] == ["minimum_of_gain", "maximum_of_gain"]


def test_converting_format_1_says_what_format_2_would_add(tmp_path):
    body = """\
attributes:
  span: {definition: d, unit: km}
  gain: {definition: d, type: integer, maximum: 8, nillable: true}
  word: {definition: d, type: string, maximum: 8}
  hint: {definition: d, values: [A, B], enumerated: false}
classes:
  Top: {definition: d, element: true, members: [span, gain, word, hint]}
"""
    result = run("convert", source(tmp_path, body, 1), "-o", tmp_path / "b.yaml")
    assert "would begin to enforce the maximum of gain, the unit of span" in result.stdout
    assert "would refuse 2 statements" in result.stdout
    assert (tmp_path / "b.yaml").read_text().startswith("format: 1\n")
