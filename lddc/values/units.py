"""Converting between the units of one unit type, exactly.

The Standards Reference (section 7) adopts SI and its prefixes, and gives no factors. These are the
SI's, with the IAU's astronomical unit and Julian year of 365.25 days; an hour of angle is 15
degrees. A unit converts only to units of its own kind: none to `julian day`, which names an
instant, nor to the logarithmic `dBm`, nor from a density per wavelength to one per frequency.
"""

import math
from collections.abc import Collection
from fractions import Fraction
from types import MappingProxyType
from typing import NamedTuple

from lddc.notation.vocabulary import SI_PREFIXES

_PI_BELOW = Fraction("3.1415926535897932384626433832795028841971")
_PI_ABOVE = _PI_BELOW + Fraction("1e-40")


def _prefixed(unit: str) -> dict[str, str]:
    return {prefix + unit: f"1e{power}" for prefix, power in SI_PREFIXES.items()}


_KINDS = (
    _prefixed("m") | {"micrometer": "1e-6", "Angstrom": "1e-10", "AU": "149597870700"},
    _prefixed("s")
    | {"microseconds": "1e-6", "min": "60", "hr": "3600", "day": "86400", "yr": "31557600"},
    _prefixed("rad") | {"deg": "1", "arcmin": "1/60", "arcsec": "1/3600", "hr": "15"},
    {"deg/s": "1", "deg/day": "1/86400", "rad/s": "1"},
    *map(_prefixed, ("m/s", "m/s**2", "m/pixel", "g", "A", "V", "W", "Hz")),
    _prefixed("Pa") | {"bar": "1e5", "mbar": "100"},
    _prefixed("eV") | {"J": f"{10**28}/1602176634"},
    {"K": "1", "degC": "1"},
    {"m**3": "1", "L": "1e-3"},
    {"kg/m**3": "1", "g/cm**3": "1e3"},
    {"km**3/s**2": "1", "km**3s**-2": "1"},
    {"1/m": "1", "m**-1": "1", "1/cm": "100", "cm**-1": "100", "1/nm": "1e9", "nm**-1": "1e9"},
    {
        **{"deg/pixel": "1", "arcsec/pixel": "1/3600", "HA/pixel": "15"},
        **{"radian/pixel": "1", "mrad/pixel": "1e-3"},
    },
    {"pixel/deg": "1", "pixel/arcsec": "3600", "pixel/radian": "1"},
    {"pixel/m": "1", "pixel/km": "1e-3", "pixel/mm": "1e3"},
    {"W/(m**2*sr)": "1", "W*m**-2*sr**-1": "1"},
    {"W/m**2/Hz": "1", "W*m**-2*Hz**-1": "1", "SFU": "1e-22"},
    {"W/m**2/sr/Hz": "1", "W*m**-2*sr**-1*Hz**-1": "1"},
    {
        **dict.fromkeys(("W/m**3", "W*m**-3"), "1"),
        **dict.fromkeys(("W/m**2/nm", "W*m**-2*nm**-1"), "1e9"),
        **dict.fromkeys(("\u03bcW/cm**2/\u03bcm", "uW*cm**-2*um**-1"), "1e4"),
    },
    {
        **dict.fromkeys(("W/m**3/sr", "W*m**-3*sr**-1"), "1"),
        **dict.fromkeys(("W/m**2/sr/nm", "W*m**-2*sr**-1*nm**-1"), "1e9"),
        **dict.fromkeys(("W/m**2/sr/\u03bcm", "W*m**-2*sr**-1*um**-1"), "1e6"),
        **dict.fromkeys(("\u03bcW/cm**2/sr/\u03bcm", "uW*cm**-2*sr**-1*um**-1"), "1e4"),
        "W/cm**2/sr/\u03bcm": "1e10",
    },
)
"""For each kind, the size of its units. A radian counts as 1 here, and `_RADIANS` has the rest."""
_RADIANS = {
    **dict.fromkeys((*_prefixed("rad"), "rad/s", "radian/pixel", "mrad/pixel"), 1),
    "pixel/radian": -1,
}
"""The power of 180/pi in the size of a unit."""
ZEROS = MappingProxyType({"degC": Fraction("273.15")})
"""Where a scale starts, if not where the others of its kind do."""


class Conversion(NamedTuple):
    """From one unit to another: `amount * factor * pi ** pi_power + offset`. The factor is > 0."""

    factor: Fraction
    offset: Fraction = Fraction(0)
    pi_power: int = 0
    """1 from degrees to radians, -1 back, and otherwise 0."""

    def bounds(self, amount: Fraction) -> tuple[Fraction, Fraction]:
        """The result lies between these. They are equal if it is rational, else 40 digits agree."""
        ends = (amount * self.factor * pi**self.pi_power for pi in (_PI_BELOW, _PI_ABOVE))
        low, high = sorted(ends)
        return low + self.offset, high + self.offset


def sizes(units: Collection[str]) -> dict[str, float]:
    """The nearest floats to the sizes of those units that are of the commonest kind among them."""
    kind = max(_KINDS, key=lambda kind: len(kind.keys() & units))
    return {
        unit: float(Fraction(kind[unit])) * (180 / math.pi) ** _RADIANS.get(unit, 0)
        for unit in units
        if unit in kind
    }


def conversion(source: str, target: str) -> Conversion | None:
    """How amounts convert between two units of one unit type; None if they do not."""
    if source == target:
        return Conversion(Fraction(1))
    kind = next((each for each in _KINDS if source in each and target in each), None)
    if kind is None:
        return None
    radians = _RADIANS.get(source, 0) - _RADIANS.get(target, 0)
    factor = Fraction(kind[source]) / Fraction(kind[target]) * Fraction(180) ** radians
    return Conversion(factor, Fraction(ZEROS.get(source, 0) - ZEROS.get(target, 0)), -radians)
