"""The data type of a row, from its word or from examples."""

import re
from collections.abc import Sequence

from lddc.findings import suggest
from lddc.notation.vocabulary import PLAIN_NUMBER, TYPE_WORDS
from lddc.pds.type_names import DataType, data_types, read_type
from lddc.read.doubts import UnclearError


def data_type(text: str) -> DataType:
    """What the cell under Type says."""
    if found := read_type(text):
        return found
    if "[" in text:
        advice = "give the type of one value, and their number under Occurrences"
        raise UnclearError(f"'{text}' could be an array or a length", advice)
    close = suggest(text, [*TYPE_WORDS, *data_types().values()])
    advice = "write integer, real, string, text, boolean, date, datetime or a PDS4 data type"
    raise UnclearError(f"'{text}' is not a type", f"did you mean {close}?" if close else advice)


def type_of_examples(examples: Sequence[str]) -> str:
    """The word for the narrowest type that all the examples have."""
    clock = r"T[0-9]{2}(:[0-9]{2}(:[0-9]{2}(\.[0-9]+)?)?)?"
    day, day_of_year = "[0-9]{4}-[0-9]{2}-[0-9]{2}", "[0-9]{4}-[0-9]{3}"
    if all(re.fullmatch(r"(?i)(t|f|true|false)(/(t|f|true|false))?", each) for each in examples):
        return "boolean"
    # Leading zeros mark an identifier, and so do more digits than an integer can have.
    if not any(re.fullmatch(r"0[0-9]+|[0-9]{19,}", each) for each in examples):
        if all(re.fullmatch(r"[+-]?[0-9]+", each) for each in examples):
            return "integer"
        if all(map(PLAIN_NUMBER.fullmatch, examples)):
            return "real"
    forms = {
        "date": day,
        "datetime": f"{day}{clock}Z",
        "ASCII_Date_Time_YMD": f"{day}({clock})?Z?",
        "ASCII_Date_Time_DOY": f"{day_of_year}{clock}Z?",
    }
    bare = [each.strip("'\"") for each in examples]
    fitting = (word for word, form in forms.items() if all(re.fullmatch(form, t) for t in bare))
    return next(fitting, "string")
