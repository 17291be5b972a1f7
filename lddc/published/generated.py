"""Recognising the rules that LDDTool and lddc write for value lists, units and booleans."""

import re
from collections.abc import Iterable, Iterator
from typing import Literal, NamedTuple

from lddc.model.base import tidy_line
from lddc.published.statements import Statement
from lddc.resolve import ResolvedRule

Form = Literal["values", "values or nil", "units", "child"]
"""`child` tests a member from its class: for booleans, and before IM 1.3 for every list."""

_STRING = r"'(?:[^']|'')*'"
_LIST = rf"\((?P<list>{_STRING}(?:, ?{_STRING})*)\)"
_NAME = r"[\w.-]+:[\w.-]+"
_CONTEXT = re.compile(rf"{_NAME}(?:/{_NAME}){{0,2}}")
_FORMS: tuple[tuple[Form, re.Pattern[str]], ...] = (
    ("values", re.compile(rf"\. = {_LIST}")),
    ("units", re.compile(rf"@unit = {_LIST}")),
    (
        "values or nil",
        re.compile(
            rf"if \(not\(@xsi:nil eq 'true'\) and \(not\(\. = {_LIST}\)\)\)"
            r" then false\(\) else true\(\)"
        ),
    ),
    ("child", re.compile(rf"if \((?P<child>{_NAME})\) then (?P=child) = {_LIST} else true\(\)")),
)
_WORDING = re.compile(
    r"\s*The attribute \S+ must be (nulled or )?equal to (one of the following values|the value) '"
    r"|(The unit of )?\S+ is '', but must be "
)


class Listing(NamedTuple):
    """A rule that lists what the elements at a path may hold."""

    path: str
    form: Form
    values: tuple[str, ...]


def listing_in(statement: Statement) -> Listing | None:
    """What a statement lists, if its form and its words are those of a generated one.

    One with a name of its own was a `DD_Rule`, such as those that format 2 adds, and stays one.
    """
    if statement.title and ":" not in statement.title:
        return None
    words = "".join(part for part in statement.message if isinstance(part, str))
    if statement.severity != "error" or statement.is_report or not _WORDING.match(words):
        return None
    listing = _listing(statement.context, statement.test)
    is_usable = listing and all(value and value == tidy_line(value) for value in listing.values)
    return listing if is_usable else None


def is_injected(statement: Statement) -> bool:
    """Old LDDTool releases give any `disp` a rule for an element that no schema declares."""
    test = "if (disp:Display_Direction) then (disp:Display_Settings/disp:Display_Direction)"
    return (statement.context, statement.test) == ("disp:Discipline_Area", f"{test} else true()")


def listings_of(rules: Iterable[ResolvedRule]) -> Iterator[tuple[Listing, ResolvedRule]]:
    """What the rules that the resolver has generated list."""
    for rule in rules:
        for statement in rule.statements if rule.kind != "authored" else ():
            if listing := _listing(rule.context, statement.test):
                yield listing, rule


def _listing(context: str, test: str) -> Listing | None:
    for form, shape in _FORMS if _CONTEXT.fullmatch(context) else ():
        if found := shape.fullmatch(test):
            path = f"{context}/{found['child']}" if form == "child" else context
            texts = re.findall(_STRING, found["list"])
            return Listing(path, form, tuple(text[1:-1].replace("''", "'") for text in texts))
    return None
