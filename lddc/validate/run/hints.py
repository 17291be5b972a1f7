"""How a label names its schemas: `xsi:schemaLocation` and `xml-model` instructions."""

import re
from functools import lru_cache
from typing import NamedTuple

from lxml import etree

from lddc.findings import LddcError
from lddc.pds import ImVersion
from lddc.store import file_name
from lddc.validate.label import XSI, Label

CORE_FAMILY = "PDS4_PDS"
_LOCATIONS = etree.XPath("descendant-or-self::*/@xsi:schemaLocation", namespaces={"xsi": XSI})
_PSEUDO_ATTRIBUTE = re.compile(r"""([\w-]+)\s*=\s*(["'])(.*?)\2""", re.DOTALL)


class Hint(NamedTuple):
    """One schema that a label names. A Schematron has no namespace."""

    namespace: str | None
    location: str

    @property
    def name(self) -> str:
        """The name of the file."""
        return file_name(self.location)

    @property
    def is_local(self) -> bool:
        """Whether the location is a path, and not an address on the network."""
        return "://" not in self.location or self.location.startswith("file:")


def hints_of(label: Label) -> dict[Hint, etree._Element]:
    """Each hint, with the node that gives it. A hint that lacks its location has an empty one."""
    hints: dict[Hint, etree._Element] = {}
    for node in reversed(list(label.root.itersiblings(preceding=True))):
        if isinstance(node, etree._ProcessingInstruction) and node.target.lower() == "xml-model":
            for hint in _in_model(node.text or ""):
                hints.setdefault(hint, node)
    for value in _LOCATIONS(label.root):
        for hint in _in_locations(str(value)):
            hints.setdefault(hint, value.getparent())
    return hints


@lru_cache(maxsize=64)
def _in_model(text: str) -> tuple[Hint, ...]:
    given = {name: value for name, _, value in _PSEUDO_ATTRIBUTE.findall(text)}
    location = given.get("href", "").strip()
    is_schematron = _is_schematron(location, given.get("schematypens", ""))
    return (Hint(None, location),) if is_schematron else ()


@lru_cache(maxsize=64)
def _in_locations(text: str) -> tuple[Hint, ...]:
    words = text.split()
    return tuple(map(Hint, words[::2], [*words[1::2], ""]))


def _is_schematron(location: str, language: str) -> bool:
    """An xml-model may also name a RELAX NG grammar, an XSD or a DTD, for an editor's sake."""
    name = file_name(location).lower()
    if "schematron" in language.lower():
        return not name.endswith((".xsd", ".rng", ".rnc", ".dtd"))
    return name.endswith(".sch") or not (location or language)


def uses(label: Label, namespace: str) -> bool:
    """Whether an element of a label is in a namespace."""
    if not namespace:
        return any(not tag.startswith("{") for tag in label.tags)
    return f"{{{namespace}}}" in "".join(label.tags)


def stem(name: str) -> str:
    """A file's name without its extension."""
    return name.rpartition(".")[0] or name


def family(name: str) -> str:
    """What all versions of a dictionary share: `PDS4_GEOM` for `PDS4_GEOM_1Q00_19B0.xsd`."""
    return re.sub(r"(_[0-9][0-9A-Z]{3}){1,2}$", "", stem(name).upper())


def core_version(name: str) -> ImVersion | None:
    """The IM version in the name of a core file."""
    return (
        parse_version(stem(name)[len(CORE_FAMILY) + 1 :]) if family(name) == CORE_FAMILY else None
    )


def parse_version(text: str | None) -> ImVersion | None:
    """The IM version that some text gives, if it gives one."""
    try:
        return ImVersion.parse(text or "")
    except LddcError:
        return None
