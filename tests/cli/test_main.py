"""What every command shares: exit statuses, and output that is complete however it ends."""

import os
import subprocess
import sys

import pytest

from lddc import __version__
from lddc.store import Store
from tests.harness.projects import BREAKS_RULE, label, lddc, lddc_json, project


def test_version_and_unknown_command():
    assert lddc("--version").stdout == f"lddc {__version__}\n"
    assert lddc("options").exit_code == 2


@pytest.mark.parametrize(
    "arguments", [["missing"], ["--im", "soon"], ["--no-such-option"], ["--fail-under", "200"]]
)
def test_json_keeps_its_keys_when_the_job_cannot_be_done(tmp_path, monkeypatch, arguments):
    monkeypatch.chdir(project(tmp_path, {"a.xml": label()}))
    status, output = lddc_json("test", *arguments)
    assert (status, output["labels"]) == (2, [])
    assert [finding["code"] for finding in output["findings"]] == ["could-not-run"]


@pytest.mark.parametrize(
    ("error", "expected", "traceback"),
    [
        (KeyboardInterrupt(), 130, False),
        (PermissionError(13, "Permission denied", "a.xsd"), 2, False),
        (KeyError("bug"), 2, True),
    ],
)
def test_ways_of_stopping(monkeypatch, error, expected, traceback):
    def stop(_):
        raise error

    monkeypatch.setattr(Store, "entries", stop)
    result = lddc("schemas", "list")
    assert (result.exit_code, "Traceback" in result.stderr) == (expected, traceback)
    assert lddc_json("schemas", "list")[1]["findings"][0]["code"] == "could-not-run"


def test_an_ascii_terminal(tmp_path):
    command = [
        sys.executable,
        "-m",
        "lddc",
        "test",
        project(tmp_path, {"é.xml": label(BREAKS_RULE)}),
    ]
    environment = os.environ | {"PYTHONIOENCODING": "ascii"}
    result = subprocess.run(command, env=environment, capture_output=True, check=False)
    assert (result.returncode, result.stderr) == (1, b"")
    assert rb"\xe9.xml" in result.stdout


def test_a_closed_pipe():
    reader, writer = os.pipe()
    os.close(reader)
    command = [sys.executable, "-m", "lddc", "schemas", "list"]
    result = subprocess.run(command, stdout=writer, stderr=subprocess.PIPE, check=False)
    os.close(writer)
    assert (result.returncode, result.stderr) == (2, b"")
