"""The XPath that says that one attribute is not above another."""

from lddc.lower.shortcuts.outline import Element
from lddc.notation.vocabulary import NUMERIC_TYPES, UNITS
from lddc.values.units import ZEROS, sizes

# An empty, and so a nil, value is NaN, which is above nothing.
_NUMBERS = "not(number($low) > number($high))"
# Dates are compared to the precision that both have.
_DATES = (
    "(for $a in translate(normalize-space($low), 'Z', ''),"
    " $b in translate(normalize-space($high), 'Z', '')"
    " return substring($a, 1, string-length($b)) le substring($b, 1, string-length($a)))"
)
_ANY_UNIT = "@*[name() = 'unit']"
_UNKNOWN = (
    "(if (number($low) = number($low) and number($high) = number($high))"
    f" then string($low/{_ANY_UNIT}) = string($high/{_ANY_UNIT}) and {_NUMBERS} else {_DATES})"
)


def scale_of(element: Element) -> str | None:
    """What an attribute measures: only values on one scale compare. None if it has no order."""
    assert element.definition is not None
    domain = element.definition.domain
    if domain.data_type in NUMERIC_TYPES:
        has_unit = (domain.unit_type or "").startswith("Units_of_")
        return domain.unit_type if has_unit and domain.unit_type != "Units_of_None" else "numbers"
    if domain.data_type == "ASCII_Time":
        return "times of day"
    return next((f"{form} dates" for form in ("YMD", "DOY") if form in domain.data_type), None)


def not_above(low: Element, high: Element) -> tuple[str, str]:
    """The test, and the words for it. Members that repeat equally often are compared in pairs."""
    scale = scale_of(low) if low.definition and high.definition else None
    words = "must not be above"
    if scale is None:
        test, words = _UNKNOWN, "must have the unit of, and not be above or after,"
    elif scale == "numbers":
        test = _NUMBERS
    elif scale.startswith("Units_of_"):
        units = UNITS.get(scale, ())
        known = _sizes(units)
        test = _with_units(known)
        if not units or max(len(known), 1) < len(units):
            words = "must have a unit that compares with, and not be above,"
    else:
        test, words = _DATES, "must not be after"
    each = f"every $low in {low.step}, $high in {high.step} satisfies {test}"
    if not (low.repeats and high.repeats):
        return each, words
    pairs = (
        f"every $i in 1 to count({low.step}), $low in {low.step}[$i], $high in {high.step}[$i]"
        f" satisfies {test}"
    )
    return f"if (count({low.step}) = count({high.step})) then ({pairs}) else ({each})", words


def _sizes(units: tuple[str, ...]) -> dict[str, float]:
    """Stored sources keep their meaning: a julian day is a day, and HA/pixel is not converted."""
    known = sizes(units) | {"julian day": 86400}
    return {unit: known[unit] for unit in units if unit in known and unit != "HA/pixel"}


def _with_units(sizes: dict[str, float]) -> str:
    converted = "false()"
    if len(sizes) > 1:
        # The margin is for rounding, so that 0.3 km is not above 300 m.
        converted = (
            f"(some $a in {_in_base_unit('$low', sizes)}, $b in {_in_base_unit('$high', sizes)}"
            " satisfies not($a - $b > 1e-12 * abs($b)))"
        )
    return (
        "(if ($low/@unit = $high/@unit or not(normalize-space($low) and normalize-space($high)))"
        f" then {_NUMBERS} else {converted})"
    )


def _in_base_unit(variable: str, sizes: dict[str, float]) -> str:
    units = ", ".join(f"'{unit}'" for unit in sizes)
    factors = ", ".join(f"{size:.15g}" for size in sizes.values())
    offsets = "".join(
        f" + (if ({variable}/@unit = '{unit}') then {float(offset)} else 0)"
        for unit, offset in ZEROS.items()
        if unit in sizes
    )
    factor = f"({factors})[index-of(({units}), string({variable}/@unit))]"
    return f"(number({variable}) * {factor}{offsets})"
