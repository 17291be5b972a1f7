"""Taking a dictionary from a Python file, which means running that file."""

import os
import runpy
import sys
import traceback
from contextlib import redirect_stdout
from pathlib import Path

from pydantic import ValidationError

from lddc.findings import Code, Finding, LddcError, Position
from lddc.model import Dictionary
from lddc.read.structure import NOT_A_DICTIONARY

PYTHON_FAILED = Code(
    "python-source-failed",
    "error",
    "A Python source raised an exception before its dictionary was complete.",
    "Python stops at the first fault, so there may be more after this one.",
    'Attribute(name="range", unit="miles")',
)


def read_python(path: Path, findings: list[Finding]) -> Dictionary | None:
    """The `Dictionary` that a script leaves in its variable `dictionary`."""
    # A repository's lddc.toml can name any file as a dependency, so building must not imply trust.
    if os.environ.get("LDDC_RUN_PYTHON") != "1":
        raise LddcError(f"reading {path} means running it; if you trust it, set LDDC_RUN_PYTHON=1")
    try:
        with redirect_stdout(sys.stderr):
            dictionary = runpy.run_path(str(path)).get("dictionary")
    except (Exception, SystemExit) as error:
        frames = traceback.extract_tb(error.__traceback__)
        lines = [frame.lineno for frame in frames if frame.filename == str(path)]
        at = Position(str(path), lines[-1] if lines else getattr(error, "lineno", 1))
        findings += (PYTHON_FAILED.at(at, message) for message in _messages(error))
        return None
    if not isinstance(dictionary, Dictionary):
        message = "the script leaves no Dictionary in a variable called dictionary"
        advice = "end it with dictionary = Dictionary(...)"
        findings.append(NOT_A_DICTIONARY.at(Position(str(path), 1), message, help=advice))
        return None
    return dictionary


def _messages(error: BaseException) -> list[str]:
    if not isinstance(error, ValidationError):
        return [f"{type(error).__name__}: {error}"]
    return [
        f"{'.'.join(map(str, (error.title, *each['loc'])))}: {line.removeprefix('Value error, ')}"
        for each in error.errors()
        if each["type"] != "default_factory_not_called"
        for line in each["msg"].split("\n")
    ]
