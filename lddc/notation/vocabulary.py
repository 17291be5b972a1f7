"""The short words for data types and units that Python and YAML sources may use.

Stored sources depend on these tables, so an entry is never changed or removed, and a unit is never
added to a second unit type. The units are those of IM 1.26.0.0.
"""

from collections.abc import Mapping
from math import pi
from types import MappingProxyType

from lddc.findings import suggest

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

_PREFIXES = "y z a f p n micro m c d - da h k M G T P E Z Y"
_POWERS = (-24, -21, -18, -15, -12, -9, -6, -3, -2, -1, 0, 1, 2, 3, 6, 9, 12, 15, 18, 21, 24)
_WATTS = {f"{p.strip('-')}W": 10.0**n for p, n in zip(_PREFIXES.split(), _POWERS, strict=True)}
_PER_PIXEL = {"km/pixel": 1e3, "m/pixel": 1.0, "mm/pixel": 1e-3}
_RADIAN = 180 / pi

_UNITS: Mapping[str, Mapping[str, float | None]] = {
    "Acceleration": {"cm/s**2": 1e-2, "km/s**2": 1e3, "m/s**2": 1},
    "Amount_Of_Substance": {"mol": 1},
    "Angle": {"arcmin": 1 / 60, "arcsec": 1 / 3600, "deg": 1, "hr": 15}
    | {"microrad": _RADIAN / 1e6, "mrad": _RADIAN / 1e3, "rad": _RADIAN},
    "Angular_Velocity": {"deg/day": 1 / 86400, "deg/s": 1, "rad/s": _RADIAN},
    "Area": {"m**2": 1},
    "Current": {"A": 1, "mA": 1e-3, "microA": 1e-6, "nA": 1e-9},
    "Energy": {"J": 1 / 1.602176634e-19, "MeV": 1e6, "eV": 1, "keV": 1e3},
    "Force": {"N": 1},
    "Frame_Rate": {"frames/s": 1},
    "Frequency": {"GHz": 1e9, "Hz": 1, "MHz": 1e6, "THz": 1e12, "kHz": 1e3, "mHz": 1e-3},
    "Gmass": {"km**3/s**2": 1},
    "Length": {"AU": 149597870700, "Angstrom": 1e-10, "cm": 1e-2, "km": 1e3, "m": 1}
    | {"micrometer": 1e-6, "mm": 1e-3, "nm": 1e-9},
    "Map_Scale": {**_PER_PIXEL, "pixel/deg": None},
    "Mass": {"g": 1, "kg": 1e3},
    "Mass_Density": {"g/cm**3": 1e3, "kg/m**3": 1},
    "Misc": dict.fromkeys(
        ("DN", "W/m**2/sr/nm/(DN/s)", "electron/DN", "electrons", "nm/mm", "pixel")
    ),
    "None": {"none": None},
    "Optical_Path_Length": {"airmass": 1},
    "Pixel_Resolution_Angular": {"HA/pixel": None, "arcsec/pixel": 1 / 3600, "deg/pixel": 1}
    | {"mrad/pixel": _RADIAN / 1e3, "radian/pixel": _RADIAN},
    "Pixel_Resolution_Linear": _PER_PIXEL,
    "Pixel_Resolution_Map": {"deg/pixel": None, **_PER_PIXEL},
    "Pixel_Scale_Angular": {"pixel/arcsec": 3600, "pixel/deg": 1, "pixel/radian": 1 / _RADIAN},
    "Pixel_Scale_Linear": {"pixel/km": 1e-3, "pixel/m": 1, "pixel/mm": 1e3},
    "Pixel_Scale_Map": {"pixel/deg": 1},
    "Power": {**_WATTS, "dBm": None},
    "Pressure": {"Pa": 1, "bar": 1e5, "hPa": 100, "mbar": 100},
    "Radiance": {"W*m**-2*sr**-1": 1, "W/(m**2*sr)": 1},
    "Rates": dict.fromkeys(("counts/bin", "day**-1", "kilobits/s")),
    "Solid_Angle": {"sr": 1},
    "Spectral_Irradiance": dict.fromkeys(("SFU", "W*m**-2*Hz**-1", "W/m**2/Hz"))
    | {"W*m**-2*nm**-1": 1e9, "W/m**2/nm": 1e9, "W*m**-3": 1, "W/m**3": 1}
    | {"uW*cm**-2*um**-1": 1e4, "μW/cm**2/μm": 1e4},
    "Spectral_Radiance": dict.fromkeys(("W*m**-2*sr**-1*Hz**-1", "W/m**2/sr/Hz"))
    | {"W*m**-2*sr**-1*nm**-1": 1e9, "W/m**2/sr/nm": 1e9, "W*m**-3*sr**-1": 1, "W/m**3/sr": 1}
    | {"W*m**-2*sr**-1*um**-1": 1e6, "W/m**2/sr/μm": 1e6, "W/cm**2/sr/μm": 1e10}
    | {"uW*cm**-2*sr**-1*um**-1": 1e4, "μW/cm**2/sr/μm": 1e4},
    "Storage": {"byte": 1},
    "Temperature": {"K": 1, "degC": 1},
    "Time": {"day": 86400, "hr": 3600, "julian day": 86400, "microseconds": 1e-6, "min": 60}
    | {"ms": 1e-3, "ns": 1e-9, "s": 1, "yr": 31557600},
    "Velocity": {"cm/s": 1e-2, "km/s": 1e3, "m/s": 1},
    "Voltage": {"V": 1, "mV": 1e-3},
    "Volume": {"L": 1e-3, "m**3": 1},
    "Wavenumber": {"1/cm": 100, "1/m": 1, "1/nm": 1e9, "cm**-1": 100, "m**-1": 1, "nm**-1": 1e9},
}
UNITS = MappingProxyType({f"Units_of_{name}": units for name, units in _UNITS.items()})
"""Each unit's size within its unit type; None where no factor leads to the others."""

OFFSETS: Mapping[str, float] = MappingProxyType({"degC": 273.15})
"""What to add after multiplying, for units whose zero is not the others' zero."""


def usual_data_type(domain: Mapping[str, object]) -> str:
    """The type of an attribute that names none: real if it has a unit or limits, else a string."""
    limited = domain.get("minimum") is not None or domain.get("maximum") is not None
    measured = domain.get("unit_type") not in (None, "Units_of_None")
    return TYPE_WORDS["real" if limited or measured else "string"]


def unit_types_of(unit: str) -> list[str]:
    """The unit types that list a unit."""
    return [unit_type for unit_type, units in UNITS.items() if unit in units]


def unit_problem(unit: str) -> tuple[str, str] | None:
    """Why a unit alone does not tell its unit type, and what to do; None if it does."""
    types = unit_types_of(unit)
    if len(types) == 1:
        return None
    if types:
        return (
            f"'{unit}' is a unit of several unit types",
            f"add the unit_type {' or '.join(types)}",
        )
    if unit in UNITS:
        return f"{unit} is a unit type, not a unit", f"give it as the unit_type: {unit}"
    known = [each for units in UNITS.values() for each in units]
    alike = [each for each in known if each.lower() == unit.lower()]
    close = " or ".join(dict.fromkeys(alike)) or suggest(unit, known)
    advice = "leave the unit out and state it in the definition, or convert the values"
    return f"'{unit}' is not a PDS4 unit", f"unless {close} is meant, {advice}" if close else advice
