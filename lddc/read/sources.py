"""Choosing the reader for a source file."""

from pathlib import Path

from lddc.findings import Finding
from lddc.model import Dictionary
from lddc.read.xml import read_xml


def read_source(path: Path, findings: list[Finding]) -> Dictionary | None:
    """The dictionary in a file, or None if the findings say that there is none to be had."""
    return read_xml(path, findings)
