"""The words that people use in a table for types, units, flags and occurrences."""

import re

from lddc.findings import suggest
from lddc.notation.shorthand import parse_occurs
from lddc.notation.vocabulary import TYPE_WORDS, UNITS, unit_problem, unit_types_of
from lddc.pds.type_names import data_types, read_type
from lddc.read.sheet.columns import folded


class UnclearError(Exception):
    """A cell cannot be understood. Takes a message and advice."""


NOTHING = re.compile(r"(?i)|-+|[\u2013\u2014]|n/a|n\.a\.|na|none")
"""What people write in a cell that does not apply."""

_UNITS = {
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
    "degC": "°c ºc ℃ celsius degreesc degreecelsius degreescelsius",
    "V": "volt volts",
    "A": "amp amps ampere amperes",
    "microA": "ua μa",
    "W": "watt watts",
    "microW": "uw μw",
    "Hz": "hertz",
    "g": "gram grams",
    "kg": "kilogram kilograms",
    "pixel": "pixels px pix",
    "byte": "bytes",
    "electrons": "electron e-",
    "frames/s": "fps",
}
_YES = ("yes", "y", "true", "1", "x", "✓", "✔")
_NO = ("no", "n", "false", "0")
_OCCURS = {
    "1": "required req mandatory once one single exactlyone r m",
    "0..1": "optional opt zeroorone 0or1 0/1 atmostone o ?",
    "0..*": "* any many zeroormore",
    "1..*": "+ oneormore atleastone",
}


def data_type(text: str) -> tuple[str, str | None]:
    """The PDS4 data type, and the length in a word such as `char(20)`."""
    if "[" in text:
        advice = "give the type of one value, and their number under Occurrences"
        raise UnclearError(f"'{text}' could be an array or a length", advice)
    name, length = read_type(text)
    if name is None:
        close = suggest(text, [*TYPE_WORDS, *data_types().values()])
        advice = "write integer, real, string, text, boolean, date, datetime or a PDS4 data type"
        raise UnclearError(f"'{text}' is not a type", f"did you mean {close}?" if close else advice)
    return name, length


def unit_type(text: str) -> str | None:
    """The unit type in `Units_of_Length` or `length`, if it is one."""
    word = folded(text).removeprefix("unitsof")
    return next((name for name in UNITS if folded(name) == f"unitsof{word}"), None)


def unit(text: str, given_type: str | None) -> tuple[str | None, str | None]:
    """The PDS4 unit and its unit type. The cell may also name just a unit type."""
    if text == "h" or text.lower() in ("hour", "hours", "hrs"):
        return "hr", given_type or "Units_of_Time"
    spelt = _spelling(text)
    if given_type:
        return spelt, given_type
    if NOTHING.fullmatch(text) and text != "nA":
        return None, None
    if text.lower() in ("unitless", "dimensionless", "no unit", "no units"):
        return None, None
    if named := unit_type(text):
        return None, named
    if len(types := unit_types_of(spelt)) > 1:
        advice = f"write {' or '.join(types)} in a column headed Unit type"
        advice = f"write hours, or {advice}" if spelt == "hr" else advice
        raise UnclearError(f"'{text}' is a unit of several unit types", advice)
    if problem := unit_problem(spelt):
        message = problem[0].replace(f"'{spelt}'", f"'{text}'")
        raise UnclearError(message, problem[1].replace("unit_type", "unit type"))
    return spelt, types[0]


def _spelling(text: str) -> str:
    if unit_types_of(text):
        return text
    bare = re.sub(r"^\(([^()]*)\)$", r"\1", text.strip("[]<>"))
    bare = re.sub(r" |\.(?= |$)", "", bare).replace("\u00b5", "μ").replace("^", "**")
    bare = re.sub(r"(?<=[a-z])(?=-?[1-3](/|$))", "**", bare.replace("²", "2").replace("³", "3"))
    if unit_types_of(bare):
        return bare
    words = {word: name for name, others in _UNITS.items() for word in others.split()}
    parts = (words.get(part.lower(), part) for part in bare.split("/"))
    bare = "/".join(parts).replace("electrons/", "electron/")
    alike = {each for units in UNITS.values() for each in units if each.lower() == bare.lower()}
    # Mm is not mm, nor G g: letter case may go only where the word is no other unit.
    if len(alike) != 1 or re.fullmatch("Mm|Ms|M[AV]|me[vV]|[PYZ]w|[Nn]a|[Ga]", bare):
        return bare
    return alike.pop()


def flag(text: str) -> bool:
    """Yes or no. An empty cell says no."""
    if text.lower() not in (*_YES, *_NO) and not NOTHING.fullmatch(text):
        raise UnclearError(f"'{text}' is neither yes nor no", "write yes or no")
    return text.lower() in _YES


def required(text: str) -> bool:
    """What a column headed Required says."""
    return text.lower() in _OCCURS["1"].split() or (
        text.lower() not in _OCCURS["0..1"].split() and flag(text)
    )


def occurrences(text: str) -> tuple[int, int | None]:
    """The minimum and maximum in `0..1`, `1-n`, `1+`, `optional` and so on."""
    word = re.sub(r"[\s\[\]()]", "", text.lower())
    word = next((meant for meant, words in _OCCURS.items() if word in words.split()), word)
    word = re.sub(r"(?<=[0-9])(\+|ormore)$", "..*", word)
    word = re.sub(r"(?<=[0-9])(-|\u2013|to|:|\.\.\.|…)", "..", word)
    word = re.sub(r"(?<=\.\.)(n|many|unbounded|inf|∞)$|^(?:n|unbounded)$", "*", word)
    if occurs := parse_occurs("0..*" if word == "*" else re.sub(r"^([0-9]+)[.,]0$", r"\1", word)):
        return occurs
    raise UnclearError(f"'{text}' is not a number of occurrences", "write 1, 0..1, 1..* or 0..*")
