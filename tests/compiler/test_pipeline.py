"""The stages of a compilation run in order."""

import json
import subprocess
import sys

from lddc.emit.xsd import emit_xsd
from tests.sources import attribute, class_, compiled, dictionary, holds, rule, write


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


def test_an_xsd_made_from_that_of_another_im_version_is_as_if_written_anew(tmp_path):
    parts = attribute("gain"), class_("Top", holds("gain"))
    builds = compiled(tmp_path, *parts, im=("1O00", "1P00", "1Q00")).builds
    assert [each.xsd.content for each in builds] == [emit_xsd(each.dictionary) for each in builds]
    assert len({each.xsd.content for each in builds}) == 3
