"""From what a table calls a keyword or a class to a name that XML can hold."""

import re
import unicodedata
from typing import NamedTuple

_MARKUP = re.compile(
    r"(?::[\w:]+:)?(`{1,2})(.+?)\1|(\*{1,3}|__|['\"])(.+?)\3|<(\w+)(?: [^<>]*)?>(.+?)</\5>"
    r"|\[(.+?)\]\(\S*\)|<([\w:-]+)/?>|\\\w+\{(.+)\}|\{\{(.+)\}\}|[\u2018“](.+)[\u2019”]"
)
_STEP = r"(?:([\w-]+):)?([^\W\d][\w-]*)(?:\[[^\]]*\])?"


class Path(NamedTuple):
    """The end of a path such as `Mission_Area/mro:Parameters/mro:orbit`."""

    holder: str
    prefix: str
    name: str


def is_name(text: str) -> bool:
    """Whether text will do as the name of an attribute or class."""
    return bool(re.fullmatch(r"[^\W\d][\w-]*", text))


def without_markup(text: str) -> str:
    """A name without the Markdown, reST, HTML, LaTeX or quotation marks around it."""
    while len(text) < 300 and not is_name(text) and (found := _MARKUP.fullmatch(text)):
        text = found[found.lastindex or 0].strip()
    return text.replace("\\_", "_")


def composed(text: str) -> str:
    """One spelling for letters that look alike."""
    return unicodedata.normalize("NFKC", text)


def joined(text: str) -> str:
    """The text with `_` for its spaces."""
    return "_".join(composed(text).split())


def mended(text: str, start: str = "keyword") -> str:
    """The nearest name to any text. `start` goes before one that would not start with a letter."""
    plain = unicodedata.normalize("NFKD", re.sub(r"^\+(?=\w)", "plus_", text))
    plain = re.sub(r"^-(?=[0-9])", "minus_", plain).encode("ascii", "ignore").decode()
    name = "_".join(re.findall(r"[A-Za-z0-9]+(?:-[A-Za-z0-9]+)*", plain))[:200]
    return name if name[:1].isalpha() else f"{start}_{name}".rstrip("_")


def class_name(title: str) -> str:
    """The name of the class for a section or a sheet."""
    name = re.sub(r"\W+", "_", title).strip("_")
    return name[0].upper() + name[1:] if name[:1].isalpha() else f"Parameters_{name}".rstrip("_")


def path_in(text: str) -> Path | None:
    """The last two steps of an XPath, as a mapping from PDS3 gives it."""
    if len(text) > 1000 or not re.fullmatch(rf"/{{0,2}}(?:{_STEP}/{{1,2}})+{_STEP}", text):
        return None
    *_, (_, holder), (prefix, name) = re.findall(_STEP, text)
    # RA/DEC is no path: a class has lower-case letters too.
    return Path(holder, prefix, name) if re.match("[A-Z].*[a-z]", holder) else None
