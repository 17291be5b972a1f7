"""Choosing an XSD engine, and making either of them give the same faults."""

from collections.abc import Sequence
from typing import Literal, Protocol

from lxml import etree

from lddc.store import SchemaFile
from lddc.validate.loading import SchemaLoadError, SchemaProblem
from lddc.validate.xsd.declarations import Declarations
from lddc.validate.xsd.documents import Document, read_documents
from lddc.validate.xsd.faults import Fault
from lddc.validate.xsd.libxml2 import Libxml2Engine, compile_schema
from lddc.validate.xsd.supplement import check_values

Engine = Literal["auto", "lxml", "xmlschema"]


class _Engine(Protocol):
    def faults(self, root: etree._Element) -> list[Fault]: ...


class XsdEngine:
    """Some XSDs, ready to use. Raises `SchemaLoadError` if they do not load together."""

    def __init__(self, xsds: Sequence[SchemaFile], engine: Engine) -> None:
        documents = read_documents(xsds)
        self.declarations = Declarations(documents)
        self.prefixes = {
            uri: prefix
            for document in documents
            for prefix, uri in document.root.nsmap.items()
            if prefix and uri == document.namespace
        }
        self._engine = self._choose(documents, engine)

    def _choose(self, documents: Sequence[Document], engine: Engine) -> _Engine:
        newer = next((document.name for document in documents if document.needs_1_1), None)
        if newer and engine == "lxml":
            message = "this needs XSD 1.1, which lxml cannot run; use the engine xmlschema or auto"
            raise SchemaLoadError([SchemaProblem(newer, None, message)])
        if documents and (newer or engine == "xmlschema"):
            return _reference(documents, version_1_1=bool(newer))
        try:
            compile_schema(documents)  # Patterns are left out below, but they too must load.
            return Libxml2Engine(documents, self.declarations)
        except SchemaLoadError as error:
            # XSD 1.1 lets an element compete with a wildcard; nothing else shows that it is meant.
            if engine == "lxml" or not all("determinist" in p.message for p in error.problems):
                raise
        return _reference(documents, version_1_1=True)

    def faults(self, root: etree._Element) -> list[Fault]:
        """One fault for each mistake in a label. White space in its values may be collapsed."""
        own = check_values(root, self.declarations, mend=isinstance(self._engine, Libxml2Engine))
        faults = self._engine.faults(root) + own
        return _without_echoes(faults) if faults else faults


def _reference(documents: Sequence[Document], *, version_1_1: bool) -> _Engine:
    from lddc.validate.xsd.reference import ReferenceEngine

    return ReferenceEngine(documents, version_1_1=version_1_1)


def _without_echoes(faults: list[Fault]) -> list[Fault]:
    """Keep the most basic of the faults that concern the same text."""
    order = ["nil-with-content", "not-nillable", "children", "value"]
    order += ["duplicate-id", "dangling-reference"]
    kept: dict[object, Fault] = {}
    for fault in sorted(faults, key=lambda f: order.index(f.kind) if f.kind in order else -1):
        aspect = (
            "text" if fault.kind in order else (fault.kind, fault.kind == "other" and fault.detail)
        )
        kept.setdefault((fault.element, fault.attribute, aspect), fault)
    return list(kept.values())
