"""Each probe builds or is refused, at the line that its expectation gives."""

import json

import pytest
from click.testing import CliRunner

from lddc.cli import main
from lddc.compiler import compile_path
from tests.corpus import CORPUS, folders, needs_corpus

pytestmark = needs_corpus


@pytest.mark.parametrize("folder", folders("probes"))
def test_probe(folder, tmp_path):
    expected = json.loads((CORPUS / "probes" / "expectations.json").read_text())[folder.name]
    result = CliRunner().invoke(
        main, ["build", str(folder), "-o", str(tmp_path), "--format", "json"]
    )
    assert result.exit_code == (0 if expected["builds"] else 1)
    assert any(tmp_path.iterdir()) == expected["builds"]
    findings = json.loads(result.stdout)["findings"]
    for severity in ("error", "warning"):
        if near := expected.get(f"{severity}_near_line"):
            (finding,) = (each for each in findings if each["severity"] == severity)
            assert finding["file"].endswith("IngestLDD.xml")
            assert min(abs(finding["line"] - line) for line in near) <= 1
    if "namespace" in expected:
        assert compile_path(folder).builds[0].dictionary.namespace.uri == expected["namespace"]
