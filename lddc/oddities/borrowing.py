"""What a borrowed class loses, since its element takes the borrower's prefix."""

from collections.abc import Iterator

from lddc.findings import Code, Finding
from lddc.oddities.record import Oddity
from lddc.resolve import Member, ResolvedClass, ResolvedDictionary

BORROWED_RULES = Code(
    "borrowed-class-unchecked",
    "warning",
    "A class borrowed from a dependency is not an element class, so its value lists miss it here.",
    "In a label such a class takes the borrower's prefix, while the dependency's rules name it with"
    " the dependency's. As with LDDTool, its attributes then take any value of their type.",
    "<identifier_reference>optics.Filter</identifier_reference>, where Filter is no element class",
)


def _find(dictionary: ResolvedDictionary) -> Iterator[Finding]:
    for holder in dictionary.classes.values():
        for member in holder.members:
            if member.kind == "class" and member.owner == holder.key:
                yield from _unchecked(dictionary, holder, member)


def _unchecked(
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


RENAMED = Oddity(BORROWED_RULES, _find)
