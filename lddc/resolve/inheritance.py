"""Inheritance, in the shapes that LDDTool gives it.

A subclass that adds members extends its parent. One that only restates members restricts it.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import groupby

from lddc.findings import Code, Finding
from lddc.resolve.associations import Declared, kind_of
from lddc.resolve.content import keep_members, report_ambiguities, without_repeats
from lddc.resolve.resolved import Choice, Member, Particle, ResolvedClass, Wildcard, members_of

PARENT_CYCLE = Code(
    "parent-cycle",
    "error",
    "A class is its own ancestor.",
    "The members of such a class cannot be worked out, and the XSD would not load.",
    "A has the parent B, and B the parent A",
)
BAD_RESTRICTION = Code(
    "bad-restriction",
    "error",
    "A subclass allows more of a member than its parent does.",
    "A subclass that restates inherited members becomes an XSD restriction, which may only"
    " narrow their occurrences and choices.",
    "the parent requires gain, and the subclass restates it with minimum_occurrences 0",
)

MOST_INHERITED = 100_000
TOO_MUCH_INHERITED = Code(
    "too-much-inherited",
    "error",
    "The classes of a dictionary inherit too many members in all.",
    f"They may inherit {MOST_INHERITED:,}, where a member counts once for each class that inherits"
    " it. The listings repeat them, so a line of parents grows with the square of its length.",
    "5,000 classes, each of which adds a member to the one before",
)


def inherit_all(
    namespace: str,
    declared: Mapping[str, Declared],
    others: Mapping[str, ResolvedClass],
    findings: list[Finding],
) -> dict[str, ResolvedClass]:
    """Every class with its members. Past the limit, classes lose their parents."""
    classes: dict[str, ResolvedClass] = {}
    inherited = 0
    for each in _parents_first(declared, findings):
        parent = None
        if each.parent and inherited <= MOST_INHERITED:
            parent = classes.get(each.parent.key) or others.get(each.parent.key)
        if parent and (inherited := inherited + len(parent.members)) > MOST_INHERITED:
            name, at = each.source.name, each.parent_position
            message = f"with {name}, the classes inherit over {MOST_INHERITED:,} members in all"
            advice = "let classes hold what they share as a component, in place of inheriting it"
            findings.append(TOO_MUCH_INHERITED.at(at, message, help=advice, subject=name))
        resolved = inherit(namespace, each, parent, findings)
        classes[resolved.key] = resolved
    return classes


def _parents_first(declared: Mapping[str, Declared], findings: list[Finding]) -> Iterator[Declared]:
    """Each class after its parent. A cycle is reported, and cut by dropping one parent."""
    done: set[str] = set()
    for start in declared:
        chain: dict[str, Declared] = {}
        key = start
        while key in declared and key not in done and key not in chain:
            chain[key] = current = declared[key]
            key = current.parent.key if current.parent else ""
        if key in chain:
            names = [each.source.name for each in chain.values()][list(chain).index(key) :]
            message = f"{names[0]} is its own ancestor: {' -> '.join([*names, names[0]])}"
            advice, at = "remove one parent_of association", chain[key].parent_position
            findings.append(PARENT_CYCLE.at(at, message, help=advice, subject=names[0]))
            chain[next(reversed(chain))] = current._replace(parent=None)
        done.update(chain)
        yield from reversed(chain.values())


def inherit(
    namespace: str, declared: Declared, parent: ResolvedClass | None, findings: list[Finding]
) -> ResolvedClass:
    """The class with all its members."""
    source = declared.source
    particles = _retyped(declared.particles, parent) if parent else declared.particles
    own = without_repeats(source.name, particles, findings)
    resolved = ResolvedClass(
        namespace,
        source.name,
        own,
        abstract=source.abstract,
        element=source.element and not source.abstract,
        declared=particles,
        source=source,
    )
    if parent is not None:
        resolved = _derive(resolved, parent, findings)
    report_ambiguities(source.name, resolved.content, own, findings)
    return resolved


def _retyped(particles: tuple[Particle, ...], parent: ResolvedClass) -> tuple[Particle, ...]:
    """An attribute that is unused at home has a type in each borrower. The parent's counts."""

    def definition(member: Member) -> object:
        """The same before lowering and after."""
        return member.source and (member.name, member.source.at())

    types = {definition(each): each.target for each in parent.members if each.source}

    def retyped(member: Member) -> Member:
        return member._replace(target=types.get(definition(member), member.target))

    return tuple(each_member(particle, retyped) for particle in particles)


def _derive(child: ResolvedClass, parent: ResolvedClass, findings: list[Finding]) -> ResolvedClass:
    inherited = holders(parent.content)
    own = holders(_with_constants(particle, inherited) for particle in child.content)
    restated = {key: held for key, held in own.items() if key in inherited}
    added = keep_members(child.content, lambda member: member.target not in inherited)
    # A restriction repeats every member, which it cannot do for another namespace's.
    restrictable = parent.namespace == child.namespace and all(
        member.is_global or member.namespace == child.namespace for member in parent.members
    )
    child = child._replace(parent=parent.key, added=added, depth=parent.depth + 1)
    if restrictable and (not added or _narrows_components(parent, restated)):
        content = _restrict(parent.content, restated)
        findings += _widenings(child.name, parent, content)
        return child._replace(
            derivation="both" if added else "restriction", content=content + added
        )
    content = tuple(_with_own_values(particle, restated) for particle in parent.content)
    return child._replace(derivation="extension", content=content + added)


_Held = tuple[Member, Member | Choice]
"""A member, and what carries its occurrences: itself, or the choice that it is in."""


def holders(particles: Iterable[Particle]) -> dict[str, _Held]:
    """Each member by its target, with what carries its occurrences."""
    return {
        member.target: (member, particle)
        for particle in particles
        if not isinstance(particle, Wildcard)
        for member in members_of([particle])
    }


def _narrows_components(parent: ResolvedClass, restated: Mapping[str, _Held]) -> bool:
    """Whether a subclass that adds members is restricted as well, by the test LDDTool applies.

    It must restate a class that the parent itself declares, with other occurrences than those of
    the parent's last association to a class.
    """
    declared = {m.target for m in parent.members if m.kind == "class" and m.owner == parent.key}
    last = [(e.minimum, e.maximum) for e in parent.associations if kind_of(e) != "attribute"]
    return any(occurs(restated[key][1]) != last[-1] for key in declared & restated.keys())


def occurs(particle: Particle) -> tuple[int, int | None]:
    """The least and the most times that a particle occurs."""
    return particle.minimum, particle.maximum


def _with_own_values(particle: Particle, restated: Mapping[str, _Held]) -> Particle:
    """Rules name the subclass, so its own value lists and constants hold in any case."""

    def updated(member: Member) -> Member:
        if member.target not in restated:
            return member
        own = restated[member.target][0]
        return member._replace(
            owner=own.owner,
            position=own.position,
            enumerated=own.enumerated,
            values=own.values,
            constant=own.constant,
        )

    return each_member(particle, updated)


def _with_constants(particle: Particle, inherited: Mapping[str, _Held]) -> Particle:
    """A restated member keeps the parent's constant unless it gives its own."""

    def updated(member: Member) -> Member:
        if member.target not in inherited or member.constant is not None:
            return member
        return member._replace(constant=inherited[member.target][0].constant)

    return each_member(particle, updated)


def each_member(particle: Particle, updated: Callable[[Member], Member]) -> Particle:
    """The particle with each of its members changed."""
    if isinstance(particle, Choice):
        return particle._replace(options=tuple(map(updated, particle.options)))
    return updated(particle) if isinstance(particle, Member) else particle


def _restrict(content: Sequence[Particle], restated: Mapping[str, _Held]) -> tuple[Particle, ...]:
    """The parent's content, with each restated member in the place of the inherited one."""
    flat: list[tuple[Member | Wildcard, Particle]] = []
    for particle in content:
        if isinstance(particle, Wildcard):
            flat.append((particle, particle))
        flat += (restated.get(each.target, (each, particle)) for each in members_of([particle]))
    regrouped: list[Particle] = []
    for _, group in groupby(flat, key=lambda held: id(held[1])):
        leaves, holders = zip(*group, strict=True)
        holder = holders[0]
        regrouped.append(holder._replace(options=leaves) if isinstance(holder, Choice) else holder)
    return tuple(regrouped)


def _widenings(name: str, parent: ResolvedClass, content: Sequence[Particle]) -> Iterator[Finding]:
    """Where the restricted content admits what the parent's does not."""
    now = holders(content)
    for before in parent.content:
        after = list({id(h): h for _, h in (now[m.target] for m in members_of([before]))}.values())
        if not after or after == [before]:
            continue
        allowed = {member.target for member in members_of([before])}
        maxima = [particle.maximum for particle in after]
        too_many = before.maximum is not None and (
            None in maxima or sum(filter(None, maxima)) > before.maximum
        )
        too_few = sum(particle.minimum for particle in after) < before.minimum
        if too_many or too_few or {member.target for member in members_of(after)} != allowed:
            member = next(m for m in members_of(after) if m.owner == f"{parent.namespace}:{name}")
            high = "*" if before.maximum is None else before.maximum
            message = f"{name} allows {member.name} in a way that its parent {parent.name} does not"
            advice = f"stay within the parent's {before.minimum} to {high}, or loosen the parent"
            yield BAD_RESTRICTION.at(member.position, message, help=advice, subject=name)
