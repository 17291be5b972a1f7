"""The statements of rules, each with all that its outcome depends on, and what a new one does."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple, TypeVar

from lddc.analysis.axes import Axes
from lddc.analysis.expressions import can_fail_label, parsed
from lddc.analysis.places import Places
from lddc.analysis.reading import Reader
from lddc.analysis.uses import uses_of
from lddc.diff.breach import RuleBreach
from lddc.diff.change import Difference, abridged
from lddc.findings import Code, Position
from lddc.model import Shortcut
from lddc.resolve import ResolvedDictionary, ResolvedRule, Statement, ValueOf
from lddc.resolve.prefixes import prefixes_used

RULE_ADDED = Code(
    "rule-added",
    "error",
    "There is a new rule, or a new statement in a rule.",
    "It is compatible if it is proved that every label which was valid meets it, or for a warning,"
    " raises no error in it. Otherwise it counts as breaking, with a witness if one is found.",
    "a new DD_Rule_Statement",
)
RULE_CHANGED = Code(
    "rule-changed",
    "error",
    "A rule's context, test, variables, prefixes or role have changed.",
    "It is compatible if the old XSD and the old rules together are proved to imply it. That cannot"
    " be decided in general, so otherwise it counts as breaking, with a witness if one is found.",
    "count(demo:Filter) le 4 becomes count(demo:Filter) le 3",
)
RULE_REMOVED = Code(
    "rule-removed",
    "note",
    "A rule, or a statement of a rule, is gone.",
    "Fewer rules can only make more labels valid.",
    "a DD_Rule is deleted",
)

_Item = TypeVar("_Item")


class Check(NamedTuple):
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
    owner: ResolvedDictionary

    @property
    def meaning(self) -> object:
        return self[:6]

    @property
    def shortcut(self) -> Shortcut | None:
        """The rule without XPath that it was made from, if any."""
        source = self.rule.source.origin.shortcut if self.rule.source else None
        return source if isinstance(source, Shortcut) else None

    @property
    def title(self) -> str:
        """What a message calls it."""
        restores = self.rule.restores
        return restores.what if restores else f"the rule {self.rule.identifier}"

    @property
    def position(self) -> Position:
        return self.statement.source.at("test") if self.statement.source else self.rule.position

    def demand(self, event: str) -> str:
        """A rule that nobody wrote is told by its message, not by its XPath."""
        words = "".join(part if isinstance(part, str) else "..." for part in self.statement.message)
        return f"{event} ({abridged(words)})"


def checks_of(dictionary: ResolvedDictionary, axes: Axes) -> Iterator[Check]:
    """Those of the authored rules of a dictionary and its dependencies."""
    for owner in (*dictionary.dependencies, dictionary):
        for rule in owner.rules:
            yield from statements_of(owner, rule, axes) if rule.kind == "authored" else ()


def statements_of(owner: ResolvedDictionary, rule: ResolvedRule, axes: Axes) -> Iterator[Check]:
    """A dictionary's own prefix is left out of the URIs: labels are taken to move with it."""
    for statement in rule.statements:
        is_error = can_fail_label(rule, statement)
        values = (part for part in statement.message if isinstance(part, ValueOf))
        reader = None if is_error else Reader(axes).enter(rule)
        shown = [v for v in values if reader and not reader.read(parsed(v.select)).is_safe]
        used = _with_variables(rule, statement._replace(message=tuple(shown)))
        prefixes = sorted(prefixes_used([used]).keys() - {owner.namespace.id})
        yield Check(
            parsed(rule.context) or rule.context,
            parsed(statement.test) or statement.test,
            tuple((v.name, parsed(v.value) or v.value) for v in used.variables),
            tuple((prefix, owner.prefixes.get(prefix)) for prefix in prefixes),
            is_error,
            tuple(value.select for value in shown),
            rule,
            statement,
            owner,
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


def paired(
    old: Sequence[_Item], new: Sequence[_Item], keys: Sequence[Callable[[_Item], object]]
) -> tuple[list[tuple[_Item, _Item]], list[_Item], list[_Item]]:
    """Pairs that agree in a key, trying each in turn; then what is left of the old and the new."""
    gone, come, pairs = list(old), list(new), []
    for key in keys:
        earlier: dict[object, list[_Item]] = {}
        for each in gone:
            earlier.setdefault(key(each), []).append(each)
        unpaired = []
        for each in come:
            if earlier.get(key(each)):
                pairs.append((earlier[key(each)].pop(0), each))
            else:
                unpaired.append(each)
        gone, come = [each for some in earlier.values() for each in some], unpaired
    return pairs, gone, come


def judged(
    places: Places, code: Code, text: str, checks: Sequence[Check], about: Check | None = None
) -> Difference:
    """What new or edited statements do to old labels. By default it is `about` the first."""
    prover, first = places.prover, about or checks[0]
    name, message = first.rule.identifier, f"{first.title} {text}"
    live = [each for each in checks if not prover.never_applies(each.owner, each.rule)]
    if doubtful := [c for c in live if not prover.is_met(c.owner, c.rule, c.statement)]:
        message += "" if first.is_error else "; it only warns, but may raise an error"
        breaches = tuple(RuleBreach(places.sites(c.rule), c.rule, c.statement) for c in doubtful)
        return Difference(code, "undecided", name, message, doubtful[0].position, breaches)
    reason = "every label that was valid meets it" if first.is_error else "it only warns"
    if checks and not live:
        reason = "it applies to nothing that an old label holds"
    return Difference(code, "compatible", name, f"{message}; {reason}", first.position)


def removal(places: Places, text: str, check: Check) -> Difference:
    """The difference for a statement which is gone."""
    name = check.rule.identifier
    return Difference(RULE_REMOVED, "compatible", name, f"{check.title} {text}", places.nowhere)
