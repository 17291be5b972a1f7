"""Content models: members that repeat, and models that a validator could not follow."""

from collections.abc import Callable, Iterator, Sequence

from lddc.findings import Code, Finding
from lddc.resolve.resolved import Choice, Member, Particle, Wildcard, members_of

AMBIGUOUS_CONTENT = Code(
    "ambiguous-content",
    "error",
    "An element in a label could match two members of its class.",
    "XSD requires that each element match one member without looking ahead, and that elements of"
    " one name in a class have one type. Otherwise the schema does not load.",
    "an optional gain, followed by a choice of gain or mode",
)


def repeats_in(particles: Sequence[Particle]) -> Iterator[tuple[Member, Member]]:
    """Each member that is listed again: its first mention, and the later one."""
    first: dict[tuple[str, str], Member] = {}
    for member in members_of(particles):
        if (earlier := first.setdefault((member.kind, member.target), member)) is not member:
            yield earlier, member


def without_repeats(
    name: str, particles: Sequence[Particle], findings: list[Finding]
) -> tuple[Particle, ...]:
    """The particles with only the first of each member."""
    dropped = {id(later) for _, later in repeats_in(particles)}
    if not dropped:
        return tuple(particles)
    # Dropping an option would change what a choice means, so that case is refused.
    findings += (
        _ambiguity(name, earlier, later)
        for earlier, later, in_choice in _rivals(particles)
        if in_choice and id(later) in dropped
    )
    return keep_members(particles, lambda member: id(member) not in dropped)


def keep_members(
    particles: Sequence[Particle], wanted: Callable[[Member], bool]
) -> tuple[Particle, ...]:
    """The particles less the unwanted members, and less the choices that this leaves empty."""
    kept: list[Particle] = []
    for particle in particles:
        if isinstance(particle, Choice):
            if options := tuple(filter(wanted, particle.options)):
                kept.append(particle._replace(options=options))
        elif isinstance(particle, Wildcard) or wanted(particle):
            kept.append(particle)
    return tuple(kept)


def report_ambiguities(
    name: str, content: Sequence[Particle], own: Sequence[Particle], findings: list[Finding]
) -> None:
    """Report what would keep the class's type from loading, unless the parent is at fault."""
    types: dict[str, Member] = {}
    clashes: list[tuple[Member | Wildcard, Member | Wildcard]] = [
        (earlier, member)
        for member in members_of(content)
        if (earlier := types.setdefault(member.element, member)).target != member.target
    ]
    if not clashes and any(isinstance(particle, Wildcard) for particle in content):
        clashes = [(earlier, later) for earlier, later, _ in _rivals(content)]
    places = {leaf.position for each in own for leaf in _leaves(each)} if clashes else ()
    findings += (_ambiguity(name, *pair) for pair in clashes if pair[1].position in places)


def _leaves(particle: Particle) -> tuple[Member | Wildcard, ...]:
    return particle.options if isinstance(particle, Choice) else (particle,)


def _rivals(
    particles: Sequence[Particle],
) -> Iterator[tuple[Member | Wildcard, Member | Wildcard, bool]]:
    """Each pair that one element could match, and whether either is in a choice."""
    open_ended: list[Particle] = []
    for particle in particles:
        if particle.maximum == 0:
            continue
        for earlier in open_ended:
            in_choice = isinstance(earlier, Choice) or isinstance(particle, Choice)
            for one in _leaves(earlier):
                yield from (
                    (one, two, in_choice) for two in _leaves(particle) if _overlap(one, two)
                )
        if particle.minimum > 0:
            open_ended.clear()
        if particle.minimum != particle.maximum:
            open_ended.append(particle)


def _overlap(one: Member | Wildcard, two: Member | Wildcard) -> bool:
    if isinstance(one, Wildcard):
        return isinstance(two, Wildcard) or two.namespace != one.other_than
    return _overlap(two, one) if isinstance(two, Wildcard) else one.element == two.element


def _ambiguity(name: str, earlier: Member | Wildcard, later: Member | Wildcard) -> Finding:
    element = next(
        (leaf.element for leaf in (later, earlier) if isinstance(leaf, Member)), "XSAny#"
    )
    where = f"line {earlier.position.line}" if earlier.position.line else "its parent"
    message = f"in {name}, {element} could match this member or the one at {where}"
    advice = "remove or rename one of them"
    if isinstance(earlier, Wildcard) or isinstance(later, Wildcard):
        advice = "put a required member of this dictionary between them"
    return AMBIGUOUS_CONTENT.at(later.position, message, help=advice, subject=name)
