"""The date of a dictionary's last change, which its label and listings repeat."""

from collections.abc import Iterator

from lddc.emit.dates import parse_date
from lddc.findings import Code, Finding
from lddc.model import Dictionary

DATE_STYLE = Code(
    "date-style",
    "warning",
    "A dictionary's last_modification_date_time is not a date.",
    "The date in the generated label comes from it, and falls back to 1970-01-01.",
    "<last_modification_date_time>15/01/2026</last_modification_date_time>",
)


def check_date(source: Dictionary) -> Iterator[Finding]:
    """Report a date that cannot be read."""
    if source.modified and parse_date(source.modified) is None:
        message = f"'{source.modified}' is not a date, so generated files fall back to 1970-01-01"
        advice = "write it like 2026-01-15T08:30:00Z"
        yield DATE_STYLE.at(source.at("modified"), message, help=advice, subject=source.namespace)
