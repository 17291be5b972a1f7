"""Which classes and attributes a rule is about, read from the names in its context and tests."""

import re
from collections import defaultdict
from collections.abc import Iterator

from lddc.manual.inventory import Inventory, Subject
from lddc.resolve import ResolvedRule, Wildcard

_LITERAL = re.compile(r"'[^']*'|\"[^\"]*\"")
_PREDICATE = re.compile(r"\[[^][]*\]")
_NAME = re.compile(r"(?<![\w$@.-])[^\W\d][\w.-]*:[^\W\d][\w.-]*")
_STEP = re.compile(r"(/*)([^/]+)")


class RuleScope:
    """Follows rules' paths through the classes of a manual."""

    def __init__(self, inventory: Inventory) -> None:
        self._inventory = inventory
        self._named: dict[str, set[Subject]] = defaultdict(set)
        for subject, uses in inventory.uses.items():
            for use in uses:
                self._named[use.member.element].add(subject)
        for key, each in inventory.classes.items():
            if each.element:
                self._named[key].add(("class", key))

    def subjects(self, rule: ResolvedRule) -> set[Subject]:
        """What the context passes through and matches, and the members that the tests name."""
        found: set[Subject] = set()
        expressions = [each.test for each in rule.statements] + [v.value for v in rule.variables]
        names = {name for each in expressions for name in _NAME.findall(_LITERAL.sub("", each))}
        for path in _paths(rule.context):
            if steps := self._follow(path):
                found.update(*steps)
                for name in names:
                    found |= self._children(steps[-1], name)
        return found

    def _follow(self, path: str) -> list[set[Subject]]:
        """What each step matches; nothing if no label can hold the path."""
        steps: list[set[Subject]] = []
        for slashes, text in _STEP.findall(path):
            name = text.strip().removeprefix("child::")
            before = steps[-1] if steps and slashes == "/" else set()
            closed = bool(before) and not any(map(self._is_open, before))
            matched = self._children(before, name) if closed else self._named.get(name, set())
            if not matched and _NAME.fullmatch(name) and (closed or self._inventory.owns(name)):
                return []
            steps.append(matched)
        return steps

    def _is_open(self, subject: Subject) -> bool:
        kind, key = subject
        content = self._inventory.classes[key].content if kind == "class" else ()
        return any(isinstance(particle, Wildcard) for particle in content)

    def _children(self, parents: set[Subject], element: str) -> set[Subject]:
        return {
            (member.kind, member.target)
            for kind, key in parents
            if kind == "class"
            for member in self._inventory.classes[key].members
            if member.element == element
        }


def _paths(context: str) -> Iterator[str]:
    """The alternatives of a context, without their predicates."""
    text, removed = _LITERAL.sub("", context), 1
    while removed:
        text, removed = _PREDICATE.subn("", text)
    yield from map(str.strip, text.split("|"))
