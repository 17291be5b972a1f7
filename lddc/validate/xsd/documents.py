"""XSD files, parsed and changed so that an engine can load them from memory and nowhere else."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

from lxml import etree

from lddc.store import SchemaFile
from lddc.validate.guard import unsafe_call
from lddc.validate.loading import SchemaLoadError, SchemaProblem, parse_schema

XS_URI = "http://www.w3.org/2001/XMLSchema"
XS = f"{{{XS_URI}}}"
FILES_KEPT = 72

_PADDED_NAMES = etree.XPath(
    "descendant-or-self::*/@*[contains(., ' ')]"
    "[contains(' name ref type base itemType substitutionGroup namespace targetNamespace"
    " minOccurs maxOccurs nillable ', concat(' ', name(), ' '))]"
)
_NEVER = etree.XPath("descendant::*/@maxOccurs[. = '0']/..")
_ELEMENTS_OF_1_1 = tuple(
    XS + name
    for name in (
        *("assert", "assertion", "alternative"),
        *("openContent", "defaultOpenContent", "explicitTimezone"),
    )
)
_ATTRIBUTES_OF_1_1 = etree.XPath(
    "boolean(//@notNamespace | //@notQName | //@inheritable | /*/@defaultAttributes"
    " | //xs:all/*[@maxOccurs != '0' and @maxOccurs != '1'] | //xs:all/xs:any"
    " | (//@base | //@type)[contains(' dateTimeStamp dayTimeDuration yearMonthDuration"
    " anyAtomicType ', concat(' ', substring-after(., ':'), ' '))])",
    namespaces={"xs": XS_URI},
)
_CONDITIONS = etree.XPath(
    "boolean(descendant-or-self::*/@vc:*)",
    namespaces={"vc": "http://www.w3.org/2007/XMLSchema-versioning"},
)


class Header(NamedTuple):
    """The namespace that an XSD defines, its version, and the location of each that it imports."""

    namespace: str
    version: str
    imports: dict[str, str]


@dataclass(frozen=True)
class Document:
    """One XSD. Its imports name only a namespace. All sets of schemas share it, unchanged."""

    name: str
    namespace: str
    root: etree._Element
    types: dict[etree._Element, Any] = field(default_factory=dict, compare=False, repr=False)
    """If it stands alone, the types that `Declarations` has worked out for any set of schemas."""

    @cached_property
    def stands_alone(self) -> bool:
        """Whether it imports nothing, as a core does, and so means the same in every set."""
        return self.root.find(XS + "import") is None

    @cached_property
    def components(self) -> dict[str, dict[str, etree._Element]]:
        """The global elements, types, attributes and groups, by their kind and local name."""
        found: dict[str, dict[str, etree._Element]] = defaultdict(dict)
        for node in self.root.iterchildren(XS + "*"):
            kind = "type" if (tag := str(node.tag)).endswith("Type") else tag[len(XS) :]
            found[kind][node.get("name", "")] = node
        return dict(found)

    @cached_property
    def unions_and_lists(self) -> tuple[etree._Element, ...]:
        """Wherever they stand."""
        return tuple(self.root.iter(XS + "union", XS + "list"))

    @property
    def has_assertions(self) -> bool:
        """Whether it holds XPath that runs on labels."""
        return any("test" in entry.attrib for entry in self.root.iter(*_ELEMENTS_OF_1_1))

    @cached_property
    def is_conditional(self) -> bool:
        """Whether it marks parts for some version of XSD, which libxml2 would overlook."""
        return bool(_CONDITIONS(self.root))

    @property
    def needs_1_1(self) -> bool:
        """Whether it uses something that XSD 1.0 lacks."""
        has_element = next(self.root.iter(*_ELEMENTS_OF_1_1), None) is not None
        return has_element or self.is_conditional or bool(_ATTRIBUTES_OF_1_1(self.root))


def read_documents(xsds: Sequence[SchemaFile]) -> list[Document]:
    """One document for each namespace. Raises `SchemaLoadError` if any is unusable or unsafe."""
    documents: dict[str, Document] = {}
    problems: list[SchemaProblem] = []
    for xsd in {xsd.content: xsd for xsd in xsds}.values():
        try:
            _, document, refusals = _read(xsd.name, xsd.content)
        except SchemaLoadError as error:
            problems += error.problems
            continue
        problems += refusals
        first = documents.setdefault(document.namespace, document)
        if first is not document:
            message = f"{first.name} already defines the namespace {document.namespace}"
            problems.append(SchemaProblem(xsd.name, document.root.sourceline, message))
    if problems:
        raise SchemaLoadError(problems)
    return list(documents.values())


def header_of(xsd: SchemaFile) -> Header:
    """What an XSD says about itself. Raises `SchemaLoadError` if it is not one."""
    return _read(xsd.name, xsd.content)[0]


@lru_cache(maxsize=FILES_KEPT)
def _read(name: str, content: bytes) -> tuple[Header, Document, tuple[SchemaProblem, ...]]:
    """Each file is read once, though a core is in most sets of schemas."""
    xsd = SchemaFile(name, content)
    root = parse_schema(xsd, XS + "schema", "an XML Schema", keep_blanks=False)
    header = _header(root)
    _mend(root)
    refusals = tuple(SchemaProblem(name, *refusal) for refusal in _refusals(root))
    return header, Document(name, root.get("targetNamespace", ""), root), refusals


def _header(root: etree._Element) -> Header:
    imports = {
        entry.get("namespace", "").strip(): entry.get("schemaLocation", "").strip()
        for entry in root.iterchildren(XS + "import")
    }
    return Header(root.get("targetNamespace", "").strip(), root.get("version", ""), imports)


def _mend(root: etree._Element) -> None:
    """Drop documentation and locations, and read as Xerces does what published XSDs get wrong."""
    etree.strip_elements(root, XS + "annotation", with_tail=False)
    _drop_defaults(root)
    for entry in root.iter(XS + "import"):
        entry.attrib.pop("schemaLocation", "")
    for particle in _NEVER(root):
        # The standard says that it is absent, but libxml2 lets one such element through.
        if particle.get("minOccurs") == "0" and (parent := particle.getparent()) is not None:
            parent.remove(particle)
    for pattern in root.iter(XS + "pattern"):  # libxml2 refuses these two needless escapes.
        pattern.set("value", re.sub(r"(\\[^_ ])|\\", r"\1", pattern.get("value", "")))
    for choice in root.iter(XS + "choice"):
        if not len(choice):  # By the standard nothing can satisfy it, but Xerces passes over it.
            choice.tag = XS + "sequence"
    for value in _PADDED_NAMES(root):
        value.getparent().set(value.attrname, " ".join(value.split()))


def _drop_defaults(root: etree._Element) -> None:
    """Counts of 1, and the blank that LDDTool puts in each member, fill a fifth of a core."""
    for group in root.iter(XS + "sequence", XS + "choice"):
        for member in group.iterchildren(XS + "element"):
            for name, value in member.items():
                if value == "1" and name in ("minOccurs", "maxOccurs"):
                    del member.attrib[name]
            if member.text == " ":
                member.text = None


def _refusals(root: etree._Element) -> Iterator[tuple[int | None, str]]:
    for entry in root.iter(XS + "include", XS + "redefine", XS + "override"):
        name = etree.QName(entry).localname
        yield entry.sourceline, f"xs:{name} is not followed: give each namespace one whole file"
    for entry in root.iter(*_ELEMENTS_OF_1_1):
        if reason := unsafe_call(entry.get("test", "")):
            yield entry.sourceline, reason
