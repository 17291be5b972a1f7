"""Turning the bytes of a source file into text, however an editor saved it."""

from pathlib import Path

from lddc.findings import Code, Finding, Position
from lddc.findings.source import claimed_encoding

MAX_SOURCE_BYTES = 64 * 2**20

BAD_ENCODING = Code(
    "bad-encoding",
    "error",
    "A file's bytes are not text in the encoding that it claims.",
    "A file is read by its byte-order mark, else by its XML declaration, else as UTF-8. A legacy"
    " code page cannot be told from the bytes, and a wrong guess would change names and values,"
    " so lddc does not guess. Save the file as UTF-8, or declare its encoding.",
    '<?xml version="1.0" encoding="UTF-8"?> above a degree sign saved in Windows-1252',
)
TOO_LARGE = Code(
    "source-too-large",
    "error",
    "A source file is past the limit of size.",
    f"A source file may hold {MAX_SOURCE_BYTES >> 20} MiB, over a hundred times as much as the"
    " largest public dictionary. A larger one is most likely not a dictionary.",
    "lddc build observations.xml",
)


def read_bytes(path: Path, findings: list[Finding]) -> bytes | None:
    """The content of a file, or None with a finding if it is too large."""
    with path.open("rb") as stream:
        data = stream.read(MAX_SOURCE_BYTES + 1)
    if len(data) <= MAX_SOURCE_BYTES:
        return data
    message = f"the file is larger than the limit of {MAX_SOURCE_BYTES >> 20} MiB"
    findings.append(TOO_LARGE.at(Position(str(path), 1), message))
    return None


def read_text(path: Path, findings: list[Finding]) -> str | None:
    """The text of a file with plain line feeds, or None with a finding that says why not."""
    if (data := read_bytes(path, findings)) is None:
        return None
    encoding = claimed_encoding(data)
    try:
        text = data.decode(encoding).removeprefix("\ufeff")
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding, "replace").count("\n") + 1
        message = f"the byte 0x{data[error.start]:02X} is not valid in the {encoding} encoding"
    except (LookupError, ValueError):
        line, message = 1, f"the file declares the unknown encoding '{encoding}'"
    else:
        return text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text
    advice = "save the file as UTF-8"
    if path.suffix.lower() == ".xml":
        advice += ', or declare its code page: <?xml version="1.0" encoding="windows-1252"?>'
    findings.append(BAD_ENCODING.at(Position(str(path), line), message, help=advice))
    return None
