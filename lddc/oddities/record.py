"""The record of one oddity."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from lddc.findings import Code, Finding
from lddc.resolve import ResolvedDictionary


class Oddity(NamedTuple):
    """One way in which LDDTool's schemas differ from what the source states."""

    code: Code
    """Its explanation says when the oddity applies, and what is lost."""
    find: Callable[[ResolvedDictionary], Iterator[Finding]]
