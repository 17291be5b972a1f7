"""Deriving core facts from the official XSD and Schematron.

Each kind of fact maps a name to a JSON value. Core names have no prefix.

    element     name            its type
    simple      name            [base, [[facet, value], ...]]
    list        name            its item type
    complex     name            [derivation, base, [particle, ...], [[attribute, type, use], ...]]
    values      Class/member    the permissible values
    or_nil      Class/member    an empty list; the rule for its values admits nil as well
    units       Class/member    the units
    booleans    Class/member    the spellings of a boolean that are allowed
    deprecated  Class[/member]  the deprecated values; "" stands for the element itself
    urn         agency          the prefix of its logical identifiers

A derivation is "", "extension", "restriction" or "simple". A particle is
["element", minimum, maximum, name, type, nillable], ["ref", minimum, maximum, name],
["choice", minimum, maximum, [particle, ...]] or ["any", minimum, maximum, namespace, processing],
with a maximum of null for no limit.
"""

import re
from collections.abc import Iterator
from typing import Any

from lxml import etree

from lddc.findings import LddcError
from lddc.pds.core import Core
from lddc.pds.namespaces import CORE_URI
from lddc.pds.versions import ImVersion

KINDS = (
    "element",
    "simple",
    "list",
    "complex",
    "values",
    "or_nil",
    "units",
    "booleans",
    "deprecated",
    "urn",
)

_XS = "{http://www.w3.org/2001/XMLSchema}"
_SCH = "{http://purl.oclc.org/dsdl/schematron}"
_LIST = r"\(('[^']*'(?:, ?'[^']*')*)\)"
_CONTEXT = r"pds:(\w+)(?:/pds:(\w+))?"
_EARLY_LIST = rf"if \(pds:(\w+)\) then pds:\1 = {_LIST} else true\(\)"
"""Before IM 1.3, a value list is tested from its class."""
_LIST_TESTS = (
    ("values", rf"\. = {_LIST}"),
    ("values", rf"if \(not\(@xsi:nil eq 'true'\) and \(not\(\. = {_LIST}\)\)\) then false.*"),
    ("units", rf"@unit = {_LIST}"),
)


def derive(xsd: bytes, schematron: bytes) -> Core:
    """The facts in an official pair of core files."""
    schema = _parse(xsd, _XS + "schema", "XSD")
    if schema.get("targetNamespace") != CORE_URI:
        raise LddcError(f"the XSD is not the PDS4 core: its namespace is not {CORE_URI}")
    im = ImVersion.parse(schema.get("version", ""))
    facts: dict[str, dict[str, Any]] = {kind: {} for kind in KINDS}
    for kind, name, fact in _components(schema):
        facts[kind][name] = fact
    rules = _parse(schematron, _SCH + "schema", "Schematron")
    for variable in rules.iter(_SCH + "let"):
        if urn := re.fullmatch(r"'(urn:(\w+):\w+:)'", variable.get("value", "")):
            facts["urn"][urn[2]] = urn[1]
    for kind, name, values in _value_lists(rules, is_early=im < (1, 3)):
        earlier = facts[kind].get(name)
        if earlier is not None:  # Two rules for one element: a value must satisfy both.
            values = (
                earlier + values if kind == "deprecated" else [v for v in earlier if v in values]
            )
        facts[kind][name] = values
    stated = facts["values"].get("Identification_Area/information_model_version")
    if stated != [str(im)]:
        raise LddcError(f"the core XSD is for IM {im}, but the Schematron beside it is not")
    return Core(im, facts, official=True)


def _parse(content: bytes, root_tag: str, what: str) -> etree._Element:
    parser = etree.XMLParser(resolve_entities=False, remove_comments=True, remove_pis=True)
    try:
        root = etree.fromstring(content, parser)
    except etree.XMLSyntaxError as error:
        raise LddcError(f"the core {what} is not well-formed XML: {error.msg}") from None
    if root.tag != root_tag:
        raise LddcError(f"the file given as the core {what} is something else")
    etree.strip_elements(root, _XS + "annotation")
    return root


def _kind(node: etree._Element) -> str:
    return str(node.tag).removeprefix(_XS)


def _name(node: etree._Element, attribute: str) -> str:
    return node.get(attribute, "").strip().removeprefix("pds:")


def _unsupported(node: etree._Element) -> LddcError:
    return LddcError(
        f"the core XSD uses xs:{_kind(node)} at line {node.sourceline} in a way that this"
        " release of lddc does not know"
    )


def _components(schema: etree._Element) -> Iterator[tuple[str, str, Any]]:
    for node in schema:
        name, kind = _name(node, "name"), _kind(node)
        if kind == "element":
            yield "element", name, _name(node, "type")
        elif kind == "complexType":
            yield "complex", name, _complex_type(node)
        elif kind != "simpleType" or len(node) != 1 or _kind(node[0]) == "union":
            raise _unsupported(node)
        elif _kind(node[0]) == "list":
            yield "list", name, _name(node[0], "itemType")
        else:
            facets = [[_kind(facet), facet.get("value")] for facet in node[0]]
            yield "simple", name, [_name(node[0], "base"), facets]


def _complex_type(node: etree._Element) -> list[Any]:
    derivation = ""
    if len(node) and (content := _kind(node[0])).endswith("Content"):
        node = node[0][0]
        derivation = "simple" if content == "simpleContent" else _kind(node)
    particles, attributes = [], []
    for child in node:
        if _kind(child) == "sequence":
            particles = [_particle(item) for item in child]
        elif _kind(child) == "attribute":
            use = child.get("use", "optional")
            attributes.append([_name(child, "name"), _name(child, "type"), use])
        else:
            raise _unsupported(child)
    return [derivation, _name(node, "base"), particles, attributes]


def _particle(node: etree._Element) -> list[Any]:
    maximum = node.get("maxOccurs", "1")
    occurs = [int(node.get("minOccurs", "1")), None if maximum == "unbounded" else int(maximum)]
    match _kind(node):
        case "element" if node.get("ref"):
            return ["ref", *occurs, _name(node, "ref")]
        case "element" if node.get("type"):
            nillable = node.get("nillable") == "true"
            return ["element", *occurs, _name(node, "name"), _name(node, "type"), nillable]
        case "choice":
            return ["choice", *occurs, [_particle(option) for option in node]]
        case "any":
            processing = node.get("processContents", "strict")
            return ["any", *occurs, node.get("namespace", "##any"), processing]
    raise _unsupported(node)


def _value_lists(
    schematron: etree._Element, *, is_early: bool
) -> Iterator[tuple[str, str, list[str]]]:
    """What the generated rules say. Hand-written rules have other shapes, and are left out."""
    for rule in schematron.iter(_SCH + "rule"):
        if not (context := re.fullmatch(_CONTEXT, rule.get("context", ""))):
            continue
        owner, path = context[1], "/".join(filter(None, context.groups()))
        for statement in rule.iterchildren(_SCH + "assert"):
            test = statement.get("test", "")
            if rule.get("role") == "warning":
                if test == "false()":
                    yield "deprecated", path, [""]
                elif not context[2] and (found := re.fullmatch(r"pds:(\w+) != '([^']*)'", test)):
                    yield "deprecated", f"{owner}/{found[1]}", [found[2]]
            elif context[2]:
                for kind, shape in _LIST_TESTS:
                    if found := re.fullmatch(shape, test):
                        yield kind, path, re.findall(r"'([^']*)'", found[1])
                        if test.startswith("if"):
                            yield "or_nil", path, []
            elif found := re.fullmatch(
                r"if \(pds:(\w+)\) then pds:\1 = \('true', 'false'\) else true\(\)", test
            ):
                yield "booleans", f"{owner}/{found[1]}", ["true", "false"]
            elif is_early and (found := re.fullmatch(_EARLY_LIST, test)):
                yield "values", f"{owner}/{found[1]}", re.findall(r"'([^']*)'", found[2])
