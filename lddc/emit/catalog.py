"""An OASIS XML catalog, which lets a validator or an editor find schemas without the network."""

import re
from collections.abc import Mapping
from urllib.parse import quote

from lxml import etree

from lddc.emit.markup import serialise
from lddc.store.parsing import CATALOG_URI


def emit_catalog(paths: Mapping[str, str]) -> bytes:
    """A catalog that maps each URL to a path relative to the catalog.

    Labels name a schema by `http` or `https`, and tools look it up as a URI or as a system
    identifier, so each of the four has an entry.
    """
    root = etree.Element(f"{{{CATALOG_URI}}}catalog", nsmap={None: CATALOG_URI})
    for url, path in sorted(paths.items()):
        for spelling in sorted({re.sub("^https?:", scheme, url) for scheme in ("http:", "https:")}):
            for tag, key in (("uri", "name"), ("system", "systemId")):
                etree.SubElement(
                    root, f"{{{CATALOG_URI}}}{tag}", {key: spelling, "uri": quote(path)}
                )
    return serialise(root)
