"""Limits on values and on their length."""

from collections.abc import Iterator
from decimal import Decimal

from lddc import model as m
from lddc.findings import Code, Finding
from lddc.pds import Core
from lddc.pds.core import SimpleType
from lddc.resolve.attributes import NO_LIMIT, given, unit_type_of, written_facets
from lddc.values import XSD_FACETS, Facets, ValueSpace

BAD_LIMIT = Code(
    "bad-limit",
    "error",
    "A limit is not a value of the attribute's data type, or lies outside the type's own limits.",
    "An XSD type can only narrow its base, so the schema would not load.",
    "<minimum_value>0.5</minimum_value> for an ASCII_Integer",
)
LIMITS_CROSS = Code(
    "limits-cross",
    "error",
    "A minimum is above its maximum.",
    "No value could satisfy both, and the schema would not load.",
    "<minimum_value>9</minimum_value><maximum_value>1</maximum_value>",
)
LIMIT_NOT_ENFORCED = Code(
    "limit-not-enforced",
    "warning",
    "A limit or pattern is left out of the XSD, as LDDTool leaves it out.",
    "The XSD limits the values of numbers and the lengths of everything else. A nillable"
    " attribute without a unit gets no limits and no pattern at all, nor does one that a class"
    " lists twice get limits of value. The limits -2147483648, 2147483647 and 4294967295 are read"
    " as none. A rule can enforce any of these.",
    "<nillable_flag>true</nillable_flag> with <minimum_value>0</minimum_value>",
)

_FIELDS = ("pattern", "minimum", "maximum", "minimum_characters", "maximum_characters")
"""The field of a value domain for each field of `Facets`."""
_INFINITE = ("Unbounded", "INF", "-INF")


def check_limits(attribute: m.Attribute, core: Core) -> Iterator[Finding]:
    """Check the limits of an attribute whose data type is known."""
    domain, data_type = attribute.domain, core.data_types[attribute.domain.data_type]
    numeric = data_type.is_numeric
    pair = slice(1, 3) if numeric else slice(3, 5)
    fields = _FIELDS[pair]
    lowest, highest = map(data_type.one, XSD_FACETS[pair])
    lengths = ValueSpace(core, "ASCII_Integer", Facets(minimum=lowest or "0", maximum=highest))
    allowed = ValueSpace(core, data_type.name) if numeric else lengths
    limits = []
    for field in fields:
        text = given(getattr(domain, field))
        if text is None or text in NO_LIMIT[field]:
            continue
        if core.xsd_type(data_type.name) == "xs:boolean":
            message = f"{attribute.name} is a boolean, which has no {_words(field)}"
            yield BAD_LIMIT.at(domain.at(field), message, help="remove it", subject=attribute.name)
            continue
        if allowed.accepts(text):
            limits.append(Decimal(text) if allowed.is_integer else float(text))
            continue
        kind = "a whole number" if allowed.is_integer else "a number"
        span = f"from {lowest or 0} to {highest}" if highest else f"of at least {lowest or 0}"
        message = (
            f"the {_words(field)} of {attribute.name}, '{text}', does not fit {data_type.name}"
        )
        advice = f"write {kind} {span}, or choose another data type"
        yield BAD_LIMIT.at(domain.at(field), message, help=advice, subject=attribute.name)
    if len(limits) == 2 and limits[0] > limits[1]:
        low, high = (f"{_words(field)} {getattr(domain, field)}" for field in fields)
        message = f"{attribute.name} has the {low}, above its {high}"
        yield LIMITS_CROSS.at(
            domain.at(fields[0]), message, help="swap them", subject=attribute.name
        )


def check_enforcement(
    attribute: m.Attribute, facets: Facets, data_type: SimpleType
) -> Iterator[Finding]:
    """Report what the value domain states, but neither `facets` nor the data type enforce."""
    domain, lost = attribute.domain, []
    for field, facet, enforced in zip(_FIELDS, XSD_FACETS, facets, strict=True):
        text = given(getattr(domain, field))
        if text not in (None, enforced, data_type.one(facet), *_INFINITE):
            lost.append(field)
    if not lost or (domain.enumerated and domain.values):
        return
    possible = dict(zip(_FIELDS, written_facets(domain, data_type), strict=True))
    if possible[lost[0]] is not None:
        reason, advice = "a class lists it twice", "list it once"
        if attribute.nillable and not unit_type_of(domain):
            reason, advice = "it is nillable and has no unit", "make it not nillable, or add a rule"
    elif lost[0].endswith("characters") == data_type.is_numeric:
        what = "values" if data_type.is_numeric else "lengths"
        reason, advice = (
            f"only the {what} of {data_type.name} are limited",
            "remove it, or add a rule",
        )
    else:
        reason, advice = "that number is read as no limit", "change it by one, or add a rule"
    message = (
        f"the XSD leaves out the {' and '.join(map(_words, lost))} of {attribute.name}: {reason}"
    )
    yield LIMIT_NOT_ENFORCED.at(domain.at(lost[0]), message, help=advice, subject=attribute.name)


def _words(field: str) -> str:
    return field.replace("_characters", " length")
