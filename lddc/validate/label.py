"""A parsed label: its IM version, and the names and lines that findings give its elements."""

import os
import re
from functools import cached_property, lru_cache
from operator import attrgetter
from pathlib import Path
from urllib.parse import quote

from lxml import etree

from lddc.findings import Code, Finding, Position
from lddc.validate.parsing import RefusedXmlError, parse_xml

PDS = "http://pds.nasa.gov/pds4/pds/v1"
XSI = "http://www.w3.org/2001/XMLSchema-instance"
_AREA, _VERSION = f"{{{PDS}}}Identification_Area", f"{{{PDS}}}information_model_version"
_LAST_EXACT_LINE = 65534
_LONGEST_SHOWN = 80
_KEPT_IN_URI = "!$&'()*+,;=:@"
_PLAIN = re.compile(r"[A-Za-z0-9_.-]+")

MALFORMED_LABEL = Code(
    "malformed-label",
    "error",
    "A label is not well-formed XML.",
    "Labels are read strictly, as the archive reads them. Text before the XML declaration, or "
    "bytes that do not fit the declared encoding, make a label unreadable there too.",
    "<title>Dust & gas</title>",
)
REFUSED_LABEL = Code(
    "refused-label",
    "error",
    "A label is past a limit, or asks for another file to be read.",
    "lddc reads no external entity or DTD, and stops at 128 MiB, 256 levels of nesting, 10 MB in "
    "one value, or entities that expand without bound. Such a label is not checked.",
    '<!DOCTYPE Product_Observational [<!ENTITY notes SYSTEM "notes.txt">]>',
)


class Label:
    """One label in memory. Raises `RefusedXmlError` if it cannot be parsed."""

    def __init__(self, data: bytes, file: str) -> None:
        self.file = file
        self.root = parse_xml(data)
        self.version_element = _version_in(self.root)
        self._data = data

    @property
    def im(self) -> str | None:
        """The IM version as the label writes it."""
        if self.version_element is None:
            return None
        return text_of(self.version_element).strip() or None

    @property
    def uri(self) -> str:
        """What `document-uri(/)` gives a rule. A label without a file is called label.xml."""
        folder, name = os.path.split(os.path.abspath(self.file or "label.xml"))  # noqa: PTH100
        escaped = name if _PLAIN.fullmatch(name) else quote(os.fsencode(name), safe=_KEPT_IN_URI)
        return _folder_uri(folder) + escaped

    def replace_im(self, im: str) -> None:
        """Give the label another IM version; every line keeps its number."""
        if self.version_element is not None:
            set_text(self.version_element, im)

    def as_text(self) -> str:
        """The label with entities expanded and no DOCTYPE, safe to hand to another parser."""
        nodes = [*reversed(list(self.root.itersiblings(preceding=True))), self.root]
        return "".join(etree.tostring(node, encoding="unicode") for node in nodes)

    @cached_property
    def elements(self) -> list[etree._Element]:
        """Every element, in document order."""
        return list(self.root.iter(etree.Element))

    @cached_property
    def tags(self) -> set[str]:
        """The names of its elements, as `{uri}name`."""
        return set(map(attrgetter("tag"), self.elements))

    def local_names(self) -> set[str]:
        """The same without their namespaces."""
        return set(map(_local_name, self.tags))

    def position(self, element: etree._Element) -> Position:
        """Where the start tag of an element is."""
        return Position(self.file, self._recounted_lines.get(element, element.sourceline))

    @cached_property
    def _recounted_lines(self) -> dict[etree._Element, int]:
        """libxml2 keeps an element's line in 16 bits and overlooks a lone CR; expat does not."""
        if 0 < self._data.count(b"\n") < _LAST_EXACT_LINE:
            return {}
        from xml.parsers import expat

        lines: list[int] = []
        parser = expat.ParserCreate()
        parser.StartElementHandler = lambda *_: lines.append(parser.CurrentLineNumber)
        try:
            parser.Parse(self._data, True)
        except (expat.ExpatError, ValueError, LookupError):
            return {}
        return dict(zip(self.elements, lines, strict=False))


def _version_in(root: etree._Element) -> etree._Element | None:
    for area in root.iterchildren(_AREA):
        for version in area.iterchildren(_VERSION):
            return version
    return None


@lru_cache(maxsize=4096)
def _local_name(tag: str) -> str:
    return tag.rpartition("}")[2]


@lru_cache(maxsize=16)
def _folder_uri(folder: str) -> str:
    return Path(folder).as_uri().removesuffix("/") + "/"


def refusal(error: RefusedXmlError, file: str) -> Finding:
    """The finding for a label that could not be parsed."""
    code = REFUSED_LABEL if error.unsafe else MALFORMED_LABEL
    return code.at(Position(file, error.line), error.message, help=error.help)


def text_of(element: etree._Element) -> str:
    """The element's own text, joined across comments."""
    if not len(element):
        return element.text or ""
    return "".join([element.text or "", *(child.tail or "" for child in element)])


def set_text(element: etree._Element, text: str) -> None:
    """Replace the element's own text."""
    element.text = text
    for child in element:
        child.tail = None


def split_name(name: str) -> tuple[str, str]:
    """The namespace and the local part of `{uri}name`."""
    namespace, _, local = name.rpartition("}")
    return namespace[1:], local


def quoted(value: str) -> str:
    """A value from a label as a message shows it: on one line, and not too long."""
    shown = value if len(value) <= _LONGEST_SHOWN else value[: _LONGEST_SHOWN - 3] + "..."
    return "'" + "".join(c if c.isprintable() else ascii(c)[1:-1] for c in shown) + "'"


class Names:
    """Writes `{uri}name` with the prefix that the schemas use, or else the label's own."""

    def __init__(self, prefixes: dict[str, str]) -> None:
        self._prefixes = {**prefixes, PDS: "pds", XSI: "xsi"}

    def show(self, name: str, near: etree._Element) -> str:
        """The prefixed form of a name that is used at or near an element."""
        namespace, local = split_name(name)
        if not namespace:
            return local
        prefix = self._prefixes.get(namespace) or next(
            (prefix for prefix, uri in near.nsmap.items() if prefix and uri == namespace), None
        )
        return f"{prefix}:{local}" if prefix else local

    def of(self, element: etree._Element) -> str:
        """The prefixed name of an element."""
        return self.show(str(element.tag), element)
