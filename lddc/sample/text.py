"""Writing a sample label or fragment as people lay them out."""

import re
from copy import deepcopy

from lxml import etree

from lddc.analysis.labels import Element

INDENT = "  "
_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>'
_XMLNS = re.compile(r' xmlns(?::[^=\s]+)?="[^"]*"')


def label_bytes(root: Element, *before: Element) -> bytes:
    """The file for a label, with a line for each namespace and schema."""
    copy = deepcopy(root)
    etree.indent(copy, INDENT)
    nodes = [*reversed(list(root.itersiblings(preceding=True))), *before, copy]
    *prolog, body = (etree.tostring(node, encoding="unicode") for node in nodes)
    start, _, rest = body.partition(">")
    start = re.sub(r' (?=[\w:.-]+=")', "\n" + INDENT * 2, start)
    start = re.sub(r"(?<=\.xsd) ", "\n" + INDENT * 4, start)
    return "\n".join([_DECLARATION, *prolog, f"{start}>{rest}\n"]).encode()


def fragment_text(element: Element) -> str:
    """An element as it stands in a label: indented, with no namespace declarations."""
    copy = deepcopy(element)
    etree.indent(copy, INDENT)
    text = etree.tostring(copy, encoding="unicode", with_tail=False)
    return re.sub(r"<[^>]*>", lambda tag: _XMLNS.sub("", tag[0]), text)
