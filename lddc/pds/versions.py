"""Version numbers, and the four-character codes that stand for them in file names."""

import re
from collections.abc import Iterable
from typing import NamedTuple, Self

from lddc.findings import LddcError

_DIGITS = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ"
_DOTTED = re.compile(r"[0-9]{1,9}(\.[0-9]{1,9}){0,3}")


def version_parts(version: str) -> tuple[int, ...] | None:
    """The four numbers of `1.15`, `1.15.0` or `1.15.0.0`; None for anything else."""
    if not _DOTTED.fullmatch(version):
        return None
    return (*map(int, version.split(".")), 0, 0, 0)[:4]


def version_code(parts: tuple[int, ...]) -> str:
    """`1Q00` for 1.26.0.0. A number above 35 has no digit, and is written `x` as LDDTool does."""
    return "".join(_DIGITS[part] if part < len(_DIGITS) else "x" for part in parts)


class ImVersion(NamedTuple):
    """A version of the PDS4 Information Model. Versions compare by age."""

    major: int
    minor: int
    patch: int
    build: int

    @classmethod
    def parse(cls, text: str) -> Self:
        """The version written as `1.26.0.0` or as `1Q00`."""
        text = text.strip()
        if re.fullmatch(r"[0-9][0-9A-Za-z]{3}", text):
            return cls(*(int(digit, 36) for digit in text))
        if "." in text and (parts := version_parts(text)):
            return cls(*parts)
        raise LddcError(f"'{text}' is not an IM version; write it like 1.26.0.0 or 1Q00")

    @property
    def code(self) -> str:
        """The form used in file names."""
        return version_code(self)

    def __str__(self) -> str:
        return ".".join(map(str, self))


def parse_versions(given: Iterable[str | ImVersion]) -> list[ImVersion]:
    """Several IM versions, each once. A lone text counts as a list of one."""
    listed = [given] if isinstance(given, str) else given
    return [*dict.fromkeys(ImVersion.parse(str(each)) for each in listed)]
