"""The checks that an engine leaves out or gets wrong, made in one walk of the label."""

from collections.abc import Iterable
from typing import Any

from lxml import etree

from lddc.validate.label import set_text, text_of
from lddc.validate.xsd.declarations import XSI_NIL, XSI_TYPE, Content, Declarations
from lddc.validate.xsd.faults import Fault
from lddc.values import ValueType

_TRIMMED = ("date", "time", "duration", "gYear", "gMonth", "gDay", "double", "float")


def supplement(root: etree._Element, declarations: Declarations) -> list[Fault]:
    """The faults of identifiers, references, patterns, the form of numbers, and text in classes.

    Padded dates, times and reals are trimmed in place: libxml2 would refuse a padded date or INF.
    """
    walk = _Walk(declarations)
    walk.visit([root], declarations.anything)
    known = tuple(walk.identifiers)
    return walk.faults + [
        Fault("dangling-reference", element, attribute, known, value)
        for element, attribute, value in walk.references
        if value not in walk.identifiers
    ]


class _Walk:
    def __init__(self, declarations: Declarations) -> None:
        self.declarations = declarations
        self.faults: list[Fault] = []
        self.identifiers: dict[str, etree._Element] = {}
        self.references: list[tuple[etree._Element, str | None, str]] = []

    def visit(self, elements: Iterable[etree._Element], parent: Content) -> None:
        """Check some siblings and all within them. This runs for every element of every label."""
        for element in elements:
            name: Any = element.tag
            content = parent.children.get(name) or self.other_child(parent, name)
            if content is None:
                continue
            is_nil = False
            if attributes := element.items():
                named = dict(attributes)
                if XSI_TYPE in named:
                    content = self.declarations.chosen_type(element) or content
                is_nil = XSI_NIL in named and named[XSI_NIL].strip() in ("true", "1")
                for attribute, text in attributes:
                    own = self.attribute_type(content, attribute)
                    if own and not (own.takes_any_ascii and text.isascii()):
                        self.check(element, attribute, text, own)
            if (kind := content.value) is None:
                if content.wildcard and not content.mixed and text_of(element).strip(" \t\r\n"):
                    self.faults.append(Fault("text", element))
                self.visit(element, content)
            elif not is_nil:
                text = text_of(element) if len(element) else element.text or ""
                if not (kind.takes_any_ascii and text.isascii()) and (
                    text or not content.has_default
                ):
                    self.check(element, None, text, kind)

    def other_child(self, parent: Content, name: object) -> Content | None:
        """The type of a child that is no member known so far; None too for a comment."""
        return self.declarations.child(parent, name) if isinstance(name, str) else None

    def attribute_type(self, content: Content, name: str) -> ValueType | None:
        if name in content.attributes:
            return content.attributes[name]
        return self.declarations.global_attribute(name)

    def check(
        self, element: etree._Element, attribute: str | None, text: str, kind: ValueType
    ) -> None:
        value = kind.normalize(text)
        if value != text and kind.builtin.startswith(_TRIMMED):
            if attribute:
                element.set(attribute, value)
            else:
                set_text(element, value)
        if not kind.has_form(value):
            self.faults.append(Fault("value", element, attribute))
        if kind.builtin == "ID" and value:
            first = self.identifiers.setdefault(value, element)
            if first is not element:
                self.faults.append(Fault("duplicate-id", element, attribute, (), value, first))
        elif (kind.item or kind).builtin == "IDREF":
            self.references += ((element, attribute, target) for target in value.split())
