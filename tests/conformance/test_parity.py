"""Generated schemas constrain exactly what the published ones do."""

import runpy
from functools import cache

import pytest

from lddc.compiler import compile_path
from tests.corpus import CORPUS, folders, needs_corpus

pytestmark = needs_corpus


@cache
def parity():
    return runpy.run_path(str(CORPUS.parent / "tools" / "parity.py"))["differences"]


def differences(expected, actual):
    """Every difference between the schemas in two folders."""
    published = [file for file in expected.iterdir() if file.suffix in (".xsd", ".sch")]
    assert published
    return [line for file in published for line in parity()(file, actual / file.name)]


@pytest.mark.parametrize(
    "folder", [*folders("dictionaries", "expected"), *folders("probes", "expected")]
)
def test_published_schemas_are_matched(folder, tmp_path):
    compilation = compile_path(folder)
    assert [finding for finding in compilation.findings if finding.severity == "error"] == []
    compilation.write(tmp_path)
    for expected in (folder / "expected").iterdir():
        assert differences(expected, tmp_path / expected.name) == []
