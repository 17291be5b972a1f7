"""The words that people use in a table for flags and occurrences."""

import re

from lddc.notation.shorthand import parse_occurs
from lddc.read.doubts import UnclearError

NOTHING = re.compile(r"(?i)|-+|[\u2013\u2014]|n/a|n\.a\.|na|none")
"""What people write in a cell that does not apply."""

CARDS = ("COMMENT", "HISTORY", "CONTINUE", "END")
"""The cards of a FITS header that are no keywords."""

_YES = ("yes", "y", "true", "t", "1", "x", "✓", "✔")
_NO = ("no", "n", "false", "f", "0")
_OCCURS = {
    "1": "required req mandatory once one single exactlyone r m",
    "0..1": "optional opt zeroorone 0or1 0/1 atmostone o ?",
    "0..*": "* any many zeroormore",
    "1..*": "+ oneormore atleastone",
}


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


def unless_nothing(text: str) -> str:
    """The text, or none if it says that the cell does not apply."""
    return "" if NOTHING.fullmatch(text) else text
