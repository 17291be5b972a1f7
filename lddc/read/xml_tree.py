"""Parsing a source as XML, with no access to other files or the network."""

import re
from pathlib import Path

from lxml import etree

from lddc.findings import Code, Finding, Position
from lddc.findings.unseen import with_unseen_named
from lddc.read.text import read_text

NOT_XML = Code(
    "source-not-xml",
    "error",
    "A source is not well-formed XML, or is past the parser's limits.",
    "Nothing can be read from such a file. Elements may nest 256 deep, one text may hold 10 MB,"
    " and entities may not multiply the size of the file or come from another file.",
    "<definition>Gain & offset.</definition>",
)

_DECLARATION = re.compile(r"\s*<\?xml\s[^>]*\?>")
_ADVICE = (
    ("amplification", "entities may not expand to many times the file's size; write the text out"),
    ("depth", "elements may nest at most 256 deep"),
    ("EntityRef", "write a plain & as &amp;"),
    ("invalid element name", "write a plain < as &lt;"),
    ("not defined", "only entities defined in the file itself are read; write the text out"),
)


def parse_xml(path: Path, findings: list[Finding]) -> etree._Element | None:
    """The root element without comments, or None with a finding that says why not."""
    text = read_text(path, findings)
    if text is None:
        return None
    if declaration := _DECLARATION.match(text):
        # The text is decoded already. Keeping the line feeds keeps the line numbers.
        text = "\n" * declaration[0].count("\n") + text[declaration.end() :]
    parser = etree.XMLParser(
        encoding="utf-8", resolve_entities="internal", remove_comments=True, remove_pis=True
    )
    try:
        return etree.fromstring(text.encode("utf-8", "surrogatepass"), parser)
    except etree.XMLSyntaxError as error:
        reason = re.sub(r"(, (see|use) \w+.*)?, line \d+, column \d+$", "", error.msg).strip()
        line = max(error.lineno or 1, 1)
        written = "".join(text.split("\n")[line - 1 : line])
        findings.append(
            NOT_XML.at(
                Position(str(path), line),
                with_unseen_named(f"this cannot be read as XML: {reason}", written),
                help=next((advice for sign, advice in _ADVICE if sign in reason), None),
            )
        )
        return None
