"""Copies of rules, for the elements that have a class under another name than the rules give it."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import cache, cached_property

from lddc import model as m
from lddc import xpath
from lddc.analysis.content import routes
from lddc.analysis.expressions import alternatives
from lddc.oddities.borrowing import left_out, lost_by_borrower, unchecked
from lddc.oddities.deprecation import deprecation_rules
from lddc.oddities.record import Loss, Restoring, Subject
from lddc.oddities.stated import parents_first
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
        shortcuts = (rule for rule in stated.rules if rule.source and rule.source.origin.shortcut)
        self._own = _by_step(map(_original, shortcuts))
        self._rules_about = cache(self._find_rules)
        self._unwritten = cache(self._find_unwritten)

    def losses(self) -> Iterator[Loss]:
        """What each class loses of its parent's rules, and of its members'."""
        foreign: dict[str, str] = {}  # The nearest ancestor of each in another dictionary.
        for holder in parents_first(self._subject.stated.classes):
            foreign[holder.key] = foreign.get(holder.parent or "", holder.parent or "")
        for holder in self._subject.classes:
            yield from self._inherited(holder, foreign[holder.key])
            possible = self._subject.possible(holder)
            for member in holder.members:
                is_local = member.namespace == holder.namespace
                if is_local and member.target != member.element and member.target in possible:
                    yield from self._borrowed(holder, member)

    def _inherited(self, holder: ResolvedClass, parent: str) -> Iterator[Loss]:
        assert holder.source is not None
        shortcuts = self._homes[holder.namespace].shortcuts(holder) if holder.abstract else ()
        copies, outward = self._copies(
            parent,
            holder.key,
            lambda r: _renamed(r, parent, holder.key, self._holders[holder.key], holder.element),
            is_extended=True,
        )
        wanted = (_for(holder.name, each) for each in (*map(_original, shortcuts), *copies))
        yield from unchecked(self._subject, holder.key, holder.source.at("name"), wanted)
        yield from left_out(holder.key, holder.source.at("name"), outward)

    @cached_property
    def _holders(self) -> dict[str, set[str]]:
        """The classes that hold each element."""
        holders = defaultdict(set)
        for holder in self._subject.stated.classes.values():
            for member in holder.members:
                holders[member.element].add(holder.key)
        return holders

    def _borrowed(self, holder: ResolvedClass, member: Member) -> Iterator[Loss]:
        """In format 1 a context list takes the place of the attribute's own."""
        path = f"{holder.key}/{member.element}"
        lists = () if self._subject.is_strict else holder.context_values
        covered = {f"{holder.key}/{each.member}/{each.attribute}" for each in lists}
        copies, outward = self._copies(
            member.target,
            member.element,
            lambda rule: _renamed(rule, member.target, path, set(), False),
            is_extended=False,
        )
        wanted = []
        for each in copies:
            if each.rule.kind != "values" or each.rule.context not in covered:
                is_stated = (each.is_stated and member.kind == "attribute") or member.maximum == 0
                name = f"{member.name} in {holder.name}"
                wanted.append(_for(name, each._replace(is_stated=is_stated)))
        yield from lost_by_borrower(self._subject, member, wanted)
        yield from left_out(member.element, member.position, outward if member.maximum != 0 else ())

    def _copies(
        self,
        key: str,
        element: str,
        renamed: Callable[[ResolvedRule], ResolvedRule | None],
        *,
        is_extended: bool,
    ) -> tuple[list[Restoring], list[str]]:
        """The rules about a class or attribute for an element of it, and those that look out."""
        rules, copies, outward = self._rules_about(key, is_extended=is_extended), [], []
        inside = _elements_inside(key, self._subject.stated) if rules else set()
        for each in rules:
            if copy := renamed(transplanted(each.rule, key, element, inside)):
                if copy.statements:
                    copies.append(each._replace(rule=copy))
                if len(copy.statements) < len(each.rule.statements):
                    outward.append(each.what)
        return copies, outward

    def _find_rules(self, key: str, *, is_extended: bool) -> list[Restoring]:
        """The rules that name a class or attribute.

        A subclass has generated rules of its own, and no part in a rule against its parent's use.
        """
        found = [*self._own.get(key, ())]
        if home := self._homes.get(key.partition(":")[0]):
            kinds = ("authored",) if is_extended else ("authored", "values", "constant")
            found += (each for each in home.by_step.get(key, ()) if each.rule.kind in kinds)
            if (holder := home.dictionary.classes.get(key)) and holder.abstract:
                found += map(_original, home.shortcuts(holder))
                if home.dictionary.lowered or is_extended:
                    unwritten = self._unwritten(home).get(key, ())
                    found += (each for each in unwritten if not (is_extended and each.is_stated))
        kept = []
        for each in found:
            is_ban = is_extended and each.rule.context.removeprefix("//") == key
            asserts = (one for one in each.rule.statements if one.kind == "assert")
            if statements := tuple(e for e in asserts if not (is_ban and e.test == "false()")):
                kept.append(each._replace(rule=each.rule._replace(statements=statements)))
        return kept

    def _find_unwritten(self, home: "Home") -> dict[str, list[Restoring]]:
        """The rules that each abstract class of a dictionary would get if it had an element."""
        subject = Subject.of(home.dictionary).of_abstract()
        losses = (each for loss in self._find(subject) for each in loss.rules)
        rules = (*losses, *deprecation_rules(subject))
        return _by_step(_original(e.rule)._replace(is_stated=e.is_stated) for e in rules)


class Home:
    """The rules of a dictionary whose classes or attributes are borrowed or extended."""

    def __init__(self, dictionary: ResolvedDictionary) -> None:
        self.dictionary = dictionary

    @cached_property
    def by_step(self) -> dict[str, list[Restoring]]:
        return _by_step(map(_original, self.dictionary.written.rules))

    def shortcuts(self, holder: ResolvedClass) -> Iterator[ResolvedRule]:
        """A rule without XPath is written only for the subclasses that are not abstract."""
        for rule in self._within[holder.key]:
            below = rule.context.removeprefix("//").partition("/")[2]
            yield rule._replace(context=f"//{holder.key}/{below}".removesuffix("/"))

    @cached_property
    def _within(self) -> dict[str | None, list[ResolvedRule]]:
        """For each class, one rule of each shortcut that is about it or an ancestor here."""
        definitions = Definitions(self.dictionary.source)
        own: dict[str, dict[int, ResolvedRule]] = defaultdict(dict)
        for rule in self.dictionary.rules:
            shortcut = rule.source.origin.shortcut if rule.source else None
            if isinstance(shortcut, m.Shortcut):
                named = definitions.by_identifier("class", shortcut.within)
                name = named.name if named else definitions.unprefixed(shortcut.within)
                own[name].setdefault(id(shortcut), rule)
        found: dict[str | None, list[ResolvedRule]] = {}
        for each in parents_first(self.dictionary.classes):
            found[each.key] = [*own[each.name].values(), *found.get(each.parent, ())]
        return found


def _elements_inside(key: str, dictionary: ResolvedDictionary) -> set[str]:
    classes = dictionary.all_classes
    below = routes([key], lambda each: classes[each].members if each in classes else ())
    return {route[-1].element for route in below}


def _by_step(rules: Iterable[Restoring]) -> dict[str, list[Restoring]]:
    """The rules by each name in their contexts."""
    found = defaultdict(list)
    for each in rules:
        for name in set(re.findall(r"[\w-]+:[\w.-]+", each.rule.context)):
            found[name].append(each)
    return found


def _original(rule: ResolvedRule) -> Restoring:
    """A rule that may be copied, with what it keeps at home."""
    if rule.restores:
        return Restoring(rule.restores.what, rule, rule.restores.is_stated)
    what = f"the rule {rule.identifier}" if rule.source else rule.identifier
    if rule.kind != "authored":
        kind = rule.kind.replace("values", "value list")
        what = f"the {kind} of {rule.context.rpartition(':')[2]}"
    return Restoring(what, rule, is_stated=False)


def _for(name: str, copy: Restoring) -> Restoring:
    return copy._replace(what=f"{copy.what} for {name}")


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
