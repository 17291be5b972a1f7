"""Strict parsing of labels and schemas, which reads nothing but the bytes that it is given."""

import codecs
import re
from dataclasses import dataclass
from functools import cache
from typing import Any

from lxml import etree

from lddc.findings.unseen import with_unseen_named

MAX_BYTES = 128 * 2**20
MAX_DEPTH = 256
"""The nesting at which libxml2 stops."""

_ERRORS = etree.ErrorTypes
_UTF16_MARKS = (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)


@dataclass
class RefusedXmlError(Exception):
    """The bytes are not well-formed XML, or, when `unsafe`, are XML that lddc will not read."""

    message: str
    line: int | None = None
    help: str | None = None
    unsafe: bool = False


class _ReadNothing(etree.Resolver):
    """Some parser options make libxml2 load an external DTD unasked; it then gets an empty one."""

    def resolve(self, url: str | None, public_id: str | None, context: Any) -> Any:
        return self.resolve_string(" ", context)


def parse_xml(
    data: bytes, *, keep_comments: bool = True, keep_blanks: bool = True
) -> etree._Element:
    """The root element. Nothing is repaired: what NASA's Validate refuses is refused."""
    if len(data) > MAX_BYTES:
        raise RefusedXmlError(f"the file is larger than {MAX_BYTES >> 20} MiB", unsafe=True)
    if data.startswith(_UTF16_MARKS):
        _check_utf16_declaration(data)
    try:
        root = etree.fromstring(data, _parser(keep_comments, keep_blanks))
    except etree.XMLSyntaxError as error:
        raise _explain(error, data) from None
    info = root.getroottree().docinfo
    dtd = info.internalDTD
    if dtd is not None and (info.system_url or any(e.system_url for e in dtd.iterentities())):
        raise _external_entity(1)
    return root


@cache
def _parser(keep_comments: bool, keep_blanks: bool) -> "etree.XMLParser[etree._Element]":
    parser = etree.XMLParser(
        resolve_entities="internal",
        no_network=True,
        remove_comments=not keep_comments,
        remove_pis=not keep_comments,
        remove_blank_text=not keep_blanks,
    )
    parser.resolvers.add(_ReadNothing())
    return parser


def _check_utf16_declaration(data: bytes) -> None:
    """libxml2 trusts the byte-order mark over the declaration; Xerces refuses the conflict."""
    start = data[:400].decode("utf-16", "ignore")
    declared = re.match(r"""<\?xml[^>]*encoding\s*=\s*["']([^"']+)""", start)
    if declared and not re.search("16|UCS", declared[1].upper()):
        message = f"the file is saved as UTF-16, but declares the encoding {declared[1]}"
        raise RefusedXmlError(message, 1, "save it as UTF-8")


def _external_entity(line: int | None) -> RefusedXmlError:
    message = "the DOCTYPE refers to another file, which lddc never reads"
    return RefusedXmlError(message, line, "remove the DOCTYPE, and write the text in place", True)


def _explain(error: etree.XMLSyntaxError, data: bytes) -> RefusedXmlError:
    reason = re.sub(r",? line \d+, column \d+$", "", error.msg).strip()
    line = error.lineno or 1
    if not data.strip():
        return RefusedXmlError("the file is empty", 1)
    if "amplification" in reason or "entity nesting" in reason or "loop" in reason:
        return RefusedXmlError("the entities of the DOCTYPE expand without bound", 1, unsafe=True)
    if "Excessive depth" in reason:
        return RefusedXmlError(f"elements nest more than {MAX_DEPTH} deep", line, unsafe=True)
    if "XML_PARSE_HUGE" in reason:
        return RefusedXmlError("one value is longer than 10 MB", line, unsafe=True)
    if "Entity" in reason and re.search(rb"<!ENTITY[^>]*\s(SYSTEM|PUBLIC)\s", data):
        return _external_entity(line)
    if error.code in (_ERRORS.ERR_INVALID_ENCODING, _ERRORS.ERR_INVALID_CHAR):
        try:
            data.decode()
        except UnicodeDecodeError as fault:
            message = f"byte 0x{data[fault.start]:02X} is not valid in the file's encoding"
            line = data.count(b"\n", 0, fault.start) + 1
            return RefusedXmlError(message, line, "save the file as UTF-8")
    written = b"".join(data.split(b"\n", line)[line - 1 : line]).decode(errors="ignore")
    reason = with_unseen_named(reason, written.removeprefix("\ufeff"))
    advice = None
    if error.code == _ERRORS.ERR_RESERVED_XML_NAME:
        advice = "remove everything before <?xml, blank lines too"
    elif "EntityRef" in reason:
        advice = "write & as &amp;"
    return RefusedXmlError(f"not well-formed XML: {reason}", line, advice)
