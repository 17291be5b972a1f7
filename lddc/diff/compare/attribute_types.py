"""What the XSD lets an attribute hold: its data type, limits, pattern, unit and nil."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from lddc.diff.breach import IdentifierBreach, Value
from lddc.diff.change import Effect, abridged, quoted_values
from lddc.diff.compare.attribute_use import AttributeChange, AttributeUse
from lddc.findings import Code
from lddc.resolve import ResolvedAttribute
from lddc.resolve.attributes import given
from lddc.values import Constraint, ValueSpace, number
from lddc.values.inclusion import always_meets, is_understood, trials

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
    "A tighter limit breaks labels. A nillable attribute without a unit has no limits in the XSD,"
    " so they also come and go with those two.",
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


class _Facet(NamedTuple):
    """A field of `Facets`, with its name in a value domain and in words."""

    constraint: Constraint
    field: str
    word: str


_NO_URIS = ("%", "a:[", "#a#")
_FACETS = (
    _Facet("pattern", "pattern", "pattern"),
    _Facet("minimum", "minimum", "minimum"),
    _Facet("maximum", "maximum", "maximum"),
    _Facet("minimum_length", "minimum_characters", "minimum length"),
    _Facet("maximum_length", "maximum_characters", "maximum length"),
)


def type_changes(use: AttributeUse) -> Iterator[AttributeChange]:
    """Every difference between the two XSD types."""
    is_retyped = _data_type(use.old_domain) != _data_type(use.new_domain)
    if is_retyped or use.old.facets != use.new.facets:
        edited = [each for each in _FACETS if _is_edited(use, each)]
        if is_retyped:
            yield _data_type_change(use, [each for each in _FACETS if each not in edited])
        yield from (_facet_change(use, each) for each in edited)
    yield from _unit_changes(use)
    yield from _nil_changes(use)


def _data_type(space: ValueSpace) -> object:
    """One name may stand for different types in two IM versions."""
    return space.data_type, space.builtin, space.type_patterns, space.implied


def _is_edited(use: AttributeUse, facet: _Facet) -> bool:
    old, new = _written(use.old, facet), _written(use.new, facet)
    is_number = facet.constraint != "pattern" and number(old) is not None
    return number(old) != number(new) if is_number else old != new


def _written(attribute: ResolvedAttribute, facet: _Facet) -> str | None:
    """A facet that the XSD has because the author gave it, not as a repeat of the data type's."""
    is_written = not attribute.source or given(getattr(attribute.source.domain, facet.field))
    return getattr(attribute.facets, facet.constraint) if is_written else None


def _data_type_change(use: AttributeUse, facets: Sequence[_Facet]) -> AttributeChange:
    text = f"has the data type {use.new.data_type}, not {use.old.data_type}"
    if use.old.data_type == use.new.data_type:
        text = f"has the data type {use.new.data_type}, which the core now defines otherwise"
    constraints: list[Constraint] = ["type", *(each.constraint for each in facets)]
    change = _judged(
        use,
        AttributeChange(DATA_TYPE_CHANGED, "compatible", text, use.at("data_type")),
        constraints,
    )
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
    breach = IdentifierBreach(
        use.place, use.old_member, fault, tuple(map(use.value, use.some_texts()))
    )
    return change._replace(effect="breaking", text=f"{text}, so {why}", breach=breach)


def _facet_change(use: AttributeUse, facet: _Facet) -> AttributeChange:
    was, now = (abridged(_written(each, facet) or "") for each in (use.old, use.new))
    text = f"has the {facet.word} {now}, " + (f"not {was}" if was else "and had none")
    if not now:
        is_bare = use.new.has_nil_reason and not use.new.unit_type
        text = f"has lost its {facet.word} {was}"
        text += ", as a nillable attribute without a unit has none" if is_bare else ""
    code = PATTERN_CHANGED if facet.constraint == "pattern" else LIMIT_CHANGED
    change = AttributeChange(code, "compatible", text, use.at(facet.field))
    return _judged(use, change, [facet.constraint])


def _judged(
    use: AttributeUse,
    change: AttributeChange,
    constraints: Sequence[Constraint],
) -> AttributeChange:
    """The change with its effect, which depends on whether old values meet these constraints."""
    old, new = use.old_domain, use.new_domain
    if all(always_meets(old, new, each) for each in constraints):
        return change
    is_exact = is_understood(new) or "type" not in constraints

    def breaks(text: str) -> bool:
        return not set(constraints).isdisjoint(new.violations(text))

    tried = list(trials(old, new)) if use.texts is None else use.texts
    refused = sorted(filter(breaks, tried), key=lambda text: len(new.violations(text)))
    if not refused and use.texts is not None and is_exact:
        return change._replace(text=f"{change.text}; its listed values all fit")
    doubtful = () if is_exact else [text for text in (*_NO_URIS, *tried) if old.accepts(text)]
    breach = use.breach(
        lambda value: not value.nil and (breaks(value.text) or not is_exact),
        [use.value(text) for text in refused or doubtful],
    )
    return change._replace(effect="breaking" if refused else "undecided", breach=breach)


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
    values = [Value(each, unit) for unit in lost[:1] for each in use.some_texts()]
    breach = use.breach(lambda value: value.unit not in allowed, values) if lost else None
    breach = breach._replace(is_about_unit=True) if breach else None
    effect: Effect = "breaking" if lost else "compatible"
    yield AttributeChange(UNIT_CHANGED, effect, text, use.at("unit_type"), breach)


def _nil_changes(use: AttributeUse) -> Iterator[AttributeChange]:
    old = use.old_member.nillable, use.old.has_nil_reason
    new = use.new_member.nillable, use.new.has_nil_reason
    at = use.new.source.at("nillable") if use.new.source else use.new_member.position
    if any(was and not now for was, now in zip(old, new, strict=True)):
        values = [use.value(None)] if use.may_be_nil else []
        values += [use.value(text)._replace(nil_reason=True) for text in use.some_texts()]
        breach = use.breach(lambda value: value.nil or value.nil_reason, values)
        yield AttributeChange(NILLABLE_CHANGED, "breaking", "is nillable no more", at, breach)
    elif old != new:
        yield AttributeChange(NILLABLE_CHANGED, "compatible", "is now nillable", at)
