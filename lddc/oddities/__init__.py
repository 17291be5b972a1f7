"""What LDDTool drops or distorts. `resolve` does as LDDTool does; here each loss is found.

A loss comes with the rules that mend it, if rules can. Ingest_LDD and format 1 get its finding,
`check --fix` adds its rules to the source, and format 2 is lowered with them or refused.
"""

from collections.abc import Iterator

from lddc.oddities import booleans, definitions, limits, subclasses, unwritten, value_lists
from lddc.oddities.borrowing import BORROWED_RULES, lost_in_handover
from lddc.oddities.copies import Copier
from lddc.oddities.record import Loss, Oddity, Restoring, Subject

__all__ = ["LOSS_CODES", "ODDITIES", "Loss", "Restoring", "Subject", "losses_of"]


def losses_of(subject: Subject) -> Iterator[Loss]:
    """All that a dictionary states and its schemas lack."""
    for oddity in ODDITIES:
        yield from oddity.find(subject)
    yield from lost_in_handover(subject)


ODDITIES = (
    definitions.DEFINED_TWICE,
    definitions.LISTED_TWICE,
    limits.ANY_UNIT,
    limits.LEFT_OUT,
    value_lists.NOT_ENUMERATED,
    value_lists.NOT_REACHING,
    value_lists.AS_TEXT,
    booleans.NIL,
    booleans.DIGITS,
    subclasses.RESTATED,
    Oddity(BORROWED_RULES, lambda subject: Copier(subject, losses_of).losses()),
    unwritten.UNWRITTEN,
)
LOSS_CODES = frozenset(oddity.code.name for oddity in ODDITIES)
