"""Copies of rules, for the elements that have a class under another name than the rules give it."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import cache, cached_property

from lddc import model as m
from lddc import xpath
from lddc.analysis.expressions import alternatives
from lddc.oddities.borrowing import BORROWED_RULES, in_few_words, lost_by_borrower
from lddc.oddities.deprecation import deprecation_rules
from lddc.oddities.record import Loss, Restoring, Subject
from lddc.oddities.surroundings import transplanted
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
        self._homes = {each.namespace.id: Home(each) for each in (*stated.lenders, stated)}
        self._own = _by_step(r for r in stated.rules if r.source and r.source.origin.shortcut)
        self._rules_about = cache(self._find_rules)
        self._unwritten = cache(self._find_unwritten)

    def losses(self) -> Iterator[Loss]:
        """What each class loses of its parent's rules, and of its members'."""
        for holder in self._subject.classes:
            yield from self._inherited(holder)
            possible = self._subject.possible(holder)
            for member in holder.members:
                is_local = member.namespace == holder.namespace
                if is_local and member.target != member.element and member.target in possible:
                    wanted = self._borrowed(holder, member)
                    yield from lost_by_borrower(self._subject, member, wanted)

    def _inherited(self, holder: ResolvedClass) -> Iterator[Loss]:
        stated = self._subject.stated
        *_, parent = (each.parent for each in _lineage(holder, stated))
        shortcuts = self._homes[holder.namespace].shortcuts(holder) if holder.abstract else ()
        wanted = [_copy(rule, holder.name) for rule in shortcuts]
        for rule, is_stated in self._rules_for(parent, holder.key, is_extended=True):
            above = self._holders[holder.key]
            if copy := _renamed(rule, parent or "", holder.key, above, holder.element):
                wanted.append(_copy(copy, holder.name, is_stated=is_stated))
        at = holder.source.at("name") if holder.source else stated.source.at()
        placed = (each._replace(rule=each.rule._replace(position=at)) for each in wanted)
        if rules := self._subject.lacking(placed):
            message = f"{in_few_words(rules)} not checked in {holder.key}"
            advice = f"add a rule for {holder.key}"
            yield Loss(BORROWED_RULES.at(at, message, help=advice, subject=holder.name), rules)

    @cached_property
    def _holders(self) -> dict[str, set[str]]:
        """The classes that hold each element."""
        holders = defaultdict(set)
        for holder in self._subject.stated.classes.values():
            for member in holder.members:
                holders[member.element].add(holder.key)
        return holders

    def _borrowed(self, holder: ResolvedClass, member: Member) -> Iterator[Restoring]:
        """In format 1 a context list takes the place of the attribute's own."""
        path = f"{holder.key}/{member.element}"
        lists = () if self._subject.is_strict else holder.context_values
        covered = {f"{holder.key}/{each.member}/{each.attribute}" for each in lists}
        for rule, is_stated in self._rules_for(member.target, member.element, is_extended=False):
            copy = _renamed(rule, member.target, path, set(), False)
            if copy and (copy.kind != "values" or copy.context not in covered):
                is_stated = (is_stated and member.kind == "attribute") or member.maximum == 0
                yield _copy(copy, f"{member.name} in {holder.name}", is_stated=is_stated)

    def _rules_for(
        self, key: str | None, element: str, *, is_extended: bool
    ) -> Iterator[tuple[ResolvedRule, bool]]:
        """The rules about a class or attribute that can hold for an element of it."""
        if key and (rules := self._rules_about(key, is_extended=is_extended)):
            inside = _elements_inside(key, self._subject.stated)
            for rule, is_stated in rules:
                if (moved := transplanted(rule, key, element, inside)).statements:
                    yield moved, is_stated

    def _find_rules(self, key: str, *, is_extended: bool) -> list[tuple[ResolvedRule, bool]]:
        """The rules that name a class or attribute, each with whether its definition says as much.

        A subclass has generated rules of its own, and no part in a rule against its parent's use.
        """
        found = [(rule, False) for rule in self._own.get(key, ())]
        if home := self._homes.get(key.partition(":")[0]):
            kinds = ("authored",) if is_extended else ("authored", "values", "constant")
            rules = (rule for rule in home.by_step.get(key, ()) if rule.kind in kinds)
            found += ((rule, bool(rule.restores and rule.restores.is_stated)) for rule in rules)
            if (holder := home.dictionary.classes.get(key)) and holder.abstract:
                found += ((rule, False) for rule in home.shortcuts(holder))
                if home.dictionary.lowered or is_extended:
                    unwritten = self._unwritten(home).get(key, ())
                    found += (each for each in unwritten if not (is_extended and each[1]))
        kept = []
        for rule, is_stated in found:
            is_ban = is_extended and rule.context.removeprefix("//") == key
            asserts = (each for each in rule.statements if each.kind == "assert")
            statements = tuple(e for e in asserts if not (is_ban and e.test == "false()"))
            kept += [(rule._replace(statements=statements), is_stated)] if statements else []
        return kept

    def _find_unwritten(self, home: "Home") -> dict[str, list[tuple[ResolvedRule, bool]]]:
        """The rules that each abstract class of a dictionary would get if it had an element."""
        subject = Subject.of(home.dictionary).of_abstract()
        losses = (each for loss in self._find(subject) for each in loss.rules)
        found = defaultdict(list)
        for _, rule, is_stated in (*losses, *deprecation_rules(subject)):
            for name in _names_in(rule):
                found[name].append((rule, is_stated))
        return found


class Home:
    """The rules of a dictionary whose classes or attributes are borrowed or extended."""

    def __init__(self, dictionary: ResolvedDictionary) -> None:
        self.dictionary = dictionary

    @cached_property
    def by_step(self) -> dict[str, list[ResolvedRule]]:
        return _by_step(self.dictionary.written.rules)

    def shortcuts(self, holder: ResolvedClass) -> Iterator[ResolvedRule]:
        """A rule without XPath is written only for the subclasses that are not abstract."""
        for each in _lineage(holder, self.dictionary):
            for rule in self._within.get(each.name, {}).values():
                below = rule.context.removeprefix("//").partition("/")[2]
                yield rule._replace(context=f"//{holder.key}/{below}".removesuffix("/"))

    @cached_property
    def _within(self) -> dict[str, dict[int, ResolvedRule]]:
        """For each class, one rule of each shortcut that is about it."""
        definitions = Definitions(self.dictionary.source)
        found: dict[str, dict[int, ResolvedRule]] = defaultdict(dict)
        for rule in self.dictionary.rules:
            shortcut = rule.source.origin.shortcut if rule.source else None
            if isinstance(shortcut, m.Shortcut):
                named = definitions.by_identifier("class", shortcut.within)
                name = named.name if named else definitions.unprefixed(shortcut.within)
                found[name].setdefault(id(shortcut), rule)
        return found


def _lineage(holder: ResolvedClass, home: ResolvedDictionary) -> Iterator[ResolvedClass]:
    """A class, and its ancestors in the same dictionary."""
    yield holder
    while holder.parent and holder.parent in home.classes:
        yield (holder := home.classes[holder.parent])


def _elements_inside(key: str, dictionary: ResolvedDictionary) -> set[str]:
    elements, keys = set(), [key]
    for each in keys:
        holder = dictionary.all_classes.get(each)
        for member in holder.members if holder else ():
            if member.element not in elements:
                elements.add(member.element)
                keys.append(member.target)
    return elements


def _by_step(rules: Iterable[ResolvedRule]) -> dict[str, list[ResolvedRule]]:
    """The rules by each name in their contexts."""
    found = defaultdict(list)
    for rule in rules:
        for name in _names_in(rule):
            found[name].append(rule)
    return found


def _names_in(rule: ResolvedRule) -> set[str]:
    return set(re.findall(r"[\w-]+:[\w.-]+", rule.context))


def _copy(rule: ResolvedRule, name: str, *, is_stated: bool = False) -> Restoring:
    what = rule.restores.what if rule.restores else f"the rule {rule.identifier}"
    if rule.kind != "authored":
        kind = rule.kind.replace("values", "value list")
        what = f"the {kind} of {rule.context.rpartition(':')[2]}"
    elif rule.source is None:
        what = rule.identifier
    return Restoring(f"{what} for {name}", rule, is_stated)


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
