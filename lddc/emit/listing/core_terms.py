"""What the listings say about the core that its schemas, and so its facts, do not hold."""

from lddc.pds import Core

CORE_DESCRIPTION = "Defined in the PDS4 common dictionary."

_BORROWED_AS_STRINGS = ("abstract_desc", "comment", "lidvid_reference", "url")

_DEFAULT_UNITS = (
    *("m/s**2", "deg", "deg/s", "A", "J", "Hz", "m", "pixel/deg", "kg", "kg/m**3", "DN"),
    *("km/pixel", "deg/pixel", "pixel/km", "W", "bar", "W/(m**2*sr)", "counts/bin", "W/m**3"),
    *("W/m**3/sr", "degC", "s", "m/s", "V", "L", "1/cm", "m**2", "N"),
)
"""A unit type's default is the first of these that it has."""
_CONCEPTS = {
    "ANYURI": "AnyURI",
    "BOOLEAN": "Boolean",
    "INTEGER": "Integer NonNegative_Integer",
    "NUMERIC": "Numeric_Base2 Numeric_Base8 Numeric_Base16",
    "REAL": "Real",
    "TEXT": "Text_Collapsed Text_Preserved",
    "TIME": "Date Date_DOY Date_YMD Time Date_Time Date_Time_DOY Date_Time_UTC Date_Time_YMD",
}


def conceptual_domain(data_type: str) -> str:
    """The CSV's word for a kind of data type."""
    kind = data_type.partition("_")[2]
    return next((word for word, of in _CONCEPTS.items() if kind in of.split()), "SHORT_STRING")


def borrowed_type(name: str, data_type: str) -> str:
    """The type under which the registry already indexes a borrowed attribute.

    The core XSD has one type for each name, but the model lets each class give its own, and
    LDDTool lists that of the last class. For a few names, the two differ.
    """
    return "ASCII_Short_String_Collapsed" if name in _BORROWED_AS_STRINGS else data_type


def default_unit(unit_type: str, core: Core) -> str | None:
    """The unit that the model prefers; None for a unit type whose preference is not known."""
    units = core.unit_types[unit_type]
    if len(units) == 1:
        return units[0]
    return next((unit for unit in _DEFAULT_UNITS if unit in units), None)
