"""A published XSD: what it says of itself, and its components by name."""

import hashlib
import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from lxml import etree

from lddc.findings import LddcError, Position
from lddc.model.base import tidy_prose
from lddc.pds import CORE_URI, ImVersion
from lddc.pds.published import Drift, Loss
from lddc.pds.versions import version_parts
from lddc.store import SchemaFile, file_name
from lddc.validate.loading import parse_schema
from lddc.validate.xsd.documents import XS

Node = etree._Element

_CODE = "[0-9][0-9A-Z]{3}"
_REFERENCES = ("type", "base", "ref", "itemType", "memberTypes", "substitutionGroup")


class Name(NamedTuple):
    """The name of a component."""

    uri: str
    local: str


class Import(NamedTuple):
    """Another namespace's XSD, as this one names it."""

    uri: str
    location: str
    position: Position


class Schema:
    """Raises `SchemaLoadError` if the file is not an XSD."""

    def __init__(self, file: SchemaFile) -> None:
        self.file = file
        self.path = file.path or file.name
        self.root = parse_schema(file._replace(name=self.path), XS + "schema", "an XML Schema")
        self.uri = word(self.root, "targetNamespace")
        self.imports = [
            Import(word(node, "namespace"), word(node, "schemaLocation"), self.at(node))
            for node in self.root.iterchildren(XS + "import")
        ]
        self.types = self._named("complexType", "simpleType")
        self.elements = self._named("element")
        self.groups = self._named("group")
        self.attribute_groups = self._named("attributeGroup")
        self.id = self._id()
        self.losses: list[Loss] = []

    def _named(self, *kinds: str) -> dict[str, Node]:
        nodes = self.root.iterchildren(*(XS + each for each in kinds))
        return {word(node, "name"): node for node in nodes}

    def _id(self) -> str:
        """The prefix that it gives itself; failing that, what its file name or its URI suggest."""
        if self.uri == CORE_URI:
            return "pds"
        prefixes = [p for p, uri in self.root.nsmap.items() if p and uri.strip() == self.uri]
        in_name = re.match(rf"PDS4_(\w+?)(_{_CODE})+$", Path(self.file.name).stem)
        steps = re.findall(r"[A-Za-z][\w-]*", re.sub(r"/v[0-9]+/?$", "", self.uri))
        likely = [*([in_name[1].lower()] if in_name else ()), *steps[-1:]]
        own = [prefix for prefix in prefixes if prefix != "tns"]
        return next((id for id in likely if id in own), (*own, *likely, "local")[0])

    @property
    def heading(self) -> str:
        """The text before the root element, where LDDTool signs its work."""
        start = self.file.content[:8000].decode(errors="replace")
        return re.split(r"<(?:\w+:)?schema\b", start, maxsplit=1)[0]

    @property
    def im(self) -> ImVersion | None:
        """The version of the core that it imports, or else the one that it was made for."""
        cores = " ".join(file_name(each.location) for each in self.imports if each.uri == CORE_URI)
        found = (
            re.search(rf"PDS4_PDS_({_CODE})\.", cores)
            or re.search(r"Information Model Version ([0-9.]+)", self.heading)
            or re.search(rf"_({_CODE})_{_CODE}\.", self.file.name)
        )
        with suppress(LddcError):
            return ImVersion.parse(found[1]) if found else None
        return None

    @property
    def version(self) -> str | None:
        """The dictionary's version, from the schema or else from the end of its file name."""
        if version_parts(stated := word(self.root, "version")):
            return stated
        found = re.search(rf"_({_CODE})\.", self.file.name)
        return str(ImVersion.parse(found[1])) if found else None

    def named_in(self, *attributes: str) -> set[Name]:
        """The components that attributes such as `type` name, anywhere in the schema."""
        nodes = self.root.iter(XS + "*")
        return {name for node in nodes for each in attributes if (name := named_by(node, each))}

    def at(self, node: Node) -> Position:
        return Position(self.path, node.sourceline)

    def lose(self, drift: Drift, name: str, message: str, node: Node, digest: str = "") -> None:
        """Record what Ingest_LDD cannot say about a class or attribute, or about the whole."""
        subject = f"{self.id}:{name}" if name else self.id
        self.losses.append(Loss(drift, subject, message, self.at(node), digest))

    def lose_structure(self, drift: Drift, name: str, message: str, node: Node) -> None:
        """As `lose`, for a node that says what may stand where."""
        self.lose(drift, name, message, node, self.digest(node))
        self.losses.append(self.losses.pop()._replace(is_of_structure=True))

    def digest(self, node: Node) -> str:
        """Stands for all that a node constrains, through the components that it refers to."""
        pending, facts = [node], list[object]()
        for each in pending:
            for part in _constraining(each):
                values: dict[str, object] = {str(k): v.strip() for k, v in part.items()}
                for key in values.keys() & _REFERENCES:
                    values[key] = names = [expanded(part, n) for n in word(part, key).split()]
                    for table in (self.types, self.elements, self.groups, self.attribute_groups):
                        found = (table.get(n.local) for n in names if n.uri == self.uri)
                        pending += [n for n in found if n is not None and n not in pending]
                facts.append((part.tag, len(children(part)), sorted(values.items())))
        return hashlib.sha256(repr(facts).encode()).hexdigest()


def _constraining(node: Node) -> Iterator[Node]:
    yield node
    for child in children(node):
        yield from _constraining(child)


def kind(node: Node) -> str:
    """`sequence` for `xs:sequence`."""
    return str(node.tag).removeprefix(XS)


def children(node: Node) -> list[Node]:
    """The child elements, less annotations."""
    return [child for child in node if child.tag != XS + "annotation"]


def child(node: Node, *kinds: str) -> Node | None:
    """The first child of one of these kinds."""
    return next(node.iterchildren(*(XS + each for each in kinds)), None)


def word(node: Node, attribute: str, default: str = "") -> str:
    """An attribute's value without padding."""
    return node.get(attribute, default).strip()


def flag(node: Node, attribute: str) -> bool:
    return word(node, attribute) in ("true", "1")


def expanded(node: Node, text: str) -> Name:
    """What `prefix:name` means at a node."""
    prefix, _, local = text.rpartition(":")
    return Name(node.nsmap.get(prefix or None, "").strip(), local)


def named_by(node: Node, attribute: str) -> Name | None:
    """The component that an attribute such as `type` names."""
    return expanded(node, text) if (text := word(node, attribute)) else None


def documentation(node: Node) -> str:
    """The text of a component's annotation. A schema's later ones only head its sections."""
    parts = node.iterfind(f"{XS}annotation[1]/{XS}documentation")
    texts = (tidy_prose("".join(map(str, each.itertext()))) for each in parts)
    return "\n\n".join(filter(None, texts))
