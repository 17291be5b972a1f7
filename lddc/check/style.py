"""Notes on style, from the Standards Reference and from the stewards' practice."""

import re
from collections.abc import Iterator

from lddc import model as m
from lddc.analysis.graph import graph_of
from lddc.findings import Code, Finding, suggest
from lddc.oddities.beyond import RESERVED_NAMES
from lddc.pds.versions import version_parts
from lddc.resolve import ResolvedDictionary, members_of
from lddc.resolve.attributes import given, unit_type_of

NAMESPACE_STYLE = Code(
    "namespace-style",
    "note",
    "A namespace id is not up to 16 lower-case letters and digits.",
    "The Standards Reference (6B.2) asks for that form. It allows hyphens as well, and registered"
    " ids have underscores.",
    "<namespace_id>Kestrel</namespace_id>",
)
VERSION_STYLE = Code(
    "version-style",
    "note",
    "A version is not two to four numbers without leading zeros.",
    "The Standards Reference (6D.3) asks for M.n, M.n.o or M.n.o.p.",
    "<version_id>1.01</version_id>",
)
CLASS_NAME_STYLE = Code(
    "class-name-style",
    "note",
    "A class name is not capitalised words with underscores between them.",
    "The Standards Reference (6E.1) asks for that form, and LDDTool refuses a lower-case start.",
    "<name>detector_settings</name>",
)
ATTRIBUTE_NAME_STYLE = Code(
    "attribute-name-style",
    "note",
    "An attribute name is not lower-case words with underscores between them.",
    "The Standards Reference (6E.2) asks for that form, and LDDTool refuses an upper-case start.",
    "<name>ExposureTime</name>",
)
VALUE_STYLE = Code(
    "value-style",
    "note",
    "Permissible values are not in title case.",
    "The Standards Reference (6E.3.1) asks for title case, except for acronyms, abbreviations,"
    " modelling terms and values from PDS3. Only values of plain lower-case words are reported.",
    "<value>dark frame</value>",
)
TYPE_WITHOUT_VALUES = Code(
    "type-without-values",
    "note",
    "An attribute called type, or ending in _type, has no value list.",
    "Such an attribute sorts products into kinds, which is of use only if all spell them alike.",
    "<name>detector_type</name> without permissible values",
)
UNIT_IN_NAME = Code(
    "unit-in-name",
    "note",
    "An attribute's name holds a unit, or says that the attribute is one.",
    "A value's unit goes in its unit XML attribute (Standards Reference 7B), which comes from"
    " unit_of_measure_type.",
    "<name>altitude_km</name>",
)
NILLABLE_NEVER_REQUIRED = Code(
    "nillable-never-required",
    "note",
    "An attribute is nillable, but optional wherever it is used.",
    "Nil lets a label say why a required value is absent. An optional one can be left out.",
    "<nillable_flag>true</nillable_flag> with minimum_occurrences 0 in every class",
)
NESTED_ELEMENT_CLASS = Code(
    "nested-element-class",
    "note",
    "One element class holds another of the same dictionary.",
    "The inner one can then stand in a label by itself as well, outside its context. That is right"
    " if other dictionaries are meant to borrow it.",
    "Camera holds Filter, and both have <element_flag>true</element_flag>",
)
RESERVED_NAME = Code(
    "reserved-name",
    "note",
    "A dictionary defines a name that the core reserves.",
    "Tools look for Internal_Reference, Local_Internal_Reference, local_identifier and"
    " logical_identifier in the pds namespace, and LDDTool refuses other definitions of them.",
    "<name>local_identifier</name>",
)
PLACEHOLDER_DEFINITION = Code(
    "placeholder-definition",
    "note",
    "A definition or a value's meaning is a placeholder, or only repeats the name.",
    "It is all that a reader of the archive will have, decades from now.",
    "<definition>To do.</definition>",
)
UNIT_OUTSIDE_TYPE = Code(
    "unit-outside-type",
    "note",
    "An attribute's specified_unit_id is not a unit of its unit type.",
    "It names the unit in which the attribute's limits and values are given.",
    "<specified_unit_id>km</specified_unit_id> with Units_of_Time",
)

_UNIT_ENDING = re.compile(
    r"(^|_)(units?|unit_of_measure)$|_(in_)?(km|cm|mm|nm|um|kg|ms|msec|sec|deg|degc|degrees|rad"
    r"|radians|mrad|arcsec|hz|khz|mhz|ghz|kelvin|celsius|volts|meters|kilometers|microns)$"
)
_PLACEHOLDER = re.compile(
    r"(?i)\W*(_?tb[dsc]\b.*|_?tbd_.*|to ?do\b.*|fixme\b.*|to be (determined|defined|supplied).*"
    r"|x+|n/?a|none|definition|description|placeholder|)\W*",
    re.DOTALL,
)


def check_style(dictionary: ResolvedDictionary) -> Iterator[Finding]:
    """All notes on style."""
    source = dictionary.source
    yield from _header(source, dictionary.namespace.registered)
    for definition in source.definitions:
        yield from _definition(definition)
    for attribute in source.attributes:
        yield from _attribute(attribute)
        yield from _specified_unit(attribute, dictionary)
    yield from _nillables(dictionary)
    yield from _nested_elements(dictionary)


def _header(source: m.Dictionary, registered: bool) -> Iterator[Finding]:
    id = source.namespace
    if not registered and not re.fullmatch(r"[a-z0-9_-]{1,16}", id):
        message, advice = f"'{id}' is not the form of a namespace id", f"write {id.lower()[:16]}"
        yield NAMESPACE_STYLE.at(source.at("namespace"), message, help=advice, subject=id)
    if version_parts(source.version):
        yield from _version(source, id)


def _version(part: m.Dictionary | m.Attribute | m.Class, name: str) -> Iterator[Finding]:
    if not re.fullmatch(r"(0|[1-9][0-9]*)(\.(0|[1-9][0-9]*)){1,3}", part.version):
        message = f"the version of {name}, '{part.version}', is not of the form M.n"
        yield VERSION_STYLE.at(part.at("version"), message, help="write it like 1.0", subject=name)


def _definition(definition: m.Attribute | m.Class) -> Iterator[Finding]:
    name, at = definition.name, definition.at("name")
    words = re.findall(r"[A-Za-z0-9]+", name)
    if isinstance(definition, m.Class):
        code, proper = CLASS_NAME_STYLE, "_".join(word[0].upper() + word[1:] for word in words)
    else:
        code = ATTRIBUTE_NAME_STYLE
        proper = re.sub(r"(?<=[a-z])(?=[A-Z])", "_", "_".join(words)).lower()
    if proper != name and re.fullmatch(r"[^\W\d][\w.-]*", name):
        is_refused = name[0].isupper() != isinstance(definition, m.Class)
        advice = f"write {proper}" + ("; LDDTool refuses it as it is" if is_refused else "")
        yield code.at(at, f"{name} is not in the usual form", help=advice, subject=name)
    if name in RESERVED_NAMES:
        advice = f"refer to pds.{name}, or choose another name"
        yield RESERVED_NAME.at(at, f"the core reserves the name {name}", help=advice, subject=name)
    yield from _version(definition, name)
    text = definition.definition
    same = re.findall(r"[a-z0-9]+", text.lower()) == [word.lower() for word in words]
    if text not in ("", "TBD") and (same or _PLACEHOLDER.fullmatch(text)):
        message, advice = (
            f"the definition of {name} says nothing",
            "say what it is, and how it is found",
        )
        yield PLACEHOLDER_DEFINITION.at(
            definition.at("definition"), message, help=advice, subject=name
        )


def _attribute(attribute: m.Attribute) -> Iterator[Finding]:
    name, at, domain = attribute.name, attribute.at("name"), attribute.domain
    if re.search(r"(^|_)type$", name) and not domain.values:
        advice = "list its permissible values, or choose another name"
        yield TYPE_WITHOUT_VALUES.at(at, f"{name} has no value list", help=advice, subject=name)
    if _UNIT_ENDING.search(name.lower()):
        advice = (
            "give the measured attribute a unit_of_measure_type, and keep the unit out of names"
        )
        yield UNIT_IN_NAME.at(at, f"{name} has a unit in its name", help=advice, subject=name)
    plain = (
        r"(?=.*[a-z]{4})[a-z]+( [a-z]+)*|[A-Z][a-z]+( [A-Za-z][a-z]*)* (?!from|with|into)[a-z]{4,}"
    )
    untitled = [each for each in domain.values if re.fullmatch(plain, each.value)]
    if untitled and domain.data_type != "ASCII_Boolean":
        first, more = untitled[0], f" and {len(untitled) - 1} more" if untitled[1:] else ""
        message = f"the values of {name} are not in title case: '{first.value}'{more}"
        advice = f"write '{first.value.title()}'"
        yield VALUE_STYLE.at(first.at("value"), message, help=advice, subject=name)
    for each in domain.values:
        if re.match(r"(?i)\W*(tb[dsc]|to ?do|fixme)\b", each.meaning):
            message, advice = f"the meaning of '{each.value}' says nothing", "say when to use it"
            yield PLACEHOLDER_DEFINITION.at(each.at("meaning"), message, help=advice, subject=name)


def _specified_unit(attribute: m.Attribute, dictionary: ResolvedDictionary) -> Iterator[Finding]:
    unit, unit_type = given(attribute.domain.specified_unit), unit_type_of(attribute.domain)
    units = dictionary.core.unit_types.get(unit_type or "Units_of_None")
    if unit is None or units is None or unit in units or (not unit_type and unit.lower() == "none"):
        return
    message = f"'{unit}' is not a unit of {unit_type}"
    close = suggest(unit, units)
    advice = f"did you mean '{close}'?" if close else f"write one of {', '.join(units)}"
    if not unit_type:
        message = f"{attribute.name} specifies the unit '{unit}', but has no unit type"
        advice = "add its unit_of_measure_type, or remove the unit"
    yield UNIT_OUTSIDE_TYPE.at(
        attribute.domain.at("specified_unit"), message, help=advice, subject=attribute.name
    )


def _nillables(dictionary: ResolvedDictionary) -> Iterator[Finding]:
    required = {
        member.target
        for holder in dictionary.classes.values()
        for member in members_of(particle for particle in holder.content if particle.minimum)
    }
    for key, each in dictionary.attributes.items():
        if each.source and each.source.nillable and key not in required:
            message = f"{each.name} is nillable, but no class requires it"
            advice = "require it, or set nillable_flag to false"
            yield NILLABLE_NEVER_REQUIRED.at(
                each.source.at("nillable"), message, help=advice, subject=each.name
            )


def _nested_elements(dictionary: ResolvedDictionary) -> Iterator[Finding]:
    classes = dictionary.classes
    in_use = graph_of(dictionary).in_use()
    holders = {
        member.target: holder.name
        for key, holder in classes.items()
        for member in holder.members
        if key in in_use and member.target != key
    }
    for key, inner in classes.items():
        if inner.element and key in holders and inner.source:
            message = f"the element class {inner.name} is also a member of {holders[key]}"
            advice = (
                "set its element_flag to false, unless it is meant to be used alone or borrowed"
            )
            yield NESTED_ELEMENT_CLASS.at(
                inner.source.at("element"), message, help=advice, subject=inner.name
            )
