"""Names that XML cannot hold, and names that are given twice."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from lxml import etree

from lddc import model as m
from lddc.findings import Code, Finding
from lddc.read.structure import INCOMPLETE_SOURCE
from lddc.resolve import ResolvedDictionary
from lddc.resolve.attributes import NAME_CLASH
from lddc.resolve.identity import ILLEGAL_NAME
from lddc.resolve.names import other_place

MISSING_DEFINITION = Code(
    "missing-definition",
    "warning",
    "An attribute or class has no definition.",
    "The definition is all that a reader of the archive will have. Ingest_LDD requires one, so a"
    " conversion or a delivery would hold TBD in its place, which counts as none.",
    "gain: {type: integer}",
)


def check_definitions(source: m.Dictionary, earlier: Sequence[Finding]) -> Iterator[Finding]:
    """Each part without a definition, unless the reader of its file has said so."""
    said = {
        (each.file, each.line)
        for each in earlier
        if each.code == INCOMPLETE_SOURCE.name and each.message.endswith(" definition")
    }
    for part in source.definitions:
        at = part.at("definition")
        # TBD is what lddc writes into Ingest_LDD in place of one.
        if (part.definition or "TBD") == "TBD" and said.isdisjoint({at[:2], part.at()[:2]}):
            message, advice = f"{part.name} has no definition", "say what it is, in a sentence"
            yield MISSING_DEFINITION.at(at, message, help=advice, subject=part.name)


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
    yield from _clashes(dictionary)


def _is_xml_name(name: str) -> bool:
    if name.isascii():
        return bool(re.fullmatch(r"[A-Za-z_][\w.-]*", name))
    try:
        return etree.QName(name).localname == name
    except ValueError:
        return False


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
            place = other_place(earlier, source)
            message = f"the XSD type {name} is also needed by {earlier.name} at {place}"
            yield NAME_CLASH.at(source.at("name"), message, help="rename one of them", subject=name)
