"""What every command shares: exit statuses, and output that is complete however it ends."""

import os
import re
import signal
import subprocess
import sys

import pytest

from lddc import __version__
from lddc.store import Store
from tests.harness.projects import BREAKS_RULE, label, lddc, lddc_json, project
from tests.sources import class_, dictionary, holds, write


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


@pytest.mark.parametrize("locale", [{"PYTHONIOENCODING": "cp1252"}, {"LC_ALL": "C"}])
@pytest.mark.parametrize("format", ["text", "github"])
def test_redirected_output_is_utf8(tmp_path, locale, format):
    write(tmp_path, dictionary(class_("Top", holds("Δé"))))
    environment = os.environ | {"PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"} | locale
    command = [sys.executable, "-m", "lddc", "check", tmp_path, "--format", format]
    result = subprocess.run(command, env=environment, capture_output=True, check=False)
    assert (result.returncode, "Δé" in result.stdout.decode()) == (1, True)


@pytest.mark.skipif(sys.platform != "linux", reason="it needs /dev/full and a shell's limits")
@pytest.mark.parametrize(
    ("line", "blamed"),
    [
        ("$0 -m lddc --version > /dev/full", "standard output"),
        ("$0 -m lddc build --help > /dev/full", "standard output"),
        ("$0 -m lddc check --format json > /dev/full", "standard output"),
        ("PYTHONUNBUFFERED= $0 -m lddc check > /dev/full", "standard output"),
        ("$0 -m lddc check >&-", "standard output"),
        ("ulimit -f 1; PYTHONUNBUFFERED=1 $0 -m lddc template > t.xml", "standard output"),
        ("ulimit -f 1; $0 -m lddc template -o t.xml", "t.xml"),
    ],
)
def test_output_that_is_cut_gives_one_line(tmp_path, line, blamed):
    command = ["sh", "-c", line, sys.executable]
    result = subprocess.run(
        command, cwd=project(tmp_path, {}), capture_output=True, text=True, check=False
    )
    assert result.returncode == 2
    assert re.fullmatch(f"error: .*{blamed}: .+\n", result.stderr)
    assert not list(tmp_path.glob(".*.part"))


_SIGNALLED = """
import signal, sys, lddc.__main__, lddc.store
def send(*_):
    signal.raise_signal({number})
class Finalised:
    __del__ = send
def disguised(*_):
    try:
        send()
    except BaseException:
        raise ImportError from None
signal.signal(signal.SIGINT, signal.default_int_handler)
{moment}
sys.argv[1:] = ["build", "--format", "json"]
lddc.__main__.lddc()
"""


@pytest.mark.skipif(sys.platform == "win32", reason="it needs POSIX signals")
@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
@pytest.mark.parametrize(
    ("moment", "files"),
    [
        ("sys.addaudithook(lambda _, given: given[:1] == ('click',) and send())", 0),
        ("lddc.store.Store.find = send", 0),
        ("lddc.store.Store.find = disguised", 0),
        ("lddc.store.Store.find = lambda *_: Finalised() and None", 0),
        ("sys.addaudithook(lambda event, _: event == 'os.rename' and send())", 5),
        ("import atexit; atexit.register(send)", 5),
    ],
)
def test_a_signal_at_any_moment_ends_the_command_cleanly(tmp_path, number, moment, files):
    command = [sys.executable, "-c", _SIGNALLED.format(number=int(number), moment=moment)]
    result = subprocess.run(
        command, cwd=project(tmp_path, {}), capture_output=True, text=True, check=False
    )
    assert result.returncode in (128 + number, -number)
    assert result.stderr in ("", "interrupted\n")
    written = [each.name for each in tmp_path.glob("build/*/*")]
    assert len(written) == files
    assert not any(name.endswith(".part") for name in written)
