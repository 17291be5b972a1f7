"""A user's file as text: its encoding, its lines, and how to show them safely."""

import codecs
import re
from contextlib import suppress
from pathlib import Path

from lddc.findings.record import Finding
from lddc.findings.unseen import with_unseen_shown

_WIDTH = 160
_LARGEST = 64 * 1024 * 1024
_WIDE_ENCODINGS = ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be")
_DECLARATION = re.compile(rb"""\s*<\?xml[^>]*?encoding\s*=\s*["']([^"'>]*)["']""")
# Control characters, line separators, overrides of text direction, and what XML cannot hold.
_UNPRINTABLE = re.compile(
    r"[\x00-\x08\x0a-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"
)


def claimed_encoding(data: bytes) -> str:
    """By a file's first bytes, else its XML declaration, else UTF-8. It may be no codec's name."""
    for encoding in _WIDE_ENCODINGS:
        if data.startswith(("\ufeff".encode(encoding), "<".encode(encoding))):
            return encoding
    if b"\0" in data[:2]:
        return "utf-16-be" if data[0] == 0 else "utf-16-le"
    declared = (
        found[1].decode("ascii", "replace") if (found := _DECLARATION.match(data)) else "UTF-8"
    )
    # A declaration that was readable as single bytes cannot be right in claiming wide ones.
    return "UTF-8" if re.match(r"(?i)utf[-_]?(16|32)|ucs", declared) else declared


def encoding_of(data: bytes) -> str:
    """The claimed codec, or UTF-8 if that cannot be. It decodes a byte-order mark as U+FEFF."""
    with suppress(LookupError, ValueError):
        codec = codecs.lookup(claimed_encoding(data)).name
        if codec in _WIDE_ENCODINGS or b"<?xml ".decode(codec, "replace") == "<?xml ":
            return codec
    return "utf-8"


def read_lines(file: str) -> list[str]:
    """The lines of a text file; none if it is binary, gone, or not a file at all."""
    path = Path(file)
    try:
        if not path.is_file() or path.stat().st_size > _LARGEST:
            return []
        data = path.read_bytes()
    except (OSError, ValueError):
        return []
    text = data.decode(encoding_of(data), "replace").removeprefix("\ufeff")
    return [] if "\0" in text else text.split("\n" if "\n" in text else "\r")


def excerpt(lines: list[str], number: int) -> str | None:
    """One line, cut to a width that can be read."""
    if not 0 < number <= len(lines):
        return None
    line = lines[number - 1].rstrip()
    return with_unseen_shown(printable(line if len(line) <= _WIDTH else line[:_WIDTH] + "..."))


def printable(text: str) -> str:
    """One line in which nothing can steer a terminal, or the log of a CI job."""
    shown = _UNPRINTABLE.sub(lambda match: match[0].encode("unicode_escape").decode(), text)
    return shown.replace("##[", "## [")


def place(finding: Finding) -> str:
    """`file:line`, or `file:Sheet!C7`."""
    return ":".join(str(part) for part in (finding.file, finding.cell or finding.line) if part)


def one_line(finding: Finding) -> str:
    """A finding without its excerpt and help."""
    heading = f"{finding.severity}[{finding.code}]"
    return printable(": ".join(filter(None, (place(finding), heading, finding.message))))
