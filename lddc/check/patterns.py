"""Whether a pattern is an XSD regular expression, and what it matches.

The reference parser takes longer to import than a build takes to run, so it is asked only about
what a quick test cannot vouch for.
"""

import re
import warnings
from collections.abc import Iterator
from functools import lru_cache

from lxml import etree

from lddc import model as m
from lddc.emit.xsd_parts import add, restrict, schema
from lddc.findings import Code, Finding
from lddc.resolve.attributes import given
from lddc.validate.xsd.values import ValueType, translate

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

_SINGLE = r"(?:[^\\\[\]-]|\\[nrt\\|.?*+(){}\[\]^-])"
_BRACKETS = rf"\[\^?+(?:{_SINGLE}-{_SINGLE}|{_SINGLE}|\\[dDsSwW])++-?\]"
_ATOM = rf"[^\\\[\]{{}}()?*+|]|\\[nrt\\|.?*+(){{}}\[\]^dDsSwW/:,-]|{_BRACKETS}"
_ORDINARY = re.compile(rf"(?:[(|]|(?:{_ATOM}|\))(?:[?*+]|\{{\d{{1,4}}(?:,\d{{0,4}})?\}})?+)*+")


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
def fault(pattern: str) -> str | None:
    """Why no validator could use a pattern; None if it is sound."""
    return None if _is_ordinary(pattern) else _reference_fault(pattern, "1.1")


def is_portable(pattern: str) -> bool:
    """Whether XSD 1.0 processors accept a sound pattern too."""
    if _is_ordinary(pattern):
        return True
    return _libxml2(pattern) is not None and not _reference_fault(pattern, "1.0")


def matches(value: str, *patterns: str) -> bool:
    """Whether any of some sound patterns matches. libxml2 is quick, but refuses too much."""
    element = etree.Element("{urn:lddc}value")
    element.text = value
    if any(quick.validate(element) for quick in map(_libxml2, patterns) if quick is not None):
        return True
    return ValueType("string", patterns=((None, patterns),)).unmatched(value) is None


@lru_cache(maxsize=1024)
def _is_ordinary(pattern: str) -> bool:
    """Whether it keeps to the forms that XSD and Python share, and Python finds it sound."""
    if not _ORDINARY.fullmatch(pattern):
        return False
    try:
        with warnings.catch_warnings(action="ignore"):
            re.compile(pattern)
    except (re.error, RecursionError):
        return False
    return True


def _reference_fault(pattern: str, version: str) -> str | None:
    from elementpath.regex import RegexError

    try:
        translated = translate(pattern, version)
        with warnings.catch_warnings(action="ignore"):
            re.compile(translated)
    except re.error as error:
        return error.msg
    except (RegexError, OverflowError, RecursionError, IndexError) as error:
        return str(error).removesuffix(f": {pattern!r}")
    return None


@lru_cache(maxsize=1024)
def _libxml2(pattern: str) -> etree.XMLSchema | None:
    root = schema("urn:lddc", "1", {})
    value = add(add(root, "element", name="value"), "simpleType")
    restrict(value, "xs:string", [("pattern", pattern)])
    try:
        return etree.XMLSchema(root)
    except etree.XMLSchemaParseError:
        return None
