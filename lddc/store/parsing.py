"""Parsing catalogs and published schemas, which unlike labels may have a DOCTYPE."""

from lxml import etree

CATALOG_URI = "urn:oasis:names:tc:entity:xmlns:xml:catalog"


def inert_parser() -> etree.XMLParser:
    """A parser that expands no entity, and reads no DTD."""
    return etree.XMLParser(resolve_entities=False, no_network=True)
