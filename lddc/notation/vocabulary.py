"""The short words for data types and units that Python and YAML sources may use.

Stored sources depend on these tables, so an entry is never changed or removed, and a unit is never
added to a second unit type. The units are those of IM 1.26.0.0.
"""

import re
from collections.abc import Mapping
from types import MappingProxyType

from lddc.findings import suggest

NO_REASON = "Do not use it."
"""The warning for what is marked as deprecated by a mere yes."""

TYPE_WORDS: Mapping[str, str] = MappingProxyType(
    {
        "int": "ASCII_Integer",
        "integer": "ASCII_Integer",
        "count": "ASCII_NonNegative_Integer",
        "float": "ASCII_Real",
        "real": "ASCII_Real",
        "bool": "ASCII_Boolean",
        "boolean": "ASCII_Boolean",
        "str": "ASCII_Short_String_Collapsed",
        "string": "ASCII_Short_String_Collapsed",
        "text": "UTF8_Text_Preserved",
        "date": "ASCII_Date_YMD",
        "time": "ASCII_Time",
        "datetime": "ASCII_Date_Time_YMD_UTC",
    }
)
"""Of two words for one type, the second is the one that lddc writes."""

NUMERIC_TYPES = ("ASCII_Real", "ASCII_Integer", "ASCII_NonNegative_Integer")
PLAIN_NUMBER = re.compile(r"[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?")

SI_PREFIXES: Mapping[str, int] = MappingProxyType(
    {"y": -24, "z": -21, "a": -18, "f": -15, "p": -12, "n": -9, "micro": -6, "m": -3, "c": -2}
    | {"d": -1, "": 0, "da": 1, "h": 2, "k": 3, "M": 6, "G": 9, "T": 12, "P": 15, "E": 18}
    | {"Z": 21, "Y": 24}
)
"""Each with its power of ten."""

_UNITS = {
    "Acceleration": "cm/s**2, km/s**2, m/s**2",
    "Amount_Of_Substance": "mol",
    "Angle": "arcmin, arcsec, deg, hr, microrad, mrad, rad",
    "Angular_Velocity": "deg/day, deg/s, rad/s",
    "Area": "m**2",
    "Current": "A, mA, microA, nA",
    "Energy": "J, MeV, eV, keV",
    "Force": "N",
    "Frame_Rate": "frames/s",
    "Frequency": "GHz, Hz, MHz, THz, kHz, mHz",
    "Gmass": "km**3/s**2",
    "Length": "AU, Angstrom, cm, km, m, micrometer, mm, nm",
    "Map_Scale": "km/pixel, m/pixel, mm/pixel, pixel/deg",
    "Mass": "g, kg",
    "Mass_Density": "g/cm**3, kg/m**3",
    "Misc": "DN, W/m**2/sr/nm/(DN/s), electron/DN, electrons, nm/mm, pixel",
    "None": "none",
    "Optical_Path_Length": "airmass",
    "Pixel_Resolution_Angular": "HA/pixel, arcsec/pixel, deg/pixel, mrad/pixel, radian/pixel",
    "Pixel_Resolution_Linear": "km/pixel, m/pixel, mm/pixel",
    "Pixel_Resolution_Map": "deg/pixel, km/pixel, m/pixel, mm/pixel",
    "Pixel_Scale_Angular": "pixel/arcsec, pixel/deg, pixel/radian",
    "Pixel_Scale_Linear": "pixel/km, pixel/m, pixel/mm",
    "Pixel_Scale_Map": "pixel/deg",
    "Power": ", ".join(f"{prefix}W" for prefix in SI_PREFIXES) + ", dBm",
    "Pressure": "Pa, bar, hPa, mbar",
    "Radiance": "W*m**-2*sr**-1, W/(m**2*sr)",
    "Rates": "counts/bin, day**-1, kilobits/s",
    "Solid_Angle": "sr",
    "Spectral_Irradiance": "SFU, W*m**-2*Hz**-1, W/m**2/Hz, W*m**-2*nm**-1, W/m**2/nm, W*m**-3,"
    " W/m**3, uW*cm**-2*um**-1, μW/cm**2/μm",
    "Spectral_Radiance": "W*m**-2*sr**-1*Hz**-1, W/m**2/sr/Hz, W*m**-2*sr**-1*nm**-1, W/m**2/sr/nm,"
    " W*m**-3*sr**-1, W/m**3/sr, W*m**-2*sr**-1*um**-1, W/m**2/sr/μm,"
    " W/cm**2/sr/μm, uW*cm**-2*sr**-1*um**-1, μW/cm**2/sr/μm",
    "Storage": "byte",
    "Temperature": "K, degC",
    "Time": "day, hr, julian day, microseconds, min, ms, ns, s, yr",
    "Velocity": "cm/s, km/s, m/s",
    "Voltage": "V, mV",
    "Volume": "L, m**3",
    "Wavenumber": "1/cm, 1/m, 1/nm, cm**-1, m**-1, nm**-1",
}
UNITS = MappingProxyType(
    {f"Units_of_{name}": tuple(each.split(", ")) for name, each in _UNITS.items()}
)
"""The units of each unit type. `lddc.values.units` converts between them."""

_WORDS = {
    "deg": "degree degrees ° º",
    "rad": "radian radians",
    "arcsec": "arcsecond arcseconds",
    "arcmin": "arcminute arcminutes",
    "microrad": "urad μrad",
    "s": "sec secs second seconds",
    "ms": "msec millisecond milliseconds",
    "microseconds": "us μs usec microsecond",
    "ns": "nsec nanosecond nanoseconds",
    "min": "minute minutes",
    "day": "d days",
    "yr": "year years",
    "m": "meter meters metre metres",
    "km": "kilometer kilometers kilometre kilometres",
    "cm": "centimeter centimeters centimetre centimetres",
    "mm": "millimeter millimeters millimetre millimetres",
    "micrometer": "um μm micron microns micrometers micrometre micrometres",
    "nm": "nanometer nanometers nanometre nanometres",
    "Angstrom": "å angstroms",
    "K": "kelvin kelvins",
    "degC": "°c ºc ℃ celsius degreesc degreecelsius degreescelsius degcelsius",
    "V": "volt volts",
    "A": "amp amps ampere amperes",
    "mV": "millivolt millivolts",
    "mA": "milliamp milliamps milliampere milliamperes",
    "microA": "ua μa microamp microamps",
    "nA": "nanoamp nanoamps",
    "W": "watt watts",
    "microW": "uw μw",
    "Hz": "hertz",
    "Pa": "pascal pascals",
    "g": "gram grams",
    "kg": "kilogram kilograms",
    "pixel": "pixels px pix",
    "byte": "bytes",
    "electrons": "electron e-",
    "frames/s": "fps",
}
UNIT_WORDS = MappingProxyType(
    {word: name for name, others in _WORDS.items() for word in others.split()}
)
"""What else people call a PDS4 unit, in lower case."""

_PREFIX = "(?:[fpnuµμmcdhkMGT]|pico|nano|micro|milli|kilo|mega)"
_OTHER_UNITS = (
    (rf"{_PREFIX}?(as|arcsec(ond)?s?)|{_PREFIX}(rad|deg)|(?i:rev|revolutions?)", "Angle"),
    (rf"{_PREFIX}?(deg|rad|as|arcsec)/(s|min|h|hr|d|day|yr)|(?i:rpm)", "Angular_Velocity"),
    (rf"{_PREFIX}(s|sec(ond)?s?)|[kMG]yr|(?i:weeks?|months?)", "Time"),
    (rf"{_PREFIX}m|[kM]?pc|(?i:parsecs?|ft|feet|in|inch(es)?|miles?|ly)", "Length"),
    (rf"{_PREFIX}?m/(s|h|hr|min)|(?i:mph|kph|knots?)", "Velocity"),
    (rf"{_PREFIX}(Pa|bar)|(?i:m?torr|psi|atm|mmhg)", "Pressure"),
    (r"(°|deg ?)?[CF]|mK|(?i:fahrenheit)", "Temperature"),
    (rf"{_PREFIX}(eV|J)|ergs?", "Energy"),
    (rf"{_PREFIX}V", "Voltage"),
    (rf"{_PREFIX}A", "Current"),
    (rf"{_PREFIX}Hz", "Frequency"),
    (rf"{_PREFIX}g|(?i:amu|lbs?)", "Mass"),
    (r"[kKMGT]i?(B|bytes?|bits?)|bits?", "Storage"),
)
"""Units that PDS4 lacks, with their quantity."""


def usual_data_type(domain: Mapping[str, object]) -> str:
    """The type of an attribute that names none: real if it has a unit or limits, else a string."""
    limited = domain.get("minimum") is not None or domain.get("maximum") is not None
    measured = domain.get("unit_type") not in (None, "Units_of_None")
    return TYPE_WORDS["real" if limited or measured else "string"]


def unit_types_of(*units: str) -> list[str]:
    """The unit types that list all of these units."""
    return [name for name, listed in UNITS.items() if all(unit in listed for unit in units)]


def unit_problem(unit: str, *others: str) -> tuple[str, str] | None:
    """Why units alone do not tell their unit type, and what to do; None if they do."""
    types = unit_types_of(unit, *others)
    if len(types) == 1:
        return None
    if others and not types:
        if unknown := [each for each in (unit, *others) if not unit_types_of(each)]:
            return unit_problem(unknown[0])
        names = ", ".join(dict.fromkeys((unit, *others)))
        return f"no unit type has all of {names}", "keep the units of one quantity"
    if types:
        return (
            f"'{unit}' is a unit of several unit types",
            f"add the unit_type {' or '.join(types)}",
        )
    if unit in UNITS:
        return f"{unit} is a unit type, not a unit", f"give it as the unit_type: {unit}"
    if meant := UNIT_WORDS.get(unit.lower()):
        return f"'{unit}' is not a PDS4 unit", f"write {meant}"
    known = [each for units in UNITS.values() for each in units]
    alike = [each for each in known if each.lower() == unit.lower()]
    # A slip shows only in a long word: mas is not ms, nor W/m**2 W/m**3, nor microV microW.
    is_long = unit.isalpha() and len(unit.removeprefix("micro")) > 4
    slip = suggest(unit, known) if is_long else None
    advice = "leave the unit out and state it in the definition"
    if kin := kin_of(unit):
        advice += f", or convert the values to {' or '.join(kin)}"
    elif close := " or ".join(dict.fromkeys(alike)) or slip:
        advice = f"unless {close} is meant, {advice}"
    return f"'{unit}' is not a PDS4 unit", advice


def kin_of(unit: str) -> tuple[str, ...]:
    """The units of the same quantity as one that PDS4 lacks."""
    for pattern, quantity in _OTHER_UNITS:
        if re.fullmatch(pattern, unit):
            return tuple(each for each in UNITS[f"Units_of_{quantity}"] if len(each) < 8)[:8]
    return ()
