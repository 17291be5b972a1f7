"""Choosing an XSD engine, and making either of them give the same faults."""

from collections.abc import Sequence
from contextlib import suppress
from math import inf
from typing import Protocol

from lxml import etree

from lddc.findings import LddcError
from lddc.store import SchemaFile
from lddc.validate.loading import Engine, SchemaLoadError, SchemaProblem
from lddc.validate.xsd.assertions import AssertingEngine
from lddc.validate.xsd.declarations import Declarations
from lddc.validate.xsd.documents import Document, read_documents
from lddc.validate.xsd.faults import Fault
from lddc.validate.xsd.libxml2 import Libxml2Engine, has_nested_patterns
from lddc.validate.xsd.repeats import MANY
from lddc.validate.xsd.supplement import supplement


class _Engine(Protocol):
    def faults(self, root: etree._Element) -> list[Fault]: ...


class XsdEngine:
    """Some XSDs, ready to use. Raises `SchemaLoadError` if they do not load together."""

    def __init__(self, xsds: Sequence[SchemaFile], engine: Engine) -> None:
        documents = read_documents(xsds)
        if not documents:
            raise LddcError("a label cannot be checked without an XSD")
        self.declarations = Declarations(documents)
        self.prefixes = {
            uri: prefix
            for document in documents
            for prefix, uri in document.root.nsmap.items()
            if prefix and uri == document.namespace
        }
        self._engine = self._choose(xsds, documents, engine)

    def _choose(
        self, xsds: Sequence[SchemaFile], documents: Sequence[Document], engine: Engine
    ) -> _Engine | AssertingEngine:
        refusal = None
        if engine != "xmlschema" and not any(document.is_conditional for document in documents):
            try:  # Trying is quicker than searching for the features of XSD 1.1, which it refuses.
                quick = Libxml2Engine(documents, self.declarations)
                if not has_nested_patterns(documents, self.declarations):
                    return quick
            except SchemaLoadError as error:
                refusal = error
        newer = next((document.name for document in documents if document.needs_1_1), None)
        if newer and engine == "lxml":
            message = "this needs XSD 1.1, which lxml cannot run; use the engine xmlschema or auto"
            raise SchemaLoadError([SchemaProblem(newer, None, message)])
        # XSD 1.1 lets an element compete with a wildcard; nothing else shows that it is meant.
        competes = refusal and all("determinist" in each.message for each in refusal.problems)
        if refusal and not newer and (engine == "lxml" or not competes):
            raise refusal
        if any(document.has_assertions for document in documents):
            return AssertingEngine(xsds)
        from lddc.validate.xsd.reference import ReferenceEngine

        if not newer and not competes:
            with suppress(SchemaLoadError):  # XSD 1.1 also allows more in a pattern's brackets.
                return ReferenceEngine(documents, version_1_1=False)
        return ReferenceEngine(documents, version_1_1=True)

    def faults(self, root: etree._Element, seconds: float, size: float = inf) -> list[Fault]:
        """One fault for each mistake in a label of at most `size` elements.

        Assertions can raise `StoppedError`.
        """
        own = supplement(root, self.declarations)
        if isinstance(self._engine, AssertingEngine):
            faults = self._engine.faults(root, seconds) + own
        elif isinstance(self._engine, Libxml2Engine):
            faults = self._engine.faults(root, is_small=size <= MANY) + own
        else:
            faults = self._engine.faults(root) + own
        return _without_echoes(faults) if faults else faults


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
