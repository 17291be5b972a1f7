"""Resolution: from sources and a core to one immutable dictionary that needs no look-ups."""

from lddc.resolve.dependencies import resolve
from lddc.resolve.resolved import (
    Choice,
    ContextValues,
    Facets,
    Member,
    Particle,
    ResolvedAttribute,
    ResolvedClass,
    ResolvedDictionary,
    ResolvedRule,
    Statement,
    ValueOf,
    Variable,
    Wildcard,
    members_of,
)

__all__ = [
    "Choice",
    "ContextValues",
    "Facets",
    "Member",
    "Particle",
    "ResolvedAttribute",
    "ResolvedClass",
    "ResolvedDictionary",
    "ResolvedRule",
    "Statement",
    "ValueOf",
    "Variable",
    "Wildcard",
    "members_of",
    "resolve",
]
