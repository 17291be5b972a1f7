"""Authored rules, compared statement by statement whatever their identifiers and order."""

from collections.abc import Callable, Iterator

from lddc.analysis.places import Places
from lddc.analysis.reading import matched_by
from lddc.diff.change import Difference, abridged, contrasted, listing
from lddc.diff.compare.rule_checks import (
    RULE_ADDED,
    RULE_CHANGED,
    Check,
    checks_of,
    judged,
    paired,
    removal,
)
from lddc.diff.compare.stated_rules import stated_differences
from lddc.findings import Code
from lddc.resolve import Statement, ValueOf

RULE_REWORDED = Code(
    "rule-reworded",
    "note",
    "A rule has another message or description.",
    "No verdict changes, but a test label that expects the old words may need accepting again.",
    "a corrected rule_message",
)


_SAME: tuple[Callable[[Check], object], ...] = (
    lambda each: (each.meaning, _wording(each.statement)),
    lambda each: each.meaning,
)
_EDITED: tuple[Callable[[Check], object], ...] = (
    lambda each: (each.context, each.test),
    lambda each: (each.context, _wording(each.statement)),
    lambda each: (each.rule.identifier, each.test),
    lambda each: (each.rule.identifier, each.context),
    lambda each: (each.rule.identifier, _wording(each.statement)),
)
"""The ways to recognise an old statement in a new one, the surest first."""


def rule_differences(places: Places) -> Iterator[Difference]:
    """Those in the dictionary's rules, and in its dependencies' where they apply to its classes."""
    in_stack, axes = places.axes(places.namespaces), places.prover.axes
    old, new = (
        [c for c in checks_of(each, axes) if c.owner is each or matched_by(c.rule, in_stack)]
        for each in (places.old, places.new)
    )
    pairs, gone, come = paired(old, new, _SAME)
    yield from stated_differences(old, new, set(map(id, (*gone, *come))), places)
    gone, come = ([each for each in checks if not each.shortcut] for checks in (gone, come))
    edited, gone, come = paired(gone, come, _EDITED)
    shown = 1 if places.old.published or places.new.published else 2  # They hold no description.
    for before, after in (*pairs, *edited):
        if before.meaning != after.meaning:
            text = after.demand("has changed") if after.rule.restores else _edit(before, after)
            yield judged(places, RULE_CHANGED, text, [after])
        elif _wording(before.statement)[:shown] != _wording(after.statement)[:shown]:
            message = f"the rule {after.rule.identifier} has other words for {_test(after)}"
            subject = after.rule.identifier
            yield Difference(RULE_REWORDED, "documentation", subject, message, after.position)
    for check in come:
        text = f"has a new test on {abridged(check.rule.context)}: {_test(check)}"
        text = check.demand("is new") if check.rule.restores else text
        yield judged(places, RULE_ADDED, text, [check])
    for check in gone:
        text = check.demand("is gone") if check.rule.restores else f"no longer tests {_test(check)}"
        yield removal(places, text, check)


def _wording(statement: Statement) -> tuple[object, ...]:
    parts = (f"{{{p.select}}}" if isinstance(p, ValueOf) else p for p in statement.message)
    source = statement.source
    written = "".join(parts) if source and source.message else ""
    described = source.description or "" if source else ""
    return tuple(written.split()), tuple(described.split())


def _test(check: Check) -> str:
    return abridged(check.statement.test)


def _edit(old: Check, new: Check) -> str:
    edits = []
    if old.context != new.context:
        edits.append(f"applies to {abridged(new.rule.context)}, not {abridged(old.rule.context)}")
    if old.test != new.test:
        edits.append("tests {}, not {}".format(*contrasted(new.statement.test, old.statement.test)))
    elif old.variables != new.variables:
        names = sorted(f"${name}" for name, _ in set(old.variables) ^ set(new.variables))
        edits.append(f"has another value for {listing(names) or 'a variable'} in {_test(new)}")
    moved = [(prefix, uri) for prefix, uri in new.uris if dict(old.uris).get(prefix, uri) != uri]
    edits += (f"takes the prefix {prefix} to mean {uri}" for prefix, uri in moved)
    if old.is_error != new.is_error:
        edits.append(f"makes it {'an error' if new.is_error else 'no error'} to fail {_test(new)}")
    if shown := [abridged(each) for each in new.shown if each not in old.shown]:
        edits.append(f"shows {listing(shown)} in a message")
    return " and ".join(edits) or f"has other words for {_test(new)}"
