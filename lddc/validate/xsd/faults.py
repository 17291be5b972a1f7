"""What an XSD engine found, before it is put into words."""

from typing import Literal, NamedTuple

from lxml import etree

Kind = Literal[
    "unexpected",  # The element may not stand where it does.
    "undeclared",  # The element is a root, or stands for a wildcard, and is not declared globally.
    "incomplete",  # The element ends before all that it requires.
    "text",  # A class holds text.
    "children",  # A value holds elements.
    "value",
    "missing-attribute",
    "unexpected-attribute",
    "not-nillable",
    "nil-with-content",
    "duplicate-id",
    "dangling-reference",
    "other",
]


class Fault(NamedTuple):
    """One breach of the XSD. Names are written `{uri}name`."""

    kind: Kind
    element: etree._Element
    attribute: str | None = None
    expected: tuple[str, ...] = ()
    """The elements that could have come here, or the identifiers that exist."""
    detail: str = ""
    """The engine's own words, or the identifier concerned."""
    first: etree._Element | None = None
    """For an identifier that is used twice, its first use."""

    @property
    def is_value(self) -> bool:
        """Whether the value of the element or its attribute is wrong or absent."""
        return self.kind in ("value", "missing-attribute", "not-nillable", "children")
