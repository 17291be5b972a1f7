"""The date of a dictionary's last change, which its label and listings repeat."""

from collections.abc import Iterable, Iterator

from lddc.emit.dates import fixed_epoch, parse_date
from lddc.findings import Code, Finding
from lddc.model import Dictionary
from lddc.resolve import ResolvedDictionary

DATE_STYLE = Code(
    "date-style",
    "warning",
    "A dictionary's last_modification_date_time is not a date.",
    "The date in the generated label comes from it, and falls back to 1970-01-01.",
    "<last_modification_date_time>15/01/2026</last_modification_date_time>",
)
DATE_MISSING = Code(
    "date-missing",
    "note",
    "A dictionary gives no date of its last change, so its files are dated 1970-01-01.",
    "No date comes from the clock. It is SOURCE_DATE_EPOCH if that is set, else the source's. The"
    " commands that write dated files, build and package, say when there is neither.",
    "lddc build, for a YAML source without modified",
)


def check_date(source: Dictionary) -> Iterator[Finding]:
    """Report a date that cannot be read."""
    if source.modified and parse_date(source.modified) is None:
        message = f"'{source.modified}' is not a date, so generated files fall back to 1970-01-01"
        advice = "write it like 2026-01-15T08:30:00Z"
        yield DATE_STYLE.at(source.at("modified"), message, help=advice, subject=source.namespace)


def undated(written: Iterable[ResolvedDictionary]) -> Iterator[Finding]:
    """Report the dictionaries whose files are being written, though nothing gives them a date."""
    for source in (each.source for each in written if not each.published):
        if not source.modified and not fixed_epoch():
            message = f"{source.namespace} has no date, so its files are dated 1970-01-01"
            advice = "give that of its last change, as modified or last_modification_date_time"
            yield DATE_MISSING.at(source.at(), message, help=advice, subject=source.namespace)
