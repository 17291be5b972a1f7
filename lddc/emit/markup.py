"""What the XML files that lddc writes have in common."""

from lxml import etree

from lddc.pds import CORE_URI, ImVersion, core_namespace
from lddc.resolve.prefixes import ALWAYS_DECLARED

SCH = "http://purl.oclc.org/dsdl/schematron"
_XSI = ALWAYS_DECLARED["xsi"]
_DECLARATION = b'<?xml version="1.0" encoding="UTF-8"?>\n'


def core_root(tag: str, im: ImVersion) -> etree._Element:
    """An empty root element of the core's namespace, in a file that names the core's schemas."""
    location = core_namespace(im).url(im)
    root = etree.Element(f"{{{CORE_URI}}}{tag}", nsmap={None: CORE_URI, "xsi": _XSI})
    root.set(f"{{{_XSI}}}schemaLocation", f"{CORE_URI} {location}.xsd")
    root.addprevious(etree.PI("xml-model", f'href="{location}.sch" schematypens="{SCH}"'))
    return root


def serialise(root: etree._Element) -> bytes:
    """An indented UTF-8 document. Elements that hold text are left as they are."""
    return _DECLARATION + etree.tostring(
        root.getroottree(), encoding="utf-8", xml_declaration=False, pretty_print=True
    )
