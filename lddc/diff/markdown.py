"""A comparison as Markdown, for a pull request, a job summary or release notes."""

import re
from itertools import groupby

from lddc.diff.change import EFFECTS
from lddc.diff.comparison import Comparison
from lddc.diff.reporting import labels_by_cause, summary_lines
from lddc.findings.source import place, printable
from lddc.templating import fence_for, render

_HEADINGS = ("Breaking", "Undecided, so counted as breaking", "Compatible", "Documentation")
_LABELS_SHOWN = 20


def comparison_markdown(comparison: Comparison) -> str:
    """The whole summary."""
    *details, totals = summary_lines(comparison)
    sections = {
        heading: [each for each in comparison.changes if each.effect == effect]
        for heading, effect in zip(_HEADINGS, EFFECTS, strict=True)
    }
    return render(
        "diff/summary.md.j2",
        comparison=comparison,
        totals=totals,
        details=details,
        sections=sections,
        labels={
            "Labels that become invalid": labels_by_cause(comparison, valid=False),
            "Labels that become valid": labels_by_cause(comparison, valid=True),
        },
        labels_shown=_LABELS_SHOWN,
        text=text,
        fenced=fenced,
        place=place,
    )


def text(words: object) -> str:
    """Users' text on one line, such that no renderer finds markup, a link or a mention in it.

    A backslash does not keep GitHub from linking `@name`, `#12` or `www.…`; a code span does.
    """
    runs = groupby(printable(" ".join(str(words).split())).split(), _is_plain)
    return " ".join(" ".join(run) if plain else _code(" ".join(run)) for plain, run in runs)


def _is_plain(word: str) -> bool:
    return bool(re.fullmatch(r"""[('"]*(?:[^\W_]+(?:-[^\W_]+)*|[\d.]+)?['",;:.)]*""", word))


def _code(words: str) -> str:
    """The punctuation of the sentence stays outside the span."""
    start = "(" if words.startswith("(") and words.strip("(),;.") else ""
    end = words[len(words.rstrip("),;.") or words) :]
    words = words[len(start) : len(words) - len(end)]
    fence = fence_for(words, 1)
    padding = " " if "`" in words else ""
    return f"{start}{fence}{padding}{words}{padding}{fence}{end}"


def fenced(label: str) -> str:
    """A label as a block of code that nothing in it can end."""
    fence = fence_for(label, 3)
    return f"{fence}xml\n{label.rstrip()}\n{fence}"
