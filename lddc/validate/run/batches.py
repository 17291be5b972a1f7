"""Checking labels a few at a time: each is begun, Saxon gets them all, and each is finished."""

from collections import deque
from collections.abc import Callable, Generator, Iterable
from typing import NamedTuple, TypeVar

from lddc.validate.result import LabelResult
from lddc.validate.schematron.saxon import Batch

MOST_LABELS = 64
MOST_BYTES = 2**19
_Item = TypeVar("_Item")


class Pending(NamedTuple):
    """A label whose check has begun."""

    finish: Callable[[], list[LabelResult]]
    """Gives a result for each IM version."""
    size: int = 0
    """The bytes of XML that are in memory until then."""


def in_batches(
    items: Iterable[_Item], start: Callable[[_Item, Batch], Pending]
) -> Generator[list[LabelResult], None, None]:
    """The results of each item in turn. An error over an item comes after those before it."""
    items = iter(items)
    while True:
        batch, begun, size = Batch(), deque[Pending](), 0
        try:
            for item in items:
                begun.append(start(item, batch))
                size += begun[-1].size
                if len(begun) == MOST_LABELS or size > MOST_BYTES:
                    break
        except Exception:
            yield from (each.finish() for each in begun)
            raise
        if not begun:
            return
        while begun:
            yield begun.popleft().finish()
