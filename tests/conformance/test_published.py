"""The published schemas of the corpus, read as dictionaries."""

import shutil
from dataclasses import replace
from functools import cache

import pytest

from lddc.compiler import Build, compile_path, load_project
from lddc.compiler.pipeline import core_facts
from lddc.compiler.published import PublishedPairs
from lddc.diff.compare.dictionary import compare
from lddc.emit.source.yaml import emit_yaml
from lddc.findings import has_errors
from lddc.read import read_project
from lddc.sample.template import make_template
from lddc.store import Store
from tests.conformance.test_parity import differences
from tests.corpus import CORE, CORPUS, folders, needs_corpus
from tests.harness.projects import lddc

pytestmark = needs_corpus

SHELVES = CORPUS / "published", CORPUS / "archive" / "schemas"
XSDS = [path for folder in SHELVES for path in sorted(folder.glob("*.xsd"))]


def resolved(project, im):
    """Without the checks, which other tests run on the same dictionaries."""
    store, findings = Store(), list(project.findings)
    core = core_facts(im, store)
    dictionary = PublishedPairs(store, core_facts).resolve(project.source, core, findings)
    assert not has_errors(findings), findings
    return dictionary


@pytest.mark.parametrize("folder", folders("dictionaries", "expected"))
def test_a_pair_goes_to_yaml_and_back_and_agrees_with_its_source(folder, tmp_path):
    source, needed = read_project(folder), sorted(folder.glob("src/dependencies/*"))
    for xsd in folder.glob("expected/*/*.xsd"):
        pair = load_project(xsd, needed, Store())
        (im,) = pair.versions
        assert str(im) == xsd.parent.name
        assert {each.drift for each in pair.source.published.losses} <= {"none", "as meant"}

        (yaml := tmp_path / "back.yaml").write_bytes(emit_yaml(pair.source.dictionary))
        back = replace(read_project(yaml).source, dependencies=source.source.dependencies)
        build = Build(resolved(replace(source, source=back), im))
        for each in (build.xsd, build.schematron):
            (tmp_path / each.name).write_bytes(each.content)
        assert differences(xsd.parent, tmp_path) == []

        one, two = resolved(pair, im), resolved(source, im)
        changes = [*compare(one, two), *compare(two, one)]
        assert [each.message for each in changes if each.effect != "documentation"] == []


@cache
def shelves():
    return Store([CORE, *SHELVES])


@pytest.mark.parametrize("xsd", XSDS, ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_each_dictionary_is_read_and_gives_a_template_that_its_files_accept(xsd):
    compilation = compile_path(xsd, store=shelves())
    errors = [each.message for each in compilation.findings if each.severity == "error"]
    if xsd.name.startswith("PDS4_PDS_"):
        assert errors == [f"{xsd.name} is the PDS4 core, so it is no local dictionary"]
        return
    assert errors == []
    (build,) = compilation.builds
    assert build.xsd.content == xsd.read_bytes()
    template = make_template(build, shelves(), minimal=True)
    assert template.valid, template.findings


def test_rings_needs_only_the_schemas_of_its_dependencies(tmp_path):
    rings, copy = CORPUS / "dictionaries" / "rings", tmp_path / "rings"
    shutil.copytree(rings, copy, ignore=shutil.ignore_patterns("dependencies", "expected"))
    (held := copy / "src" / "dependencies").mkdir()
    for build in compile_path(rings).builds:
        for file in (f for each in build.stack[:-1] for f in (each.xsd, each.schematron)):
            (held / file.name).write_bytes(file.content)

    compilation = compile_path(copy)
    assert [[bool(d.published) for d in b.dictionary.dependencies] for b in compilation.builds] == [
        [True, True]
    ] * 2
    compilation.write(tmp_path / "out")
    for expected in (rings / "expected").iterdir():
        assert differences(expected, tmp_path / "out" / expected.name) == []
    result = lddc("test", copy, "--schemas", CORE)
    assert result.exit_code == 0, result.output
