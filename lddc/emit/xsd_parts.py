"""The XSD constructs that a dictionary's schema and the built-in core have in common."""

from collections.abc import Iterable, Mapping

from lxml import etree

XS = "http://www.w3.org/2001/XMLSchema"


def schema(uri: str, version: str, prefixes: Mapping[str, str]) -> etree._Element:
    """An empty schema."""
    return etree.Element(
        f"{{{XS}}}schema",
        targetNamespace=uri,
        elementFormDefault="qualified",
        attributeFormDefault="unqualified",
        version=version,
        nsmap={"xs": XS, **prefixes},
    )


def add(parent: etree._Element, tag: str, **attributes: str) -> etree._Element:
    """Append an element of the XSD namespace."""
    return etree.SubElement(parent, f"{{{XS}}}{tag}", attributes)


def occurs(minimum: int, maximum: int | None) -> dict[str, str]:
    """The attributes for how often a particle occurs."""
    return {
        "minOccurs": str(minimum),
        "maxOccurs": "unbounded" if maximum is None else str(maximum),
    }


def restrict(simple_type: etree._Element, base: str, facets: Iterable[tuple[str, str]]) -> None:
    """Fill in a simple type."""
    restriction = add(simple_type, "restriction", base=base)
    for facet, value in facets:
        add(restriction, facet, value=value)
