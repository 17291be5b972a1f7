"""What a reader of tables or PDS3 could not understand: an error, or in a draft a comment."""

from collections.abc import Hashable, Iterable
from dataclasses import replace

from lddc import model as m
from lddc.findings import Code, Finding, Position, counted
from lddc.findings.source import printable

KEPT = Code(
    "kept-as-comment",
    "warning",
    "Something in a table or a PDS3 file is kept as text, and is not enforced.",
    "A draft must build, so what cannot be understood or enforced goes into the comment of its"
    " attribute, class or dictionary, and a unit that PDS4 lacks into the definition. Search the"
    " draft for 'comment:', and say there what was meant.",
    "lddc convert --draft, for a table with 'see note 3' under Range",
)
GUESSED = Code(
    "cell-guessed",
    "warning",
    "lddc took the most likely meaning of a cell, or supplied what a table lacks.",
    "Check the result. Writing it out in the table, or giving the option, silences this.",
    "a row with the unit km and no type, which is read as a real number",
)
UNUSED = Code(
    "unused-in-sheet",
    "warning",
    "A column, row or sheet is not part of the dictionary.",
    "Nothing in it reaches the schemas. If it should, give it a heading that lddc knows, or name"
    " it with `lddc convert --column`.",
    "a column headed 'Start bit'",
)

_LINES_SHOWN = 6


class UnclearError(Exception):
    """A text cannot be understood. Takes a message and advice."""


class Doubts:
    """Gathers findings, and the remarks for the part that is being read."""

    def __init__(self, *, draft: bool) -> None:
        self.draft = draft
        self._groups: dict[Hashable, list[Finding]] = {}
        self._remarks: list[str] = []

    def report(self, finding: Finding, group: Hashable = None) -> None:
        """Add a finding. Those of one `group` become one."""
        self._groups.setdefault(group or finding, []).append(finding)

    def guess(self, at: Position, message: str, advice: str, group: Hashable = None) -> None:
        """Say how something was read."""
        self.report(GUESSED.at(at, message, help=advice), group)

    def skip(self, at: Position, message: str, advice: str, group: Hashable = None) -> None:
        """Say that something was not read."""
        self.report(UNUSED.at(at, message, help=advice), group)

    def include(self, other: "Doubts") -> None:
        """Add the findings of another."""
        for group, findings in other._groups.items():
            self._groups.setdefault(group, []).extend(findings)

    def refuse(self, error: Finding, remark: str, *, lenient: bool = False) -> None:
        """Report an error; in a draft or if `lenient`, warn and keep the remark instead."""
        if self.draft or lenient:
            self.remark(remark)
            self.report(as_kept(error), (KEPT, error.message))
        else:
            self.report(error)

    def remark(self, text: str) -> None:
        """Keep text for the comment of the part that is being read."""
        self._remarks.append(text)

    def comment(self, own: str | None = None) -> str | None:
        """A part's own comment, with the remarks since the last call."""
        remarks, self._remarks = self._remarks, []
        return with_remarks(own, remarks)

    def findings(self) -> list[Finding]:
        """One finding for each group, in the order of their first."""
        return [summed_up(list(dict.fromkeys(group))) for group in self._groups.values()]


def as_kept(error: Finding) -> Finding:
    """The warning that a draft gives in place of an error."""
    return replace(error, code=KEPT.name, severity=KEPT.severity)


def with_way_out(findings: list[Finding], code: Code) -> list[Finding]:
    """The findings, with `--draft` named in the first error of a kind that it gets past."""
    first = next((each for each in findings if each.code == code.name), None)
    way_out = "lddc convert --draft keeps what is unclear as a comment, and goes on"
    return [replace(f, help=f"{f.help}; or {way_out}") if f is first else f for f in findings]


def with_remarks(comment: str | None, remarks: Iterable[str]) -> str | None:
    """A comment with a line more for each remark."""
    lines = (printable(" ".join(remark.split())) for remark in remarks)
    return "\n".join(filter(None, (comment, *dict.fromkeys(lines)))) or None


def summed_up(group: list[Finding]) -> Finding:
    """The first finding, which says where the others are."""
    first, *others = group
    if not others:
        return first
    places = list(dict.fromkeys(each.cell or f"line {each.line}" for each in others))
    shown = ", ".join([*places[:_LINES_SHOWN], *(["..."] if places[_LINES_SHOWN:] else [])])
    more = counted(len(others), "more place")
    return replace(first, message=f"{first.message}; likewise in {more}: {shown}")


def first_spelling(name: str, source: str, at: m.Origin) -> m.TerminologicalEntry:
    """The entry by which the manual's search finds a part under its name in the `source`."""
    return m.TerminologicalEntry(name=name, definition=f"The name in {source}.", origin=at)
