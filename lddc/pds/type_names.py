"""What people call the PDS4 data types: `float64`, `varchar`, `unsigned int` and so on."""

import re
from collections.abc import Mapping
from functools import cache

from lddc.notation.vocabulary import TYPE_WORDS
from lddc.pds.facts import builtin_core, builtin_versions

_TYPES = (
    (
        r"(signed)?(int|integer|long|short|bigint|smallint|wholenumber)+([248]|16|32|64)?t?",
        "integer",
    ),
    (r"(uint|unsigned(int|integer|long|short|byte)*|nonnegativeinteger)(8|16|32|64)?t?", "count"),
    (r"(float|real|double|single|decimal|number|numeric)(4|8|32|64)?", "real"),
    (r"floatingpoint|(double|single)precision", "real"),
    (r"logical|flag|yesno|yn|truefalse", "boolean"),
    (r"ur[il]", "anyuri"),
    (r"(var)?char(acter)?s?|ascii|enum(erated|eration)?|(ascii|short)string|identifier", "string"),
    (r"timestamp|utc|(iso|utc)(date)?time|datetimeutc", "datetime"),
)


def read_type(text: str) -> tuple[str | None, str | None]:
    """The data type that a word means, if any, and the length in a word such as `char(20)`."""
    sized = re.fullmatch(r"(?i)((?:var)?char(?:acter)?|str(?:ing)?) ?[(*]([0-9]+)\)?", text)
    word = _bare(sized[1] if sized else re.sub(r"(?i)\b(8|16|32|64)[ -]?bits?\b", "", text))
    word = next((meant for pattern, meant in _TYPES if re.fullmatch(pattern, word)), word)
    return data_types().get(word), sized[2] if sized else None


@cache
def data_types() -> Mapping[str, str]:
    """The data types of all IM versions, by their names and short words in lower case."""
    names = [name for im in builtin_versions() for name in builtin_core(im).data_types]
    short = {_bare(name.removeprefix("ASCII_")): name for name in names}
    return {**short, **{_bare(name): name for name in names}, **TYPE_WORDS}


def _bare(text: str) -> str:
    return "".join(filter(str.isalnum, text.casefold()))
