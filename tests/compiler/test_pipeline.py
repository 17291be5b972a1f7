"""The stages of a compilation run in order."""

import json
import subprocess
import sys

from tests.sources import attribute, class_, dictionary, holds, rule, write


def test_the_command_writes_nothing_that_the_engines_refuse(tmp_path):
    parts = (
        attribute("gain"),
        class_("Top", holds("gain")),
        rule("lt:Top", "count(lt:gain) = 'two'"),
    )
    write(tmp_path, dictionary(*parts))
    command = [sys.executable, "-m", "lddc", "build", "--format", "json"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, check=False)
    findings = [(each["code"], each["line"]) for each in json.loads(run.stdout)["findings"]]
    assert (run.returncode, findings) == (1, [("rule-does-not-load", 6)])
    assert not (tmp_path / "build").exists()
