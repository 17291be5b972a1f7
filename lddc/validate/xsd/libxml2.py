"""The fast XSD engine: libxml2, through lxml."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from copy import deepcopy
from dataclasses import replace
from functools import lru_cache

from lxml import etree

from lddc.validate.label import split_name
from lddc.validate.loading import SchemaLoadError
from lddc.validate.xsd.compiling import OWN_URI, Paths, compile_schema
from lddc.validate.xsd.declarations import XSI_NIL, XSI_TYPE, Content, Declarations, resolve
from lddc.validate.xsd.documents import FILES_KEPT, XS, XS_URI, Document
from lddc.validate.xsd.faults import Fault, Kind
from lddc.validate.xsd.repeats import MANY, has_wide_class, repeats
from lddc.values.patterns import is_ordinary

_MESSAGE = re.compile(r"Element '[^']*'(?:, attribute '([^']*)')?: (.*)", re.DOTALL)
_KINDS: dict[str, Kind] = {
    "This element is not expected": "unexpected",
    "No matching global": "undeclared",
    "Missing child element": "incomplete",
    "Character content": "text",
    "Element content is not allowed": "children",
    "The element is not 'nillable'": "not-nillable",
    "Neither character nor element content is allowed": "nil-with-content",
}
_URI_LIKE = etree.XPath(
    "descendant::xs:restriction[contains(@base, 'anyURI')]", namespaces={"xs": XS_URI}
)
_Part = tuple[etree._Element, etree._Element]
"""An element of a label, and a copy of it that can be checked alone."""


class Libxml2Engine:
    """Checks everything but patterns, on which libxml2 can err or stall: see `supplement`."""

    def __init__(self, documents: Sequence[Document], declarations: Declarations) -> None:
        self._declarations = declarations
        self._schema = _compile_without_patterns(documents, declarations)

    def faults(self, root: etree._Element, *, is_small: bool = False) -> list[Fault]:
        """Every fault in a label. One that `is_small` has no more than `MANY` elements.

        After an unexpected element libxml2 skips the rest of its parent. Xerces goes on, and so
        does this, by checking each skipped element on its own.
        """
        faults: list[Fault] = []
        pending = [(root, root)]
        while pending:
            original, checked = pending.pop()
            originals: dict[etree._Element, etree._Element] = {}
            if not is_small and has_wide_class(checked) and self._count_errors(checked) > MANY:
                checked = deepcopy(checked)
                originals = dict(zip(checked.iter(), original.iter(), strict=True))
                pending += self._take_out_repeats(checked, originals)
            if self._schema.validate(checked):
                continue
            paths = Paths(checked if originals else original)
            for entry in self._schema.error_log.filter_from_errors():
                element = paths.find(entry.path)
                fault = _fault(entry, originals.get(element, element))
                faults.append(fault)
                if fault.kind in ("unexpected", "undeclared") and fault.element is not original:
                    pending += self._skipped(fault, faults)
        return faults

    def _count_errors(self, root: etree._Element) -> int:
        """Validating while parsing gives no places, and so costs the same for each error."""
        parser = etree.XMLParser(schema=self._schema, huge_tree=True)
        with suppress(etree.XMLSyntaxError):
            etree.fromstring(etree.tostring(root), parser)
        return len(parser.error_log)

    def _take_out_repeats(
        self, copy: etree._Element, originals: dict[etree._Element, etree._Element]
    ) -> Iterator[_Part]:
        content = self._declarations.content_at(originals[copy])
        for element, parent in list(repeats(copy, content, self._declarations)):
            yield from self._alone(originals[element], parent)
            if (holder := element.getparent()) is not None:
                holder.remove(element)

    def _skipped(self, fault: Fault, faults: list[Fault]) -> Iterator[_Part]:
        """The elements that libxml2 passed over."""
        parent = self._declarations.content_at(fault.element.getparent())
        for element in (fault.element, *fault.element.itersiblings(etree.Element)):
            if self._declarations.declaration_in(parent, str(element.tag)) is not None:
                yield from self._alone(element, parent)
            elif element is not fault.element and parent.wildcard == "strict":
                faults.append(Fault("undeclared", element))

    def _alone(self, element: etree._Element, parent: Content) -> Iterator[_Part]:
        """The element as a part, unless it is local and its type has no name."""
        declaration = self._declarations.declaration_in(parent, str(element.tag))
        if declaration is self._declarations.named("element", str(element.tag)):
            yield element, deepcopy(element)
        elif declaration is not None and (type_name := declaration.get("type")):
            nillable = declaration.get("nillable") in ("true", "1")
            yield element, _stand_in(element, resolve(declaration, type_name), nillable)


def _stand_in(element: etree._Element, type_name: str, nillable: bool) -> etree._Element:
    """A copy of a local element that can be a root, since it names its own type."""
    namespace, local = split_name(type_name)
    prefixes = element.nsmap | {"lddc": OWN_URI, "lddc-type": namespace or OWN_URI}
    attributes = {XSI_TYPE: f"lddc-type:{local}" if namespace else local, **element.attrib}
    copy = etree.Element(
        f"{{{OWN_URI}}}{'nillable' if nillable else 'member'}", attributes, prefixes
    )
    copy.text = element.text
    copy.extend(deepcopy(child) for child in element)
    return copy


def _compile_without_patterns(
    documents: Sequence[Document], declarations: Declarations
) -> etree.XMLSchema:
    nested = _in_unions_and_lists(documents, declarations)
    kept = [frozenset(n for n in nested if n.getroottree().getroot() is d.root) for d in documents]
    with suppress(SchemaLoadError):
        return compile_schema(documents, list(map(_text_without_patterns, documents, kept)))
    return compile_schema(list(map(_without_patterns, documents, kept)))  # To get the lines right.


@lru_cache(maxsize=FILES_KEPT)
def _text_without_patterns(document: Document, kept: frozenset[etree._Element]) -> bytes:
    return etree.tostring(_without_patterns(document, kept).root)


def _without_patterns(document: Document, kept: frozenset[etree._Element]) -> Document:
    """A copy in which no type has a pattern.

    An unusual pattern moves to a type that nothing uses, so that a malformed one is still refused.
    URIs but those in `kept` become plain text, since libxml2 refuses some that Xerces takes.
    """
    root = deepcopy(document.root)
    for original, restriction in zip(_URI_LIKE(document.root), _URI_LIKE(root), strict=True):
        base = restriction.get("base", "")
        is_uri = base.endswith("anyURI") and resolve(restriction, base) == XS + "anyURI"
        if is_uri and original not in kept:
            restriction.set("base", base.removesuffix("anyURI") + "token")
    patterns = [p for p in root.iter(XS + "pattern") if not is_ordinary(p.get("value", ""))]
    etree.strip_elements(root, XS + "pattern", with_tail=False)
    holder = etree.SubElement(root, XS + "simpleType", name="lddc.patterns")
    string = f"{holder.prefix}:string" if holder.prefix else "string"
    unused = etree.SubElement(holder, XS + "restriction", base=string)
    unused.extend({pattern.get("value"): pattern for pattern in reversed(patterns)}.values())
    return replace(document, root=root)


def has_nested_patterns(documents: Sequence[Document], declarations: Declarations) -> bool:
    """Whether a union or list needs patterns to tell values apart, which only an engine can do."""
    return any(node.tag == XS + "pattern" for node in _in_unions_and_lists(documents, declarations))


def _in_unions_and_lists(
    documents: Sequence[Document], declarations: Declarations
) -> set[etree._Element]:
    """The nodes that define a member of a union or an item of a list, or a base of one."""
    found: set[etree._Element] = set()
    pending = [node for each in documents for node in each.unions_and_lists]
    while pending:
        for node in set(pending.pop().iter()) - found:
            found.add(node)
            names = " ".join(node.get(key, "") for key in ("memberTypes", "itemType", "base"))
            bases = (declarations.named("type", resolve(node, name)) for name in names.split())
            pending += (base for base in bases if base is not None)
    return found


def _fault(entry: etree._LogEntry, element: etree._Element) -> Fault:
    parts = _MESSAGE.match(entry.message)
    attribute, reason = (parts[1], parts[2]) if parts else (None, entry.message)
    if named := re.match(r"The attribute '([^']*)' is (required|not allowed)", reason):
        missing = named[2] == "required"
        return Fault("missing-attribute" if missing else "unexpected-attribute", element, named[1])
    if attribute == XSI_NIL:
        return Fault("not-nillable", element)
    for start, kind in _KINDS.items():
        if reason.startswith(start):
            listed = re.search(r"Expected is (?:one of )?\( (.*) \)", reason)
            expected = tuple(listed[1].split(", ")) if listed else ()
            return Fault(kind, element, None, expected, reason)
    is_value = reason.startswith("[facet") or "is not a valid value of" in reason
    return Fault("value" if is_value else "other", element, attribute, (), reason)
