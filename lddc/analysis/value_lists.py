"""Tests that list the values of an element."""

from typing import NamedTuple

from lddc import xpath
from lddc.analysis.expressions import items_of, literals_of, names_of, steps_of


class Listed(NamedTuple):
    """A test that the elements at the end of a path of names have one of some values."""

    names: tuple[str, ...]
    """No names for the context itself."""
    values: tuple[str, ...]
    is_plain: bool
    """Whether it says `path = (…)` of strings, and no more."""


def listed_by(test: xpath.Expression | None) -> Listed | None:
    """The list in a comparison, perhaps made for every element, or only if there is one."""
    match test:
        case xpath.Operation("=" | "eq" as operator, (subject, allowed)):
            values = tuple(each.value for each in items_of(allowed) if type(each) is xpath.Literal)
            steps = [each for each in steps_of(subject) if each != xpath.ContextItem()]
            names = tuple(name for each in steps for name in names_of(each))
            is_plain = operator == "=" and values == literals_of(allowed)
            return Listed(names, values, is_plain) if values and len(names) == len(steps) else None
        case xpath.Binding("every", name, subject, xpath.Operation("=", (used, allowed))):
            is_used = used == xpath.VariableReference(name)
            found = listed_by(xpath.Operation("=", (subject, allowed))) if is_used else None
        case xpath.If(condition, then) if names_of(condition):
            found = listed_by(then)
        case _:
            return None
    return found and found._replace(is_plain=False)
