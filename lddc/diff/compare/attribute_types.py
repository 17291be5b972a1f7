"""What the XSD lets an attribute hold: its data type, limits, pattern, unit and nil."""

from collections.abc import Iterator, Sequence
from typing import cast

from lddc.diff.breach import IdentifierBreach, Value
from lddc.diff.change import abridged, quoted_values
from lddc.diff.compare.attribute_use import AttributeChange, AttributeUse
from lddc.findings import Code
from lddc.oddities.value_tests import ValueTests
from lddc.resolve import ResolvedAttribute
from lddc.resolve.attributes import FIELDS, given, in_words
from lddc.values import Constraint, Facets, ValueSpace, number
from lddc.values.inclusion import always_meets, in_unit, is_understood

DATA_TYPE_CHANGED = Code(
    "data-type-changed",
    "error",
    "An attribute has another data type.",
    "It is compatible only if the new type takes every text that the old one did. White space"
    " counts, and so does being an identifier or a reference to one.",
    "ASCII_Real becomes ASCII_Integer",
)
LIMIT_CHANGED = Code(
    "limit-changed",
    "error",
    "An attribute has another minimum or maximum, of its value or of its length.",
    "A tighter limit breaks labels, in any unit that it is converted to. In Ingest_LDD and format"
    " 1, a nillable attribute without a unit has no limits, so they come and go with those two.",
    "maximum_value goes from 100 to 90",
)
PATTERN_CHANGED = Code(
    "pattern-changed",
    "error",
    "An attribute has a new or another pattern, or has lost it.",
    "It is compatible if the new pattern is proved to take every text that the old type did, over"
    " all of Unicode, or every value of its list.",
    "[A-Z]+ becomes [A-Z]{3}",
)
UNIT_CHANGED = Code(
    "unit-changed",
    "error",
    "An attribute has other units or another unit type, or has gained or lost one.",
    "With a unit type every element needs a unit from its list, and without one none may have any.",
    "Units_of_Time is added to exposure",
)
NILLABLE_CHANGED = Code(
    "nillable-changed",
    "error",
    "An attribute has become nillable, or is so no more.",
    "Labels that give it as nil become invalid when it stops being nillable.",
    "nillable_flag goes from true to false",
)


_AMOUNTS = ("minimum", "maximum")
_NO_URIS = ("%", "a:[", "#a#")
_FACETS = dict(zip(cast(tuple[Constraint, ...], Facets._fields), FIELDS, strict=True))
"""For each facet, its field in a value domain."""


def type_changes(use: AttributeUse) -> Iterator[AttributeChange]:
    """Every difference between the two XSD types."""
    is_retyped = _data_type(use.old_domain) != _data_type(use.new_domain)
    if is_retyped or use.old.facets != use.new.facets or use.old.limit_unit != use.new.limit_unit:
        edited = [each for each in _FACETS if _is_edited(use, each)]
        if is_retyped:
            yield _data_type_change(use, [each for each in _FACETS if each not in edited])
        yield from (_facet_change(use, each) for each in edited)
    yield from _unit_changes(use)
    yield from _nil_changes(use)


def _data_type(space: ValueSpace) -> object:
    """One name may stand for different types in two IM versions."""
    return space.data_type, space.builtin, space.type_patterns, space.implied


def _is_edited(use: AttributeUse, facet: Constraint) -> bool:
    old, new = _written(use.old, facet), _written(use.new, facet)
    if facet == "pattern" or number(old) is None:
        return old != new
    if number(old) != number(new):
        return True
    is_converted = facet in _AMOUNTS and use.old.limit_unit != use.new.limit_unit
    limits = ({number(getattr(space.facets, facet)) for space in each[1:]} for each in use.spaces)
    return is_converted and any(len(each) > 1 for each in limits)


def _stated(attribute: ResolvedAttribute, facet: Constraint) -> str | None:
    """What the source says, whether or not that is enforced."""
    return getattr(attribute.source.domain, _FACETS[facet]) if attribute.source else None


def _written(attribute: ResolvedAttribute, facet: Constraint) -> str | None:
    """A facet that the XSD has because the author gave it, not as a repeat of the data type's."""
    is_written = not attribute.source or given(_stated(attribute, facet))
    return getattr(attribute.facets, facet) if is_written else None


def _data_type_change(use: AttributeUse, facets: Sequence[Constraint]) -> AttributeChange:
    text = f"has the data type {use.new.data_type}, not {use.old.data_type}"
    if use.old.data_type == use.new.data_type:
        text = f"has the data type {use.new.data_type}, which the core now defines otherwise"
    change = AttributeChange(DATA_TYPE_CHANGED, "compatible", text, use.at("data_type"))
    change = _judged(use, change, ["type", *facets])
    old, new = use.old_domain.builtin, use.new_domain.builtin
    if change.effect == "breaking" or old == new:
        return change
    if old == "ID":
        fault, why = "orphan", "nothing can refer to it any more"
    elif new == "ID":
        fault, why = "duplicate", "its values must now be unique in a label"
    elif new == "IDREF":
        fault, why = "dangling", "it must now name an identifier in the label"
    else:
        return change
    breach = IdentifierBreach(use.place, use.old_member, fault, tuple(use.some_values()))
    return change._replace(effect="breaking", text=f"{text}, so {why}", breach=breach)


def _facet_change(use: AttributeUse, facet: Constraint) -> AttributeChange:
    was, now = (_shown(each, facet) for each in (use.old, use.new))
    word = in_words(_FACETS[facet])
    text = f"has the {word} {now}, " + (f"not {was}" if was else "and had none")
    if not was and _stated(use.old, facet) == _written(use.new, facet):
        text = f"is now held to its {word} {now}"
    elif not now:
        is_bare = use.new.has_nil_reason and not use.new.unit_type and not use.new.by_value
        text = f"has lost its {word} {was}"
        text += ", as a nillable attribute without a unit has none" if is_bare else ""
    code = PATTERN_CHANGED if facet == "pattern" else LIMIT_CHANGED
    change = AttributeChange(code, "compatible", text, use.at(_FACETS[facet]))
    return _judged(use, change, [facet])


def _shown(attribute: ResolvedAttribute, facet: Constraint) -> str:
    """A limit with its unit, if it has just one."""
    text, units = abridged(_written(attribute, facet) or ""), attribute.units
    unit = attribute.limit_unit or (units[0] if len(units) == 1 else None)
    return f"{text} {unit}" if text and unit and facet in _AMOUNTS else text


def _judged(
    use: AttributeUse, change: AttributeChange, constraints: Sequence[Constraint]
) -> AttributeChange:
    """The change with its effect, which depends on whether old values meet these constraints."""
    unmet = {c for c in constraints for _, old, new in use.spaces if not always_meets(old, new, c)}
    if not unmet:
        return change
    is_exact = is_understood(use.new_domain) or "type" not in constraints

    def broken(value: Value) -> list[Constraint]:
        return in_unit(use.new_domain, use.new.limit_unit, value.unit).violations(value.text)

    tried = [value for each in use.spaces for value in use.old_values(each, _NO_URIS)]
    refused = sorted((v for v in tried if unmet & {*broken(v)}), key=lambda v: len(broken(v)))
    if not refused and use.texts is not None and is_exact:
        return change._replace(text=f"{change.text}; its listed values all fit")
    if all(_is_enforced(use, each) for each in unmet):
        return change._replace(text=f"{change.text}; that was enforced already")
    doubtful = [] if is_exact else sorted(tried, key=lambda value: value.text not in _NO_URIS)
    breach = use.breach(
        lambda value: not value.nil and (bool(unmet & {*broken(value)}) or not is_exact),
        refused or doubtful,
    )
    return change._replace(effect="breaking" if refused else "undecided", breach=breach)


def _is_enforced(use: AttributeUse, constraint: Constraint) -> bool:
    """Whether old rules imply a limit. They are asked for the test that could keep it."""
    field = _FACETS.get(constraint)
    if field is None or use.old_domain.builtin != use.new_domain.builtin:
        return False
    tests = ValueTests(use.new, use.new_domain.core, use.new_member.element)
    found = tests.limit(field, use.new_member.position)
    return found is not None and use.ensures(found.rule.statements[0].test)


def _unit_changes(use: AttributeUse) -> Iterator[AttributeChange]:
    old, new = use.old, use.new
    if (old.unit_type, {*old.units}) == (new.unit_type, {*new.units}):
        return
    allowed: Sequence[str | None] = new.units or (None,)
    gone = [unit for unit in old.units if unit not in allowed]
    held: Sequence[str | None] = use.units if gone else old.units or (None,)
    lost = [unit for unit in held if unit not in allowed]
    if not old.unit_type or not new.unit_type:
        text = f"now needs a unit from {new.unit_type}" if new.unit_type else "has no unit now"
    elif old.unit_type != new.unit_type:
        text = f"has a unit from {new.unit_type}, not from {old.unit_type}"
    elif len(gone) > len(new.units):
        text = f"must now have {'one of the units' if new.units[1:] else 'the unit'}"
        text += f" {quoted_values(new.units)}"
    elif gone:
        text = f"may no longer have the unit {quoted_values(gone)}"
    else:
        added = [unit for unit in new.units if unit not in old.units]
        text = f"may now have the unit {quoted_values(added)}"
    text += ", which was enforced already" if gone and not lost else ""
    change = AttributeChange(UNIT_CHANGED, "compatible", text, use.at("unit_type"))
    if lost:
        values = [each._replace(unit=lost[0]) for each in use.some_values(lost[0])]
        breach = use.breach(lambda value: value.unit not in allowed, values)
        change = change._replace(effect="breaking", breach=breach._replace(is_about_unit=True))
    yield change


def _nil_changes(use: AttributeUse) -> Iterator[AttributeChange]:
    old = use.old_member.nillable, use.old.has_nil_reason
    new = use.new_member.nillable, use.new.has_nil_reason
    at = use.new.source.at("nillable") if use.new.source else use.new_member.position
    if any(was and not now for was, now in zip(old, new, strict=True)):
        values = [use.nil] if use.may_be_nil else []
        values += [each._replace(nil_reason=True) for each in use.some_values()]
        breach = use.breach(lambda value: value.nil or value.nil_reason, values)
        yield AttributeChange(NILLABLE_CHANGED, "breaking", "is nillable no more", at, breach)
    elif old != new:
        yield AttributeChange(NILLABLE_CHANGED, "compatible", "is now nillable", at)
