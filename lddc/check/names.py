"""Names that XML cannot hold, and names that are given twice."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from lxml import etree

from lddc import model as m
from lddc.findings import Code, Finding
from lddc.resolve import ResolvedDictionary
from lddc.resolve.attributes import NAME_CLASH
from lddc.resolve.identity import ILLEGAL_NAME

DUPLICATE_NAME = Code(
    "duplicate-name",
    "warning",
    "Two attributes or two classes have the same name or local_identifier.",
    "The XSD has one type for a name. As in LDDTool, references go to the last definition of an"
    " identifier; of two classes the last is used; and of two attributes, the one used by the"
    " class that comes first in the alphabet gives the type, while each keeps its value list.",
    "an integer gain for one class, and a real gain for another",
)


def check_names(dictionary: ResolvedDictionary) -> Iterator[Finding]:
    """Check the names of all classes and attributes."""
    source = dictionary.source
    for definition in source.definitions:
        if not _is_xml_name(name := definition.name):
            mended = re.sub(r"[^A-Za-z0-9]+", "_", name).strip("_")
            advice = f"write {mended}" if _is_xml_name(mended) else "start it with a letter"
            message = f"'{name}' cannot be the name of an XML element"
            fault = ILLEGAL_NAME.at(definition.at("name"), message, help=advice, subject=name)
            used = (
                isinstance(definition, m.Class)
                or f"{source.namespace}:{name}" in dictionary.attributes
            )
            yield fault if used else replace(fault, severity="warning")
    yield from _duplicates("attribute", source.attributes, dictionary)
    yield from _duplicates("class", source.classes, dictionary)
    yield from _clashes(dictionary)


def _is_xml_name(name: str) -> bool:
    if name.isascii():
        return bool(re.fullmatch(r"[A-Za-z_][\w.-]*", name))
    try:
        return etree.QName(name).localname == name
    except ValueError:
        return False


def _duplicates(
    kind: str, definitions: Sequence[m.Attribute | m.Class], dictionary: ResolvedDictionary
) -> Iterator[Finding]:
    names: dict[str, m.Attribute | m.Class] = {}
    identifiers: dict[str, m.Attribute | m.Class] = {}
    in_use = dictionary.attributes if kind == "attribute" else dictionary.classes
    for later in definitions:
        if (earlier := names.get(later.name)) is not None:
            used = in_use.get(f"{dictionary.namespace.id}:{later.name}")
            message = f"the {kind} {later.name} is also defined at {_place(earlier, later)}"
            if used and used.source:
                which = (
                    "this one"
                    if used.source is later
                    else f"the one at {_place(used.source, later)}"
                )
                message += f"; the XSD follows {which}"
            advice = "remove one of them, or give them different names"
            yield DUPLICATE_NAME.at(later.at("name"), message, help=advice, subject=later.name)
        elif (earlier := identifiers.get(later.identifier)) is not None:
            message = (
                f"{later.name} has the same local_identifier as {earlier.name} at"
                f" {_place(earlier, later)}; references to '{later.identifier}' go to {later.name}"
            )
            advice = "give each its own local_identifier"
            yield DUPLICATE_NAME.at(
                later.at("identifier"), message, help=advice, subject=later.name
            )
        names[later.name] = identifiers[later.identifier] = later


def _place(other: m.Node, here: m.Node) -> str:
    file, line, cell = other.at("name")
    place = f"cell {cell}" if cell else f"line {line}" if line else "another place"
    return place if file == here.at().file else f"{place} of {file}"


def _clashes(dictionary: ResolvedDictionary) -> Iterator[Finding]:
    types: list[tuple[str, m.Attribute | m.Class | None]] = []
    for attribute in dictionary.attributes.values():
        types.append((attribute.name, attribute.source))
        if attribute.unit_type:
            types.append((f"{attribute.name}_WO_Units", attribute.source))
    for holder in dictionary.classes.values():
        types.append((holder.name, holder.source))
        if holder.derivation == "both":
            types.append((holder.extended_name, holder.source))
    first: dict[str, m.Attribute | m.Class] = {}
    for name, source in types:
        if source and (earlier := first.setdefault(name, source)) is not source:
            message = (
                f"the XSD type {name} is also needed by {earlier.name} at {_place(earlier, source)}"
            )
            yield NAME_CLASH.at(source.at("name"), message, help="rename one of them", subject=name)
