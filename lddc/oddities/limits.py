"""Limits and patterns that the XSD leaves out."""

from collections.abc import Iterator

from lddc import model as m
from lddc.findings import Code, Finding
from lddc.oddities.record import Oddity
from lddc.pds.core import SimpleType
from lddc.resolve import Facets, ResolvedDictionary
from lddc.resolve.attributes import FIELDS, given, in_words, unit_type_of, written_facets
from lddc.resolve.resolved import XSD_FACETS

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

_INFINITE = ("Unbounded", "INF", "-INF")


def _find(dictionary: ResolvedDictionary) -> Iterator[Finding]:
    own = set(map(id, dictionary.source.attributes))
    for each in dictionary.attributes.values():
        source = each.source
        data_type = dictionary.core.data_types.get(source.domain.data_type) if source else None
        if source and data_type and id(source) in own:
            yield from _left_out(source, each.facets, data_type)


def _left_out(attribute: m.Attribute, facets: Facets, data_type: SimpleType) -> Iterator[Finding]:
    """Report what the value domain states, but neither `facets` nor the data type enforce."""
    domain, lost = attribute.domain, []
    for field, facet, enforced in zip(FIELDS, XSD_FACETS, facets, strict=True):
        text = given(getattr(domain, field))
        if text not in (None, enforced, data_type.one(facet), *_INFINITE):
            lost.append(field)
    if not lost or (domain.enumerated and domain.values):
        return
    possible = dict(zip(FIELDS, written_facets(domain, data_type), strict=True))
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
        f"the XSD leaves out the {' and '.join(map(in_words, lost))} of {attribute.name}: {reason}"
    )
    yield LIMIT_NOT_ENFORCED.at(domain.at(lost[0]), message, help=advice, subject=attribute.name)


LEFT_OUT = Oddity(LIMIT_NOT_ENFORCED, _find)
