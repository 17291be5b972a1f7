"""A change, as it is found and as it is reported."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from lddc.diff.breach import Breach
from lddc.findings import Code, Position

Effect = Literal["breaking", "undecided", "compatible", "documentation"]
EFFECTS: tuple[Effect, ...] = ("breaking", "undecided", "compatible", "documentation")
"""From the gravest to the slightest."""

_NAMES_SHOWN = 4
_LONGEST_SHOWN = 120


@dataclass(frozen=True)
class Change:
    """One change. Its place is in the new version; for what is gone, that of what held it."""

    code: str
    effect: Effect
    subject: str
    message: str
    file: str = ""
    line: int | None = None
    cell: str | None = None
    witness: str | None = None
    """A label that the validator found valid before, and invalid after because of this change."""
    labels: tuple[str, ...] = ()
    """Those of the user's labels that it makes invalid."""

    @property
    def breaking(self) -> bool:
        """Whether a label that was valid can become invalid, for all that can be told."""
        return self.effect in ("breaking", "undecided")

    def to_json(self) -> dict[str, object]:
        """The change as `--format json` shows it."""
        return {
            "code": self.code,
            "breaking": self.breaking,
            "effect": self.effect,
            "subject": self.subject,
            "message": self.message,
            "file": self.file,
            "line": self.line,
            **({"cell": self.cell} if self.cell else {}),
            "witness": self.witness,
            "labels": list(self.labels),
        }


class Difference(NamedTuple):
    """A change before any label has been tried on it."""

    code: Code
    effect: Effect
    subject: str
    message: str
    position: Position
    breaches: tuple[Breach, ...] = ()
    """The ways in which a label could run into it."""

    @property
    def breaking(self) -> bool:
        return self.effect in ("breaking", "undecided")


def gravest(effects: Iterable[Effect]) -> Effect:
    """The effect of several changes together."""
    return min(effects, key=EFFECTS.index)


def out_of_reach(difference: Difference) -> Difference:
    """The same difference in a class that labels cannot hold, where it breaks nothing."""
    if not difference.breaking:
        return difference
    message = f"{difference.message}; no label can reach it in both versions"
    return difference._replace(effect="compatible", message=message, breaches=())


def listing(names: Iterable[str]) -> str:
    """`a, b and c`; a long list is cut short."""
    shown = list(dict.fromkeys(names))
    if len(shown) > _NAMES_SHOWN + 1:
        shown[_NAMES_SHOWN:] = [f"{len(shown) - _NAMES_SHOWN} more"]
    return " and ".join(filter(None, (", ".join(shown[:-1]), *shown[-1:])))


def quoted_values(values: Sequence[str]) -> str:
    """`'a' and 'b'`."""
    return listing(f"'{value}'" for value in values)


def abridged(text: str) -> str:
    """A pattern or expression on one line that can be read."""
    line = " ".join(text.split())
    return line if len(line) <= _LONGEST_SHOWN else line[: _LONGEST_SHOWN - 3] + "..."


def contrasted(one: str, two: str) -> list[str]:
    """Two expressions, abridged so that the first place where they differ is still in sight."""
    texts = [" ".join(text.split()) for text in (one, two)]
    differing = (n for n, (a, b) in enumerate(zip(*texts, strict=False)) if a != b)
    start = next(differing, min(map(len, texts))) - _LONGEST_SHOWN // 3
    if start <= 0 or max(map(len, texts)) <= _LONGEST_SHOWN:
        return [abridged(text) for text in texts]
    return [abridged(f"...{text[start:]}") for text in texts]
