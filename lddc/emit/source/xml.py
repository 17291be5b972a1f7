"""Writing a dictionary as Ingest_LDD XML, guided by `lddc.read.layout`."""

from collections.abc import Collection, Iterator, Sequence
from textwrap import indent
from typing import Any

from lxml import etree

from lddc import model as m
from lddc.emit.markup import core_root, serialise
from lddc.emit.source.completion import complete
from lddc.emit.source.validity import report_invalid
from lddc.findings import Finding
from lddc.pds import Core, builtin_core, builtin_versions
from lddc.read.layout import LAYOUT, Slot


def emit_xml(dictionary: m.Dictionary, findings: list[Finding], core: Core | None = None) -> bytes:
    """The Ingest_LDD file for a core, by default the newest.

    The findings say which required elements got a placeholder, and what is not valid PDS4.
    """
    assert dictionary.format == 1, "Format 2 must be lowered first."
    core = core or builtin_core(builtin_versions()[-1])
    root = core_root("Ingest_LDD", core.im)
    places = {root: dictionary.at()}
    # In a file with no element_flag at all, every class would be read as an element class.
    stated = () if any(each.element for each in dictionary.classes) else ("element_flag",)
    for element, part, slot, index in _fill(root, complete(dictionary, findings), 1, stated):
        places[element] = part.at(slot.field, index)
    report_invalid(root, places, core, findings)
    return serialise(root)


def rule_elements(rules: Sequence[m.Rule], namespace: str | None) -> list[etree._Element]:
    """Each rule as a `DD_Rule`, for a source that is edited in place."""
    elements = [etree.Element(etree.QName(namespace, "DD_Rule")) for _ in rules]
    for element, rule in zip(elements, rules, strict=True):
        list(_fill(element, rule, 2, ()))
    return elements


def _fill(
    parent: etree._Element, part: m.Node, depth: int, stated: Collection[str]
) -> Iterator[tuple[etree._Element, m.Node, Slot, int]]:
    """Add the children of a part's element, and yield each with the field that it holds.

    An optional flag that is false is left out, unless it is to be `stated`.
    """
    slots = LAYOUT[type(part)]
    for field in dict.fromkeys(slot.field for slot in slots):
        rivals = [slot for slot in slots if slot.field == field]
        value = getattr(part, field)
        for index, item in enumerate(value if rivals[0].many else (value,)):
            slot = next((each for each in rivals if each.kind is type(item)), rivals[0])
            if not isinstance(item, m.Node) and not (text := _text(slot, item, depth, stated)):
                continue
            element = etree.SubElement(parent, etree.QName(etree.QName(parent).namespace, slot.tag))
            yield element, part, slot, index
            if isinstance(item, m.Node):
                yield from _fill(element, item, depth + 1, stated)
            else:
                element.text = text


def _text(slot: Slot, value: Any, depth: int, stated: Collection[str]) -> str:
    if slot.kind == "flag":
        return str(value).lower() if value or slot.need != "optional" or slot.tag in stated else ""
    if value is None:
        return "*" if slot.kind == "limit" else ""
    first, newline, rest = str(value).partition("\n")
    return first + newline + indent(rest, "  " * (depth + 1))
