"""From a class's associations to its parent and the members that it declares."""

from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from lddc import model as m
from lddc.findings import Code, Finding, Position
from lddc.resolve.names import Kind, Scope, Target
from lddc.resolve.resolved import Choice, Member, Particle, Wildcard
from lddc.resolve.rule_text import unescape

OCCURRENCES_CROSS = Code(
    "occurrences-cross",
    "error",
    "An association's minimum_occurrences is above its maximum_occurrences.",
    "No label could satisfy it, and the XSD would not load.",
    "minimum_occurrences 2 with maximum_occurrences 1",
)
SEVERAL_PARENTS = Code(
    "several-parents",
    "warning",
    "A class names more than one parent.",
    "An XSD type has one base. As in LDDTool, the last parent is used and the others add nothing.",
    "two associations with <reference_type>parent_of</reference_type>",
)
EMPTY_CHOICE = Code(
    "empty-choice",
    "warning",
    "XSChoice# has no references after it.",
    "The options of a choice follow XSChoice# in the same association. Those before it are"
    " ordinary members.",
    "XSChoice# as the last identifier_reference",
)
IGNORED_CONTENT = Code(
    "ignored-content",
    "warning",
    "Something in a source has no effect on the schemas, though it seems meant to.",
    "This holds for text between elements, XML attributes, a description or comment where none"
    " belongs, a constant on a class, the value domain of an extended attribute, a"
    " DD_Attribute_Reference or DD_Class_Reference in an association, and a context value list for"
    " an attribute that its class does not hold.",
    '<minimum_value unit="km">0</minimum_value>',
)


class Declared(NamedTuple):
    """A class as its own associations describe it."""

    source: m.Class
    parent: Target | None
    parent_position: Position
    particles: tuple[Particle, ...]


class Declarer:
    """Reads the associations of one dictionary's classes."""

    def __init__(
        self, scope: Scope, foreign_types: Collection[str], findings: list[Finding]
    ) -> None:
        self.scope = scope
        self.foreign_types = foreign_types
        self.namespace = scope.own.namespace
        self.findings = findings

    def declare(self, source: m.Class) -> Declared:
        """The parent and members of a class, less those that a finding says are unknown."""
        parents: list[tuple[Target, Position]] = []
        particles: list[Particle] = []
        for association in source.associations:
            kind = kind_of(association)
            if kind is not None:
                particles += self._particles(source, self._sane(source, association), kind)
                continue
            for reference, at in references_of(association):
                if parent := self.scope.find("class", reference, source.name, at, self.findings):
                    parents.append((parent, at))
        for unused, at in parents[:-1]:
            message = f"{source.name} has several parents, and {unused.name} is not used"
            advice = "keep one parent, and hold the other class with component_of"
            self.findings.append(SEVERAL_PARENTS.at(at, message, help=advice, subject=source.name))
        parent, at = parents[-1] if parents else (None, source.at())
        return Declared(source, parent, at, tuple(particles))

    def _sane(self, source: m.Class, association: m.AnyAssociation) -> m.AnyAssociation:
        low, high = association.minimum, association.maximum
        if high is None or low <= high:
            return association
        names = ", ".join(reference for reference, _ in references_of(association))
        message = f"{source.name} holds {names} at least {low} times, but at most {high}"
        advice = "swap the two numbers, or write * for no maximum"
        at = association.at("minimum")
        self.findings.append(OCCURRENCES_CROSS.at(at, message, help=advice, subject=source.name))
        return association.model_copy(update={"maximum": low})

    def _particles(
        self, source: m.Class, association: m.AnyAssociation, kind: Kind
    ) -> Iterator[Particle]:
        low, high = association.minimum, association.maximum
        references = references_of(association)
        for marker, at, group in _groups(references):
            found = (self._member(source, association, kind, *reference) for reference in group)
            members = [member for member in found if member is not None]
            if marker == m.CHOICE:
                if members:
                    yield Choice(tuple(members), low, high, at)
                elif not group:
                    message = f"a choice in {source.name} has no options"
                    advice = "put XSChoice# first among the references"
                    self.findings.append(
                        EMPTY_CHOICE.at(at, message, help=advice, subject=source.name)
                    )
                continue
            if marker == m.ANY:
                # Beside other references it is optional, since the occurrences are theirs.
                alone = len(references) == 1
                yield Wildcard(self.namespace, low if alone else 0, high if alone else None, at)
            is_once = low == high == 1
            yield from (e if is_once else e._replace(minimum=low, maximum=high) for e in members)

    def _member(
        self, source: m.Class, association: m.AnyAssociation, kind: Kind, name: str, at: Position
    ) -> Member | None:
        target = self.scope.find(kind, name, source.name, at, self.findings)
        if target is None:
            return None
        definition, core = target.definition, self.scope.core
        owner = f"{self.namespace}:{source.name}"
        if kind == "class":
            is_global = (
                definition.element and not definition.abstract
                if isinstance(definition, m.Class)
                else core.classes[target.key].element
            )
            namespace = target.namespace if is_global else self.namespace
            return Member(
                namespace, target.name, kind, target.key, owner, is_global=is_global, position=at
            )
        constant = association.constant if isinstance(association, m.Association) else None
        if not isinstance(definition, m.Attribute):
            member = core.borrowed(target.name)
            namespace = "pds" if member.is_global else self.namespace
            return member._replace(
                namespace=namespace,
                owner=owner,
                minimum=1,
                maximum=1,
                constant=constant,
                position=at,
            )
        domain = definition.domain
        enforced = domain.enumerated and domain.data_type != "ASCII_Boolean"
        # An attribute that its own dictionary never uses has no type there, so it gets one here.
        key = target.key if target.key in self.foreign_types else f"{self.namespace}:{target.name}"
        return Member(
            self.namespace,
            target.name,
            kind,
            key,
            owner,
            nillable=definition.nillable,
            enumerated=domain.enumerated,
            values=listed(domain.values) if enforced else (),
            constant=constant,
            source=definition,
            position=at,
        )


def listed(values: Sequence[m.PermissibleValue]) -> tuple[str, ...]:
    """The values of a list, as a label must spell them. Repeats stay, as in LDDTool."""
    return tuple(unescape(value.value) for value in values)


def kind_of(association: m.AnyAssociation) -> Kind | None:
    """The kind of member that an association gives; None if it names a parent."""
    if isinstance(association, m.ExternalClassAssociation):
        return "class"
    if association.reference_type == "attribute_of":
        return "attribute"
    return "class" if association.reference_type == "component_of" else None


def references_of(association: m.AnyAssociation) -> list[tuple[str, Position]]:
    """Each reference of an association of any kind, with its position."""
    if isinstance(association, m.Association):
        references = enumerate(association.references)
        return [(each, association.at("references", index)) for index, each in references]
    field = "name" if isinstance(association, m.ExternalAssociation) else "class_name"
    return [(f"{association.namespace}.{getattr(association, field)}", association.at(field))]


def _groups(
    references: list[tuple[str, Position]],
) -> list[tuple[str, Position, list[tuple[str, Position]]]]:
    """The references, split at each `XSChoice#` or `XSAny#`."""
    groups: list[tuple[str, Position, list[tuple[str, Position]]]] = [("", Position(), [])]
    for reference, at in references:
        if reference.startswith(m.CHOICE) or reference == m.ANY:
            groups.append((reference[: reference.index("#") + 1], at, []))
        else:
            groups[-1][2].append((reference, at))
    return groups
