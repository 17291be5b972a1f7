"""Conversions between the units of the core."""

import math
from fractions import Fraction
from itertools import product

import pytest

from lddc.pds import builtin_core, builtin_versions
from lddc.values.units import conversion

UNITS = {}
for im in builtin_versions():
    for name, units in builtin_core(im).unit_types.items():
        UNITS.setdefault(name, set()).update(units)


def convert(amount, source, target):
    """None unless the result is rational."""
    way = conversion(source, target)
    return way.bounds(amount)[0] if way and len({*way.bounds(amount)}) == 1 else None


@pytest.mark.parametrize(
    ("amount", "source", "result", "target"),
    [
        ("60", "s", "60000", "ms"),
        ("1", "hr", "60", "min"),
        ("1", "hr", "900", "arcmin"),
        ("1", "yr", "365.25", "day"),
        ("1", "AU", "149597870.7", "km"),
        ("0", "degC", "273.15", "K"),
        ("0", "K", "-273.15", "degC"),
        ("1", "mrad", "1000", "microrad"),
        ("0", "deg", "0", "rad"),
        ("1", "pixel/arcsec", "3600", "pixel/deg"),
        ("1", "pixel/m", "1000", "pixel/km"),
        ("1", "1/nm", "1e7", "cm**-1"),
        ("1", "W/m**2/nm", "1e5", "uW*cm**-2*um**-1"),
        ("1", "W/cm**2/sr/\u03bcm", "10", "W/m**2/sr/nm"),
        ("1", "mbar", "1", "hPa"),
        ("1", "daW", "100", "dW"),
        ("7", "DN", "7", "DN"),
    ],
)
def test_exact_conversions(amount, source, result, target):
    assert convert(Fraction(amount), source, target) == Fraction(result)


@pytest.mark.parametrize(
    ("source", "target", "factor"),
    [
        ("deg", "rad", math.pi / 180),
        ("mrad", "deg", 0.18 / math.pi),
        ("rad/s", "deg/day", 86400 * 180 / math.pi),
        ("pixel/deg", "pixel/radian", 180 / math.pi),
    ],
)
def test_an_irrational_result_is_bounded(source, target, factor):
    low, high = conversion(source, target).bounds(Fraction(-2))
    assert convert(Fraction(-2), source, target) is None
    assert low < high < low - low / 10**39 and float(low) == pytest.approx(-2 * factor)


def test_only_these_units_convert_to_no_other_of_their_type():
    alone = {
        (name.removeprefix("Units_of_"), unit)
        for name, units in UNITS.items()
        for unit in units
        if len(units) > 1 and not any(conversion(unit, other) for other in units - {unit})
    }
    assert alone == {
        ("Time", "julian day"),
        ("Power", "dBm"),
        ("Map_Scale", "pixel/deg"),
        ("Pixel_Resolution_Map", "deg/pixel"),
        *((name, unit) for name in ("Misc", "Rates") for unit in UNITS[f"Units_of_{name}"]),
    }
    assert conversion("W/m**2/Hz", "W/m**2/nm") is None


def test_there_and_back_changes_nothing():
    for units in UNITS.values():
        for source, target in product(units, repeat=2):
            if (there := convert(Fraction(7), source, target)) is not None:
                assert convert(there, target, source) == 7
