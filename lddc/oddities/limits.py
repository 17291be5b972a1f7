"""Limits and patterns that the XSD leaves out, and limits that ignore the unit."""

from collections.abc import Iterator

from lddc.findings import Code, Finding
from lddc.oddities.borrowing import lost_by_borrower
from lddc.oddities.record import Loss, Oddity, Restoring, Subject, Use
from lddc.oddities.stated_attributes import held_units, unit_dependent, with_all_limits
from lddc.oddities.value_tests import ValueTests
from lddc.pds import Core
from lddc.resolve import ResolvedAttribute
from lddc.resolve.associations import listed
from lddc.resolve.attributes import FIELDS, in_words, written_facets

LIMIT_NOT_ENFORCED = Code(
    "limit-not-enforced",
    "warning",
    "A limit or pattern is left out of the XSD, as LDDTool leaves it out.",
    "The XSD limits the values of numbers and the lengths of everything else. A nillable"
    " attribute without a unit gets no limits and no pattern at all, nor does one that a class"
    " lists twice get limits of value. The limits -2147483648, 2147483647 and 4294967295 are read"
    " as none, and the length of ASCII_Numeric_Base16 counts pairs of characters. A rule can"
    " enforce any of these, but for limits of value on a text that is no date or time.",
    "<nillable_flag>true</nillable_flag> with <minimum_value>0</minimum_value>",
)
LIMIT_IGNORES_UNIT = Code(
    "limit-ignores-unit",
    "warning",
    "A limit or a permissible value is compared with a label's number whatever the label's unit.",
    "A label may use any unit of the unit type, and specified_unit_id does not reach the schemas."
    " So limits of 0 to 60 s accept 59 hr, and refuse 500 ms. A rule can hold labels to the"
    " specified unit.",
    "<maximum_value>60</maximum_value> with <specified_unit_id>s</specified_unit_id>",
)


def _left_out(subject: Subject) -> Iterator[Loss]:
    for use in subject.uses:
        source, attribute = use.attribute.source, use.attribute
        if source is None or (use.member.values and not subject.is_strict):
            continue
        # What a dependency in format 1 loses at home, a borrower in format 2 keeps all the same.
        whole = with_all_limits(attribute, subject.core) if subject.is_strict else attribute
        tests = ValueTests(whole, subject.core, use.context)
        written = subject.written.all_attributes[attribute.key]
        rules = {
            field: tests.limit(field, source.domain.at(field))
            for field in lost_fields(whole, written, subject.core)
        }
        if not subject.defines(use.member):
            kept = (r._replace(is_stated=whole == attribute) for r in rules.values() if r)
            yield from lost_by_borrower(subject, use.member, kept)
            continue
        impossible = [field for field, rule in rules.items() if rule is None]
        missing = {field: rule for field, rule in rules.items() if rule and subject.lacking([rule])}
        if impossible and not subject.is_strict:
            yield Loss(_finding(subject, attribute, impossible))
        if missing:
            yield Loss(_finding(subject, attribute, [*missing]), tuple(missing.values()))


def lost_fields(attribute: ResolvedAttribute, written: ResolvedAttribute, core: Core) -> list[str]:
    """The limits and the pattern of a stated attribute that its XSD type does not keep."""
    converted = unit_dependent(attribute, core) if attribute.limit_unit else ()
    return [
        field
        for field, stated, kept in zip(FIELDS, attribute.facets, written.facets, strict=True)
        if stated not in (None, kept) or field in converted
    ]


def _finding(subject: Subject, attribute: ResolvedAttribute, lost: list[str]) -> Finding:
    assert attribute.source is not None
    domain, data_type = attribute.source.domain, subject.core.data_types[attribute.data_type]
    possible = dict(zip(FIELDS, written_facets(domain, data_type), strict=True))
    if possible[lost[0]] is not None:
        reason, advice = "a class lists it twice", "list it once"
        if attribute.has_nil_reason and not attribute.unit_type:
            reason, advice = "it is nillable and has no unit", "make it not nillable, or add a rule"
        elif not data_type.is_numeric:
            reason, advice = "it counts pairs of characters", "add a rule"
    elif lost[0].endswith("characters") == data_type.is_numeric:
        what = "values" if data_type.is_numeric else "lengths"
        reason = f"only the {what} of {data_type.name} are limited"
        advice = "remove it, or add a rule"
    else:
        reason, advice = "that number is read as no limit", "change it by one, or add a rule"
    fields = " and ".join(map(in_words, lost))
    message = f"the XSD leaves out the {fields} of {attribute.name}: {reason}"
    return LIMIT_NOT_ENFORCED.at(domain.at(lost[0]), message, help=advice, subject=attribute.name)


def _any_unit(subject: Subject) -> Iterator[Loss]:
    for use in subject.uses:
        attribute, written = use.attribute, subject.written.all_attributes[use.member.target]
        if attribute.source is None or not attribute.units:
            continue
        tests = ValueTests(attribute, subject.core, use.context)
        at = attribute.source.domain.at("specified_unit")
        rules = [tests.unit(at)] if {*attribute.units} != {*written.units} else []
        if not subject.defines(use.member):
            yield from lost_by_borrower(subject, use.member, rules)
        else:
            yield from _own_unit(subject, use, rules)


def _own_unit(subject: Subject, use: Use, rules: list[Restoring]) -> Iterator[Loss]:
    attribute, source = use.attribute, use.attribute.source
    assert source is not None
    values = listed(source.domain.values)
    every_unit = attribute._replace(units=subject.core.unit_types[attribute.unit_type or ""])
    fields = unit_dependent(every_unit, subject.core, values)
    is_open = False  # Format 2 refuses such an attribute where it is defined.
    if not subject.is_strict:
        if not fields or attribute.limit_unit or len(held_units(attribute, subject.written)) == 1:
            return
        is_open = bool(unit_dependent(attribute, subject.core, values))
    what = " and ".join(fields).replace("values", "value list") or "unit"
    message = f"the {what} of {attribute.name} would mean another amount in each of its units"
    advice = "give the unit that is meant as specified_unit_id"
    if not is_open:
        unit = attribute.units[0]
        message = (
            f"a label's {attribute.name} is held to its {what} in any unit, though {unit} is meant"
        )
        advice = f"add a rule that the unit is {unit}"
    at = source.domain.at(fields[0] if fields else "specified_unit")
    finding = LIMIT_IGNORES_UNIT.at(at, message, help=advice, subject=attribute.name)
    yield from subject.loss(finding, *([None] if is_open else rules))


LEFT_OUT = Oddity(LIMIT_NOT_ENFORCED, _left_out)
ANY_UNIT = Oddity(LIMIT_IGNORES_UNIT, _any_unit)
