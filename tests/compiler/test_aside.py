"""Work on another core gives the result that it would have given here."""

import json
import subprocess
import sys

import pytest

from tests.sources import attribute, class_, dictionary, holds, rule, write

SCRIPT = """
import os
from lddc.compiler.aside import aside
here = os.getpid()
def work():
    if os.getpid() != here: {in_the_copy}
    return "here"
with aside(work, fork=True) as result:
    print({asked})
"""


@pytest.mark.skipif(sys.platform != "linux", reason="lddc forks only on Linux")
@pytest.mark.parametrize(
    ("in_the_copy", "asked", "printed"),
    [
        ("return 'there' * 100_000", "result()[-5:]", "there"),
        ("os.kill(os.getpid(), 9)", "result()", "here"),
        ("raise ValueError", "result()", "here"),
        ("__import__('time').sleep(600)", "'unasked'", "unasked"),
    ],
)
def test_the_result_is_never_lost_and_the_copy_never_outlives_it(in_the_copy, asked, printed):
    script = SCRIPT.format(in_the_copy=in_the_copy, asked=asked)
    run = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True)
    assert (run.stdout, run.stderr) == (f"{printed}\n", "")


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
