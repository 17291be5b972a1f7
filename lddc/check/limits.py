"""Limits on values and on their length."""

from collections.abc import Iterator
from decimal import Decimal

from lddc import model as m
from lddc.findings import Code, Finding
from lddc.pds import Core
from lddc.resolve.attributes import FIELDS, NO_LIMIT, given, in_words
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


def check_limits(attribute: m.Attribute, core: Core) -> Iterator[Finding]:
    """Check the limits of an attribute whose data type is known."""
    domain, data_type = attribute.domain, core.data_types[attribute.domain.data_type]
    numeric = data_type.is_numeric
    pair = slice(1, 3) if numeric else slice(3, 5)
    fields = FIELDS[pair]
    lowest, highest = map(data_type.one, XSD_FACETS[pair])
    lengths = ValueSpace(core, "ASCII_Integer", Facets(minimum=lowest or "0", maximum=highest))
    allowed = ValueSpace(core, data_type.name) if numeric else lengths
    limits = []
    for field in fields:
        text = given(getattr(domain, field))
        if text is None or text in NO_LIMIT[field]:
            continue
        if core.xsd_type(data_type.name) == "xs:boolean":
            message = f"{attribute.name} is a boolean, which has no {in_words(field)}"
            yield BAD_LIMIT.at(domain.at(field), message, help="remove it", subject=attribute.name)
            continue
        if allowed.accepts(text):
            limits.append(Decimal(text) if allowed.is_integer else float(text))
            continue
        kind = "a whole number" if allowed.is_integer else "a number"
        span = f"from {lowest or 0} to {highest}" if highest else f"of at least {lowest or 0}"
        message = (
            f"the {in_words(field)} of {attribute.name}, '{text}', does not fit {data_type.name}"
        )
        advice = f"write {kind} {span}, or choose another data type"
        yield BAD_LIMIT.at(domain.at(field), message, help=advice, subject=attribute.name)
    if len(limits) == 2 and limits[0] > limits[1]:
        low, high = (f"{in_words(field)} {getattr(domain, field)}" for field in fields)
        message = f"{attribute.name} has the {low}, above its {high}"
        yield LIMITS_CROSS.at(
            domain.at(fields[0]), message, help="swap them", subject=attribute.name
        )
