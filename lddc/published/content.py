"""From an XSD content model to a row of members and flat choices, which is all that a class has."""

from collections.abc import Callable, Sequence

from lddc.pds.published import Drift
from lddc.published.domains import lose_xml_attribute
from lddc.published.schema import Node, Schema, children, kind, named_by, word
from lddc.resolve import Choice, Member, Particle, Wildcard, members_of
from lddc.resolve.content import keep_members

_MODELS = ("sequence", "choice", "all", "group")
NO_PLACE = ("key", "keyref", "unique", "alternative", "assert", "openContent")
"""The constraints on an element or its type that Ingest_LDD has nothing like."""


class ContentModels:
    """`members` gives what an `xs:element` in a class stands for."""

    def __init__(self, schema: Schema, members: Callable[[str, Node], list[Member]]) -> None:
        self.schema, self._members, self._lose = schema, members, schema.lose_structure

    def read(self, name: str, step: Node) -> tuple[Particle, ...]:
        """What a class holds by its own type, or by the step that derives it."""
        particles: list[Particle] = []
        for node in children(step):
            if kind(node) in _MODELS:
                particles += self._particles(name, node)
            elif kind(node) in NO_PLACE:
                drift: Drift = "narrower" if kind(node) == "openContent" else "wider"
                self._lose(drift, name, f"an xs:{kind(node)} in {name} is left out", node)
            else:
                lose_xml_attribute(self.schema, name, node)
        return self._without_repeats(name, particles, step)

    def _without_repeats(
        self, name: str, particles: Sequence[Particle], step: Node
    ) -> tuple[Particle, ...]:
        first: dict[str, tuple[Member, Particle]] = {}
        for particle in particles:
            for member in members_of([particle]):
                if first.setdefault(member.element, (member, particle))[1] is not particle:
                    message = f"{name} has {member.name} in two places, and keeps the first"
                    self._lose("other", name, message, step)
        return keep_members(particles, lambda member: first[member.element][0] is member)

    def _particles(self, holder: str, node: Node) -> list[Particle]:
        low, most = int(word(node, "minOccurs", "1")), word(node, "maxOccurs", "1")
        high, at = None if most == "unbounded" else int(most), self.schema.at(node)
        if kind(node) == "any":
            how = word(node, "namespace", "##any"), word(node, "processContents", "strict")
            if how != ("##other", "strict") or {"notNamespace", "notQName"} & set(node.keys()):
                message = f"a wildcard in {holder} is read as one for other namespaces' elements"
                self._lose("other", holder, message, node)
            return [Wildcard(self.schema.id, low, high, at)]
        if kind(node) == "element":
            members = self._members(holder, node)
            if len(members) > 1:
                return self._choice(holder, [[each] for each in members], low, high, node)
            return [each._replace(minimum=low, maximum=high) for each in members]
        if kind(node) == "group":
            name = named_by(node, "ref")
            if name is None or name.uri != self.schema.uri:
                self._lose("other", holder, f"a borrowed group in {holder} is left out", node)
                return []
            inner = [self._particles(holder, children(self.schema.groups[name.local])[0])]
        else:
            inner = [self._particles(holder, each) for each in children(node)]
        if kind(node) == "choice":
            return self._choice(holder, inner, low, high, node) if inner else []
        flat = [particle for each in inner for particle in each]
        if kind(node) == "all" and len(flat) > 1:
            message = f"the members of {holder} may come in any order, but are read in this one"
            self._lose("narrower", holder, message, node)
        if (low, high) != (1, 1) and high != 0 and flat and not _can_merge(flat, low, high):
            message = f"{holder} has members that come or go together, and are read one by one"
            self._lose("other", holder, message, node)
        return [_times(each, low, high) for each in flat]

    def _choice(
        self, holder: str, options: list[list[Particle]], low: int, high: int | None, node: Node
    ) -> list[Particle]:
        options = [each for each in options if not each or any(p.maximum != 0 for p in each)]
        if any(all(particle.minimum == 0 for particle in each) for each in options):
            low = 0
        single = [each[0] for each in options if len(each) == 1]
        members = [each._replace(minimum=1, maximum=1) for each in members_of(single)]
        is_flat = all(len(each) < 2 for each in options) and all(
            each.minimum <= 1 and (each.maximum == 1 or high is None) for each in single
        )
        is_plain = not any(isinstance(each, Wildcard) for each in single)
        if is_flat and is_plain and len({each.kind for each in members}) == 1:
            return [Choice(tuple(members), low, high, self.schema.at(node))]
        message = f"a choice in {holder} is not among single attributes or single classes"
        self._lose("other", holder, f"{message}, and is read as a row of members", node)
        return [
            _times(particle, 0 if index else low, high)
            for index, each in enumerate(options)
            for particle in each
        ]


def _can_merge(particles: Sequence[Particle], low: int, high: int | None) -> bool:
    """Whether a group's occurrences can be given to its parts with no change of meaning."""
    if high == 1 and all(each.minimum == 0 for each in particles):
        return True
    return len(particles) == 1 and (particles[0].minimum <= 1 or low == high)


def _times(particle: Particle, low: int, high: int | None) -> Particle:
    most = particle.maximum
    most = 0 if 0 in (most, high) else None if most is None or high is None else most * high
    return particle._replace(minimum=particle.minimum * low, maximum=most)
