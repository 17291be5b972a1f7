"""Findings for XSD faults, in the terms of PDS4 and the same for both engines."""

import re
from collections import Counter
from collections.abc import Iterable

from lxml import etree

from lddc.findings import Code, Finding, suggest
from lddc.validate.label import PDS, Label, Names, quoted, split_name, text_of
from lddc.validate.xsd.declarations import XSI_NIL, Declarations
from lddc.validate.xsd.documents import XS
from lddc.validate.xsd.faults import Fault
from lddc.validate.xsd.value_messages import choices, explain_value

UNEXPECTED_MEMBER = Code(
    "unexpected-member",
    "error",
    "A label has a class, an attribute or text where the schema allows none.",
    "The name is misspelt or in the wrong namespace, the members of the class are out of order, "
    "or one of them occurs too often.",
    "<Identification_Area><titel>Dust</titel></Identification_Area>",
)
MISSING_MEMBER = Code(
    "missing-member",
    "error",
    "A class in a label lacks a member that it requires.",
    "Add the member. If it is nillable and its value is not known, write it with xsi:nil and a "
    "nilReason.",
    "<Time_Coordinates/>",
)
INVALID_VALUE = Code(
    "invalid-value",
    "error",
    "A value in a label is outside its value domain.",
    "The value does not fit the data type, limits, length or pattern of its attribute, or is nil "
    "where that is not allowed.",
    "<records>many</records>",
)
INVALID_UNIT = Code(
    "invalid-unit",
    "error",
    "A unit in a label is missing, is not of the right unit type, or is not wanted.",
    "An attribute that has a unit type needs one of that type's units, spelt exactly. Any other "
    "attribute takes no unit.",
    '<offset unit="bytes">0</offset>',
)
BROKEN_IDENTIFIER = Code(
    "broken-identifier",
    "error",
    "A local identifier is used twice in a label, or is referred to and not defined.",
    "Each local_identifier must be unique within its label, and each local_identifier_reference "
    "must equal one of them.",
    "<local_identifier_reference>imgae</local_identifier_reference>",
)
SCHEMA_VIOLATION = Code(
    "schema-violation",
    "error",
    "A label breaks its XSD in some other way.",
    "For example it has an unknown XML attribute, or fails an XSD 1.1 assertion or a key.",
    '<title language="en">Dust</title>',
)
NAMESPACE_WITHOUT_SCHEMA = Code(
    "namespace-without-schema",
    "error",
    "A label uses a namespace for which there is no schema, so it is not fully checked.",
    "Name the schema in xsi:schemaLocation, or give the dictionary with --dictionary or as a "
    "dependency. A slip in the namespace's URI has the same effect.",
    '<geom:Geometry xmlns:geom="http://pds.nasa.gov/pds4/geometry/v1"/>',
)

_SUPPLY = "name its XSD in xsi:schemaLocation, or give its source with --dictionary or --dep"
_BOOLEANS = ("true", "false", "1", "0")
_Words = tuple[Code, str, str | None]
"""A code, a message and any advice."""


class FaultReport:
    """Words the XSD faults of one label."""

    def __init__(self, label: Label, names: Names, declarations: Declarations) -> None:
        self._label = label
        self._names = names
        self._declarations = declarations

    def lacks_schema(self, fault: Fault) -> bool:
        """Whether the fault is only that nothing is known of the element's namespace."""
        namespace = split_name(str(fault.element.tag))[0]
        is_unknown = bool(namespace) and namespace not in self._declarations.namespaces
        return fault.kind == "undeclared" and is_unknown

    def finding(self, fault: Fault) -> Finding:
        """The finding for a fault. Its subject is the missing member, or else the element."""
        element = fault.element
        subject = self._names.of(element)
        if fault.kind in ("unexpected", "incomplete") and (missing := self._missing(fault)):
            return missing
        code, message, advice = self._words(fault, subject)
        return code.at(self._label.position(element), message, help=advice, subject=subject)

    def _missing(self, fault: Fault) -> Finding | None:
        """A finding for the first absent member that would explain a fault, if there is one."""
        element = fault.element
        holder = element.getparent() if fault.kind == "unexpected" else element
        assert holder is not None
        content = self._declarations.content_at(holder)
        earlier = list(content.members)
        if holder is not element:
            earlier = earlier[: earlier.index(element.tag)] if element.tag in earlier else []
        present = Counter(child.tag for child in holder)
        for names, least in self._declarations.requirements(content):
            if set(names) <= set(earlier) and sum(present[name] for name in names) < least:
                shown = [self._names.show(name, element) for name in names]
                wanted = shown[0] if len(shown) == 1 else "one of " + ", ".join(shown)
                if least > 1:
                    wanted = f"at least {least} of {', '.join(shown)}"
                where = "" if holder is element else f" before {self._names.of(element)}"
                return MISSING_MEMBER.at(
                    self._label.position(element),
                    f"{self._names.of(holder)} requires {wanted}{where}",
                    subject=shown[0] if len(shown) == 1 else self._names.of(holder),
                )
        return None

    def _words(self, fault: Fault, name: str) -> _Words:
        element = fault.element
        if fault.attribute and fault.kind not in ("duplicate-id", "dangling-reference"):
            return self._attribute(fault, fault.attribute, name)
        match fault.kind:
            case "unexpected":
                return self._unexpected(fault, name)
            case "incomplete":
                shown = ", ".join(
                    self._names.show(e, element) for e in fault.expected if "*" not in e
                )
                return (
                    MISSING_MEMBER,
                    f"{name} requires more: {shown or 'a class of another dictionary'}",
                    None,
                )
            case "undeclared":
                return self._undeclared(fault, name)
            case "text":
                text = quoted(text_of(element).strip())
                return (
                    UNEXPECTED_MEMBER,
                    f"{name} is a class, and cannot hold the text {text}",
                    None,
                )
            case "children":
                return UNEXPECTED_MEMBER, f"{name} cannot hold elements", None
            case "not-nillable" if (nil := element.get(XSI_NIL, "").strip()) not in _BOOLEANS:
                return (
                    INVALID_VALUE,
                    f"the xsi:nil of {name} is {quoted(nil)}; it must be true or false",
                    None,
                )
            case "not-nillable":
                return INVALID_VALUE, f"{name} is not nillable", "remove xsi:nil and give a value"
            case "nil-with-content":
                return INVALID_VALUE, f"{name} is nil, so it must be empty, even of spaces", None
            case "value":
                return INVALID_VALUE, *self._value(fault, name)
            case "duplicate-id" if fault.first is not None:
                line = self._label.position(fault.first).line
                message = f"{name} is {quoted(fault.detail)}, which line {line} already uses"
                return BROKEN_IDENTIFIER, message, None
            case "dangling-reference":
                message = f"{name} is {quoted(fault.detail)}, but the label has no such identifier"
                return BROKEN_IDENTIFIER, message, _close(fault.detail, fault.expected[:200])
        return SCHEMA_VIOLATION, f"{name}: {self._prefixed(fault)}", None

    def _unexpected(self, fault: Fault, name: str) -> _Words:
        element, parent = fault.element, fault.element.getparent()
        assert parent is not None
        holder = self._names.of(parent)
        content = self._declarations.content_at(parent)
        members = [self._names.show(member, element) for member in content.members]
        if element.tag not in content.members:
            allowed = f"its members are {', '.join(members)}" if members else None
            if content.wildcard and not members:
                allowed = "it holds classes from other dictionaries"
            advice = _close_name(name, members) or allowed
            return UNEXPECTED_MEMBER, f"{name} is not a member of {holder}", advice
        previous = next(element.itersiblings(etree.Element, preceding=True), None)
        if previous is not None and previous.tag == element.tag:
            most = content.members[str(element.tag)].most
            return UNEXPECTED_MEMBER, f"{holder} may have at most {most} of {name} here", None
        group = content.members[str(element.tag)].group
        rival = None if previous is None else content.members.get(str(previous.tag))
        if previous is not None and rival and rival.group is group and _is_choice(group):
            message = f"{holder} may have {self._names.of(previous)} or {name} here, but not both"
            return UNEXPECTED_MEMBER, message, None
        place = "come first" if previous is None else f"follow {self._names.of(previous)}"
        advice = f"the order of its members is {', '.join(members)}"
        return UNEXPECTED_MEMBER, f"{name} cannot {place} in {holder}", advice

    def _undeclared(self, fault: Fault, name: str) -> _Words:
        element = fault.element
        namespace = split_name(str(element.tag))[0]
        if self.lacks_schema(fault):
            message = f"there is no schema for {namespace}, so {name} was not checked"
            known = self._declarations.namespaces
            twin = next(
                (uri for uri in sorted(known) if _loosely(uri) == _loosely(namespace)), None
            )
            advice = f"did you mean {twin}?" if twin else _SUPPLY
            if not twin and self._is_product(element):
                advice = f'a product is in the namespace of the core: write xmlns="{PDS}"'
            return NAMESPACE_WITHOUT_SCHEMA, message, advice
        parent = element.getparent()
        place = "be the root of a label" if parent is None else f"stand in {self._names.of(parent)}"
        for uri, local in map(split_name, self._declarations.global_elements()):
            if local == element.tag:
                message = f"{name} has no namespace, so it cannot {place}"
                return UNEXPECTED_MEMBER, message, f'add xmlns="{uri}"'
        exposed = [
            self._names.show(candidate, element)
            for candidate in self._declarations.global_elements()
            if not namespace or split_name(candidate)[0] == namespace
        ]
        allowed = f"these can: {', '.join(exposed)}" if exposed else None
        return UNEXPECTED_MEMBER, f"{name} cannot {place}", _close_name(name, exposed) or allowed

    def _is_product(self, element: etree._Element) -> bool:
        """Whether it is the root, and the core has a global element of its local name."""
        in_core = f"{{{PDS}}}{split_name(str(element.tag))[1]}"
        is_known = self._declarations.named("element", in_core) is not None
        return is_known and element.getparent() is None

    def _attribute(self, fault: Fault, attribute: str, name: str) -> _Words:
        shown = self._names.show(attribute, fault.element)
        is_unit = attribute == "unit"
        content = self._declarations.content_at(fault.element)
        if fault.kind == "missing-attribute":
            kind = content.attributes.get(attribute)
            allowed = f": {choices(kind)}" if kind and kind.enumeration else ""
            message = f"{name} requires a {shown}{allowed}"
            return INVALID_UNIT if is_unit else SCHEMA_VIOLATION, message, None
        if fault.kind == "unexpected-attribute":
            advice = _close(shown, content.attributes)
            return INVALID_UNIT if is_unit else SCHEMA_VIOLATION, f"{name} takes no {shown}", advice
        words = self._value(fault, f"the {shown} of {name}")
        return INVALID_UNIT if is_unit else INVALID_VALUE, *words

    def _value(self, fault: Fault, name: str) -> tuple[str, str | None]:
        content = self._declarations.content_at(fault.element)
        if fault.attribute:
            value = fault.element.get(fault.attribute, "")
            kind = content.attributes.get(fault.attribute)
        else:
            value, kind = text_of(fault.element), content.value
        value = kind.normalize(value) if kind else value
        explained = explain_value(value, kind) if kind else None
        reason, advice = explained or (self._prefixed(fault) or "that is not allowed", None)
        return f"{name} is {quoted(value) if value else 'empty'}; {reason}", advice

    def _prefixed(self, fault: Fault) -> str:
        """The engine's own words, on one line and with prefixes."""
        detail = " ".join(fault.detail.split())
        return re.sub(
            r"\{\w+:[^{}\s]*\}[\w.-]+", lambda m: self._names.show(m[0], fault.element), detail
        )


def _is_choice(group: etree._Element | None) -> bool:
    return group is not None and group.tag == XS + "choice"


def _close(word: str, candidates: Iterable[str]) -> str | None:
    close = suggest(word, candidates)
    return f"did you mean '{close}'?" if close else None


def _close_name(name: str, candidates: Iterable[str]) -> str | None:
    """A close name, compared without prefixes so that a wrong namespace is noticed too."""
    by_local = {candidate.rpartition(":")[2]: candidate for candidate in candidates}
    close = suggest(name.rpartition(":")[2], by_local)
    return f"did you mean {by_local[close]}?" if close else None


def _loosely(uri: str) -> str:
    return re.sub(r"^https?:|/mission|/v\d+/?$", "", uri.lower())
