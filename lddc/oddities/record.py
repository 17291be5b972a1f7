"""The record of one oddity, what it loses, and the dictionary in which that is looked for."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from typing import NamedTuple

from lddc.findings import Code, Finding, Position
from lddc.oddities.stated import as_stated
from lddc.resolve import (
    Member,
    ResolvedAttribute,
    ResolvedClass,
    ResolvedDictionary,
    ResolvedRule,
    Statement,
    ValueOf,
)


class Restoring(NamedTuple):
    """A rule that keeps what LDDTool would lose."""

    what: str
    """The constraint in words, such as `the maximum of gain`."""
    rule: ResolvedRule
    is_stated: bool = True
    """Whether the stated dictionary says the same without the rule."""


class Loss(NamedTuple):
    """One thing that a source states and its schemas lack. Without rules, it cannot be mended."""

    finding: Finding
    rules: tuple[Restoring, ...] = ()


class Use(NamedTuple):
    """An attribute's element, in all the classes that give that element one meaning."""

    context: str
    member: Member
    attribute: ResolvedAttribute
    written: Member


class Subject:
    """One dictionary twice: as its author states it, and as LDDTool writes it.

    `only` narrows it to one class, as if that had an element.
    """

    def __init__(
        self, stated: ResolvedDictionary, written: ResolvedDictionary, only: str = ""
    ) -> None:
        self.stated = stated
        self.written = written
        self.core = stated.core
        self.is_strict = stated.source.format == 2
        self._only = only
        self._own = set(map(id, stated.source.attributes))

    @classmethod
    def of(cls, dictionary: ResolvedDictionary, only: str = "") -> "Subject":
        """For a dictionary in either format."""
        stated = dictionary if dictionary.lowered else as_stated(dictionary)
        return cls(stated, dictionary.written, only)

    @cached_property
    def classes(self) -> list[ResolvedClass]:
        """The stated classes that have an element. An abstract one has if a class holds it."""
        if self._only:
            return [self.stated.classes[self._only]]
        classes = self.stated.classes.values()
        held = {member.element for each in classes for member in each.members}
        return [each for each in classes if not each.abstract or each.key in held]

    @cached_property
    def uses(self) -> list[Use]:
        """Each attribute in the classes. Its context is its name alone where that is enough."""
        meanings = defaultdict(set)
        for holder in self.stated.classes.values():
            for member in holder.members:
                meanings[member.element].add((member.target, id(member.source)))
        uses: dict[str, Use] = {}
        for holder in self.classes:
            written = {each.target: each for each in self.written.classes[holder.key].members}
            for member in holder.members:
                if member.kind == "class" or member.maximum == 0:
                    continue
                is_alone = member.namespace == holder.namespace and not self._only
                is_alone = is_alone and len(meanings[member.element]) == 1
                context = member.element if is_alone else f"{holder.key}/{member.element}"
                attribute = self.stated.all_attributes[member.target]
                uses.setdefault(context, Use(context, member, attribute, written[member.target]))
        return list(uses.values())

    def defines(self, member: Member) -> bool:
        """Whether a member is an attribute of this dictionary."""
        return id(member.source) in self._own

    def lacking(self, wanted: Iterable[Restoring]) -> tuple[Restoring, ...]:
        """The rules less the statements that a `DD_Rule` already makes, here or in a dependency."""
        left = []
        for each in wanted:
            steps = each.rule.context.removeprefix("//").split("/")
            contexts = ["/".join(steps[start:]) for start in range(len(steps))]
            statements = tuple(
                statement
                for statement in each.rule.statements
                if all((context, statement.test) not in self._tests for context in contexts)
            )
            if statements:
                left.append(each._replace(rule=each.rule._replace(statements=statements)))
        return tuple(left)

    def loss(self, finding: Finding, *wanted: Restoring | None) -> Iterator[Loss]:
        """The loss that these rules mend, unless the source has them. None is no possible rule."""
        if None in wanted:
            yield Loss(finding)
        elif rules := self.lacking(filter(None, wanted)):
            yield Loss(finding, rules)

    @cached_property
    def _tests(self) -> set[tuple[str, str]]:
        return {
            (rule.context.removeprefix("//"), statement.test)
            for each in (*self.written.dependencies, self.written)
            for rule in each.rules
            if rule.kind == "authored"
            for statement in rule.statements
        }


class Oddity(NamedTuple):
    """One way in which LDDTool's schemas differ from what the source states."""

    code: Code
    """Its explanation says when the oddity applies, and what is lost."""
    find: Callable[[Subject], Iterator[Loss]]


def restoring(
    what: str,
    context: str,
    test: str,
    message: Iterable[str | ValueOf],
    at: Position,
    role: str | None = None,
) -> Restoring:
    """A rule of one statement."""
    statement = Statement(test, tuple(message), role=role)
    return Restoring(what, ResolvedRule(what, context, (statement,), position=at))
