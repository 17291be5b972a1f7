"""Parsing a schema file, and saying why one does not load."""

from collections.abc import Iterable
from typing import Literal, NamedTuple

from lxml import etree

from lddc.findings import LddcError
from lddc.store import SchemaFile
from lddc.validate.parsing import RefusedXmlError, parse_xml

Engine = Literal["auto", "lxml", "xmlschema"]
"""What loads the XSDs."""


class SchemaProblem(NamedTuple):
    """One reason why a schema does not load.

    For a Schematron the indexes, from 0 in document order, say what to blame, as far as is known.
    `let` counts within the rule; or, with no rule, within the pattern; or within the schema.
    """

    file: str
    line: int | None
    message: str
    pattern: int | None = None
    rule: int | None = None
    statement: int | None = None
    let: int | None = None

    def __str__(self) -> str:
        place = f"{self.file}:{self.line}" if self.line else self.file
        return f"{place}: {self.message}"


class SchemaLoadError(LddcError):
    """Some schemas cannot be used, so no label can be checked against them."""

    def __init__(self, problems: Iterable[SchemaProblem]) -> None:
        self.problems = list(dict.fromkeys(problems))
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n  ".join(["the schemas do not load:", *map(str, self.problems)])


def parse_schema(
    schema: SchemaFile, root_tag: str, kind: str, *, keep_blanks: bool = True
) -> etree._Element:
    """The root of a schema file, without comments; `kind` names what it should be."""
    data = schema.content
    if b"\n" not in data and b"\0" not in data:  # libxml2 does not count a lone CR as a line.
        data = data.replace(b"\r", b"\n")
    try:
        root = parse_xml(data, keep_comments=False, keep_blanks=keep_blanks)
    except RefusedXmlError as error:
        raise SchemaLoadError([SchemaProblem(schema.name, error.line, error.message)]) from None
    if root.tag != root_tag:
        message = f"this is not {kind}: its root element is {_described(root)}"
        raise SchemaLoadError([SchemaProblem(schema.name, root.sourceline, message)])
    return root


def _described(element: etree._Element) -> str:
    name = etree.QName(element)
    return f"'{name.localname}' in {name.namespace or 'no namespace'}"
