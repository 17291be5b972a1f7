import subprocess
import sys

from tests.harness.projects import BREAKS_BOTH, BREAKS_RULE, label, project


def pytest_in(folder, settings):
    (folder / "pytest.ini").write_text(f"[pytest]\n{settings}\n")
    options = ["-v", "-p", "no:cacheprovider", "-p", "no:hypothesispytest", "-p", "no:xdist"]
    command = [sys.executable, "-m", "pytest", *options]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)


def test_labels_are_items_when_the_project_opts_in(tmp_path):
    labels = {
        "a.xml": label(),
        "b_FAIL.xml": label(BREAKS_RULE),
        "c_FAIL.xml": label(BREAKS_BOTH, 'rule="gain_rule"'),
    }
    result = pytest_in(project(tmp_path, labels), "lddc_dictionaries = .\nlddc_im = 1P00 1Q00")
    assert "2 failed, 4 passed" in result.stdout
    assert "test/c_FAIL.xml::1.25.0.0 FAILED" in result.stdout
    assert "error[unexpected-failure]" in result.stdout
    assert "Core: built in" in result.stdout


def test_it_is_inert_otherwise(tmp_path):
    check = "assert {m for m in sys.modules if m.startswith('lddc.')} == {'lddc.pytest_plugin'}"
    (tmp_path / "test_own.py").write_text(f"import sys\ndef test_imports():\n    {check}\n")
    result = pytest_in(project(tmp_path, {"FAIL.xml": label()}), "")
    assert (result.returncode, "collected 1 item" in result.stdout) == (0, True)


def test_a_dictionary_without_labels_is_not_a_pass(tmp_path):
    assert pytest_in(project(tmp_path, {}), "lddc_dictionaries = .").returncode == 4


def test_a_dictionary_with_errors_fails_its_fail_labels_too(tmp_path):
    result = pytest_in(project(tmp_path, {"FAIL.xml": label()}, "<"), "lddc_dictionaries = .")
    assert "1 failed" in result.stdout
