"""How classes hold each other: what no label can finish, and what no label can reach."""

from collections.abc import Iterable, Iterator

from lddc import model as m
from lddc.findings import Code, Finding
from lddc.read.structure import DEPRECATED, IGNORED_CONTENT
from lddc.resolve import Choice, Member, Particle, ResolvedClass, ResolvedDictionary

ENDLESS_CONTAINMENT = Code(
    "endless-containment",
    "error",
    "A class requires itself, directly or through other classes.",
    "A label with such a class would never end. Make one of the members optional.",
    "Stage holds Stage with minimum_occurrences 1",
)
NO_ELEMENT_CLASS = Code(
    "no-element-class",
    "warning",
    "A dictionary has classes, but none of them is an element class.",
    "Only a class whose element_flag is true, and which is not abstract, can stand in a label's"
    " Mission_Area or Discipline_Area.",
    "every class with <element_flag>false</element_flag>",
)
UNREACHABLE_CLASS = Code(
    "unreachable-class",
    "warning",
    "No element class holds a class or a subclass of it, directly or through others.",
    "No label can use it, unless another dictionary borrows it.",
    "a class that is not an element class, and that no association names",
)
UNUSED_ATTRIBUTE = Code(
    "unused-attribute",
    "warning",
    "No class holds an attribute.",
    "It is left out of the schemas, so no label can use it.",
    "a DD_Attribute that no association names",
)
BORROWED_RULES = Code(
    "borrowed-class-unchecked",
    "warning",
    "A class borrowed from a dependency is not an element class, so its value lists miss it here.",
    "In a label such a class takes the borrower's prefix, while the dependency's rules name it with"
    " the dependency's. As with LDDTool, its attributes then take any value of their type.",
    "<identifier_reference>optics.Filter</identifier_reference>, where Filter is no element class",
)


def check_containment(dictionary: ResolvedDictionary) -> Iterator[Finding]:
    """Report each cycle of required members once."""
    endless = dict(dictionary.classes)
    while finite := [key for key, each in endless.items() if not _blockers(each, endless)]:
        for key in finite:
            del endless[key]
    seen: set[str] = set()
    for key in endless:
        trail: dict[str, Member] = {}
        while key not in seen:
            seen.add(key)
            trail[key] = _blockers(endless[key], endless)[0]
            key = trail[key].target
        if key in trail:
            names = [endless[each].name for each in trail][list(trail).index(key) :]
            message = f"{names[0]} must hold itself without end: {' -> '.join([*names, names[0]])}"
            advice = "set minimum_occurrences to 0 for one of these members"
            yield ENDLESS_CONTAINMENT.at(
                trail[key].position, message, help=advice, subject=names[0]
            )


def _blockers(holder: ResolvedClass, endless: dict[str, ResolvedClass]) -> list[Member]:
    """The required members that are not yet known to end. One option is enough for a choice."""

    def options(particle: Particle) -> tuple[Member, ...]:
        if isinstance(particle, Choice):
            return particle.options
        return (particle,) if isinstance(particle, Member) else ()

    required = (options(particle) for particle in holder.content if particle.minimum)
    return [
        each[0]
        for each in required
        if each and all(member.kind == "class" and member.target in endless for member in each)
    ]


def reachable(dictionary: ResolvedDictionary, roots: Iterable[str]) -> set[str]:
    """The dictionary's own classes that the roots hold, at any depth, and the roots themselves."""
    found = set(roots)
    pending = list(found)
    while pending:
        for member in dictionary.classes[pending.pop()].members:
            if member.target in dictionary.classes and member.target not in found:
                found.add(member.target)
                pending.append(member.target)
    return found


def check_use(dictionary: ResolvedDictionary) -> Iterator[Finding]:
    """Report classes and attributes that no label can hold."""
    classes, source = dictionary.classes, dictionary.source
    used = reachable(dictionary, (key for key, each in classes.items() if each.element))
    if classes and not used:
        held = {member.target for each in classes.values() for member in each.members}
        tops = [each for key, each in classes.items() if key not in held and not each.abstract]
        top = (tops or list(classes.values()))[0]
        at = top.source.at("name") if top.source else source.at()
        advice = f"set element_flag to true for the outermost class, such as {top.name}"
        message = "no class of this dictionary can stand in a label"
        yield NO_ELEMENT_CLASS.at(at, message, help=advice, subject=source.namespace)
    for key in list(used):
        while (key := classes[key].parent or "") in classes and key not in used:
            used.add(key)
    for key, holder in classes.items() if used else ():
        if key not in used and holder.source:
            advice = "add it to a class with component_of, set its element_flag, or remove it"
            message = f"no label can hold the class {holder.name}"
            yield UNREACHABLE_CLASS.at(
                holder.source.at("name"), message, help=advice, subject=holder.name
            )
    last_of = {attribute.identifier: attribute for attribute in source.attributes}
    for attribute in last_of.values():
        if f"{source.namespace}:{attribute.name}" not in dictionary.attributes:
            advice = "add it to a class with attribute_of, or remove it"
            message = f"no class holds the attribute {attribute.name}"
            yield UNUSED_ATTRIBUTE.at(
                attribute.at("name"), message, help=advice, subject=attribute.name
            )


def check_associations(dictionary: ResolvedDictionary) -> Iterator[Finding]:
    """Report associations that are deprecated, or that do less than they seem to."""
    for source in dictionary.source.classes:
        for association in source.associations:
            if not isinstance(association, m.ExternalClassAssociation):
                yield from _check_association(source.name, association)
    for holder in dictionary.classes.values():
        for member in holder.members:
            if member.kind == "class" and member.owner == holder.key:
                yield from _check_borrowed(dictionary, holder, member)


def _check_association(
    name: str, association: m.Association | m.ExternalAssociation
) -> Iterator[Finding]:
    kind = association.reference_type
    if kind not in ("attribute_of", "component_of", "parent_of"):
        message = f"{kind} is deprecated, and is read as parent_of"
        yield DEPRECATED.at(
            association.at("reference_type"), message, help="write parent_of", subject=name
        )
    if isinstance(association, m.ExternalAssociation):
        advice = f"write a DD_Association to {association.namespace}.{association.name}"
        message = "DD_Association_External is deprecated, and LDDTool ignores it"
        yield DEPRECATED.at(association.at(), message, help=advice, subject=name)
    elif association.constant is not None and kind != "attribute_of":
        message = (
            f"only an attribute can have a constant, so '{association.constant}' has no effect"
        )
        yield IGNORED_CONTENT.at(
            association.at("constant"), message, help="remove it", subject=name
        )


def _check_borrowed(
    dictionary: ResolvedDictionary, holder: ResolvedClass, member: Member
) -> Iterator[Finding]:
    if member.is_global or member.target.partition(":")[0] in ("pds", holder.namespace):
        return
    covered = {each.attribute for each in holder.context_values if each.member == member.element}
    inside = dictionary.all_classes[member.target].members
    if lost := [each.element for each in inside if each.values and each.element not in covered]:
        message = f"the value lists of {', '.join(lost)} are not checked in {member.element}"
        advice = f"make {member.target} an element class, or add a rule for {member.element}"
        yield BORROWED_RULES.at(member.position, message, help=advice, subject=member.name)
