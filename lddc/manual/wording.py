"""Occurrences in words, and an author's hard-wrapped text as paragraphs."""

import re
from itertools import pairwise
from textwrap import shorten

from lddc.manual.document import Listing, Paragraph
from lddc.resolve import Choice, Particle

_ITEM = re.compile(r"\s*([-*+\u2022]+|\(?([0-9]{1,2}|[a-z])[.)])\s")
_COLUMNS = re.compile(r"[^\s.:] {3,}\S")
_SENTENCE_END = re.compile(r"(?<=[a-z0-9)]{2}\.) (?=[A-Z])")
_SUMMARY_LENGTH = 240


def occurs(particle: Particle) -> str:
    """How often a member or a choice occurs."""
    low, high = particle.minimum, particle.maximum
    if high is None:
        return f"{low} or more"
    named = {(0, 0): "never", (0, 1): "optional", (1, 1): "required"}
    return named.get((low, high)) or (f"exactly {low}" if low == high else f"{low} to {high}")


def choosing(choice: Choice) -> str:
    """What a choice asks of a label."""
    if choice.maximum in (0, 1):
        return "one of these" if choice.minimum else "at most one of these"
    return "any of these, in any order"


def prose(text: str | None) -> list[Paragraph | Listing]:
    """Paragraphs that reflow, but keep the breaks of lists, and the spaces of aligned columns."""
    blocks: list[Paragraph | Listing] = []
    for chunk in filter(str.strip, re.split(r"\n\s*\n", text or "")):
        lines = chunk.split("\n")
        aligned = sum(bool(_COLUMNS.search(line)) for line in lines) > max(1, len(lines) // 2)
        blocks.append(Listing(chunk) if aligned else Paragraph([_reflowed(lines)]))
    return blocks


def paragraphs(text: str | None) -> list[Paragraph]:
    """The text for a table's cell, where there is no room for columns."""
    return [each if isinstance(each, Paragraph) else Paragraph([each.text]) for each in prose(text)]


def _reflowed(lines: list[str]) -> str:
    width = max(len(line.strip()) for line in lines)
    text = lines[0].strip()
    for before, line in pairwise(lines):
        ended = len(before.strip()) < width * 0.6 and not line.lstrip()[:1].islower()
        text += ("\n" if ended or _ITEM.match(line) else " ") + line.strip()
    return text


def one_line(text: str | None) -> str:
    """The text with each run of white space as one space."""
    return " ".join((text or "").split())


def summary(text: str) -> str:
    """The first sentence of a definition."""
    sentence = _SENTENCE_END.split(one_line(text), maxsplit=1)[0]
    if len(sentence) <= _SUMMARY_LENGTH:
        return sentence
    return shorten(sentence, _SUMMARY_LENGTH, placeholder="\u2026")
