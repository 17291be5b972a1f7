"""Advice in the terms of `lddtool`, which has no `lddc.toml`, dictionary folder or lddc options."""

import re

_EARLIER_FILE = r"name the \1 dictionary's file before the last one"
_REWORDINGS = (
    (r"put the (\S+) dictionary under src/dependencies/.*", _EARLIER_FILE),
    (r"(?<=use another, )set uri under \[namespace\.(\S+)\] in lddc\.toml", _EARLIER_FILE),
    (r"set version = 1 under \S+ in lddc\.toml", "give -s 1"),
    (r"(?<=\] in lddc\.toml)", " and run lddc build"),
    (r"(?<= with )--schemas\b", "LDDC_SCHEMAS"),
)


def reworded(advice: str) -> str:
    """The same remedy by `lddtool`'s means, or else with the command that has the means."""
    for pattern, replacement in _REWORDINGS:
        advice = re.sub(pattern, replacement, advice)
    return advice
