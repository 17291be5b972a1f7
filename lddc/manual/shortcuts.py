"""A rule without XPath, in the terms in which its author stated it."""

from collections.abc import Iterable

from lddc import model as m
from lddc.manual import document as d

_SENTENCES = {
    "together": ("give all of ", "and", ", or none of them"),
    "exactly_one": ("give exactly one of ", "and", ""),
    "ordered": ("of ", "and", ", none may be above a later one"),
    "require": ("give ", "and", ""),
    "forbid": ("leave out ", "and", ""),
    "reference_types": ("the reference_type of each Internal_Reference must be ", "or", ""),
    "local_reference_types": (
        "the local_reference_type of each Local_Internal_Reference must be ",
        "or",
        "",
    ),
}


def in_words(shortcut: m.Shortcut) -> d.Text:
    """One sentence."""
    if shortcut.kind == "only":
        demand = _conditions(shortcut.only, "must be")
    else:
        before, conjunction, after = _SENTENCES[shortcut.kind]
        demand = [before, *_listed(shortcut.names, conjunction), after]
    when = [" where ", *_conditions(shortcut.when, "is")] if shortcut.when else []
    return ["In ", d.code(shortcut.within), *when, ", ", *demand, "."]


def _conditions(pairs: Iterable[tuple[str, Iterable[str]]], verb: str) -> list[d.Span | str]:
    parts = ([" and ", d.code(name), f" {verb} ", *_listed(values, "or")] for name, values in pairs)
    return [each for part in parts for each in part][1:]


def _listed(names: Iterable[str], conjunction: str) -> list[d.Span | str]:
    *first, last = map(d.code, names)
    return [*d.joined(first), f" {conjunction} ", last] if first else [last]
