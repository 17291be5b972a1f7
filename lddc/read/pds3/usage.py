"""What PDS3 labels show: their keywords, with the values and the places of each."""

import re
from collections import Counter
from dataclasses import dataclass, field

from lddc.findings import Position
from lddc.read.pds3.odl import Block

_OF_THE_FILE = re.compile(
    r"\^.*|(PDS|ODL)_VERSION_ID|RECORD_(TYPE|BYTES)|(FILE|LABEL)_RECORDS|(CCSD|NJPL)[0-9A-Z]{16,}"
)


@dataclass
class Keyword:
    """One keyword, as all the labels use it."""

    spelling: str
    at: Position
    values: dict[tuple[str, bool, str], Position] = field(default_factory=dict)
    """Each value's text, whether that is quoted, and its unit."""


@dataclass
class Holder:
    """The labels themselves, or their objects or groups of one name."""

    at: Position
    keywords: dict[str, bool] = field(default_factory=dict)
    holders: dict[str, bool] = field(default_factory=dict)
    """Like `keywords`, each name with whether it ever stands several times."""
    about: str = ""
    """The definition of one that no label has."""


class Usage:
    """Gathers labels. Keywords are by their names in capitals; the holder `""` is a label."""

    def __init__(self) -> None:
        self.keywords: dict[str, Keyword] = {}
        self.holders: dict[str, Holder] = {}
        self.left_out: dict[str, Position] = {}
        """Pointers, and the keywords that only say how a PDS3 file is laid out."""

    def add(self, block: Block, file: str) -> None:
        line = next((value.line for _, values in block.keywords for value in values), 1)
        holder = self.holders.setdefault(block.name, Holder(Position(file, line)))
        seen = Counter(name.upper() for name, _ in block.keywords)
        for spelling, values in block.keywords:
            name, at = spelling.upper(), Position(file, values[0].line if values else line)
            if _OF_THE_FILE.fullmatch(name):
                self.left_out.setdefault(name, at)
                continue
            several = seen[name] > 1 or len(values) > 1
            holder.keywords[name] = holder.keywords.get(name, False) or several
            known = self.keywords.setdefault(name, Keyword(spelling, at)).values
            for value in values:
                text = " ".join(value.text.split())
                known.setdefault((text, value.quoted, value.unit), Position(file, value.line))
        for name, count in Counter(each.name for each in block.blocks).items():
            holder.holders[name] = holder.holders.get(name, False) or count > 1
        for each in block.blocks:
            self.add(each, file)
