"""The Action's scripts, run as a runner would on a pull request, with an archive on loopback."""

import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from ruamel.yaml import YAML

from lddc import build_dictionary
from lddc.emit.core import core_schemas
from lddc.pds import ImVersion
from lddc.store import Store
from tests.corpus import ROOT
from tests.diff.repositories import commit, git, needs_git
from tests.harness.projects import lddc
from tests.sources import attribute, class_, component, dictionary, holds, write
from tests.store.archive import two_archives  # noqa: F401

pytestmark = [
    needs_git,
    pytest.mark.skipif(sys.platform != "linux" or not shutil.which("bash"), reason="needs bash"),
]

ACTION = YAML(typ="safe").load(ROOT / "action.yml")
CORE = core_schemas(ImVersion.parse("1Q00"), Store())

# It stands for setup-python's, and like that one cannot start without its library. In place of a
# virtual environment and a download, it gives the lddc of this checkout.
_PYTHON = f"""#!/bin/bash
[[ "$LD_LIBRARY_PATH" == "$TOOL/lib"* ]] || exit 127
case "$*" in
  "-I -m venv "*) mkdir -p "$4/bin"; cp "$0" "$4/bin/python" ;;
  "-I -m pip install "*" $GITHUB_ACTION_PATH") cp "$0" "${{0%/*}}/lddc" ;;
  *) PYTHONPATH="$GITHUB_ACTION_PATH" exec "{sys.executable}" -m lddc "$@" ;;
esac
"""


def source(version, *, gains=("low", "high"), modes=("fast", "slow"), uses=("geom.Vector",)):
    """A mission dictionary that borrows a class which only the archive has."""
    parts = (
        attribute("gain", "ASCII_Short_String_Collapsed", values=gains),
        class_("Top", holds("gain"), holds("mode"), *(component(u, occurs=(0, 1)) for u in uses)),
        attribute("mode", "ASCII_Short_String_Collapsed", values=modes),
    )
    return dictionary(*parts, namespace="nh", version=version)


def publish(archive, folder, text, place, **options):
    """Put a dictionary's pair into the archive, and into the list of its folder."""
    files = build_dictionary(write(folder, text), im=["1Q00"], **options).files
    for name in (name for name in files if name.endswith((".xsd", ".sch"))):
        archive.answers[f"{place}{Path(name).name}"] = files[name]
        listed = archive.answers.get(place, b"")
        archive.answers[place] = listed + f'<a href="{Path(name).name}">'.encode()


def geom(version):
    parts = attribute("x"), class_("Vector", holds("x"))
    return dictionary(*parts, namespace="geom", type="Discipline", version=version)


@pytest.fixture
def archive(archives, tmp_path):
    archive = archives[0]
    for file in (CORE.xsd, CORE.schematron):
        archive.answers[f"/pds4/pds/v1/{file.name}"] = file.content
    for version in ("1.0.0.0", "1.1.0.0"):
        publish(archive, tmp_path / "geom", geom(version), "/pds4/geom/v1/")
    return archive


@pytest.fixture
def origin(tmp_path):
    """The first commit of a repository, with a test label."""
    folder = write(tmp_path / "origin", source("1.0.0.0", uses=()))
    (folder / "pds4_versions.txt").write_text("1.26.0.0\n")
    assert lddc("template", folder, "--minimal", "-o", folder / "test/good.xml").exit_code == 0
    commit(write(folder, source("1.0.0.0")))
    return folder


def pull_request(origin, text):
    """A branch; a breaking change on main after it; and a shallow clone of GitHub's merge."""
    base = git(origin, "rev-parse", "HEAD")
    git(origin, "checkout", "-b", "topic")
    head = commit(write(origin, text))
    git(origin, "checkout", "main")
    commit(write(origin, source("1.0.0.0", modes=("fast",))))
    git(origin, "checkout", "--detach")
    git(origin, "merge", "--no-ff", "topic")
    git(origin, "update-ref", "refs/pull/1/merge", "HEAD")
    (clone := origin.with_name("work space")).mkdir()
    git(clone, "init")
    git(clone, "remote", "add", "origin", origin.as_uri())
    git(clone, "fetch", "--depth=1", "origin", "refs/pull/1/merge")
    git(clone, "checkout", "FETCH_HEAD")
    return clone, {"pull_request": {"base": {"sha": base}, "head": {"sha": head}}}


def run_action(folder, mirror, event=None, **inputs):
    """The exit status of the last script, the log and the summary."""
    temp, tool = folder.with_name("runner temp"), folder.with_name("tool")
    for each in (temp, tool / "bin"):
        each.mkdir(parents=True, exist_ok=True)
    (python := tool / "bin/python").write_text(_PYTHON)
    python.chmod(0o755)
    (temp / "event.json").write_text(json.dumps(event or {}))
    (summary := temp / "summary.md").write_text("")
    given = {name: each["default"] for name, each in ACTION["inputs"].items()}
    assert "github.event.pull_request.base.sha" in given["against"]
    given["against"] = event["pull_request"]["base"]["sha"] if event else ""
    context = {f"inputs.{name}": value for name, value in (given | inputs).items()}
    context |= {"inputs.mirror": mirror, "steps.python.outputs.python-path": str(python)}
    runner = {name: value for name, value in os.environ.items() if not name.startswith("GIT")}
    runner |= {"RUNNER_OS": "Linux", "RUNNER_TEMP": str(temp), "TOOL": str(tool)}
    runner |= {"GITHUB_ACTION_PATH": str(ROOT), "GITHUB_WORKSPACE": str(folder)}
    runner |= {"GITHUB_EVENT_PATH": str(temp / "event.json"), "GITHUB_STEP_SUMMARY": str(summary)}
    for step in (step for step in ACTION["runs"]["steps"] if "run" in step):
        own = {name: context[value.strip("${ }")] for name, value in step["env"].items()}
        command = ["bash", "--noprofile", "--norc", "-eo", "pipefail", "-c", step["run"]]
        done = subprocess.run(
            command, cwd=folder, env=runner | own, capture_output=True, text=True, check=False
        )
        assert done.stderr == ""
    return done.returncode, done.stdout, summary.read_text()


def outcomes(summary):
    return dict(re.findall(r"\| `lddc ([\w ]+)` \| \**([\w ]*\w)", summary))


def test_a_pull_request_is_not_blamed_for_what_main_has_done_since(origin, archive):
    clone, event = pull_request(origin, source("1.1.0.0", gains=("low", "high", "auto")))
    status, log, summary = run_action(clone, archive.url, event, output="built")
    assert (status, "values-removed" in log) == (0, False)
    steps = ("schemas fetch", "check", "test", "diff", "build")
    assert outcomes(summary) == dict.fromkeys(steps, "passed")
    assert f"Compared with {git(origin, 'rev-parse', 'main')}" in summary
    assert "Core: official files for IM 1.26.0.0" in log
    assert (clone / "built/1.26.0.0/PDS4_NH_1Q00_1100.xsd").is_file()
    assert b"PDS4_GEOM_1Q00_1100" in (clone / "built/1.26.0.0/PDS4_NH_1Q00_1100.xsd").read_bytes()

    (cache,) = (s["with"]["path"] for s in ACTION["runs"]["steps"] if "cache@" in s.get("uses", ""))
    kept = Path(cache.replace("${{ runner.temp }}", str(clone.with_name("runner temp"))))
    assert len(list(kept.glob("schemas/*"))) == 4
    archive.requests.clear()
    del event["pull_request"]["head"]["sha"]  # Now nothing shows the merge to be GitHub's.
    status, log, _ = run_action(clone, archive.url, event)
    assert (status, "values-removed" in log) == (1, True)
    assert not [each for each in archive.requests if each.endswith((".xsd", ".sch"))]


def test_its_own_breaking_change_fails_it(origin, archive):
    clone, event = pull_request(origin, source("1.1.0.0", gains=("low",)))
    status, log, summary = run_action(clone, archive.url, event)
    (error,) = re.findall("(?m)^::error.*", log)
    assert (status, outcomes(summary)["diff"], "high" in error) == (1, "failed", True)


def test_a_branch_that_is_checked_out_is_compared_with_its_fork_point(origin, archive):
    _, event = pull_request(origin, source("1.1.0.0", gains=("low", "high", "auto")))
    fork = event["pull_request"]["base"]["sha"]
    event["pull_request"]["base"]["sha"] = git(origin, "rev-parse", "main")
    git(origin, "checkout", "topic")
    status, _, summary = run_action(origin, archive.url, event)
    assert (status, f"Compared with {fork}" in summary) == (0, True)


def test_the_old_versions_pin_is_fetched_too(origin, archive):
    (origin / "lddc.toml").write_text('[namespace.geom]\npin = "1.0.0.0"\n')
    commit(origin)
    (origin / "lddc.toml").unlink()
    status, _, _ = run_action(write(origin, source("1.1.0.0")), archive.url, against="HEAD")
    assert (status, "/pds4/geom/v1/PDS4_GEOM_1Q00_1000.xsd" in archive.requests) == (0, True)


def test_without_the_archive_the_job_goes_on_and_says_so(origin, archives):
    def hang_up(handler):
        handler.close_connection = True

    archives[0].answers["/pds4/pds/v1/PDS4_PDS_1Q00.xsd"] = hang_up
    write(origin, source("1.0.0.0", uses=()))
    status, log, summary = run_action(origin, archives[0].url, im="1Q00 1P00", strict="false")
    assert (status, outcomes(summary)["schemas fetch"]) == (0, "incomplete")
    assert "The job went on" in summary
    assert "::error" not in log
    assert len(set(archives[0].requests)) == 1


def test_against_the_newest_published_version(origin, archive, tmp_path):
    status, _, summary = run_action(origin, archive.url, against="published")
    assert (status, outcomes(summary)["diff"]) == (2, "could not run")
    for text in (
        source("1.0.0.0", uses=()),
        source("1.2.0.0", gains=("low", "high", "x"), uses=()),
    ):
        publish(archive, tmp_path / "released", text, "/pds4/mission/nh/v1/")
    status, log, summary = run_action(
        write(origin, source("1.3.0.0")), archive.url, against="published"
    )
    assert (status, "values-removed" in log) == (1, True)
    assert "PDS4_NH_1Q00_1200.xsd" in summary.replace("\\", "")
