"""Zip files whose bytes depend on nothing but their contents."""

import io
import stat
from collections.abc import Mapping
from datetime import UTC, datetime
from zipfile import ZipFile, ZipInfo

_EARLIEST, _LATEST = (1980, 1, 1, 0, 0, 0), (2107, 12, 31, 23, 59, 58)
_UNIX = 3


def zipped(files: Mapping[str, bytes], date: datetime) -> bytes:
    """The files in order of name, all with one date and mode.

    They are stored, as in the stewards' releases: compressed bytes differ between builds of zlib.
    """
    moment = min(max(date.astimezone(UTC).timetuple()[:6], _EARLIEST), _LATEST)
    stream = io.BytesIO()
    with ZipFile(stream, "w") as archive:
        for name in sorted(files):
            entry = ZipInfo(name, moment)
            entry.create_system = _UNIX
            entry.external_attr = (stat.S_IFREG | 0o644) << 16
            archive.writestr(entry, files[name])
    return stream.getvalue()
