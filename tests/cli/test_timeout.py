"""Every command that runs rules ends with a whole report, though a rule never would end."""

import json
from pathlib import Path

import pytest
from click.testing import CliRunner

import lddc
from lddc.cli import main
from lddc.validate.confined import timeout_in_force
from tests.validate.test_limits import ENDLESS

SOURCE = """format: 1
namespace: demo
version: 1.0.0.0
full_name: Demo team
steward: sbn
modified: 2026-01-15
attributes:
  gain: {definition: The gain., type: integer}
classes:
  Camera: {definition: A camera., element: true, members: [gain]}
"""
RULES = (
    "rules:\n  - {{identifier: a, context: 'demo:Camera', test: \"{}\", message: Wrong.}}\n".format
)
REASON = "ran past the time limit of 0.3 s"


def run(*arguments):
    result = CliRunner().invoke(main, [*arguments, "--timeout", "0.3", "--format", "json"])
    assert timeout_in_force() == 60
    return result.exit_code, json.loads(result.stdout)


@pytest.fixture(autouse=True)
def workspace(tmp_path, monkeypatch):
    """The rule is endless for `a_VALID.xml`, and does not apply to `b_VALID.xml`."""
    monkeypatch.chdir(tmp_path)
    for name in ("src", "test"):
        Path(name).mkdir()
    Path("src/demo.yaml").write_text(SOURCE)
    label = CliRunner().invoke(main, ["template", "--minimal"]).stdout
    Path("test/a_VALID.xml").write_text(label)
    start, end = label.index("<demo:Camera"), label.index("</demo:Camera>") + len("</demo:Camera>")
    Path("test/b_VALID.xml").write_text(label[:start] + label[end:])
    Path("src/demo.yaml").write_text(SOURCE + RULES(ENDLESS))


@pytest.mark.parametrize(
    "command", ["test", "validate test --dictionary .", "validate test --dictionary . --jobs 2"]
)
def test_the_label_is_unchecked_and_the_next_is_checked(command):
    status, report = run(*command.split())
    assert (status, [each["checked"] for each in report["labels"]]) == (1, [False, True])
    (finding,) = report["labels"][0]["findings"]
    assert (finding["code"], REASON in finding["message"]) == ("rules-stopped", True)


def test_a_template_is_written_and_said_not_to_be_valid():
    _, report = run("template")
    assert not report["valid"]
    assert "<demo:gain>" in report["label"]
    assert REASON in report["findings"][0]["message"]


def test_generating_gives_up_and_the_tests_still_run():
    result = CliRunner().invoke(main, ["test", "--generate", "--timeout", "0.3"])
    assert f"No more were made, since a rule in PDS4_DEMO_1Q00_1000.sch {REASON}" in result.stdout
    assert "1 passed, 1 failed" in result.stdout


def test_a_comparison_does_without_witnesses():
    Path("new.yaml").write_text(SOURCE.replace("integer", "integer, maximum: 3") + RULES(ENDLESS))
    status, report = run("diff", "src/demo.yaml", "new.yaml", "--labels", "test")
    assert (status, len(report["changes"])) == (1, 1)
    said = {each["code"] for each in report["findings"] if REASON in each["message"]}
    assert said == {"no-witnesses", "label-not-compared"}


def test_ci_takes_it_from_the_environment():
    result = CliRunner().invoke(main, ["ci"], env={"LDDC_CI_TIMEOUT": "0.3"})
    assert (result.exit_code, REASON in result.stdout) == (1, True)


def test_the_functions_take_it():
    results = [
        lddc.run_tests(".", timeout=0.3).labels[0].result,
        next(lddc.validate_labels("test", dictionaries=["."], timeout=0.3)),
        lddc.Validator(["."], timeout=0.3).validate(Path("test/a_VALID.xml").read_bytes()),
    ]
    assert all(REASON in each.findings[0].message for each in results)
    comparison = lddc.diff_dictionaries(".", ".", labels=["test"], timeout=0.3)
    assert REASON in comparison.findings[-1].message


@pytest.mark.parametrize("seconds", ["0", "-1", "nan", "soon"])
def test_it_is_a_positive_number(seconds):
    result = CliRunner().invoke(main, ["test", "--timeout", seconds])
    assert (result.exit_code, "timeout" in result.stderr) == (2, True)


def test_every_command_gives_a_rule_the_name_of_the_label():
    Path("src/demo.yaml").write_text(SOURCE + RULES("ends-with(document-uri(/), '_VALID.xml')"))
    assert run("test")[0] == run("validate", "test", "--dictionary", ".")[0] == 0
    assert run("template", "-o", "c_VALID.xml")[1]["valid"]
    assert "<demo:gain>" in Path("c_VALID.xml").read_text()
