"""The manual's commands run, and its links lead somewhere.

On each page, the `$` lines of `console` blocks and the `python` blocks run in order, in a scratch
folder that holds `dictionaries/`. A command must exit 0 unless it ends with `# exits N`. A block
that follows `<!-- file: NAME -->` is first saved under that name.
"""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.corpus import ROOT

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
BLOCK = re.compile(r"(?ms)^(?:<!-- file: (\S+) -->\n+)?```(\w*)\n(.*?)^```$")


def text_of(page):
    return page.read_text(encoding="utf-8")


def anchors(page):
    headings = re.findall(r"(?m)^#+ (.*)", BLOCK.sub("", text_of(page)))
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def is_runnable(page):
    return any(kind in ("console", "python") for _, kind, _ in BLOCK.findall(text_of(page)))


@pytest.mark.parametrize("page", list(filter(is_runnable, PAGES)), ids=lambda page: page.name)
def test_commands_run(page, tmp_path):
    shutil.copytree(ROOT / "dictionaries", tmp_path / "dictionaries")
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    options = {"capture_output": True, "text": True, "env": {**os.environ, "PATH": path}}
    folder, program = tmp_path, ""
    for name, kind, body in BLOCK.findall(text_of(page)):
        if name:
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_text(body, encoding="utf-8")
        elif kind == "python":
            program += body
        for line in re.findall(r"(?m)^\$ ((?:.*\\\n)*.*)", body) if kind == "console" else ():
            if line.startswith("cd "):
                folder /= line[3:].strip()
                continue
            result = subprocess.run(["bash", "-c", line], cwd=folder, check=False, **options)
            status = re.search(r"# exits (\d+)$", line)
            assert result.returncode == (int(status[1]) if status else 0), result
    result = subprocess.run([sys.executable, "-c", program], cwd=folder, check=False, **options)
    assert result.returncode == 0, result.stderr


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for file, anchor in re.findall(
        r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", BLOCK.sub("", text_of(page))
    ):
        target = page.parent / file if file else page
        assert target.exists(), file
        assert not anchor or anchor in anchors(target), f"{file}#{anchor}"


def test_the_readme_lists_every_page():
    readme = text_of(PAGES[0])
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in readme] == []
