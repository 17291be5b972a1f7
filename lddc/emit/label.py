"""The `Product_XML_Schema` label that describes a dictionary's two schemas."""

from lddc.emit.dates import build_date, timestamp
from lddc.pds import CORE_URI, core_namespace
from lddc.resolve import ResolvedDictionary
from lddc.templating import render


def emit_label(dictionary: ResolvedDictionary, xsd: bytes, schematron: bytes) -> bytes:
    """The label, with the true size and number of lines of each file."""
    namespace, im = dictionary.namespace, dictionary.im
    files = [
        {
            "name": dictionary.stem + extension,
            "size": len(content),
            "records": content.count(b"\n"),
            "standard": standard,
            "description": f"The {what} of the namespace {namespace.uri}.",
        }
        for extension, content, standard, what in (
            (".xsd", xsd, "XML Schema Version 1.1", "classes and attributes"),
            (".sch", schematron, "Schematron ISO/IEC 19757-3:2006", "value lists and rules"),
        )
    ]
    return render(
        "schema_label.xml.j2",
        core_uri=CORE_URI,
        core_url=core_namespace(im).url(im),
        lid=namespace.lid(im),
        title=f"PDS4 XML Schema - {namespace.id.upper()} V{namespace.version}",
        im=im,
        created=timestamp(build_date(dictionary.source)),
        files=files,
    ).encode()
