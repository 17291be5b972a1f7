"""`lddc test` against what Xerces and the ISO Schematron skeleton say of the published schemas."""

import json
import re
import shutil

import pytest

from lddc.harness import Expectation, run_tests, write_expectations
from tests.corpus import CORE, CORPUS, folders, needs_corpus


def statement(file, context, test):
    """An assert, apart from its spacing and the order of a value list."""
    test = re.sub(r"'[^']*'(\s*,\s*'[^']*')+", lambda found: in_order(found[0]), test)
    return file, "".join(context.split()), "".join(test.split())


def in_order(values):
    return ",".join(sorted(re.findall(r"'[^']*'", values)))


@pytest.mark.parametrize("schemas", [[CORE], []], ids=["official", "built-in"])
@pytest.mark.parametrize("folder", folders("dictionaries", "verdicts.json"))
def test_verdicts_agree_and_the_same_asserts_fail(folder, schemas):
    verdicts = json.loads((folder / "verdicts.json").read_text())
    (im,) = {verdict["im"] for verdict in verdicts.values()}
    run = run_tests(folder, im=[im], schemas=schemas)
    assert run.official_core == {im: bool(schemas)}
    results = {each.result.file: each.result for each in run.labels}
    assert results.keys() == {str(folder / name) for name in verdicts}
    for name, expected in verdicts.items():
        result = results[str(folder / name)]
        assert (result.checked, result.valid) == (True, expected["valid"]), name
        # Xerces reports some faults at an end tag, and lddc each at its start tag.
        assert len(result.xsd_lines) == len(set(expected["xsd_error_lines"])), name
        sites = [each.site for each in result.broken if each.severity == "error"]
        assert {statement(site.schematron, site.context, site.test) for site in sites} == {
            statement(each["file"], each["context"], each["test"])
            for each in expected["failed_asserts"]
        }, name
    assert run.ok


@needs_corpus
def test_every_verdict_is_compared():
    files = CORPUS.glob("dictionaries/*/verdicts.json")
    assert sum(len(json.loads(file.read_text())) for file in files) == 111


@pytest.mark.parametrize("folder", folders("probes", "test"))
def test_probes_pass(folder):
    run = run_tests(folder)
    assert {each.result.valid for each in run.labels} == {True, False}
    assert run.ok


@needs_corpus
@pytest.mark.parametrize(
    ("name", "label", "expectations", "problems"),
    [
        (
            "nh",
            f"MVIC{channel}Proc_DEPREC_FAIL.xml",
            [Expectation(rule="deprecate_mvic_cc"), Expectation(rule="dep-pointing_method")],
            [("unexpected-failure", line), ("unexpected-failure", line + 1)],
        )
        for channel, line in (("mc0", 146), ("mpf", 144))
    ]
    + [
        (
            "ml",
            "test_mars_negdata_FAIL.xml",
            [Expectation(element="ml:data_set_count")],
            [("unexpected-failure", 57)],
        )
    ],
    ids=["nh-mc0", "nh-mpf", "ml"],
)
def test_labels_that_also_break_something_unrelated_are_noticed(
    tmp_path, name, label, expectations, problems
):
    ignored = shutil.ignore_patterns("expected")
    folder = shutil.copytree(
        CORPUS / "dictionaries" / name,
        tmp_path / name,
        ignore=ignored,
        copy_function=shutil.copyfile,
    )
    path = folder / "test" / label
    path.write_bytes(write_expectations(path.read_bytes(), expectations))
    (failed,) = [each for each in run_tests(folder, im=["1.25.0.0"]).labels if not each.ok]
    assert failed.result.file == str(path)
    assert [(problem.code, problem.line) for problem in failed.problems] == problems
