"""XPath's regular expressions, which search and capture. RE2 runs them, in linear time."""

import re
from functools import lru_cache
from itertools import pairwise
from typing import cast

from lddc.values.patterns.characters import EVERYTHING, characters
from lddc.values.patterns.syntax import fault, tokens

_STRICT = re.compile(
    r"(?:[^\\]|\\[-nrt\\|.?*+(){}\[\]^dDsSwWiIcC]|\\[pP]\{(?:IsBasicLatin|(?!Is)))*"
)


def is_regex(text: str) -> bool:
    """Whether XPath is sure to take it. Unlike XSD, it refuses `\\/` and blocks that it lacks."""
    return not fault(text) and bool(_STRICT.fullmatch(text))


@lru_cache(maxsize=256)
def xpath_regex(regex: str, flags: str = "") -> re.Pattern[str] | None:
    """With the methods of Python's patterns; None for what only Saxon can run or refuse."""
    import re2

    options = re2.Options()
    options.log_errors = False
    options.case_sensitive = "i" not in flags
    parts = list(tokens(regex))
    sets = {part for part in parts if part[0] in "[\\"}
    if "".join(parts) != regex or any(map(fault, sets)):
        return None
    pieces = (_spelt_out(part) if part in sets else part for part in parts)
    try:
        return cast(re.Pattern[str], re2.compile("".join(pieces), options))
    except re2.error:
        return None


def _spelt_out(atom: str) -> str:
    """An escape or brackets as ranges, since RE2 gives some of them another meaning."""
    held = characters(atom)
    runs = pairwise(sorted({0, *held.edges(), EVERYTHING.stop}))
    ranges = (rf"\x{{{a:x}}}-\x{{{b - 1:x}}}" for a, b in runs if held.holds(chr(a)))
    return f"[{''.join(ranges)}]"
