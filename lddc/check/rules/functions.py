"""The functions and types that a rule may name: those of XPath 3.1 and XSLT 3.0.

Functions that reach outside the label are left out, since the validator refuses them.
"""

from collections.abc import Mapping
from functools import cache

FN = "http://www.w3.org/2005/xpath-functions"
XS = "http://www.w3.org/2001/XMLSchema"
MANY = 1 << 30

_PARTS = {
    "duration": "years months days hours minutes seconds",
    "dateTime": "year month day hours minutes seconds timezone",
    "date": "year month day timezone",
    "time": "hours minutes seconds timezone",
}
_CONSTRUCTED = """ENTITIES ENTITY ID IDREF IDREFS NCName NMTOKEN NMTOKENS Name QName anyURI
    base64Binary boolean byte date dateTime dateTimeStamp dayTimeDuration decimal double duration
    error float gDay gMonth gMonthDay gYear gYearMonth hexBinary int integer language long
    negativeInteger nonNegativeInteger nonPositiveInteger normalizedString numeric positiveInteger
    short string time token unsignedByte unsignedInt unsignedLong unsignedShort untypedAtomic
    yearMonthDuration"""
_ABSTRACT = "NOTATION anyAtomicType anySimpleType anyType untyped"

_BY_ARITY: Mapping[str, Mapping[tuple[int, int], str]] = {
    FN: {
        (0, 0): """current current-date current-dateTime current-group current-grouping-key
            current-output-uri current-time default-collation default-language false
            implicit-timezone last position true""",
        (0, 1): """base-uri copy-of data document-uri generate-id has-children local-name name
            namespace-uri nilled node-name normalize-space number path random-number-generator
            root snapshot string string-length""",
        (0, 3): "error",
        (1, 1): """abs accumulator-after accumulator-before avg boolean ceiling
            codepoints-to-string count element-available empty encode-for-uri escape-html-uri
            exactly-one exists floor function-arity function-name head in-scope-prefixes innermost
            iri-to-uri local-name-from-QName lower-case namespace-uri-from-QName not one-or-more
            outermost parse-ietf-date prefix-from-QName regex-group reverse string-to-codepoints
            tail type-available unordered upper-case zero-or-one """
        + " ".join(f"{part}-from-{of}" for of, parts in _PARTS.items() for part in parts.split()),
        (1, 2): """adjust-date-to-timezone adjust-dateTime-to-timezone adjust-time-to-timezone
            collation-key distinct-values element-with-id function-available id idref json-to-xml
            lang max min normalize-unicode parse-json resolve-uri round round-half-to-even
            serialize string-join sum trace unparsed-entity-public-id unparsed-entity-uri
            xml-to-json""",
        (1, 3): "sort tokenize",
        (2, 2): """QName apply codepoint-equal dateTime filter for-each namespace-uri-for-prefix
            remove resolve-QName""",
        (2, 3): """analyze-string compare contains contains-token deep-equal ends-with
            format-integer format-number index-of key matches starts-with subsequence substring
            substring-after substring-before""",
        (2, 5): "format-date format-dateTime format-time",
        (2, MANY): "concat",
        (3, 3): "fold-left fold-right for-each-pair insert-before translate",
        (3, 4): "replace",
    },
    f"{FN}/math": {
        (0, 0): "pi",
        (1, 1): "acos asin atan cos exp exp10 log log10 sin sqrt tan",
        (2, 2): "atan2 pow",
    },
    f"{FN}/map": {
        (1, 1): "keys size",
        (1, 2): "merge",
        (2, 2): "contains entry find for-each get remove",
        (3, 3): "put",
    },
    f"{FN}/array": {
        (1, 1): "flatten head join reverse size tail",
        (1, 3): "sort",
        (2, 2): "append filter for-each get remove",
        (2, 3): "subarray",
        (3, 3): "fold-left fold-right for-each-pair insert-before put",
    },
    XS: {(1, 1): _CONSTRUCTED},
}
FUNCTION_NAMESPACES = tuple(_BY_ARITY)
TYPES = (*_CONSTRUCTED.split(), *_ABSTRACT.split())


@cache
def functions_in(uri: str) -> Mapping[str, range | tuple[int, int]]:
    """The numbers of arguments that each function of a namespace takes."""
    return {
        name: (low, high) if (low, high) == (2, 5) else range(low, high + 1)
        for (low, high), names in _BY_ARITY.get(uri, {}).items()
        for name in names.split()
    }


def describe_arities(arities: range | tuple[int, int]) -> str:
    """Such as `2 or 3 arguments`."""
    low, high = arities[0], arities[-1]
    if low == high:
        return "1 argument" if low == 1 else f"{low or 'no'} arguments"
    if high == MANY:
        return f"{low} or more arguments"
    return f"{low} {'or' if len(arities) == 2 else 'to'} {high} arguments"
