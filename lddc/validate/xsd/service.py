"""The reference engine, as a service for `confined`. Only a child process loads this file."""

from typing import Any

from lxml import etree

from lddc.store import SchemaFile
from lddc.validate.loading import SchemaLoadError
from lddc.validate.xsd.documents import read_documents
from lddc.validate.xsd.reference import ReferenceEngine


class Service:
    """Elements are given by their places in document order."""

    def __init__(self) -> None:
        self._engines: dict[int, ReferenceEngine] = {}

    def load(self, number: int, kept: list[int], xsds: list[tuple[str, bytes]]) -> list[Any]:
        """Keep some XSDs under a number, or give their problems. Forget those not in `kept`."""
        self._engines = {each: self._engines[each] for each in kept}
        try:
            documents = read_documents([SchemaFile(*xsd) for xsd in xsds])
            self._engines[number] = ReferenceEngine(documents, version_1_1=True)
        except SchemaLoadError as error:
            return list(map(tuple, error.problems))
        return []

    def faults(self, number: int, label: bytes) -> list[Any]:
        """The fields of each fault in a label."""
        root = etree.fromstring(label, etree.XMLParser(huge_tree=True))
        places = {element: place for place, element in enumerate(root.iter(etree.Element))}
        return [
            (fault.kind, places[fault.element], fault.attribute, fault.expected, fault.detail)
            for fault in self._engines[number].faults(root)
        ]
