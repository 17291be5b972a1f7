"""Tiny schemas and labels, written inline."""

from lddc.store import SchemaFile
from lddc.validate.validator import Validator

URI = "urn:example:demo"
XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"'
ENGINES = ("lxml", "xmlschema")
ANYTHING = '<xs:element name="Top"/>'


def xsd(body, name="demo.xsd", uri=URI):
    """A schema whose body starts on line 2."""
    start = (
        f'<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:d="{uri}"'
        f' targetNamespace="{uri}" elementFormDefault="qualified">'
    )
    return SchemaFile(name, f"{start}\n{body}</xs:schema>".encode())


def schematron(body, name="demo.sch", attributes='queryBinding="xslt2"'):
    """A Schematron whose body starts on line 2."""
    start = f'<schema xmlns="http://purl.oclc.org/dsdl/schematron" {attributes}>'
    return SchemaFile(name, f'{start}<ns prefix="d" uri="{URI}"/>\n{body}</schema>'.encode())


def rule(context, body):
    return f'<pattern><rule context="{context}">{body}</rule></pattern>'


def label(*lines):
    """A label whose first child is on line 2."""
    return "\n".join([f'<Top xmlns="{URI}" {XSI}>', *lines, "</Top>"]).encode()


def run_rules(body, *lines, **options):
    validator = Validator([xsd(ANYTHING)], [schematron(body)], **options)
    return validator.validate(label(*lines), "a.xml")


def places(result):
    return [(finding.code, finding.line) for finding in result.findings]
