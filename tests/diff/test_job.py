"""The GitHub Action, the command that it runs, and the pre-commit hooks."""

import re
import shlex

import pytest
from click.testing import CliRunner
from ruamel.yaml import YAML

from lddc.cli import main
from lddc.compiler import compile_path
from lddc.sample import smallest_label
from tests.corpus import ROOT
from tests.diff.pairs import single
from tests.diff.repositories import commit, git, needs_git
from tests.sources import dictionary, write

pytestmark = needs_git

ACTION = YAML(typ="safe").load(ROOT / "action.yml")
HOOKS = YAML(typ="safe").load(ROOT / ".pre-commit-hooks.yaml")


def version(number, *values):
    return dictionary(*single("ASCII_Short_String_Collapsed", values=values), version=f"1.{number}")


@pytest.fixture
def origin(tmp_path):
    """A dictionary with a test label, whose second commit drops a value."""
    folder = write(tmp_path / "origin", version(0, "a", "b&amp;#10;::error::x"))
    draft, _ = smallest_label(compile_path(folder).builds[0].dictionary, "lt:Top")
    (folder / "test").mkdir()
    (folder / "test" / "good.xml").write_bytes(draft.to_bytes())
    commit(folder)
    commit(write(folder, version(1, "a")))
    return folder


def run_action(folder, monkeypatch, **inputs):
    """The last step, with its environment filled in as the runner would."""
    given = {name: each["default"] for name, each in ACTION["inputs"].items()} | {"against": ""}
    given["fetch"] = "false"  # test_action.py has a server to fetch from.
    given |= {name.replace("_", "-"): str(value) for name, value in inputs.items()}
    step, summary = ACTION["runs"]["steps"][-1], folder.parent / "summary.md"
    environment = {
        name: given[re.fullmatch(r"\$\{\{ inputs\.(\S+) }}", value)[1]]
        for name, value in step["env"].items()
    }
    environment |= {"GITHUB_STEP_SUMMARY": str(summary), "GITHUB_WORKSPACE": str(folder)}
    monkeypatch.chdir(folder)
    arguments = shlex.split(step["run"].splitlines()[-1])[1:]
    result = CliRunner().invoke(main, arguments, env=environment, catch_exceptions=False)
    errors = [line for line in result.output.splitlines() if line.startswith("::error")]
    return result.exit_code, errors, summary.read_text() if summary.exists() else ""


def test_no_input_is_pasted_into_a_script_and_every_input_is_used():
    steps = ACTION["runs"]["steps"]
    assert not any("${{" in step.get("run", "") for step in steps)
    assert set(re.findall(r"inputs\.([\w-]+)", str(steps))) == set(ACTION["inputs"])


def test_a_pull_request_in_a_shallow_clone(origin, tmp_path, monkeypatch):
    git(tmp_path, "clone", "--depth=1", origin.as_uri(), "clone")
    base, clone = git(origin, "rev-parse", "HEAD~"), tmp_path / "clone"
    status, errors, summary = run_action(clone, monkeypatch, against=base, witnesses="a b")
    assert (status, len(errors)) == (1, 1)
    assert errors[0].startswith("::error file=src/PDS4_TEST_IngestLDD.xml,line=2,title=values-")
    assert re.findall(r"\| `lddc (\w+)` \| \**(\w+)", summary) == [
        ("check", "passed"),
        ("test", "passed"),
        ("diff", "failed"),
    ]
    assert len(list((clone / "a b").iterdir())) == 1


@pytest.mark.parametrize(
    ("inputs", "status"),
    [
        ({}, 0),
        ({"against": "0" * 40}, 0),
        ({"against": "HEAD~", "allow_breaking": "true", "labels": "test"}, 0),
        ({"against": "HEAD~", "im": "1.26.0.0 1P00"}, 1),
        ({"against": "no\n::error::such"}, 2),
    ],
)
def test_exit_statuses(origin, monkeypatch, inputs, status):
    found, errors, summary = run_action(origin, monkeypatch, **inputs)
    assert (found, len(errors)) == (status, min(status, 1))
    assert summary.startswith("# lddc")


def test_an_error_that_every_step_meets_is_annotated_once(origin, monkeypatch):
    write(origin, dictionary(*single()[1:]))
    status, errors, summary = run_action(origin, monkeypatch, against="HEAD")
    assert (status, len(errors)) == (1, 1)
    assert "unknown-reference" in summary


@pytest.mark.parametrize("hook", HOOKS, ids=lambda hook: hook["id"])
def test_hooks_pass_and_fail_as_pre_commit_calls_them(origin, monkeypatch, hook):
    assert (hook["pass_filenames"], hook["always_run"]) == (False, True)
    monkeypatch.chdir(origin)
    arguments = shlex.split(hook["entry"])[1:]
    assert CliRunner().invoke(main, arguments).exit_code == 0
    write(origin, dictionary(*single()[1:]))
    assert CliRunner().invoke(main, arguments).exit_code == 1
