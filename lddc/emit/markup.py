"""Serialising the XML that lddc writes."""

from lxml import etree

_DECLARATION = b'<?xml version="1.0" encoding="UTF-8"?>\n'


def serialise(root: etree._Element) -> bytes:
    """An indented UTF-8 document. Elements that hold text are left as they are."""
    return _DECLARATION + etree.tostring(
        root.getroottree(), encoding="utf-8", xml_declaration=False, pretty_print=True
    )
