"""The schemas that are given by name, with `-x` and `-S`."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from lddc.findings import LddcError
from lddc.store import SchemaFile
from lddc.validate.loading import parse_schema
from lddc.validate.run.files import read_bytes
from lddc.validate.schematron.read import SCH
from lddc.validate.xsd.documents import header_of


class Given(NamedTuple):
    """The XSD for each namespace, and each Schematron with the namespaces that it declares."""

    xsds: dict[str, SchemaFile]
    schematrons: dict[SchemaFile, set[str]]


def read_given(xsds: Sequence[Path], schematrons: Sequence[Path]) -> Given:
    """Raises `LddcError` for a file of the wrong kind, or for two XSDs of one namespace."""
    given = Given({}, {})
    for xsd in map(_read, xsds):
        namespace = header_of(xsd).namespace
        if (first := given.xsds.setdefault(namespace, xsd)).content != xsd.content:
            raise LddcError(f"{first.path} and {xsd.path} both define {namespace}")
    for rules in map(_read, schematrons):
        root = parse_schema(rules, SCH + "schema", "an ISO Schematron")
        given.schematrons[rules] = {ns.get("uri", "") for ns in root.iterchildren(SCH + "ns")}
    return given


def _read(path: Path) -> SchemaFile:
    return SchemaFile(path.name, read_bytes(str(path)), str(path))
