"""Counting findings by kind, so that a mistake in a thousand labels does not bury another."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from lddc.findings.record import SEVERITIES, Finding
from lddc.findings.source import place

SHOWN_OF_EACH = 5
MOST_KINDS = 5000
"""Past this, the findings of new kinds are counted by code alone, so that memory stays flat."""

_WIDTH = 160
_PARTICULARS = re.compile(
    r"'.*'|\".*\"|(?<= is )empty|(?<=it has )\d+|(?<=line )\d+|(?<=U\+)\w+|(?<=byte 0x)\w+"
)
"""What a message tells of one label, rather than of the constraint."""


@dataclass(slots=True)
class Kind:
    """The findings with one code, element and constraint, whatever the value."""

    example: Finding
    count: int = 0
    labels: int = 0
    is_mixed: bool = False
    """Whether it stands for all the kinds of its code that came after the limit."""

    def to_json(self) -> dict[str, object]:
        """The kind as `--format json` shows it."""
        return {
            "code": self.example.code,
            "severity": self.example.severity,
            "subject": None if self.is_mixed else self.example.subject,
            "count": self.count,
            "labels": self.labels,
            "example": self.example.to_json(),
        }


class Kinds:
    """Keeps one finding of each kind, and counts the rest."""

    def __init__(self) -> None:
        self._kinds: dict[tuple[str | None, ...], Kind] = {}

    def add(self, findings: Sequence[Finding]) -> list[Finding]:
        """Count the findings of one label, and return those among the first few of their kind."""
        first, seen = [], set()
        for finding in findings:
            key: tuple[str | None, ...] = (finding.code, finding.severity, *_constraint(finding))
            if is_mixed := key not in self._kinds and len(self._kinds) >= MOST_KINDS:
                key = key[:2]
            kind = self._kinds.setdefault(key, Kind(finding, is_mixed=is_mixed))
            kind.count += 1
            kind.labels += key not in seen
            seen.add(key)
            if kind.count <= SHOWN_OF_EACH:
                first.append(finding)
        return first

    def __iter__(self) -> Iterator[Kind]:
        """Errors first, and then the commonest first."""
        kinds = self._kinds.values()
        return iter(sorted(kinds, key=lambda k: (SEVERITIES.index(k.example.severity), -k.count)))

    def table(self) -> list[str]:
        """A heading, and two lines for each kind; nothing if there is none."""
        lines = ["count  files  kind, and one example"] if self._kinds else []
        for kind in self:
            lines.append(f"{kind.count:>5}  {kind.labels:>5}  {_described(kind)}")
            lines.append(f"{'':14}--> {place(kind.example)}")
        return lines


def _constraint(finding: Finding) -> tuple[str | None, str]:
    """A rule is known by its test, which is the same in each version of its Schematron."""
    if finding.rule:
        return finding.subject, " ".join(f"{finding.rule.context} {finding.rule.test}".split())
    return finding.subject, _PARTICULARS.sub("", finding.message.replace(finding.file + ":", ""))


def _described(kind: Kind) -> str:
    example = kind.example
    message = " ".join(example.message.split())
    if len(message) > _WIDTH:  # A long list of values ends with the one that was found.
        message = f"{message[: _WIDTH - 65]} ... {message[-60:]}"
    if example.rule and example.subject and example.subject.rpartition(":")[2] not in message:
        message = f"{example.subject}: {message}"
    name = f"{example.severity}[{example.code}]" + (" (other kinds)" if kind.is_mixed else "")
    return f"{name}: {message}"
