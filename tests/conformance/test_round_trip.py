"""Every real dictionary survives conversion, and what lddc writes is a valid Ingest_LDD."""

from dataclasses import replace
from functools import cache

import pytest
from ruamel.yaml import YAML

from lddc.api.writing import write_dictionary
from lddc.compiler import Build
from lddc.emit.source.yaml import emit_yaml
from lddc.emit.source.yaml_text import WIDTH
from lddc.pds import builtin_core, builtin_versions
from lddc.read import read_project, read_source
from lddc.resolve import resolve
from lddc.validate.validator import Validator
from tests.corpus import CORE, CORPUS, folders, needs_corpus
from tests.emit.source.test_writers import (
    EVERYTHING,
    INVALID,
    SCHEMA,
    SHORTCUTS,
    small,
    written_and_read,
)
from tests.validate.published import load

pytestmark = needs_corpus
project = cache(read_project)


@cache
def official_core(code="1Q00"):
    xsd, rules = (load(CORE / f"PDS4_PDS_{code}.{suffix}") for suffix in ("xsd", "sch"))
    return Validator([xsd], [rules])


def schemas(source, dictionary):
    core = builtin_core(builtin_versions()[-1])
    build = Build(resolve(replace(source, dictionary=dictionary), core, []))
    return build.xsd.content, build.schematron.content


def is_valid_and_said_to_be(dictionary, path, im="1Q00"):
    findings = write_dictionary(dictionary, path, strict=False, im=im)
    valid = official_core(im).validate(path.read_bytes(), path.name).valid
    return valid, not any(each.code == "invalid-ingest-ldd" for each in findings)


@pytest.mark.parametrize("folder", folders("dictionaries"))
def test_xml_to_yaml_to_xml(folder, tmp_path):
    source = project(folder).source
    from_yaml = written_and_read(source.dictionary, tmp_path / "a.yaml")
    valid, said = is_valid_and_said_to_be(from_yaml, tmp_path / "a.xml")
    from_xml = read_source(tmp_path / "a.xml", [])
    assert from_xml == from_yaml == source.dictionary
    assert schemas(source, from_xml) == schemas(source, source.dictionary)
    assert valid == said


@pytest.mark.parametrize("folder", folders("history"))
def test_earlier_versions_too(folder, tmp_path):
    for file in sorted(folder.glob("*.xml"))[:-1]:  # The last is among the dictionaries.
        dictionary = read_source(file, [])
        from_yaml = written_and_read(dictionary, tmp_path / f"{file.stem}.yaml")
        assert written_and_read(from_yaml, tmp_path / file.name) == from_yaml == dictionary


def test_yaml_has_under_half_the_lines():
    sources = [project(folder).source for folder in sorted(CORPUS.glob("dictionaries/*"))]
    xml = sum(len(file.read_bytes().splitlines()) for each in sources for file in each.files)
    lines = [line for each in sources for line in emit_yaml(each.dictionary).decode().splitlines()]
    # A path or pattern without spaces is not broken, so it counts as the lines that it would fill.
    assert sum(max(1, -(-len(line) // WIDTH)) for line in lines) < xml / 2


@pytest.mark.parametrize("name", ["disp", "nh", "nucspec", "wave"])
def test_the_json_schema_takes_written_files(name):
    text = emit_yaml(project(CORPUS / "dictionaries" / name).source.dictionary)
    SCHEMA.validate(YAML(typ="safe").load(text))


@pytest.mark.parametrize("folder", folders("dictionaries"))
def test_a_sheet_gives_the_same_xsd(folder, tmp_path):
    source = project(folder).source
    from_sheet = written_and_read(source.dictionary, tmp_path / "a.csv")
    core = builtin_core(builtin_versions()[-1])
    ours, theirs = (
        resolve(replace(source, dictionary=each), core, [])
        for each in (from_sheet, source.dictionary)
    )
    assert {k: a._replace(source=None) for k, a in ours.attributes.items()} == {
        k: a._replace(source=None) for k, a in theirs.attributes.items()
    }
    assert list(map(_shape, ours.classes.values())) == list(map(_shape, theirs.classes.values()))


def _shape(resolved):
    members = [(each.element, each.target, each.nillable, each.values) for each in resolved.members]
    particles = [(type(each), each.minimum, each.maximum) for each in resolved.content]
    return resolved.name, resolved.parent, resolved.element, resolved.abstract, members, particles


@pytest.mark.parametrize("im", ["1G00", "1Q00"])
def test_defaults_and_shortcuts_are_valid(tmp_path, im):
    assert is_valid_and_said_to_be(small(), tmp_path / "a.xml", im) == (True, True)
    shortcuts = read_source(SHORTCUTS, [])
    assert is_valid_and_said_to_be(shortcuts, tmp_path / "b.xml", im) == (True, True)


@pytest.mark.parametrize("changes", INVALID.values(), ids=INVALID)
def test_what_is_said_to_be_invalid_is(tmp_path, changes):
    assert is_valid_and_said_to_be(small(**changes), tmp_path / "a.xml") == (False, False)


def test_every_element_is_written_validly(tmp_path):
    assert is_valid_and_said_to_be(read_source(EVERYTHING, []), tmp_path / "a.xml") == (True, True)
