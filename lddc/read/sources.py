"""Choosing the reader for a source file. Each is imported only when a file needs it."""

from pathlib import Path

from lddc.findings import Finding
from lddc.model import Dictionary
from lddc.read.xml import read_xml

YAML_SUFFIXES = (".yaml", ".yml")


def read_source(path: Path, findings: list[Finding]) -> Dictionary | None:
    """The dictionary in a file, or None if the findings say that there is none to be had."""
    if path.suffix.lower() in YAML_SUFFIXES:
        from lddc.read.yaml.document import read_yaml

        return read_yaml(path, findings)
    return read_xml(path, findings)
