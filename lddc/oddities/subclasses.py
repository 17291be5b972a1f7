"""What a subclass restates to no effect."""

from collections.abc import Iterator

from lddc.findings import Code, Finding
from lddc.oddities.record import Oddity
from lddc.resolve import ResolvedDictionary
from lddc.resolve.inheritance import holders, occurs

RESTATEMENT_IGNORED = Code(
    "restatement-ignored",
    "warning",
    "A subclass restates an inherited member with other occurrences, to no effect.",
    "A subclass that adds members, or whose ancestor is in another namespace, extends its"
    " parent, and keeps the parent's occurrences as in LDDTool. Narrow them in a class between"
    " the two that adds nothing, or with a rule.",
    "the parent has an optional gain; the subclass requires it, and adds mode",
)


def _find(dictionary: ResolvedDictionary) -> Iterator[Finding]:
    for child in dictionary.classes.values():
        if child.derivation != "extension" or child.parent is None:
            continue
        parent = dictionary.all_classes[child.parent]
        inherited = holders(parent.content)
        for key, (member, particle) in holders(child.declared).items():
            if key in inherited and occurs(particle) != occurs(inherited[key][1]):
                message = (
                    f"{child.name} restates {member.name}, but keeps the occurrences of"
                    f" {parent.name}"
                )
                advice = "remove the association, or enforce the difference with a rule"
                subject = f"{child.name}/{member.name}"
                yield RESTATEMENT_IGNORED.at(member.position, message, help=advice, subject=subject)


RESTATED = Oddity(RESTATEMENT_IGNORED, _find)
