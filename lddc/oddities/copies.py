"""Copies of rules, for the elements that have a class under another name than the rules give it."""

from collections.abc import Callable, Iterable, Iterator
from functools import cache

from lddc import model as m
from lddc import xpath
from lddc.analysis.expressions import alternatives
from lddc.oddities.borrowing import BORROWED_RULES, in_few_words, lost_by_borrower
from lddc.oddities.record import Loss, Restoring, Subject
from lddc.resolve import Member, ResolvedClass, ResolvedDictionary, ResolvedRule
from lddc.resolve.names import Definitions
from lddc.xpath.tokens import Tokens

Finder = Callable[[Subject], Iterable[Loss]]


class Copier:
    """`find` gives a dictionary's losses, which for an abstract class are rules not yet written."""

    def __init__(self, subject: Subject, find: Finder) -> None:
        self._subject = subject
        self._find = find
        stated = subject.stated
        self._homes = {each.namespace.id: each for each in (*stated.lenders, stated)}
        self._own = [rule for rule in stated.rules if rule.source and rule.source.origin.shortcut]
        self._rules_about = cache(self._find_rules)

    def losses(self) -> Iterator[Loss]:
        """What each class loses of its parent's rules, and of its members'."""
        for holder in self._subject.classes:
            yield from self._inherited(holder)
            for member in holder.members:
                is_renamed = (
                    member.namespace == holder.namespace and member.target != member.element
                )
                if is_renamed and member.maximum != 0:
                    yield from lost_by_borrower(
                        self._subject, member, self._borrowed(holder, member)
                    )

    def _inherited(self, holder: ResolvedClass) -> Iterator[Loss]:
        classes, nearest = self._subject.stated.all_classes, holder
        while nearest.parent and nearest.parent.startswith(f"{holder.namespace}:"):
            nearest = classes[nearest.parent]
        wanted = list(self._shortcuts(holder, self._subject.stated)) if holder.abstract else []
        if nearest.parent:
            above = {each.key for each in self._subject.classes if _holds(each, holder)}
            wanted += (
                copy
                for rule in self._rules_about(nearest.parent, is_extended=True)
                if (copy := _renamed(rule, nearest.parent, holder.key, above, holder.element))
            )
        at = holder.source.at("name") if holder.source else self._subject.stated.source.at()
        copies = (_copy(rule._replace(position=at), holder.name) for rule in wanted)
        if rules := self._subject.lacking(copies):
            message = f"{in_few_words(rules)} not checked in {holder.key}"
            advice = f"add a rule for {holder.key}"
            yield Loss(BORROWED_RULES.at(at, message, help=advice, subject=holder.name), rules)

    def _borrowed(self, holder: ResolvedClass, member: Member) -> Iterator[Restoring]:
        path = f"{holder.key}/{member.element}"
        covered = {f"{holder.key}/{each.member}/{each.attribute}" for each in holder.context_values}
        is_class = member.kind == "class"
        for rule in self._rules_about(member.target, is_extended=not is_class):
            copy = _renamed(rule, member.target, path, set(), False)
            if copy and (copy.kind != "values" or copy.context not in covered):
                yield _copy(copy, f"{member.name} in {holder.name}")

    def _find_rules(self, key: str, *, is_extended: bool) -> list[ResolvedRule]:
        """The rules that name a class or attribute. A subclass has its members' own already."""
        found = list(self._own)
        if home := self._homes.get(key.partition(":")[0]):
            rules = home.rules if is_extended else home.written.rules
            kinds = ("authored",) if is_extended else ("authored", "values", "constant")
            found += (rule for rule in rules if rule.kind in kinds)
            if (holder := home.classes.get(key)) and holder.abstract:
                found += self._shortcuts(holder, home)
                if home.lowered or is_extended:
                    losses = self._find(Subject.of(home, only=key))
                    wanted = (each for loss in losses for each in loss.rules)
                    found += (each.rule for each in wanted if not (is_extended and each.is_stated))
        return [rule for rule in found if key in rule.context]

    def _shortcuts(self, holder: ResolvedClass, home: ResolvedDictionary) -> Iterator[ResolvedRule]:
        """A rule without XPath is written for each subclass of its class that is not abstract."""
        lineage = [holder]
        while lineage[-1].parent in home.classes:
            lineage.append(home.classes[lineage[-1].parent or ""])
        names, definitions = {each.name for each in lineage}, Definitions(home.source)
        shortcuts = {id(r.source.origin.shortcut): r for r in reversed(home.rules) if r.source}
        for rule in reversed(shortcuts.values()):
            shortcut = rule.source.origin.shortcut if rule.source else None
            if isinstance(shortcut, m.Shortcut):
                named = definitions.by_identifier("class", shortcut.within)
                if (named.name if named else definitions.unprefixed(shortcut.within)) in names:
                    below = rule.context.removeprefix("//").partition("/")[2]
                    yield rule._replace(context=f"//{holder.key}/{below}".removesuffix("/"))


def _holds(holder: ResolvedClass, held: ResolvedClass) -> bool:
    return any(member.element == held.key for member in holder.members)


def _copy(rule: ResolvedRule, name: str) -> Restoring:
    what = rule.restores or f"the rule {rule.identifier}"
    if rule.kind != "authored":
        kind = rule.kind.replace("values", "value list")
        what = f"the {kind} of {rule.context.rpartition(':')[2]}"
    elif rule.source is None:
        what = rule.identifier
    return Restoring(f"{what} for {name}", rule, is_stated=False)


def _renamed(
    rule: ResolvedRule, old: str, new: str, above: set[str], is_element: bool
) -> ResolvedRule | None:
    """The rule for `new` where its context has the step `old`; None if that is nowhere.

    `above` holds the classes that hold the new element.
    """
    contexts = []
    for part in alternatives(rule.context):
        for start, previous in _steps_called(part, old):
            if not previous or previous in above or (is_element and previous.startswith("pds:")):
                context = part[:start] + new + part[start + len(old) :]
                # The bare name of a class would displace LDDTool's rule for booleans.
                contexts.append(f"//{context}" if context == new and "/" not in new else context)
    return rule._replace(context=" | ".join(contexts)) if contexts else None


def _steps_called(path: str, name: str) -> Iterator[tuple[int, str]]:
    """The offset of each step with a name, and the name of its parent if the path gives one."""
    try:
        tokens = Tokens(path)
    except xpath.XPathError:
        return
    depth, previous = 0, ""
    while tokens.token:
        start, kind, token = tokens.offset, tokens.kind, tokens.take()
        depth += (token == "[") - (token == "]")
        if not depth and token == name:
            yield start, previous
        if not depth and token in ("//", "*"):
            previous = ""
        elif not depth and kind == "name" and tokens.token != "::":
            previous = token
