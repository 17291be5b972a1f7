"""The reference XSD engine: xmlschema, which is slower, and also reads XSD 1.1."""

import warnings
from collections.abc import Iterator, Sequence
from copy import deepcopy
from typing import Any

import xmlschema
from lxml import etree
from xmlschema import validators
from xmlschema.validators.builders import XsdBuilders

from lddc.validate.loading import SchemaLoadError, SchemaProblem
from lddc.validate.xsd.documents import Document
from lddc.validate.xsd.faults import Fault, Kind
from lddc.values.patterns import fault, matches

_KINDS: dict[str, Kind] = {
    "character data between child elements": "text",
    "character data is not allowed": "text",
    "a simple content element can't have child": "children",
    "element is not nillable": "not-nillable",
    "xsi:nil attribute must have a boolean value": "not-nillable",
    "but the element is not empty": "nil-with-content",
}


class _Patterns(validators.XsdPatternFacets):
    """xmlschema's own matching backtracks, and reads \\w and \\s as Python does."""

    def re_match(self, text: str) -> Any:
        return matches(text, *(each for each in self.regexps if not fault(each))) or None

    def __call__(self, value: Any) -> None:
        if not isinstance(value, str):
            super().__call__(value)
        elif not self.re_match(value):
            reason = f"value doesn't match any pattern of {self.regexps!r}"
            raise validators.XMLSchemaValidationError(self, value, reason)


class _Schema10(xmlschema.XMLSchema10):
    builders = XsdBuilders(None, _Patterns)


class _Schema11(xmlschema.XMLSchema11):
    builders = XsdBuilders(None, _Patterns)


class ReferenceEngine:
    """Checks everything but identifiers, for which it gives no lines: see `supplement`."""

    def __init__(self, documents: Sequence[Document], *, version_1_1: bool) -> None:
        kind = _Schema11 if version_1_1 else _Schema10
        sources: Any = [_resource(document) for document in documents]
        try:
            with warnings.catch_warnings(action="ignore"):
                self._schema = kind(sources, allow="none", use_fallback=False)
        except xmlschema.XMLSchemaException as error:
            node = getattr(error, "elem", None)
            message = " ".join(str(getattr(error, "message", error)).split())
            problem = SchemaProblem(documents[-1].name, None, message)
            for source, document in zip(sources, documents, strict=True):
                for theirs, ours in zip(source.root.iter(), document.root.iter(), strict=False):
                    if theirs is node:
                        problem = SchemaProblem(document.name, ours.sourceline, message)
            raise SchemaLoadError([problem]) from None

    def faults(self, root: etree._Element) -> list[Fault]:
        """Every fault in a label; like Xerces, only the first in the order of any one class."""
        if root.tag not in self._schema.maps.elements:
            return [Fault("undeclared", root)]
        copy = deepcopy(root)  # xmlschema would cut a value at a comment.
        etree.strip_tags(copy, etree.Comment, etree.ProcessingInstruction)
        originals = dict(zip(copy.iter(), root.iter(etree.Element), strict=True))
        faults = []
        disordered = set()
        source: Any = xmlschema.XMLResource(copy, allow="none")  # type: ignore[arg-type]
        errors: Iterator[Any] = self._schema.iter_errors(source)
        for error in errors:
            is_wildcard = isinstance(error.validator, validators.XsdAnyElement)
            element = originals.get(error.obj if is_wildcard else error.elem, root)
            if isinstance(error, validators.XMLSchemaChildrenValidationError):
                if element not in disordered:
                    disordered.add(element)
                    faults.append(_content_fault(error, element))
            elif found := _fault(error, element):
                faults.append(found)
        return faults


def _resource(document: Document) -> xmlschema.XMLResource:
    return xmlschema.XMLResource(etree.tostring(document.root, encoding="unicode"), allow="none")


def _content_fault(error: Any, parent: etree._Element) -> Fault:
    expected = tuple(particle.name or "*" for particle in error.expected or ())
    children = list(parent.iterchildren(etree.Element))
    if error.index < len(children):
        return Fault("unexpected", children[error.index], None, expected)
    return Fault("incomplete", parent, None, expected)


def _fault(error: Any, element: etree._Element) -> Fault | None:
    reason = str(error.reason or error.message)
    if "IDREF" in reason or "duplicated xs:ID" in reason:
        return None
    if isinstance(error.validator, validators.XsdAnyElement):
        return Fault("undeclared", element)
    if isinstance(error.validator, validators.XsdAttributeGroup) and "'" in reason:
        name = reason.split("'")[1]
        if reason.startswith("missing required attribute"):
            return Fault("missing-attribute", element, name)
        if "not allowed" in reason:
            return Fault("unexpected-attribute", element, name)
    if isinstance(error.validator, validators.XsdAssert):
        return Fault("other", element, detail=f"the assertion {error.validator.path} is false")
    if callable(error.validator) or isinstance(error.validator, validators.XsdSimpleType):
        attribute = None
        if reason.startswith("attribute "):
            local = reason.removeprefix("attribute ").partition("=")[0].rpartition(":")[2]
            attribute = next((a for a in element.keys() if a.rpartition("}")[2] == local), None)  # noqa: SIM118
        return Fault("value", element, attribute, (), reason)
    kinds = [kind for text, kind in _KINDS.items() if text in reason]
    return Fault(kinds[0] if kinds else "other", element, detail=reason)
