"""What people call the PDS4 data types: `float64`, `varchar`, `unsigned int` and so on."""

import re
from collections.abc import Mapping
from functools import cache, lru_cache
from typing import NamedTuple

from lddc.notation.vocabulary import TYPE_WORDS
from lddc.pds.facts import builtin_core, builtin_versions

_ORDER = "(?:msb|lsb|ieee|pc|sun|mac|vax|be|le)?"
_WHOLE = "int|integer|long|short|bigint|smallint|wholenumber"
_WORDS = (
    (rf"{_ORDER}(s|signed)?({_WHOLE})+[0-9]{{0,2}}t?|signed(byte|char|[lm]sb[248])?", "integer"),
    (rf"{_ORDER}(unsigned|u(?=[a-z]))({_WHOLE}|byte|char)*[0-9]{{0,2}}t?", "count"),
    (r"nonnegative(int|integer)(8|16|32|64)?|unsigned[lm]sb[248]", "count"),
    (rf"{_ORDER}(float|flt|real|double|dbl|single|decimal|number|numeric)(4|8|16|32|64)?", "real"),
    (r"floating(point)?|(double|single)precision(float)?|ieee754([lm]sb(single|double))?", "real"),
    (r"logical|flag|yesno|yn|truefalse|tf", "boolean"),
    (r"ur[il]", "anyuri"),
    (r"(var)?char(acter)?s?|ascii|enum(erated|eration)?|(ascii|short)string|identifier", "string"),
    (r"char(acter)?string|alpha(bet|numeric)", "string"),
    (r"timestamp|utc|(iso|utc)(date)?time|datetimeutc|iso8601", "datetime"),
)
_FORMATS = (
    (r"%[-+ 0#]*[0-9]*l{0,2}[di]", "integer"),
    (r"%[-+ 0#]*[0-9]*l{0,2}u", "count"),
    (r"%[-+ 0#]*[0-9]*(\.[0-9]+)?l?[efg]|[defg][0-9]+\.[0-9]+|f(16|32|64)", "real"),
    (r"%[-+ 0#]*[0-9]*(\.[0-9]+)?s", "string"),
)
_LETTERS = {"i": "integer", "j": "integer", "k": "integer", "u": "count", "l": "boolean"}
_LETTERS |= dict.fromkeys("rfed", "real") | dict.fromkeys("sca", "string")
_SIZE = r"(?i)\b([0-9]{1,2})[ -]?(bit|byte)s?\b|\* ?([1248])$"


class DataType(NamedTuple):
    """A PDS4 data type, with what else its word says."""

    name: str
    length: str | None = None
    bits: int | None = None
    doubt: str = ""
    """How the word was read, if it could be read otherwise."""

    def limits(self) -> dict[str, int]:
        """The limits that its width gives, beyond those of the PDS4 type."""
        if not self.bits or self.bits >= 64:
            return {}
        if self.name == TYPE_WORDS["count"]:
            return {"maximum": 2**self.bits - 1}
        half = 2 ** (self.bits - 1)
        return {"minimum": -half, "maximum": half - 1} if self.name == TYPE_WORDS["int"] else {}


@lru_cache(maxsize=1024)
def read_type(text: str) -> DataType | None:
    """What a word such as `double`, `uint8`, `char(20)` or `%8.3f` says; None if it is no type."""
    # An array of characters is a string. Of any other type, it is several values.
    if array := re.fullmatch(r"(?i)char(?:acter)? ?\[(?:([0-9]{1,9})|\*?)\]", text):
        return DataType(TYPE_WORDS["string"], length=array[1])
    if "[" in text or len(text) > 60:
        return None
    if sized := re.fullmatch(r"(?i)(?:(?:var)?char(?:acter)?|str(?:ing)?) ?[(*]([0-9]+)\)?", text):
        return DataType(TYPE_WORDS["string"], length=sized[1])
    for pattern, meant in _FORMATS:
        if re.fullmatch(pattern, text.lower()):
            return DataType(TYPE_WORDS[meant])
    if code := re.fullmatch(r"([a-z])([0-9]{0,8})|([a-z])\*[1248]", text.lower()):
        return _coded(text, code[1] or code[3], code[2] or "")
    word = _bare(re.sub(_SIZE, "", text))
    if word == "byte":
        return DataType(TYPE_WORDS["count"], bits=8, doubt="a whole number from 0 to 255")
    meant = next((meant for pattern, meant in _WORDS if re.fullmatch(pattern, word)), word)
    if meant not in data_types():
        return None
    if meant not in ("integer", "count"):
        return DataType(data_types()[meant])
    bits = _stated_bits(text) or _bits_in(word)
    unsure = not bits and re.search("[0-9]", word)
    doubt = "a whole number without limits, since its width may be in bits or bytes"
    return DataType(data_types()[meant], bits=bits, doubt=doubt if unsure else "")


def _stated_bits(text: str) -> int | None:
    size = re.search(_SIZE, text)
    return int(size[1] or size[3]) * (1 if _bare(size[2] or "") == "bit" else 8) if size else None


def _bits_in(word: str) -> int | None:
    if size := re.search("sb([248])$", word):
        return 8 * int(size[1])
    if size := re.search("([0-9]+)t?$", word):
        return None if int(size[1]) in (1, 2, 4) else int(size[1])
    return 16 if re.search("short|small", word) else 8 if re.search("byte|char", word) else None


def _coded(text: str, letter: str, digits: str) -> DataType | None:
    """A letter, as in FITS. A number after it may count bits, bytes or digits."""
    meant = "integer" if letter == "s" and digits in ("8", "16", "32", "64") else None
    if (meant := meant or _LETTERS.get(letter)) is None:
        return None
    sure = digits in ("16", "32", "64") or letter + digits in ("u8", "s8")
    bits = _stated_bits(text) or (int(digits) if sure else None)
    if meant not in ("integer", "count"):
        return DataType(TYPE_WORDS[meant], doubt=f"a {meant}")
    width = f"of {bits} bits" if bits else "without limits"
    doubt = "" if bits and letter == "u" else f"a whole number {width}"
    return DataType(TYPE_WORDS[meant], bits=bits, doubt=doubt)


@cache
def data_types() -> Mapping[str, str]:
    """The data types of all IM versions, by their names and short words in lower case."""
    names = [name for im in builtin_versions() for name in builtin_core(im).data_types]
    short = {_bare(name.removeprefix("ASCII_")): name for name in names}
    return {**short, **{_bare(name): name for name in names}, **TYPE_WORDS}


def _bare(text: str) -> str:
    return "".join(filter(str.isalnum, text.casefold()))
