"""An OASIS XML catalog, which lets a validator or an editor find schemas without the network."""

import re
from collections.abc import Mapping
from urllib.parse import quote

from lxml import etree

from lddc.emit.markup import serialise

_NAMESPACE = "urn:oasis:names:tc:entity:xmlns:xml:catalog"


def emit_catalog(paths: Mapping[str, str]) -> bytes:
    """A catalog that maps each URL to a path relative to the catalog.

    Labels name a schema by `http` or `https`, and tools look it up as a URI or as a system
    identifier, so each of the four has an entry.
    """
    root = etree.Element(f"{{{_NAMESPACE}}}catalog", nsmap={None: _NAMESPACE})
    for url, path in sorted(paths.items()):
        for spelling in sorted({re.sub("^https?:", scheme, url) for scheme in ("http:", "https:")}):
            for tag, key in (("uri", "name"), ("system", "systemId")):
                etree.SubElement(
                    root, f"{{{_NAMESPACE}}}{tag}", {key: spelling, "uri": quote(path)}
                )
    return serialise(root)
