"""What LDDTool drops or distorts. `resolve` does as LDDTool does; here each loss is found."""

from collections.abc import Iterator

from lddc.findings import Finding
from lddc.oddities import borrowing, definitions, limits, subclasses, value_lists
from lddc.resolve import ResolvedDictionary

ODDITIES = (
    limits.LEFT_OUT,
    value_lists.NOT_ENUMERATED,
    value_lists.NIL_BOOLEAN,
    definitions.DEFINED_TWICE,
    definitions.LISTED_TWICE,
    subclasses.RESTATED,
    borrowing.RENAMED,
)


def losses_of(dictionary: ResolvedDictionary) -> Iterator[Finding]:
    """All that a dictionary states and its schemas lack."""
    for oddity in ODDITIES:
        yield from oddity.find(dictionary)
