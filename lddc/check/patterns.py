"""Patterns that are faulty, or that do not mean what they seem to."""

import re
from collections.abc import Iterator
from functools import lru_cache

from lxml import etree

from lddc import model as m
from lddc.emit.xsd_parts import add, restrict, schema
from lddc.findings import Code, Finding
from lddc.resolve.attributes import given
from lddc.values.patterns import fault, is_ordinary

BAD_PATTERN = Code(
    "bad-pattern",
    "error",
    "A pattern is not an XSD regular expression.",
    "XSD has no flags, look-arounds, lazy quantifiers, back references or \\b, and its patterns"
    " always match the whole value.",
    "<pattern>(?i)[a-z]+</pattern>",
)
DOUBTFUL_PATTERN = Code(
    "doubtful-pattern",
    "warning",
    "A pattern has anchors, or a form that only some XSD processors accept.",
    "In XSD, ^ and $ are ordinary characters that the value must then hold. Needless escapes, and"
    " a hyphen in the middle of brackets, keep some processors from loading the schema.",
    "<pattern>^[0-9]+$</pattern>",
)


def check_pattern(attribute: m.Attribute) -> Iterator[Finding]:
    """Check the pattern of an attribute, if it has one."""
    if not (pattern := given(attribute.domain.pattern)):
        return
    at, name = attribute.domain.at("pattern"), attribute.name
    if reason := fault(pattern):
        message = f"the pattern of {name} is not an XSD regular expression: {reason}"
        advice = "put \\ before a literal ( ) [ ] { } ? * or +; there are no flags or (?...) groups"
        yield BAD_PATTERN.at(at, message, help=advice, subject=name)
    elif pattern.startswith("^") or re.search(r"(?<!\\)\$$", pattern):
        message = f"the pattern of {name} requires a literal ^ or $ in the value"
        advice = f"write {pattern.removeprefix('^').removesuffix('$')}"
        yield DOUBTFUL_PATTERN.at(at, message, help=advice, subject=name)
    elif not is_portable(pattern):
        message = f"some XSD processors refuse the pattern of {name}"
        advice = "escape only \\ | . - ^ ? * + { } ( ) [ ], and write a hyphen in brackets as \\-"
        yield DOUBTFUL_PATTERN.at(at, message, help=advice, subject=name)


@lru_cache(maxsize=1024)
def is_portable(pattern: str) -> bool:
    """Whether XSD 1.0 processors accept a sound pattern too."""
    if is_ordinary(pattern):
        return True
    root = schema("urn:lddc", "1", {})
    restrict(add(root, "simpleType", name="value"), "xs:string", [("pattern", pattern)])
    try:
        etree.XMLSchema(root)
    except etree.XMLSchemaParseError:
        return False
    return not fault(pattern, "1.0")
