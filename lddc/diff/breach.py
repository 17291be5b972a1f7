"""How a label runs into a change.

A breach says what to put into a witness. It also tells, of any label that has become invalid,
whether this change is a reason.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from lddc.analysis.places import Place
from lddc.resolve import Member, ResolvedRule, Statement


class Value(NamedTuple):
    """What an attribute's element holds in a label."""

    text: str
    unit: str | None = None
    nil: bool = False
    nil_reason: bool = False


class Shape(NamedTuple):
    """Members that a class is to hold in this order, and others that it is to do without."""

    wanted: tuple[str, ...] = ()
    avoided: frozenset[str] = frozenset()


class ContentBreach(NamedTuple):
    """A class holds members that it no longer may, or lacks some that it now must have."""

    place: Place
    rejects: Callable[[Sequence[str]], bool]
    """Given the names of the elements in the class, with `*` for those of a wildcard."""
    trials: tuple[Shape, ...]


class ValueBreach(NamedTuple):
    """An attribute has a value that it no longer may."""

    place: Place
    member: Member
    rejects: Callable[[Value], bool]
    trials: tuple[Value, ...]
    rule_context: str | None = None
    """Set when a generated rule refuses the value, rather than the XSD."""
    is_about_unit: bool = False


class IdentifierBreach(NamedTuple):
    """An attribute has become an identifier or a reference to one, or is an identifier no more."""

    place: Place
    member: Member
    fault: str
    """`duplicate`, `dangling`, or `orphan` for a reference to what was an identifier."""
    trials: tuple[Value, ...]


class ElementBreach(NamedTuple):
    """A label holds an element that is no longer declared."""

    place: Place
    uri: str | None = None
    """Set when the whole namespace has moved."""


class RuleBreach(NamedTuple):
    """A label fails a statement of an authored rule."""

    places: tuple[Place, ...]
    """Where the rule may apply."""
    rule: ResolvedRule
    statement: Statement


Breach = ContentBreach | ValueBreach | IdentifierBreach | ElementBreach | RuleBreach
