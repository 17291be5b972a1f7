"""lddc works when installed away from the checkout, from a wheel and from a git URL."""

import os
import shutil
import subprocess
import sys
import zipfile

import pytest

from tests.corpus import ROOT

PIP = [sys.executable, "-m", "pip", "--disable-pip-version-check", "--quiet"]
OFFLINE = ["--no-deps", "--no-build-isolation", "--no-index"]


def run(*command, **options):
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True, **options).stdout


@pytest.fixture
def checkout(tmp_path):
    copy = tmp_path / "checkout"
    for name in ("lddc", "templates"):
        shutil.copytree(ROOT / name, copy / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md", ".gitignore"):
        shutil.copy(ROOT / name, copy)
    return copy


def from_wheel(checkout):
    run(*PIP, "wheel", *OFFLINE, "--wheel-dir", checkout.parent, checkout)
    (wheel,) = checkout.parent.glob("*.whl")
    assert zipfile.ZipFile(wheel).getinfo("lddc/pds/core_facts.json").file_size < 10**6
    return wheel


def from_git(checkout):
    if not shutil.which("git"):
        pytest.skip("git is not installed")
    git = ["git", "-c", "user.name=Test Team", "-c", "user.email=team@example.org"]
    for step in (["init", "-q"], ["add", "."], ["commit", "-qm", "Add lddc", "--no-gpg-sign"]):
        run(*git, *step, cwd=checkout)
    return f"git+{checkout.as_uri()}"


@pytest.mark.parametrize("requirement", [from_wheel, from_git])
def test_an_installed_lddc_builds_and_tests(tmp_path, checkout, requirement):
    target = tmp_path / "installed"
    run(*PIP, "install", *OFFLINE, "--target", target, requirement(checkout))
    shutil.rmtree(checkout)
    work = shutil.copytree(ROOT / "dictionaries", tmp_path / "work")
    options = {"cwd": work, "env": {**os.environ, "PYTHONPATH": str(target)}}
    where = "from lddc.templating import TEMPLATES; print(TEMPLATES)"
    assert run(sys.executable, "-c", where, **options).startswith(str(target))
    for command in ("build", "test", "docs", "template"):
        run(target / "bin" / "lddc", command, "kestrel", **options)
    assert (work / "build" / "1.26.0.0" / "PDS4_KESTREL_1Q00_1000.xsd").is_file()
    run(target / "bin" / "lddc", "init", "--help", **options)
    run(target / "bin" / "lddtool", "-v", **options)
