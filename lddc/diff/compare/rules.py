"""Authored rules, compared statement by statement whatever their identifiers and order."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from lddc.analysis.axes import Axes
from lddc.analysis.expressions import can_fail_label, parsed
from lddc.analysis.logic import only_allows_more, truth
from lddc.analysis.places import Places
from lddc.analysis.reading import Reader
from lddc.analysis.uses import uses_of
from lddc.analysis.value_lists import ValueLists
from lddc.diff.breach import RuleBreach
from lddc.diff.change import Difference, abridged, contrasted, listing
from lddc.diff.compare.published import hides_elements
from lddc.findings import Code, Position
from lddc.resolve import ResolvedDictionary, ResolvedRule, Statement, ValueOf
from lddc.resolve.prefixes import prefixes_used

RULE_ADDED = Code(
    "rule-added",
    "error",
    "There is a new rule, or a new statement in a rule.",
    "It is compatible if it only warns and cannot raise an error, concerns only elements that are"
    " new, or repeats a value list. Otherwise it counts as breaking, with a witness if one is"
    " found.",
    "a new DD_Rule_Statement",
)
RULE_CHANGED = Code(
    "rule-changed",
    "error",
    "A rule's context, test, variables, prefixes or role have changed.",
    "Whether one XPath implies another cannot be decided in general, so the change counts as"
    " breaking unless it only lengthens a list of strings, or the rule only warns and cannot"
    " raise an error.",
    "count(demo:Filter) le 4 becomes count(demo:Filter) le 3",
)
RULE_REMOVED = Code(
    "rule-removed",
    "note",
    "A rule, or a statement of a rule, is gone.",
    "Fewer rules can only make more labels valid.",
    "a DD_Rule is deleted",
)
RULE_REWORDED = Code(
    "rule-reworded",
    "note",
    "A rule has another message or description.",
    "No verdict changes, but a test label that expects the old words may need accepting again.",
    "a corrected rule_message",
)


class _Check(NamedTuple):
    """A statement, with all that its outcome depends on."""

    context: object
    test: object
    variables: tuple[tuple[str, object], ...]
    uris: tuple[tuple[str, str | None], ...]
    is_error: bool
    shown: tuple[str, ...]
    """The expressions in the message of a warning that may raise an error."""
    rule: ResolvedRule
    statement: Statement
    namespace: str

    @property
    def meaning(self) -> object:
        return self[:6]

    @property
    def position(self) -> Position:
        return self.statement.source.at("test") if self.statement.source else self.rule.position


_PAIRINGS: tuple[Callable[[_Check], object], ...] = (
    lambda each: (each.meaning, _wording(each.statement)),
    lambda each: each.meaning,
    lambda each: (each.context, each.test),
    lambda each: (each.context, _wording(each.statement)),
    lambda each: (each.rule.identifier, each.test),
    lambda each: (each.rule.identifier, each.context),
    lambda each: (each.rule.identifier, _wording(each.statement)),
)
"""The ways to recognise an old statement in a new one, the surest first."""


def rule_differences(places: Places) -> Iterator[Difference]:
    """Those in the dictionary's rules, and in its dependencies' where they apply to its classes."""
    own = places.new.namespace.id
    known = {own, *(each.namespace.id for each in places.old.dependencies)}
    known |= {each.namespace.id for each in places.new.dependencies}
    in_stack, axes = places.axes(known), places.axes({own})
    old, new = (
        [c for c in _checks(version, axes) if c.namespace == own or _may_apply(c.rule, in_stack)]
        for version in (places.old, places.new)
    )
    judge = _Judge(places, old, axes)
    gone, come, pairs = list(old), list(new), []
    for key in _PAIRINGS:
        earlier: dict[object, list[_Check]] = {}
        for check in gone:
            earlier.setdefault(key(check), []).append(check)
        unpaired = []
        for check in come:
            if earlier.get(key(check)):
                pairs.append((earlier[key(check)].pop(0), check))
            else:
                unpaired.append(check)
        gone, come = [check for checks in earlier.values() for check in checks], unpaired
    shown = 1 if places.old.published or places.new.published else 2  # They hold no description.
    for before, after in pairs:
        if before.meaning != after.meaning:
            yield judge.difference(RULE_CHANGED, _edit(before, after), after)
        elif _wording(before.statement)[:shown] != _wording(after.statement)[:shown]:
            message = f"the rule {after.rule.identifier} has other words for {_test(after)}"
            subject = after.rule.identifier
            yield Difference(RULE_REWORDED, "documentation", subject, message, after.position)
    for check in come:
        text = f"has a new test on {abridged(check.rule.context)}: {_test(check)}"
        yield judge.difference(RULE_ADDED, text, check)
    for check in gone:
        message = f"the rule {check.rule.identifier} no longer tests {_test(check)}"
        at = Position(places.new.source.at().file)
        yield Difference(RULE_REMOVED, "compatible", check.rule.identifier, message, at)


def _may_apply(rule: ResolvedRule, axes: Axes) -> bool:
    return not Reader(axes).read(parsed(rule.context)).is_empty


def _checks(dictionary: ResolvedDictionary, axes: Axes) -> Iterator[_Check]:
    """A dictionary's own prefix is left out of the URIs: labels are taken to move with it."""
    for each in (*dictionary.dependencies, dictionary):
        for rule in each.rules:
            for statement in rule.statements if rule.kind == "authored" else ():
                is_error = can_fail_label(rule, statement)
                values = (part for part in statement.message if isinstance(part, ValueOf))
                reader = None if is_error else Reader(axes).enter(rule)
                shown = [v for v in values if reader and not reader.read(parsed(v.select)).is_safe]
                used = _with_variables(rule, statement._replace(message=tuple(shown)))
                variables = tuple((v.name, parsed(v.value) or v.value) for v in used.variables)
                uris = tuple(
                    (prefix, each.prefixes.get(prefix))
                    for prefix in sorted(prefixes_used([used]))
                    if prefix != each.namespace.id
                )
                yield _Check(
                    parsed(rule.context) or rule.context,
                    parsed(statement.test) or statement.test,
                    variables,
                    uris,
                    is_error,
                    tuple(value.select for value in shown),
                    rule,
                    statement,
                    each.namespace.id,
                )


def _with_variables(rule: ResolvedRule, statement: Statement) -> ResolvedRule:
    """The rule cut down to one statement, and the variables that it needs."""
    shown = (part.select for part in statement.message if isinstance(part, ValueOf))
    needed, kept = _variables_in(statement.test).union(*map(_variables_in, shown)), []
    for variable in reversed(rule.variables):
        if variable.name in needed:
            needed |= _variables_in(variable.value)
            kept.append(variable)
    return rule._replace(statements=(statement,), variables=tuple(kept[::-1]))


def _variables_in(text: str) -> set[str]:
    return {*map(str, uses_of(text).variables)} if parsed(text) else set()


def _wording(statement: Statement) -> tuple[object, ...]:
    parts = (f"{{{p.select}}}" if isinstance(p, ValueOf) else p for p in statement.message)
    source = statement.source
    written = "".join(parts) if source and source.message else ""
    described = source.description or "" if source else ""
    return tuple(written.split()), tuple(described.split())


def _test(check: _Check) -> str:
    return abridged(check.statement.test)


def _edit(old: _Check, new: _Check) -> str:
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


class _Judge:
    """Knows what old labels can hold, and what they have had to meet."""

    def __init__(self, places: Places, old: Sequence[_Check], axes: Axes) -> None:
        self._places, self._old, self._axes = places, old, axes
        self._lists = ValueLists(places.old)

    def difference(self, code: Code, text: str, check: _Check) -> Difference:
        """That of a new or edited statement."""
        rule, at = check.rule, check.position
        message = f"the rule {rule.identifier} {text}"
        if reason := self._why_harmless(check):
            return Difference(code, "compatible", rule.identifier, f"{message}; {reason}", at)
        message += "" if check.is_error else "; it only warns, but may raise an error"
        breach = RuleBreach(self._places.sites(rule), rule, check.statement)
        return Difference(code, "undecided", rule.identifier, message, at, (breach,))

    def _why_harmless(self, check: _Check) -> str | None:
        rule, statement = check.rule, check.statement
        reader, test = Reader(self._axes).enter(rule), parsed(statement.test)
        is_known = not hides_elements(self._places.old)
        if is_known and reader.current.is_empty:
            return "it applies to nothing that an old label holds"
        if is_known and test and truth(test, reader) is (statement.kind == "assert"):
            return "it concerns only what no old label holds"
        if any(_implies(each, check) for each in self._old):
            return "every label that passed before still does"
        if self._lists.imply(self._places, rule, statement):
            return "that was enforced already"
        if check.is_error or check.shown:
            return None
        return "it only warns" if reader.read(test).is_safe_test else None


def _implies(old: _Check, new: _Check) -> bool:
    same = (old.context, old.variables, old.uris) == (new.context, new.variables, new.uris)
    tests = parsed(old.statement.test), parsed(new.statement.test)
    if old.is_error:
        return same and old.statement.kind == new.statement.kind and only_allows_more(*tests)
    is_as_mild = not new.is_error and {*new.shown} <= {*old.shown}
    return same and is_as_mild and (old.test, old.statement.kind) == (new.test, new.statement.kind)
