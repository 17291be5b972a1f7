"""The example dictionaries are clean, and their labels test all that they define."""

import pytest
from click.testing import CliRunner

from lddc.cli import main
from tests.corpus import CORE, ROOT, needs_corpus

EXAMPLES = [pytest.param(str(path), id=path.name) for path in sorted(ROOT.glob("dictionaries/*/"))]


@pytest.mark.parametrize("example", EXAMPLES)
def test_an_example_has_no_finding(example):
    result = CliRunner().invoke(main, ["check", example, "--strict"])
    assert result.exit_code == 0
    assert "0 errors, 0 warnings, 0 notes" in result.stdout


@pytest.mark.parametrize("example", EXAMPLES)
@pytest.mark.parametrize(
    "core",
    [[], pytest.param(["--schemas", str(CORE)], marks=needs_corpus)],
    ids=["built-in", "official"],
)
def test_an_example_passes_its_tests_with_full_coverage(example, core):
    result = CliRunner().invoke(main, ["test", example, "--fail-under", "100", *core])
    assert result.exit_code == 0, result.output
