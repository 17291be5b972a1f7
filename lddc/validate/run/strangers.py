"""Telling XML that is plainly no label from a label, however badly that is written."""

import re

from lxml import etree

from lddc.findings import Finding, Position
from lddc.validate.label import PDS, quoted, split_name
from lddc.validate.run import codes

_START = 1 << 16
_PART_OF_A_LABEL = re.compile(
    r"\{[^}]*pds4|(^|[}:])(identification_area|logical_identifier|information_model_version)$",
    re.IGNORECASE,
)
_ROOT_OF_A_LABEL = re.compile(r"(^|[}:])(product_|ingest_ldd)", re.IGNORECASE)
_HINTS = etree.XPath(
    "/processing-instruction() | /*/@*[contains(local-name(), 'chemaLocation')]",
)


def stranger(root: etree._Element, path: str) -> Finding | None:
    """The warning for a file to skip. Any sign of PDS4 makes it a label, which gets a verdict."""
    tag = str(root.tag)
    if tag.startswith(f"{{{PDS}}}") or _ROOT_OF_A_LABEL.search(tag):
        return None
    hints = (hint if isinstance(hint, str) else hint.text or "" for hint in _HINTS(root))
    if path.lower().endswith(".lblx") or any("pds4" in hint.lower() for hint in hints):
        return None
    if any(map(_PART_OF_A_LABEL.search, {str(each.tag) for each in root.iter(etree.Element)})):
        return None
    message = f"skipped, since it is no PDS4 label: its root is {quoted(split_name(tag)[1])}"
    return codes.NOT_A_LABEL.at(Position(path), message, help="leave it out with --exclude")


def refused_stranger(data: bytes, path: str) -> Finding | None:
    """The same for a file that is past a limit or has an external DTD, judged by its start."""
    parser = etree.XMLPullParser(["start"], resolve_entities=False, no_network=True)
    try:
        parser.feed(data[:_START])
    except etree.XMLSyntaxError:
        return None
    return next((stranger(root, path) for _, root in parser.read_events()), None)
