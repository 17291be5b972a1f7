"""The record of one oddity, what it loses, and the dictionary in which that is looked for."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from typing import NamedTuple

from lddc.analysis.expressions import alternatives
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
    members_of,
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
    """One dictionary twice: as its author states it, and as LDDTool writes it."""

    def __init__(self, stated: ResolvedDictionary, written: ResolvedDictionary) -> None:
        self.stated = stated
        self.written = written
        self.core = stated.core
        self.is_strict = stated.source.format == 2
        self._names_suffice = True
        self._own = set(map(id, stated.source.attributes))

    @classmethod
    def of(cls, dictionary: ResolvedDictionary) -> "Subject":
        """For a dictionary in either format."""
        stated = dictionary if dictionary.lowered else as_stated(dictionary)
        return cls(stated, dictionary.written)

    def of_abstract(self) -> "Subject":
        """The same for the abstract classes, as if each had an element."""
        subject = Subject(self.stated, self.written)
        subject.classes = [each for each in self.stated.classes.values() if each.abstract]
        subject._names_suffice = False
        return subject

    @cached_property
    def classes(self) -> list[ResolvedClass]:
        """The stated classes that have an element. An abstract one has if a class holds it."""
        classes = self.stated.classes.values()
        held = {member.element for each in classes for member in each.members}
        return [each for each in classes if not each.abstract or each.key in held]

    @cached_property
    def uses(self) -> list[Use]:
        """Each attribute in the classes. Its context is its name alone where that is enough."""
        uses: dict[str, Use] = {}
        for holder in self.classes:
            written = self.possible(holder)
            for member in holder.members:
                if member.kind == "class" or member.target not in written:
                    continue
                is_alone = member.namespace == holder.namespace and self._names_suffice
                is_alone = is_alone and len(self._meanings[member.element]) == 1
                context = member.element if is_alone else f"{holder.key}/{member.element}"
                attribute = self.stated.all_attributes[member.target]
                uses.setdefault(context, Use(context, member, attribute, written[member.target]))
        return list(uses.values())

    @cached_property
    def _meanings(self) -> dict[str, set[tuple[str, int]]]:
        meanings = defaultdict(set)
        for holder in self.stated.classes.values():
            for member in holder.members:
                meanings[member.element].add((member.target, id(member.source)))
        return meanings

    def possible(self, holder: ResolvedClass) -> dict[str, Member]:
        """The members that the XSD lets a class have, by target. A rule may still refuse some."""
        content = self.written.classes[holder.key].content
        return {each.target: each for each in members_of(p for p in content if p.maximum != 0)}

    def defines(self, member: Member) -> bool:
        """Whether a member is an attribute of this dictionary."""
        return id(member.source) in self._own

    def lacking(self, wanted: Iterable[Restoring]) -> tuple[Restoring, ...]:
        """The rules less the statements that a `DD_Rule` already makes, here or in a dependency."""
        left = []
        for each in wanted:
            rule, parts = each.rule, alternatives(each.rule.context)
            statements = tuple(
                statement
                for statement in rule.statements
                if not all(self._makes(part, demand(rule, statement)) for part in parts)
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

    def _makes(self, path: str, wanted: object) -> bool:
        """Whether a demand is made of all that a path matches, as it is if its end is a context."""
        steps = path.removeprefix("//").split("/")
        return any(
            ("/".join(steps[start:]), wanted) in self._demands for start in range(len(steps))
        )

    @cached_property
    def _demands(self) -> set[tuple[str, object]]:
        return {
            (path.removeprefix("//"), demand(rule, statement))
            for each in (*self.written.dependencies, self.written)
            for rule in each.rules
            if rule.kind == "authored"
            for path in alternatives(rule.context)
            for statement in rule.statements
        }


def demand(rule: ResolvedRule, statement: Statement) -> object:
    """All that decides what a statement does to a label, besides its context."""
    variables = tuple((each.name, each.value) for each in rule.variables)
    return statement.test, statement.kind, statement.role or rule.role, variables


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
