"""The checks of values that libxml2 leaves out or gets wrong, made in one walk of the label."""

from lxml import etree

from lddc.validate.label import set_text, text_of
from lddc.validate.xsd.declarations import XSI_NIL, Content, Declarations
from lddc.validate.xsd.faults import Fault
from lddc.validate.xsd.values import ValueType


def check_values(root: etree._Element, declarations: Declarations, *, mend: bool) -> list[Fault]:
    """The faults of identifiers and references; with `mend`, also of patterns and reals.

    With `mend`, white space is collapsed in place wherever the type asks for that, because
    libxml2 refuses some padded values.
    """
    walk = _Walk(declarations, mend)
    walk.visit(root, None)
    known = tuple(walk.identifiers)
    return walk.faults + [
        Fault("dangling-reference", element, attribute, known, value)
        for element, attribute, value in walk.references
        if value not in walk.identifiers
    ]


class _Walk:
    def __init__(self, declarations: Declarations, mend: bool) -> None:
        self.declarations = declarations
        self.mend = mend
        self.faults: list[Fault] = []
        self.identifiers: dict[str, etree._Element] = {}
        self.references: list[tuple[etree._Element, str | None, str]] = []

    def visit(self, element: etree._Element, parent: Content | None) -> None:
        name = str(element.tag)
        if parent and parent.wildcard == "skip" and name not in parent.members:
            return
        declaration = self.declarations.declaration_in(parent, name)
        content = self.declarations.content_of(element, declaration)
        nil = False
        for attribute, text in element.items():
            if attribute == XSI_NIL:
                nil = text.strip() in ("true", "1")
            elif kind := self.attribute_type(content, attribute):
                self.check(element, attribute, text, kind)
        if content is None or content.value is None:
            for child in element.iterchildren(etree.Element):
                self.visit(child, content)
        elif not nil:
            text = text_of(element)
            if text or declaration is None or not {"default", "fixed"} & set(declaration.keys()):
                self.check(element, None, text, content.value)

    def attribute_type(self, content: Content | None, name: str) -> ValueType | None:
        if content and name in content.attributes:
            return content.attributes[name]
        return self.declarations.global_attribute(name)

    def check(
        self, element: etree._Element, attribute: str | None, text: str, kind: ValueType
    ) -> None:
        value = kind.normalize(text)
        if self.mend:
            if value != text and value:
                if attribute:
                    element.set(attribute, value)
                else:
                    set_text(element, value)
            if kind.unmatched(value) or kind.is_bad_float(value):
                self.faults.append(Fault("value", element, attribute))
        if kind.builtin == "ID" and value:
            first = self.identifiers.setdefault(value, element)
            if first is not element:
                self.faults.append(Fault("duplicate-id", element, attribute, (), value, first))
        elif (kind.item or kind).builtin == "IDREF":
            self.references += ((element, attribute, target) for target in value.split())
