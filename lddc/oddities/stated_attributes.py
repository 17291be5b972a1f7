"""What the definition of an attribute states: all its limits, and the units that go with them."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from fractions import Fraction
from functools import lru_cache
from itertools import product

from lddc import model as m
from lddc import xpath
from lddc.analysis.expressions import can_fail_label, literals_of, parsed
from lddc.pds import Core
from lddc.resolve import Facets, ResolvedAttribute, ResolvedDictionary
from lddc.resolve.associations import listed
from lddc.resolve.attributes import FIELDS, given, resolve_attribute
from lddc.values import number, space_of
from lddc.values.units import conversion

_INFINITE = ("Unbounded", "INF", "-INF")
_UNIT = xpath.Step("attribute", xpath.Name("", "unit"))
_UNIT_WITH_OTHER_ZERO = ("degC", "dBm")


def as_defined(source: m.Attribute, home: ResolvedDictionary) -> ResolvedAttribute:
    """An attribute of `home` with what it states, whether or not a class uses it."""
    return stated_attribute(resolve_attribute(source, home.namespace.id, home.core), home)


def stated_attribute(attribute: ResolvedAttribute, home: ResolvedDictionary) -> ResolvedAttribute:
    """The attribute with what its definition in `home` states."""
    assert attribute.source is not None
    domain, is_strict = attribute.source.domain, home.source.format == 2
    attribute = with_all_limits(attribute, home.core)
    unit, named = domain.specified_unit, list[str | None]()
    if is_strict:
        named = [unit, *domain.units]
    elif dependent := unit_dependent(attribute, home.core, listed(domain.values)):
        held = held_units(attribute, home)
        # Only a rule can convert, so with several units the amounts must be left to rules.
        is_settled = len(held) == 1 or (dependent == ["values"] and not domain.enumerated)
        named = [*held] if held and is_settled else [unit]
    units = tuple(each for each in dict.fromkeys(named) if each and each in attribute.units)
    return attribute._replace(
        units=units or attribute.units,
        limit_unit=unit if unit in units and len(units) > 1 else None,
        by_value=is_strict or not domain.enumerated or attribute.data_type == "ASCII_Boolean",
    )


def with_all_limits(attribute: ResolvedAttribute, core: Core) -> ResolvedAttribute:
    """The attribute with each limit and pattern of its definition, kept by LDDTool or not."""
    assert attribute.source is not None
    domain, space, facets = attribute.source.domain, space_of(attribute, core), []
    shortest = ("0", "1") if space.is_numeric else ("0",)
    for field, written, implied in zip(FIELDS, attribute.facets, space.implied, strict=True):
        text = getattr(domain, field)
        is_always_met = field == "minimum_characters" and text in shortest
        if text in (implied, *_INFINITE) or is_always_met or not given(text):
            text = written
        elif space.builtin == "hexBinary" and field.endswith("characters") and text.isdecimal():
            text = str((int(text) + field.startswith("minimum")) // 2)  # XSD counts octets.
        facets.append(text)
    return attribute._replace(facets=Facets(*facets))


def unit_dependent(
    attribute: ResolvedAttribute, core: Core, values: Iterable[str] = ()
) -> list[str]:
    """Which of its minimum, its maximum and `values` are other amounts in its other units."""
    if len(attribute.units) < 2 or not (space := space_of(attribute, core)).is_numeric:
        return []
    amounts, domain = {"values": [*values]}, attribute.source and attribute.source.domain
    for field in ("maximum", "minimum"):
        # Even the data type's own limit, such as 0 degC, is another number once it is converted.
        is_converted = attribute.limit_unit and domain and getattr(domain, field)
        if (text := getattr(space.facets, field)) != getattr(space.implied, field) or is_converted:
            amounts = {field: [text], **amounts}
    return [
        field
        for field, texts in amounts.items()
        if any(depends_on_unit(text, attribute.units) for text in texts)
    ]


@lru_cache(maxsize=1024)
def depends_on_unit(text: str | None, units: tuple[str, ...]) -> bool:
    """Whether a number is not the same amount in each of these units."""
    amount = number(text)
    if amount is None or len(units) < 2 or abs(amount) > 1e307:
        return False
    if abs(amount) < 1e-307:  # Authors write the least double to mean above zero.
        return any(unit in _UNIT_WITH_OTHER_ZERO for unit in units)
    ways = (conversion(units[0], unit) for unit in units[1:])
    return any(way is None or way.bounds(Fraction(amount))[0] != amount for way in ways)


def held_units(attribute: ResolvedAttribute, home: ResolvedDictionary) -> list[str]:
    """The units that the dictionary's own rules compare this attribute's unit with."""
    return list(dict.fromkeys(_units_in_rules(home).get(attribute.key, ())))


@lru_cache(maxsize=8)
def _units_in_rules(home: ResolvedDictionary) -> dict[str, list[str]]:
    found: dict[str, list[str]] = defaultdict(list)
    for rule in home.rules:
        for statement in rule.statements if rule.kind == "authored" else ():
            if "@unit" in statement.test and can_fail_label(rule, statement):
                context, test = parsed(rule.context), parsed(statement.test)
                for element, unit in _units_compared(context, test) if context and test else ():
                    found[element].append(unit)
    return found


def _units_compared(context: xpath.Expression, test: xpath.Expression) -> Iterator[tuple[str, str]]:
    """Each element whose unit a test compares, with each unit."""
    names = {str(each.test) for each in xpath.walk(context) if isinstance(each, xpath.Step)}
    for node in xpath.walk(test):
        if isinstance(node, xpath.Operation) and node.operator in ("=", "eq"):
            subject, allowed = node.operands
            steps = [each for each in xpath.walk(subject) if isinstance(each, xpath.Step)]
            above = {str(each.test) for each in steps if each != _UNIT} or names
            yield from product(above, literals_of(allowed)) if _UNIT in steps else ()
