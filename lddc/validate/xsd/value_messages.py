"""Saying why a value does not fit its type, and what would."""

from lddc.findings import suggest
from lddc.validate.label import quoted
from lddc.values import ASCII_ONLY, ValueType

_WORDS = {
    **dict.fromkeys(("minInclusive", "minLength"), "at least"),
    **dict.fromkeys(("maxInclusive", "maxLength"), "at most"),
    "minExclusive": "more than",
    "maxExclusive": "less than",
    "length": "exactly",
}
_NAME = "a name that starts with a letter or _, and has no space or colon"
_FORMS = {
    **dict.fromkeys(("double", "float", "decimal"), "a number such as 12 or -0.5"),
    **dict.fromkeys(("long", "int", "short", "integer"), "a whole number"),
    **dict.fromkeys(("unsignedLong", "unsignedInt", "nonNegativeInteger"), "a whole number from 0"),
    **dict.fromkeys(("ID", "IDREF", "NCName"), _NAME),
    "anyURI": "a URI, in which % starts an escape such as %20",
    "boolean": "true, false, 1 or 0",
}
_FORMS_BY_NAME = {
    "Date_Time_DOY": "a time such as 2024-060T13:45:00Z",
    "Date_Time": "a time such as 2024-02-29T13:45:00Z",
    "Date_DOY": "a date such as 2024-060",
    "Date": "a date such as 2024-02-29",
    "Time": "a time such as 13:45:00Z",
    "LIDVID_LID": "lower case, such as urn:nasa:pds:bundle:collection, with or without ::1.0",
    "LIDVID": "lower case with a version, such as urn:nasa:pds:bundle:collection::1.0",
    "LID": "lower case, such as urn:nasa:pds:bundle:collection",
}


def explain_value(value: str, kind: ValueType) -> tuple[str, str | None] | None:
    """What is wrong with a normalized value, and any advice; None if only the engine knows."""
    if kind.enumeration and value not in kind.enumeration:
        close = suggest(value, kind.enumeration)
        return f"it must be {choices(kind)}", f"did you mean '{close}'?" if close else None
    if kind.item and (stray := next((i for i in value.split() if explain_value(i, kind.item)), "")):
        return explain_value(stray, kind.item)
    well_formed = kind.has_form(value)
    reason = (_out_of_bounds(value, kind) if well_formed else None) or _wrong_length(value, kind)
    reason = reason or _wrong_form(value, kind)
    is_padded = not well_formed and value.strip() and kind.has_form(value.strip())
    return (reason, "remove the white space around it" if is_padded else None) if reason else None


def choices(kind: ValueType) -> str:
    """The values that a type lists."""
    listed = ", ".join(f"'{choice}'" for choice in kind.enumeration)
    return f"one of {listed}" if len(kind.enumeration) > 1 else listed


def _out_of_bounds(value: str, kind: ValueType) -> str | None:
    broken = kind.broken_bounds(value)
    return f"it must be {_WORDS[broken[0]]} {kind.facets[broken[0]]}" if broken else None


def _wrong_length(value: str, kind: ValueType) -> str | None:
    if (name := next(kind.broken_lengths(value), None)) is None:
        return None
    if not value:
        return "it must have a value"
    length, unit = kind.length(value)
    if length % 1:  # Half an octet is a fault of form.
        return None
    return f"it has {length:.0f} {unit}, and must have {_WORDS[name]} {kind.facets[name]}"


def _wrong_form(value: str, kind: ValueType) -> str | None:
    data_type, patterns = kind.unmatched(value) or (kind.data_type, ())
    if patterns == ASCII_ONLY:
        stray = next(character for character in value if not character.isascii())
        return f"it must be ASCII, and {quoted(stray)} (U+{ord(stray):04X}) is not"
    if patterns and not data_type:
        return "it must match the pattern " + " or ".join(patterns)
    if not patterns and kind.builtin in ("string", "token", "normalizedString"):
        return None
    by_name = (form for name, form in _FORMS_BY_NAME.items() if name in (data_type or ""))
    form = _FORMS.get(kind.builtin) or next(by_name, None)
    if not form and patterns:
        form = "text that matches " + " or ".join(patterns)
    if not data_type and ({"totalDigits", "fractionDigits"} & kind.facets.keys() or not form):
        return None
    return f"it must be a valid {data_type or kind.builtin}" + (f": {form}" if form else "")
