"""What is given twice, of which LDDTool keeps one."""

from collections.abc import Iterator, Sequence

from lddc import model as m
from lddc.findings import Code, Finding
from lddc.oddities.record import Loss, Oddity, Subject
from lddc.resolve import ResolvedDictionary
from lddc.resolve.content import repeats_in
from lddc.resolve.names import other_place

DUPLICATE_NAME = Code(
    "duplicate-name",
    "warning",
    "Two attributes or two classes have the same name or local_identifier.",
    "The XSD has one type for a name. As in LDDTool, references go to the last definition of an"
    " identifier; of two classes the last is used; and of two attributes, the one used by the"
    " class that comes first in the alphabet gives the type, while each keeps its value list.",
    "an integer gain for one class, and a real gain for another",
)
REPEATED_MEMBER = Code(
    "repeated-member",
    "warning",
    "A class lists the same member twice.",
    "As in LDDTool, only the first counts. To allow a member several times, raise its"
    " maximum_occurrences.",
    "two associations of Top that both name gain",
)


def _defined_twice(subject: Subject) -> Iterator[Loss]:
    dictionary = subject.stated
    yield from map(Loss, _duplicates("attribute", dictionary.source.attributes, dictionary))
    yield from map(Loss, _duplicates("class", dictionary.source.classes, dictionary))


def _duplicates(
    kind: str, definitions: Sequence[m.Attribute | m.Class], dictionary: ResolvedDictionary
) -> Iterator[Finding]:
    names: dict[str, m.Attribute | m.Class] = {}
    identifiers: dict[str, m.Attribute | m.Class] = {}
    in_use = dictionary.attributes if kind == "attribute" else dictionary.classes
    for later in definitions:
        earlier = names.get(later.name)
        if dictionary.source.format == 2 and _share_a_type(earlier, later):
            earlier = None
        if earlier is not None:
            used = in_use.get(f"{dictionary.namespace.id}:{later.name}")
            message = f"the {kind} {later.name} is also defined at {other_place(earlier, later)}"
            if used and used.source:
                which = (
                    "this one"
                    if used.source is later
                    else f"the one at {other_place(used.source, later)}"
                )
                message += f"; the XSD follows {which}"
            advice = "remove one of them, or give them different names"
            yield DUPLICATE_NAME.at(later.at("name"), message, help=advice, subject=later.name)
        elif (earlier := identifiers.get(later.identifier)) is not None:
            message = (
                f"{later.name} has the same local_identifier as {earlier.name} at"
                f" {other_place(earlier, later)}; references to '{later.identifier}' go to"
                f" {later.name}"
            )
            advice = "give each its own local_identifier"
            yield DUPLICATE_NAME.at(
                later.at("identifier"), message, help=advice, subject=later.name
            )
        names[later.name] = identifiers[later.identifier] = later


def _share_a_type(earlier: m.Node | None, later: m.Node) -> bool:
    """Whether two attributes differ only in words and value lists, which each class keeps."""
    if not isinstance(earlier, m.Attribute) or not isinstance(later, m.Attribute):
        return False
    pair = (earlier, later)
    if any(each.deprecated or any(v.deprecated for v in each.domain.values) for each in pair):
        return False
    bare = [each.domain.model_copy(update={"values": (), "enumerated": False}) for each in pair]
    return bare[0] == bare[1] and earlier.nillable == later.nillable


def _listed_twice(subject: Subject) -> Iterator[Loss]:
    for holder in subject.stated.classes.values():
        for first, member in repeats_in(holder.declared):
            message = f"{holder.name} lists {member.name} again, and only the first counts"
            advice = f"remove this one, or the one at line {first.position.line}"
            name = f"{holder.name}/{member.name}"
            yield Loss(REPEATED_MEMBER.at(member.position, message, help=advice, subject=name))


DEFINED_TWICE = Oddity(DUPLICATE_NAME, _defined_twice)
LISTED_TWICE = Oddity(REPEATED_MEMBER, _listed_twice)
