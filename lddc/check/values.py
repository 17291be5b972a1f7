"""Value lists, constants and units."""

import re
from collections.abc import Iterator, Sequence

from lddc import model as m
from lddc.findings import Code, Finding, suggest
from lddc.pds import Core, builtin_core, builtin_versions
from lddc.resolve import Facets, ResolvedDictionary
from lddc.resolve.attributes import FIELDS, given, in_words, unit_type_of, written_facets
from lddc.resolve.rule_text import unescape
from lddc.values import ASCII_ONLY, ValueSpace, space_of

VALUE_OUTSIDE_DOMAIN = Code(
    "value-outside-domain",
    "warning",
    "A permissible value or a constant is not a value of its attribute.",
    "A label must satisfy the data type, limits and pattern as well as the list, so it can never"
    " use this value.",
    "<value>High</value> for an ASCII_Integer",
)
NO_VALUE_FITS = Code(
    "no-value-fits",
    "warning",
    "No value can satisfy an attribute's data type, pattern and limits together.",
    "No valid label can give the attribute a value. A pattern is matched against the whole text,"
    " after the data type has collapsed its white space.",
    "<pattern>bright</pattern> for an ASCII_Integer",
)
DUPLICATE_VALUE = Code(
    "duplicate-value",
    "warning",
    "A value list has the same value twice, or two that differ only in letter case.",
    "The Standards Reference (6E.3.1) forbids values that differ only in case.",
    "<value>Single</value> and <value>SINGLE</value>",
)
UNKNOWN_UNIT = Code(
    "unknown-unit",
    "error",
    "An attribute's specified_unit_id is a unit that only other IM versions have.",
    "Its limits are given in a unit that no label of this IM version can use.",
    "a unit that was added in IM 1.20.0.0, in a build for IM 1.16.0.0",
)


def check_value_list(attribute: m.Attribute, core: Core, *, strict: bool) -> Iterator[Finding]:
    """Check the value list of an attribute whose data type is known. Format 2 is `strict`."""
    domain, name = attribute.domain, attribute.name
    seen: dict[str, str] = {}
    if not domain.values:
        return
    space = _space(domain, core, whole=strict)
    for entry in domain.values:
        value, at = unescape(entry.value), entry.at("value")
        if (earlier := seen.get(value.casefold())) is not None:
            also = "twice" if earlier == value else f"as well as '{earlier}'"
            message = f"{name} lists '{value}' {also}"
            yield DUPLICATE_VALUE.at(at, message, help="remove one of them", subject=name)
        seen.setdefault(value.casefold(), value)
        if reason := why_not(value, space):
            message = f"no label can give {name} the value '{value}': {reason}"
            advice = "change the value, or the attribute's data type, limits or pattern"
            yield VALUE_OUTSIDE_DOMAIN.at(at, message, help=advice, subject=name)


def _space(domain: m.ValueDomain, core: Core, *, whole: bool) -> ValueSpace:
    """With `whole`, also the lengths of a number and the limits of a date, which no XSD has."""
    data_type = core.data_types[domain.data_type]
    facets = written_facets(domain, data_type)
    if whole and data_type.is_numeric:
        texts = (domain.minimum_characters, domain.maximum_characters)
        least, most = (text if re.fullmatch("[0-9]{1,9}", text or "") else None for text in texts)
        facets = facets._replace(minimum_length=least, maximum_length=most)
    elif whole:
        facets = facets._replace(minimum=domain.minimum, maximum=domain.maximum)
    return ValueSpace(core, domain.data_type, facets)


def check_satisfiable(attribute: m.Attribute, core: Core) -> Iterator[Finding]:
    """Check an attribute whose limits and pattern are sound each by itself."""
    domain, name = attribute.domain, attribute.name
    space = _space(domain, core, whole=True)
    if fields := _crossing(space):
        low, high = (f"{in_words(field)} {getattr(domain, field)}" for field in fields)
        message = f"no value can satisfy {name}: its {low} is above its {high}"
        yield NO_VALUE_FITS.at(domain.at(fields[0]), message, help="swap them", subject=name)
        return
    facets = space.facets
    is_plain = not space.is_numeric and space.type_patterns in ([], [ASCII_ONLY])
    has_own_length = not is_plain and facets[3:] != space.implied[3:]
    if domain.values or not (space.pattern or has_own_length):
        return  # Each listed value is checked, and limits alone can only cross.
    from lddc.values.samples import has_likely_value

    if has_likely_value(space):
        return
    from lddc.values.emptiness import is_empty

    if is_empty(space):
        has_limits = not is_empty(ValueSpace(core, domain.data_type, Facets(facets.pattern)))
        demands = [f"matches {space.pattern}"] if space.pattern else []
        demands += ["keeps to its limits"] if has_limits else []
        message = f"no value can satisfy {name}: no {domain.data_type} {' and '.join(demands)}"
        at = domain.at("pattern" if space.pattern else "data_type")
        advice = "change its data type, pattern or limits"
        yield NO_VALUE_FITS.at(at, message, help=advice, subject=name)


def _crossing(space: ValueSpace) -> Sequence[str]:
    """The fields that cross, among those that `check_limits` leaves since no XSD has them."""
    if space.is_numeric:
        least, most = space.lengths
        return FIELDS[3:] if most is not None and least > most else ()
    first, last = space.period
    return FIELDS[1:3] if last and first[: len(last)] > last else ()


def check_constants(dictionary: ResolvedDictionary) -> Iterator[Finding]:
    """Check each constant against the attribute that it is given for."""
    for holder in dictionary.classes.values():
        for member in holder.members:
            if member.constant is None or member.owner != holder.key:
                continue
            attribute, value = dictionary.all_attributes[member.target], member.constant
            reason = why_not(value, space_of(attribute, dictionary.core))
            advice = "change the constant, or the attribute"
            if member.values and value not in member.values:
                reason = "it is not in the value list"
                advice = (
                    f"did you mean '{close}'?"
                    if (close := suggest(value, member.values))
                    else advice
                )
            if reason:
                message = f"no label can give {member.name} the constant '{value}': {reason}"
                yield VALUE_OUTSIDE_DOMAIN.at(
                    member.position, message, help=advice, subject=member.name
                )


def check_unit(attribute: m.Attribute, core: Core) -> Iterator[Finding]:
    """Report a specified unit that its unit type has, but not in this IM version."""
    unit, unit_type = given(attribute.domain.specified_unit), unit_type_of(attribute.domain) or ""
    if unit is None or unit in core.unit_types.get(unit_type, (unit,)):
        return
    for im in builtin_versions():
        if im > core.im and unit in builtin_core(im).unit_types.get(unit_type, ()):
            message = f"{attribute.name} has the unit {unit}, which IM {core.im} lacks"
            at, advice = attribute.domain.at("specified_unit"), f"it is first in IM {im}"
            yield UNKNOWN_UNIT.at(at, message, help=advice, subject=attribute.name)
            return


def why_not(value: str, space: ValueSpace) -> str | None:
    """Why a text is not in a value space; None if it is. Limits that cross are reported apart."""
    broken = space.violations(value)
    if "type" in broken and not space.has_form(value):
        return f"it is not an {space.data_type}"
    low, high = space.limits if space.is_numeric else space.lengths
    if low is None or high is None or low <= high:
        for field, own, implied in zip(Facets._fields, space.facets, space.implied, strict=True):
            if field in broken and field != "pattern":
                what = "its length" if field.endswith("length") else "it"
                side = "below" if field.startswith("minimum") else "above"
                return f"{what} is {side} {own or implied}"
    return f"it does not match {space.pattern}" if "pattern" in broken else None
