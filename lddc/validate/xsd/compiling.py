"""Loading XSDs into libxml2, from memory alone."""

from collections.abc import Sequence
from typing import Any

from lxml import etree

from lddc.store import SchemaFile
from lddc.validate.loading import SchemaLoadError, SchemaProblem
from lddc.validate.xsd.documents import XS, XS_URI, Document, read_documents

OWN_URI = "urn:lddc"


def load_xsd(xsds: Sequence[SchemaFile]) -> list[SchemaProblem]:
    """Why libxml2 cannot load these XSDs together; nothing if it can."""
    try:
        compile_schema(read_documents(xsds))
    except SchemaLoadError as error:
        return error.problems
    return []


class _InMemory(etree.Resolver):
    """Answers every request itself, so that libxml2 never opens a file or a connection."""

    def __init__(self, texts: dict[str, bytes]) -> None:
        super().__init__()
        self._texts = texts

    def resolve(self, url: str | None, public_id: str | None, context: Any) -> Any:
        return self.resolve_string(self._texts.get(url or "", b"<none/>"), context, base_url=url)


def compile_schema(documents: Sequence[Document], texts: Sequence[bytes] = ()) -> etree.XMLSchema:
    """All the documents as one schema, with two elements of any type for checking fragments.

    If there are `texts`, each is loaded in place of its document.
    """
    texts = texts or [etree.tostring(document.root) for document in documents]
    located = {f"lddc:{index}": document for index, document in enumerate(documents)}
    parser = etree.XMLParser(no_network=True)
    parser.resolvers.add(_InMemory(dict(zip(located, texts, strict=True))))
    driver = parser.makeelement(XS + "schema", {"targetNamespace": OWN_URI}, {"xs": XS_URI})
    for url, document in located.items():
        entry = etree.SubElement(driver, XS + "import", schemaLocation=url)
        if document.namespace:
            entry.set("namespace", document.namespace)
    etree.SubElement(driver, XS + "element", name="member")
    etree.SubElement(driver, XS + "element", name="nillable", nillable="true")
    try:
        return etree.XMLSchema(driver)
    except etree.XMLSchemaParseError as error:
        entries = error.error_log.filter_from_errors()
        problems = [_problem(entry, located, documents[-1]) for entry in entries]
        fallback = SchemaProblem(documents[-1].name, None, str(error))
        raise SchemaLoadError(problems or [fallback]) from None


def _problem(entry: etree._LogEntry, located: dict[str, Document], last: Document) -> SchemaProblem:
    document = located.get(entry.filename or "")
    line = Paths(document.root).find(entry.path).sourceline if document and entry.path else None
    return SchemaProblem((document or last).name, line, entry.message.replace(XS, "xs:"))


class Paths:
    """Finds the element at a path that libxml2 wrote, looking at each parent's children once."""

    def __init__(self, root: etree._Element) -> None:
        self._root = root
        self._children: dict[tuple[etree._Element, str], list[etree._Element]] = {}

    def find(self, path: str | None) -> etree._Element:
        """The element, or the nearest one above it that there is."""
        element = self._root
        for step in (path or "").split("/")[2:]:
            name, _, index = step.rstrip("]").partition("[")
            if (element, name) not in self._children:
                children = element.iterchildren(etree.Element)
                self._children[element, name] = [c for c in children if name in ("*", _step(c))]
            candidates = self._children[element, name]
            if len(candidates) < int(index or 1):
                break
            element = candidates[int(index or 1) - 1]
        return element


def _step(element: etree._Element) -> str:
    namespace, _, local = str(element.tag).rpartition("}")
    return f"{element.prefix}:{local}" if element.prefix else "*" if namespace else local
