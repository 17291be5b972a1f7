"""The one record in which every mistake of a user's is reported."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Literal, NamedTuple, get_args

from lddc.findings.advice import Advice, Means, in_words
from lddc.findings.unseen import with_unseen_named

Severity = Literal["error", "warning", "note"]
SEVERITIES: tuple[Severity, ...] = get_args(Severity)
"""The gravest first."""


class Position(NamedTuple):
    """A place in a user's file. In a sheet, `line` is the row and `cell` is like `Keywords!C7`."""

    file: str = ""
    line: int | None = None
    cell: str | None = None


class RuleSite(NamedTuple):
    """One assert or report of a Schematron. The three indexes count from 0 in document order."""

    schematron: str
    pattern: int
    rule: int
    statement: int
    context: str
    test: str


@dataclass(frozen=True, slots=True)
class Finding:
    """One thing that is wrong, or worth knowing, at one place."""

    code: str
    severity: Severity
    message: str
    file: str = ""
    line: int | None = None
    cell: str | None = None
    help: str | None = None
    subject: str | None = None
    """The name of the class, attribute, rule or element concerned."""
    rule: RuleSite | None = None
    """For a label, the Schematron statement that it broke."""
    advice: Advice = field(default=(), repr=False, compare=False)
    """The parts of `help`, if it names means that not every command has."""

    def __post_init__(self) -> None:
        object.__setattr__(self, "message", with_unseen_named(self.message))

    def to_json(self) -> dict[str, object]:
        """The finding as `--format json` shows it; optional keys are left out when empty."""
        optional = {
            "cell": self.cell,
            "help": self.help,
            "subject": self.subject,
            "rule": self.rule._asdict() if self.rule else None,
        }
        return {
            "code": self.code,
            "severity": self.severity,
            "file": self.file,
            "line": self.line,
            "message": self.message,
            **{key: value for key, value in optional.items() if value is not None},
        }


class Code(NamedTuple):
    """A kind of finding, declared once as a constant of the module that reports it.

    `lddc explain` and the page of checks are made from these declarations.
    """

    name: str
    severity: Severity
    summary: str
    explanation: str
    example: str

    def at(
        self,
        position: Position,
        message: str,
        *,
        help: str | Advice | None = None,
        subject: str | None = None,
        rule: RuleSite | None = None,
    ) -> Finding:
        """A finding of this kind."""
        words, parts = (in_words(help), help) if isinstance(help, tuple) else (help, ())
        return Finding(self.name, self.severity, message, *position, words, subject, rule, parts)


class LddcError(Exception):
    """lddc could not do the job: wrong usage, or a missing file or schema. Exit status 2."""


class AdvisedError(LddcError):
    """An error whose message names means that not every command has."""

    def __init__(self, *advice: str | Means) -> None:
        super().__init__(in_words(advice))
        self.advice = advice


def has_errors(findings: Iterable[Finding]) -> bool:
    """Whether any finding is an error."""
    return any(finding.severity == "error" for finding in findings)


def suggest(word: str, candidates: Iterable[str]) -> str | None:
    """The candidate that `word` is most likely a slip for, ignoring letter case."""
    return _closest(word, tuple(candidates))


@lru_cache(maxsize=64)
def _closest(word: str, candidates: tuple[str, ...]) -> str | None:
    """Cached, since a table may repeat one slip in each of its fields."""
    from difflib import get_close_matches

    by_folded = {candidate.casefold(): candidate for candidate in candidates}
    close = get_close_matches(word.casefold(), by_folded, n=1, cutoff=0.7)
    return by_folded[close[0]] if close else None
