"""`lddc docs`."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest
from click.testing import CliRunner
from lxml import etree

from lddc.cli import main
from tests.manual import hostile
from tests.manual.reading import facts, page
from tests.sources import attribute, class_, dictionary, holds, write


@pytest.fixture(autouse=True)
def project(tmp_path, monkeypatch):
    monkeypatch.chdir(write(tmp_path, dictionary(attribute("a"), class_("Top", holds("a")))))


def docs(*arguments):
    return CliRunner().invoke(main, ["docs", *arguments])


def test_the_default_folders_are_under_build():
    assert docs().exit_code == docs("--format", "markdown").exit_code == 0
    assert Path("build/manual/index.html").is_file()
    assert Path("build/manual-markdown/index.md").is_file()
    assert not Path("docs").exists()


def test_a_report_format_writes_the_site():
    files = json.loads(docs("-o", "out", "--format", "json").stdout)["files"]
    assert Path(files[0]) == Path("out/index.html")
    assert set(map(Path, files)) == set(Path("out").rglob("*.*"))
    assert etree.fromstring(docs("--format", "junit").stdout_bytes).tag == "testsuites"


def test_the_newest_im_version_is_shown():
    assert docs("--im", "1K00", "--im", "1G00", "-o", "out").exit_code == 0
    assert facts(page(Path("out"), "index"))["IM version"] == "1.20.0.0 (1K00)"


def test_errors_in_the_source_write_nothing(tmp_path):
    write(tmp_path, dictionary(class_("Top", holds("missing"))))
    result = docs("--format", "json")
    assert result.exit_code == 1
    assert "unknown-reference" in [each["code"] for each in json.loads(result.stdout)["findings"]]
    assert not Path("build").exists()


@pytest.mark.parametrize("arguments", [["-o", "."], ["-o", "index.html/in"], ["missing"]])
def test_a_job_that_cannot_be_done_is_reported_in_the_format_asked_for(arguments):
    Path("index.html").write_text("Mine")
    result = docs(*arguments, "--format", "json")
    assert result.exit_code == 2
    assert json.loads(result.stdout)["findings"][-1]["code"] == "could-not-run"
    assert Path("index.html").read_text() == "Mine"


def test_the_same_source_gives_the_same_bytes_anywhere(tmp_path):
    def built(seed):
        folder = write(tmp_path / seed, hostile.source())
        command = [sys.executable, "-m", "lddc", "docs", folder, "-o", folder / "out"]
        subprocess.run(command, env=os.environ | {"PYTHONHASHSEED": seed}, check=True)
        return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*.*")}

    assert built("1") == built("2")
