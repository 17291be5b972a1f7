"""Generated suites of the real dictionaries: each FAIL label fails for its stated reason alone."""

import pytest

from lddc.compiler import compile_project
from lddc.harness.breaches import breaches_of
from lddc.harness.expectations import read_expectations
from lddc.harness.schemas import Schemas
from lddc.harness.verdict import judge, must_fail
from lddc.read import read_project
from lddc.sample.suite import generate, generate_tests
from lddc.store import Store
from tests.corpus import CORE, folders


@pytest.mark.parametrize("folder", folders("dictionaries"))
def test_generated_labels_do_what_they_say(folder, monkeypatch):
    # A smaller suite than the command's, with every kind of label still in it.
    monkeypatch.setattr(generate, "MOST_FOR_MEMBERS", 15)
    monkeypatch.setattr(generate, "MOST_FOR_RULES", 5)
    store, project = Store([CORE]), read_project(folder)
    compilation = compile_project(project, [max(project.versions)], store)
    (build,) = compilation.builds
    generated, schemas = generate_tests(compilation), Schemas(build, store, trace=False)
    assert generated.classes_without_label == ()
    assert {must_fail(label.name) for label in generated.labels} == {True, False}
    for label in generated.labels:
        result = schemas.validate(label.content, label.name)
        assert judge(label.content, result, build).ok, label.name
        if must_fail(label.name):
            (expectation,), _ = read_expectations(label.content)
            (breach,) = (b for b in breaches_of(result, build) if b.finding.severity == "error")
            assert breach.meets(expectation)
            broken = {each.line for each in result.broken if each.severity == "error"}
            assert broken | set(result.xsd_lines) == {breach.finding.line}, label.name
