"""Limits on dates and times, which PDS4 types as text of a form that sorts in order of time.

A value stands for its first instant, so `2020-06` is 2020-06-01T00:00. A maximum without a time of
day includes the whole of its day, month or year.
"""

import re

_MIDNIGHT = "00:00:00.000000000000"


def is_ordered(data_type: str) -> bool:
    """Whether the values of a data type are dates or times, all in one form."""
    return data_type == "ASCII_Time" or "_YMD" in data_type or "_DOY" in data_type


def sortable(text: str) -> str:
    """A date or time as it is compared."""
    return text.strip().replace("Z", "")


def earliest(minimum: str) -> str:
    """The text that no value may sort before: the minimum, less its fields that say nothing."""
    whole, _, fraction = sortable(minimum).partition(".")
    if fraction := fraction.rstrip("0"):
        return f"{whole}.{fraction}"
    return re.sub(r"(-0?01)*$", "", re.sub(r"([:T]00)*$", "", whole))


def latest(maximum: str, data_type: str) -> str:
    """The text that no value's start, of the same length, may sort after."""
    day, mark, time = sortable(maximum).rpartition("T")
    if not mark and data_type != "ASCII_Time":
        return time
    return day + mark + time + _MIDNIGHT[len(time) :]
