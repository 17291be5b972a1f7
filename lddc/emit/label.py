"""The `Product_XML_Schema` label that describes a dictionary's two schemas.

Every build makes one, so it is not a template: importing Jinja2 would add 5% to a build.
"""

from lxml import etree
from lxml.builder import ElementMaker

from lddc.emit.dates import build_date, timestamp
from lddc.emit.markup import core_root, serialise
from lddc.pds import CORE_URI
from lddc.resolve import ResolvedDictionary

_E = ElementMaker(namespace=CORE_URI, nsmap={None: CORE_URI})
_KINDS = {
    ".xsd": ("XML Schema Version 1.1", "classes and attributes"),
    ".sch": ("Schematron ISO/IEC 19757-3:2006", "value lists and rules"),
}


def emit_label(dictionary: ResolvedDictionary, xsd: bytes, schematron: bytes) -> bytes:
    """The label, with the true size and number of lines of each file."""
    namespace, im = dictionary.namespace, dictionary.im
    created = timestamp(build_date(dictionary.source))
    root = core_root("Product_XML_Schema", im)
    areas = (
        _E.Identification_Area(
            _E.logical_identifier(namespace.lid(im)),
            _E.version_id("1.0"),
            _E.title(f"PDS4 XML Schema - {namespace.id.upper()} V{namespace.version}"),
            _E.information_model_version(str(im)),
            _E.product_class("Product_XML_Schema"),
            _E.Modification_History(
                _E.Modification_Detail(
                    _E.modification_date(created[:10]),
                    _E.version_id("1.0"),
                    _E.description("Compiled from the dictionary's source by lddc."),
                )
            ),
        ),
        _file_area(dictionary, ".xsd", xsd, created),
        _file_area(dictionary, ".sch", schematron, created),
    )
    root.extend(areas)
    return serialise(root)


def _file_area(
    dictionary: ResolvedDictionary, extension: str, content: bytes, created: str
) -> etree._Element:
    name, (standard, what) = dictionary.stem + extension, _KINDS[extension]
    return _E.File_Area_XML_Schema(
        _E.File(
            _E.file_name(name),
            _E.creation_date_time(created),
            _E.file_size(str(len(content)), unit="byte"),
            _E.records(str(content.count(b"\n"))),
        ),
        _E.XML_Schema(
            _E("name", name),
            _E.offset("0", unit="byte"),
            _E.parsing_standard_id(standard),
            _E.description(f"The {what} of the namespace {dictionary.namespace.uri}."),
        ),
    )
