"""The corpus's end-to-end cases, each run through the installed `lddc` command."""

import os
import runpy
import sys
from functools import cache
from pathlib import Path

import pytest

from tests.corpus import CORPUS, folders, needs_corpus

pytestmark = needs_corpus

TOPICS = ("stated", "published", "labels", "changes", "tables")
WRONG = {
    # Its label has a gain of 30, and the Schematron that -S gives demands less than 10.
    "given_schemas": "exited 1",
}
"""Cases that expect a wrong result, with what the right one makes the runner say."""


@cache
def case_fault():
    return runpy.run_path(str(CORPUS.parent / "tools" / "cases.py"))["case_fault"]


@pytest.mark.parametrize(
    "case", [case for topic in TOPICS for case in folders(f"cases/{topic}", "case.toml")]
)
def test_a_case_holds(case, monkeypatch):
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)
    fault = case_fault()(case)
    assert fault is None or (case.name in WRONG and fault.endswith(WRONG[case.name])), fault
