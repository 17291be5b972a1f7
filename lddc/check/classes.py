"""How classes hold each other: what no label can finish, and what no label can reach."""

from collections.abc import Iterator, Mapping

from lddc.analysis.graph import graph_of
from lddc.findings import Code, Finding
from lddc.resolve import Member, ResolvedClass, ResolvedDictionary, members_of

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

MOST_MEMBERS, MOST_OPTIONAL = 10_000, 2_000
CLASS_TOO_LARGE = Code(
    "class-too-large",
    "error",
    "A class has more members than the XSD engine can load in a reasonable time.",
    f"A class may have {MOST_MEMBERS:,} members, inherited ones included, and {MOST_OPTIONAL:,} of"
    " them may be optional; for that, a choice counts as one. The time to load a class grows with"
    " the cube of its optional members.",
    "a table of 5,000 optional keywords, all in one class",
)


def check_size(dictionary: ResolvedDictionary) -> Iterator[Finding]:
    """Report each class that is past a limit of size."""
    for holder in dictionary.classes.values():
        optional = sum(not each.minimum for each in holder.content)
        for count, most, what in (
            (len(holder.members), MOST_MEMBERS, "members"),
            (optional, MOST_OPTIONAL, "optional members"),
        ):
            if count > most and holder.source:
                message = f"{holder.name} has {count:,} {what}, and the limit is {most:,}"
                at, advice = holder.source.at("name"), "group them into smaller classes"
                yield CLASS_TOO_LARGE.at(at, message, help=advice, subject=holder.name)


def check_containment(dictionary: ResolvedDictionary) -> Iterator[Finding]:
    """Report each cycle of required members once."""
    endless = _endless(dictionary.classes)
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


def _endless(classes: Mapping[str, ResolvedClass]) -> dict[str, ResolvedClass]:
    """What is left when those that end are taken away, each of which may free its holders."""
    holders: dict[str, list[str]] = {}
    for key, holder in classes.items():
        for member in holder.members:
            holders.setdefault(member.target, []).append(key)
    endless, pending = dict(classes), set(classes)
    while pending:
        finite = [key for key in pending if not _blockers(endless[key], endless)]
        for key in finite:
            del endless[key]
        pending = {each for key in finite for each in holders.get(key, ()) if each in endless}
    return endless


def _blockers(holder: ResolvedClass, endless: dict[str, ResolvedClass]) -> list[Member]:
    """The required members that are not yet known to end. One option is enough for a choice."""
    required = ([*members_of([each])] for each in holder.content if each.minimum)
    return [
        each[0]
        for each in required
        if each and all(member.kind == "class" and member.target in endless for member in each)
    ]


def check_use(dictionary: ResolvedDictionary) -> Iterator[Finding]:
    """Report classes and attributes that no label can hold."""
    classes, source, graph = dictionary.classes, dictionary.source, graph_of(dictionary)
    used = graph.in_use()
    if classes and not used:
        held = {member.target for each in classes.values() for member in each.members}
        tops = [each for key, each in classes.items() if key not in held and not each.abstract]
        top = (tops or list(classes.values()))[0]
        at = top.source.at("name") if top.source else source.at()
        advice = f"set element_flag to true for the outermost class, such as {top.name}"
        advice += ", and its abstract_flag to false" if top.abstract else ""
        message = "no class of this dictionary can stand in a label"
        yield NO_ELEMENT_CLASS.at(at, message, help=advice, subject=source.namespace)
    used |= {ancestor.key for key in used for ancestor in graph.lineage(key)}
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
