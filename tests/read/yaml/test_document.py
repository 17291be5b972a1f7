"""Reading YAML sources."""

from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lddc import write_dictionary
from lddc.compiler import compile_path
from lddc.read import read_source
from tests import sources

EVERYTHING = Path(__file__).with_name("everything.yaml")
HEAD = "format: 1\nnamespace: lt\n"


def read(folder, text):
    (folder / "a.yaml").write_bytes(text if isinstance(text, bytes) else text.encode())
    findings = []
    dictionary = read_source(folder / "a.yaml", findings)
    return dictionary, [(each.code, each.line) for each in findings]


def test_format_1_keeps_its_meaning():
    findings = []
    assert read_source(EVERYTHING, findings) == read_source(EVERYTHING.with_suffix(".xml"), [])
    assert findings == []


def test_scalars_stay_as_typed(tmp_path):
    typed = ["1.10", "010", "No", "2026-01-15", "null", "~", "1e3", "0x1F", "12:30", "True"]
    dictionary, _ = read(tmp_path, f"{HEAD}attributes:\n  a: {{values: [{', '.join(typed)}]}}")
    assert [each.value for each in dictionary.attributes[0].domain.values] == typed


def test_defaults(tmp_path):
    dictionary, found = read(tmp_path, f"{HEAD}full_name: Test Team\nattributes:\n  lt.gain:\n")
    (gain,) = dictionary.attributes
    assert (found, dictionary.version, dictionary.modified) == ([], "1.0.0.0", None)
    assert (gain.name, gain.identifier, gain.submitter) == ("gain", "lt.gain", "Test Team")


def test_a_unit_or_a_limit_makes_a_real_number(tmp_path):
    text = f"{HEAD}attributes: {{a: {{unit: km}}, b: {{minimum: 0}}, c: {{values: [1]}}}}"
    types = [each.domain.data_type for each in read(tmp_path, text)[0].attributes]
    assert types == ["ASCII_Real", "ASCII_Real", "ASCII_Short_String_Collapsed"]


def test_a_member_has_the_kind_of_its_definition(tmp_path):
    text = f"{HEAD}attributes: {{SCLK: }}\nclasses:\n  top: {{members: [SCLK, top, a.B, a.b]}}"
    kinds = [each.reference_type[0] for each in read(tmp_path, text)[0].classes[0].associations]
    assert kinds == ["a", "c", "c", "a"]


@pytest.mark.parametrize(
    ("text", "code", "line"),
    [
        ("name: a\nname: b", "duplicate-key", 4),
        ("attributes:\n  a:\n  b:\n  a:", "duplicate-key", 6),
        ("attributes:\n  a:\n    maximun: 3", "unknown-key", 5),
        ("attributes:\n  a: {definition: One, two}", "unknown-key", 4),
        ("attributes:\n  - a", "bad-value", 4),
        ("attributes:\n  a: The gain.", "bad-value", 4),
        ("attributes:\n  a:\n    pattern: [A-Z]", "bad-value", 5),
        ("attributes:\n  a:\n    nillable: perhaps", "bad-value", 5),
        ("attributes:\n  a:\n    unit: miles", "bad-value", 5),
        ("attributes:\n  a:\n    unit: hr", "bad-value", 5),
        ("attributes:\n  a:\n    values: [x, '']", "bad-value", 5),
        ('attributes:\n  a:\n    definition: "\\0"', "bad-value", 5),
        ("attributes:\n  a:\n    definition: Sensor #2", "text-cut-by-comment", 5),
        ("classes:\n  A:\n    members:\n    - a: often", "bad-value", 6),
        ("classes:\n  A:\n    members:\n    - a 0..1", "bad-value", 6),
        ("classes:\n  A:\n    members:\n    - a:0..1", "bad-value", 6),
        ("classes:\n  A:\n    members:\n    - {member: a, choice: [b, c]}", "bad-value", 6),
        ("classes:\n  A:\n    members:\n    - {occurs: 1, constant: x}", "missing-key", 6),
        ("classes:\n  A:\n    members:\n      a: 0..1\n      b: 1", "bad-value", 6),
        ("classes:\n  A:\n    members:\n    -", "missing-key", 6),
        ("type: Missions", "bad-value", 3),
        ("rules:\n- test: a", "missing-key", 4),
        ("rules:\n- context: a", "missing-key", 4),
        ("rules:\n- {context: a, test: b, statements: [test: c]}", "bad-value", 4),
        ("name: a: b", "source-not-yaml", 3),
        ("name: 'a\ntype: Mission\n", "source-not-yaml", 3),
        ("attributes:\n\ta:", "source-not-yaml", 4),
        ("name: \x01", "source-not-yaml", 3),
        ("name: !!python/object/apply:os.getcwd []", "source-not-yaml", 3),
        ("a: &a [x, x]\nb: &b [*a, *a]\nc: [*b, *b]", "source-not-yaml", 3),
        ("name: a\n---\nname: b", "source-not-yaml", 5),
        ("[a]: b", "source-not-yaml", 3),
        pytest.param("name: " + "[" * 100_000, "source-not-yaml", 3, id="deep"),
    ],
)
def test_a_mistake_is_reported_at_its_line(tmp_path, text, code, line):
    assert read(tmp_path, HEAD + text)[1] == [(code, line)]


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("", "not-a-dictionary"),
        ("on: push\njobs: {}", "not-a-dictionary"),
        ("namespace: lt", "missing-key"),
        ("format: 1", "missing-key"),
        ("format: 3\nnovelty: 1", "unknown-format"),
        (b"format: 1 \xb0", "bad-encoding"),
    ],
)
def test_a_file_must_say_what_it_is(tmp_path, text, code):
    assert read(tmp_path, text)[1] == [(code, 1)]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-32"])
def test_windows_files_read_the_same(tmp_path, encoding):
    saved = EVERYTHING.read_text().replace("\n", "\r\n").encode(encoding)
    assert read(tmp_path, saved) == (read_source(EVERYTHING, []), [])


def test_one_run_reports_the_mistakes_of_every_stage(tmp_path):
    (tmp_path / "a.yaml").write_text(
        f"{HEAD}attributes:\n  gain:\n    type: ASCII_Flaot\n    maximun: 3\n"
        "classes:\n  Top:\n    members:\n      - gain\n      - gian: 0..1\n"
    )
    errors = [f for f in compile_path(tmp_path / "a.yaml").findings if f.severity == "error"]
    assert [(each.code, each.line) for each in errors] == [
        ("unknown-data-type", 5),
        ("unknown-key", 6),
        ("unknown-reference", 11),
    ]


def test_a_part_takes_its_header_from_the_others(tmp_path):
    xml = sources.dictionary(sources.attribute("gain"), version="1.2.0.0", type="Discipline")
    sources.write(tmp_path, xml)
    sources.write(tmp_path, "format: 1\nclasses: {Top: {element: true, members: gain}}", "z.yaml")
    result = compile_path(tmp_path)
    merged = result.builds[0].dictionary.source
    assert (merged.version, merged.type) == ("1.2.0.0", "Discipline")
    assert merged.classes[0].submitter == "Test Team"
    assert "parts-disagree" not in [each.code for each in result.findings]


@given(st.data())
def test_a_damaged_file_gives_findings_and_no_exception(tmp_path_factory, data):
    lines = EVERYTHING.read_text().split("\n")
    for _ in range(4):
        index = data.draw(st.integers(2, len(lines) - 1))
        key = lines[index].partition(":")[0]
        lines[index] = data.draw(
            st.sampled_from([f"{key}:", f"{key}: []", f"{key}: {{}}", f"{key}: [[a], {{b: }}]", ""])
        )
    dictionary, found = read(tmp_path_factory.mktemp("damaged"), "\n".join(lines))
    assert dictionary or found


@pytest.mark.parametrize(
    ("text", "advice"),
    [
        ("classes: {A: , B: {members: [choice: [rate, A]]}}", "exactly_one"),
        ("classes: {A: , B: {members: [choice: [A, rate]]}}", "exactly_one"),
        ("  mode: {values: {Fast: quick, noisy, Slow: quiet}}", "quotes"),
        ("  mode:\n    values: Fast, Slow", "[ ]"),
        ("classes:\n  A:\n    members: rate, mode", "[ ]"),
        ("rules:\n- within: pds:Array\n  reference_types: a_to_b, a_to_c", "[ ]"),
    ],
)
def test_what_yaml_would_misread_is_refused(tmp_path, text, advice):
    text = f"format: 1\nnamespace: lt\nattributes:\n  rate:\n{text}"
    (tmp_path / "a.yaml").write_text(text)
    findings = []
    read_source(tmp_path / "a.yaml", findings)
    assert [(each.code, each.line) for each in findings] == [("bad-value", text.count("\n") + 1)]
    assert advice in findings[0].help


@pytest.mark.parametrize(
    ("given", "expected"), [("false", None), ("No", None), ("true", "Do not use it.")]
)
def test_deprecated_may_be_a_flag(tmp_path, given, expected):
    text = f"format: 2\nnamespace: lt\nattributes:\n  a: {{deprecated: {given}}}"
    dictionary, found = read(tmp_path, text)
    assert (dictionary.attributes[0].deprecated, found) == (expected, [])


def test_a_missing_definition_is_still_missing_in_xml(tmp_path):
    text = (
        f"{HEAD}attributes:\n  a:\nclasses:\n  T: {{definition: All., element: true, members: a}}"
    )
    write_dictionary(read(tmp_path, text)[0], tmp_path / "a.xml")
    assert [each.code for each in compile_path(tmp_path / "a.xml").findings] == [
        "missing-definition"
    ]
