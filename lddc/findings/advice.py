"""Advice in parts, so that a command with other means than `lddc`'s can name its own."""

from typing import Literal, NamedTuple, TypeAlias


class Means(NamedTuple):
    """A part of some advice that names an option, a setting or a folder of `lddc`'s."""

    purpose: Literal["dependency", "first-version", "schemas", "setting"]
    words: str
    namespace: str = ""

    def __str__(self) -> str:
        return self.words


Advice: TypeAlias = tuple[str | Means, ...]


def setting(namespace: str, key: str) -> Means:
    """Setting a key of a namespace in `lddc.toml`."""
    return Means("setting", f"set {key} under [namespace.{namespace}] in lddc.toml", namespace)


def in_words(advice: Advice) -> str:
    """The advice as `lddc` gives it."""
    return "".join(map(str, advice))
