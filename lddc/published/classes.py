"""From what a class holds to the parent and the associations that give it just that."""

from collections.abc import Iterator, Mapping, Sequence
from enum import IntEnum

from lddc import model as m
from lddc.findings import Position
from lddc.published.declared import Declarations, DeclaredClass
from lddc.published.generated import Listing
from lddc.published.uses import Uses, as_value
from lddc.resolve import Choice, Member, Particle, Wildcard, members_of


class Shape(IntEnum):
    """The ways to write a class. Each is tried if the one before does not give its content."""

    LEAN = 0
    """It restates only what it changes."""
    RESTATED = 1
    """It also restates the classes that it holds."""
    NO_LISTS = 2
    """It gives no value lists to borrowed classes, which then stay rules."""
    NO_PARENT = 3


def outline(particle: Particle) -> object:
    """What a particle admits."""
    if isinstance(particle, Wildcard):
        return particle.minimum, particle.maximum
    names = sorted((each.element, each.nillable) for each in members_of([particle]))
    return particle.minimum, particle.maximum, tuple(names)


class Classes:
    """Writes the classes of one schema."""

    def __init__(self, declared: Declarations, uses: Uses, listings: Sequence[Listing]) -> None:
        self._declared, self._uses, self._id = declared, uses, declared.id
        self._with_units = {each.path for each in listings if each.form == "units"}
        self._lists = {each.path: each.values for each in listings if each.form != "units"}
        self._with_inner_lists = {p.partition("/")[0] for p in self._lists if p.count("/") == 2}
        self._subclasses: dict[str | None, list[str]] = {}
        for each in declared.classes.values():
            self._subclasses.setdefault(each.parent, []).append(each.name)

    def all(self, shapes: Mapping[str, Shape]) -> list[m.Class]:
        """In the order of the schema."""
        ordered = sorted(self._declared.classes.values(), key=lambda c: c.node.sourceline or 0)
        return [self._class(each, shapes.get(each.name, Shape.LEAN)) for each in ordered]

    def _is_abstract(self, name: str) -> bool:
        """LDDTool leaves no mark on an abstract class, but writes it no rule for a borrowed one."""
        key = f"{self._id}:{name}"
        is_parent_only = name not in self._declared.in_labels and key in self._subclasses
        return is_parent_only and key not in self._with_inner_lists

    def _class(self, holder: DeclaredClass, shape: Shape) -> m.Class:
        origin = m.Origin(self._declared.schema.at(holder.node))
        associations: list[m.AnyAssociation] = []
        particles: Sequence[Particle] = holder.content
        if holder.parent and shape < Shape.NO_PARENT:
            reference = holder.parent.removeprefix(f"{self._id}:").replace(":", ".")
            associations.append(
                m.Association(references=(reference,), reference_type="parent_of", origin=origin)
            )
            particles = [*self._restated(holder, holder.parent, shape), *holder.added]
        associations += (self._association(holder, each, shape) for each in particles)
        return m.Class(
            name=holder.name,
            definition=holder.definition,
            element=holder.name in self._declared.elements,
            abstract=self._is_abstract(holder.name),
            associations=associations,
            origin=origin,
        )

    def _restated(self, holder: DeclaredClass, parent: str, shape: Shape) -> Iterator[Particle]:
        inherited, above = self._declared.content_of(parent), parent.partition(":")[2]
        outlines = set(map(outline, inherited))
        constants = {each.element: each.constant for each in members_of(inherited)}
        is_own = parent.startswith(f"{self._id}:")

        def is_changed(member: Member) -> bool:
            if member.kind == "class":
                return shape == Shape.RESTATED
            return (
                f"{self._id}:{holder.name}/{member.element}" in self._with_units
                or member.constant != constants.get(member.element)
                or self._uses.reference(holder.name, member) != self._uses.reference(above, member)
            )

        for particle in holder.content[: len(holder.content) - len(holder.added)]:
            is_new = outline(particle) not in outlines
            if is_new or (is_own and any(map(is_changed, members_of([particle])))):
                yield particle
        kept = {each.element for each in members_of(holder.content)}
        for particle in inherited:
            if (gone := {e.element for e in members_of([particle])}) and gone.isdisjoint(kept):
                yield particle._replace(minimum=0, maximum=0)

    def _association(
        self, holder: DeclaredClass, particle: Particle, shape: Shape
    ) -> m.AnyAssociation:
        members, at = list(members_of([particle])), particle.position
        at = at if at.file == self._declared.schema.path else self._declared.schema.at(holder.node)
        if isinstance(particle, Member) and shape < Shape.NO_LISTS:
            lists = tuple(self._value_lists(holder.name, particle, at))
            if lists:
                return m.ExternalClassAssociation(
                    namespace=particle.target.partition(":")[0],
                    class_name=particle.name,
                    value_lists=lists,
                    minimum=particle.minimum,
                    maximum=particle.maximum,
                    origin=m.Origin(at),
                )
        marker = {Choice: [m.CHOICE], Wildcard: [m.ANY]}.get(type(particle), [])
        places = [at] * len(marker) + [
            e.position if e.position.file == at.file else at for e in members
        ]
        is_attribute = bool(members) and members[0].kind == "attribute"
        return m.Association(
            references=(*marker, *(self._uses.reference(holder.name, each) for each in members)),
            reference_type="attribute_of" if is_attribute else "component_of",
            minimum=particle.minimum,
            maximum=particle.maximum,
            constant=particle.constant if isinstance(particle, Member) else None,
            origin=m.Origin(at, {"references": places}),
        )

    def _value_lists(self, name: str, member: Member, at: Position) -> Iterator[m.ContextValueList]:
        """An abstract class has no rules of its own, so its lists show in its subclasses."""
        borrowed = self._declared.foreign_class(member.target)
        holders = self._subclasses[f"{self._id}:{name}"] if self._is_abstract(name) else [name]
        for inner in borrowed.members if borrowed else ():
            paths = (f"{self._id}:{each}/{member.element}/{inner.element}" for each in holders)
            values = next(filter(None, map(self._lists.get, paths)), ())
            if values and inner.kind == "attribute":
                origin = m.Origin(at)
                listed = [m.PermissibleValue(value=as_value(v), origin=origin) for v in values]
                yield m.ContextValueList(attribute=inner.name, values=listed, origin=origin)
