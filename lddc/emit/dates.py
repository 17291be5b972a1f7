"""The one date that a build writes. It never comes from the clock."""

import os
import re
from datetime import UTC, datetime

from lddc.findings import LddcError
from lddc.model import Dictionary

_EPOCH = datetime.fromtimestamp(0, UTC)


def parse_date(text: str) -> datetime | None:
    """A PDS4 date and time of any precision, taken as UTC unless it has an offset."""
    padded = re.sub(r"^(\d{4})(-\d\d)?Z?$", lambda found: f"{found[1]}{found[2] or '-01'}-01", text)
    try:
        padded = re.sub(r"^(\d{4})-(\d{3})(?!\d)", _from_day_of_year, padded)
        moment = datetime.fromisoformat(re.sub(r":60(?=\D|$)", ":59", padded.removesuffix("Z")))
        return moment.astimezone(UTC) if moment.tzinfo else moment.replace(tzinfo=UTC)
    except (ValueError, OverflowError):
        return None


def _from_day_of_year(found: re.Match[str]) -> str:
    day = datetime.strptime(found[0], "%Y-%j").date()
    return day.isoformat() if day.year == int(found[1]) else found[0]


def fixed_epoch() -> str:
    """The text of `SOURCE_DATE_EPOCH`; empty if it is not set."""
    return os.environ.get("SOURCE_DATE_EPOCH", "").strip()


def build_date(dictionary: Dictionary) -> datetime:
    """`SOURCE_DATE_EPOCH` if set, else when the source was last modified, else 1970."""
    if not (seconds := fixed_epoch()):
        return parse_date(dictionary.modified or "") or _EPOCH
    try:
        return datetime.fromtimestamp(int(seconds), UTC)
    except (ValueError, OverflowError, OSError):
        raise LddcError(f"SOURCE_DATE_EPOCH is '{seconds}', not a number of seconds") from None


def timestamp(moment: datetime) -> str:
    """The form that labels use: `2026-01-15T00:00:00Z`."""
    return moment.replace(tzinfo=None).isoformat(timespec="seconds") + "Z"
