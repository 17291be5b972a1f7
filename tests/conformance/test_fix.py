"""`check --fix` on the real dictionaries: it adds rules, and harms nothing."""

import json
import shutil
from collections import Counter

import pytest
from click.testing import CliRunner

from lddc.cli import main
from lddc.compiler import compile_path
from lddc.compiler.fix import missing_rules
from tests.conformance.test_round_trip import official_core
from tests.corpus import folders


def faults_as_a_label(file):
    result = official_core().validate(file.read_bytes(), file.name)
    return Counter((each.code, each.message) for each in result.findings)


def is_kept(before, after):
    lines = iter(after.splitlines(keepends=True))
    return all(line in lines for line in before.splitlines(keepends=True))


@pytest.mark.parametrize("folder", folders("dictionaries"))
def test_fix_adds_rules_and_nothing_else(folder, tmp_path):
    copy = tmp_path / folder.name
    shutil.copytree(folder / "src", copy / "src", copy_function=shutil.copyfile)
    im = ["1.25.0.0"]
    before = compile_path(folder, im)
    run = CliRunner().invoke(main, ["check", str(copy), "--fix", "--im", *im, "--format", "json"])
    assert run.exit_code == 0, run.output
    changed = json.loads(run.stdout)["files"]
    assert bool(changed) == bool(missing_rules(before))
    for file in (copy / "src").rglob("*.xml"):
        original = folder / file.relative_to(copy)
        if str(file) in changed:
            assert file.parent.name == "src"
            assert is_kept(original.read_bytes(), file.read_bytes())
            assert faults_as_a_label(file) == faults_as_a_label(original)
        else:
            assert file.read_bytes() == original.read_bytes()
    if changed:
        after = compile_path(copy, im)
        assert after.builds[0].xsd.content == before.builds[0].xsd.content
        assert {each.code for each in after.findings} <= {each.code for each in before.findings}
        assert not missing_rules(after)
