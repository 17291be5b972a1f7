"""What can be said of a label. There is no negation: each form has its own opposite."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass

from lddc.analysis.terms import Term
from lddc.analysis.texts import Comparison, Subject


@dataclass(frozen=True, eq=False)
class AllOf:
    """Each part holds."""

    parts: tuple["Formula", ...]


@dataclass(frozen=True, eq=False)
class AnyOf:
    """Some part holds."""

    parts: tuple["Formula", ...]


ALWAYS, NEVER = AllOf(()), AnyOf(())
Body = Callable[[Term], "Formula"]
"""What is said of one item."""


@dataclass(frozen=True, eq=False)
class Claim:
    """A question about a term has this answer, and so no other."""

    question: str
    term: Term
    answer: Hashable
    consequence: Callable[[], "Formula"] = lambda: ALWAYS


@dataclass(frozen=True, eq=False)
class Some:
    """A sequence has an item of which `body` holds, and `earlier` holds of those before it."""

    sequence: Term
    body: Body
    earlier: Body | None = None


@dataclass(frozen=True, eq=False)
class Every:
    """`body` holds of each item of a sequence."""

    sequence: Term
    body: Body


@dataclass(frozen=True, eq=False)
class Compares:
    """One item compares with literals in this way."""

    subject: Subject
    comparison: Comparison


Formula = AllOf | AnyOf | Claim | Some | Every | Compares


def all_of(*parts: Formula) -> Formula:
    """Each part holds."""
    kept = tuple(each for each in parts if each is not ALWAYS)
    return (
        NEVER if NEVER in kept else kept[0] if len(kept) == 1 else AllOf(kept) if kept else ALWAYS
    )


def any_of(*parts: Formula) -> Formula:
    """Some part holds."""
    kept = tuple(each for each in parts if each is not NEVER)
    return (
        ALWAYS if ALWAYS in kept else kept[0] if len(kept) == 1 else AnyOf(kept) if kept else NEVER
    )


def provided(is_possible: object) -> Formula:
    """Nothing is learnt of what is possible, and what is not cannot be."""
    return ALWAYS if is_possible else NEVER
