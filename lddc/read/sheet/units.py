"""The spellings of units, and what to do with one that PDS4 lacks."""

import re
import unicodedata
from collections import Counter
from collections.abc import Mapping
from functools import cache

from lddc.notation.vocabulary import UNIT_WORDS, UNITS, kin_of, unit_problem, unit_types_of
from lddc.read.doubts import UnclearError
from lddc.read.sheet.cells import folded
from lddc.read.sheet.words import NOTHING

_SCALE = r"utc|ut|gmt|z|iso(?:[ -]?8601)?"
UTC = re.compile(rf"(?i)[(\[]?(?:{_SCALE})(?:\W+(?:{_SCALE}|date|time|string)){{0,3}}[)\]]?")
"""What stands under Unit beside a time."""

_HOURS = ("hour", "hours", "hrs")
_NO_UNIT = ("unitless", "dimensionless", "no unit", "no units")


def unit_type(text: str) -> str | None:
    """The unit type in `Units_of_Length` or `length`, if it is one."""
    word = folded(text).removeprefix("unitsof")
    return next((name for name in UNITS if folded(name) == f"unitsof{word}"), None)


def unit(text: str, given_type: str | None) -> tuple[str | None, str | None]:
    """The PDS4 unit and its unit type. The cell may also name just a unit type."""
    if text == "h" or text.lower() in _HOURS:
        return "hr", given_type or "Units_of_Time"
    spelt = _spelling(text)
    if given_type:
        return spelt, given_type
    if (NOTHING.fullmatch(text) and text != "nA") or text.lower() in _NO_UNIT:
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


def several(text: str, given_type: str | None) -> tuple[tuple[str, ...], str] | None:
    """The units and their type, if a cell lists them, as in `km, m` or `deg or rad`."""
    parts = re.split(r"\s*(?:[,;|\n]\s*(?:or\s)?|\sor\s)\s*", text)
    if len(parts) < 2:
        return None
    listed = tuple(dict.fromkeys(map(_spelling, parts)))
    if not given_type and (problem := unit_problem(*listed)):
        raise UnclearError(problem[0], problem[1].replace("unit_type", "unit type"))
    return listed, given_type or unit_types_of(*listed)[0]


def is_time_scale(text: str) -> bool:
    """Whether text says how a time is counted, which is no unit."""
    return bool(UTC.fullmatch(text)) or text.strip("[]()") in ("TAI", "TT", "TDB", "ET", "GPS")


def is_unit(text: str) -> bool:
    """Whether text names a unit of PDS4, or a unit type."""
    try:
        return bool(text and unit(text, None)[1])
    except UnclearError:
        return False


def likeliest(text: str) -> tuple[str | None, str | None]:
    """As `unit`, but the usual one of several unit types, and nothing for what is no unit."""
    spelt = _spelling(text)
    types = sorted(unit_types_of(spelt), key=lambda name: bool(re.search("Map|_Angle", name)))
    return (spelt, types[0]) if types else (None, None)


def _spelling(text: str) -> str:
    if unit_types_of(text):
        return text
    if text.lower() in _HOURS:
        return "hr"
    bare = re.sub(r"^\(([^()]*)\)$", r"\1", text.strip("[]<>"))
    bare = re.sub(r"[ _]|\.(?= |$)", "", bare.replace(" per ", "/"))
    bare = bare.replace("\u00b5", "μ").replace("^", "**")
    bare = re.sub(r"(?<=[a-z])(?=-?[1-3](/|$))", "**", bare.replace("²", "2").replace("³", "3"))
    if unit_types_of(bare):
        return bare
    parts = (UNIT_WORDS.get(part.lower(), part) for part in bare.split("/"))
    bare = "/".join(parts).replace("electrons/", "electron/")
    alike = {each for units in UNITS.values() for each in units if each.lower() == bare.lower()}
    # Mm is not mm, nor G g: letter case may go only where the word is no other unit.
    if not alike and (product := _products().get(_powers(text))):
        return product
    if len(alike) != 1 or kin_of(bare) or re.fullmatch("mev|[PYZ]w|[NnM]a|N[ms]|k?G|a", bare):
        return bare
    return alike.pop()


@cache
def _products() -> Mapping[frozenset[tuple[str, int]], str]:
    """The units that are made of others. Of two spellings, the later in the list wins."""
    made = (unit for units in UNITS.values() for unit in units if re.search("[*/]", unit))
    return {powers: unit for unit in made if (powers := _powers(unit))}


def _powers(text: str) -> frozenset[tuple[str, int]]:
    """The factors of `W/(m**2*sr)` or `W m-2 sr-1`; none if the text is no such product."""
    factor = r"([^\W\d_]+)(?:(?:\*\*|\^)?(-?[1-3]))?"
    powers = Counter[str]()
    text = unicodedata.normalize("NFKC", text).replace("\u2212", "-")
    for index, part in enumerate(text.strip("[]<>").split("/")):
        is_one = re.fullmatch(factor, part.strip()) or not index or re.fullmatch(r"\(.*\)", part)
        if not is_one or not re.fullmatch(rf"[ (]*(?:{factor}(?:[ .*·)]+|$))+", part[:100]):
            return frozenset()
        for word, power in re.findall(factor, part):
            # In a text that is all capitals, letter case says nothing.
            name = UNIT_WORDS.get(word.lower(), word.lower() if text.isupper() else word)
            name = {"w": "W", "hz": "Hz", "uW": "μW"}.get(name, name)
            powers[name] += int(power or 1) * (-1 if index else 1)
    return frozenset(powers.items())


def with_unit(definition: str, unit: str) -> str:
    """A definition that also states a unit."""
    is_scale = is_time_scale(unit)
    if is_scale and unit in definition:
        return definition
    stop = "" if not definition or definition[-1] in ".!?:" else "."
    what = "The time is given in" if is_scale else "The unit is"
    return f"{definition}{stop} {what} {' '.join(unit.split())}.".lstrip()
