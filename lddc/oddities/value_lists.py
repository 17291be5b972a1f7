"""Value lists that are not enforced, and the rule for booleans that comes with a list."""

from collections.abc import Iterator

from lddc.findings import Code, Finding
from lddc.oddities.record import Oddity
from lddc.resolve import ResolvedDictionary

FLAG_DISAGREES = Code(
    "enumeration-flag",
    "warning",
    "An attribute's value list disagrees with its enumeration_flag.",
    "A list is enforced only if the flag is true, and the flag does nothing without a list.",
    "<enumeration_flag>false</enumeration_flag> with permissible values",
)
NIL_REFUSED = Code(
    "nil-refused",
    "warning",
    "A nillable boolean cannot be nil in a class that has an enumerated attribute.",
    "For such a class LDDTool, and so lddc, writes a rule that each boolean is true or false,"
    " with no exception for nil. It writes none for a class that is the context of an authored"
    " rule.",
    "a class with a nillable ASCII_Boolean and an attribute with a value list",
)


def _flags(dictionary: ResolvedDictionary) -> Iterator[Finding]:
    for attribute in dictionary.source.attributes:
        domain, name = attribute.domain, attribute.name
        if domain.enumerated != bool(domain.values):
            message, advice = (
                f"{name} is enumerated, but has no values",
                "list them, or write false",
            )
            if domain.values:
                message = f"the value list of {name} is not enforced, since it is not enumerated"
                advice = "set enumeration_flag to true"
            yield FLAG_DISAGREES.at(domain.at("enumerated"), message, help=advice, subject=name)


def _nil_booleans(dictionary: ResolvedDictionary) -> Iterator[Finding]:
    for rule in dictionary.rules:
        for member in dictionary.classes[rule.context].members if rule.kind == "booleans" else ():
            if (
                member.nillable
                and dictionary.all_attributes[member.target].data_type == "ASCII_Boolean"
            ):
                message = (
                    f"{member.name} is nillable, but a generated rule refuses nil in {rule.context}"
                )
                advice = (
                    f"add any rule whose context is {rule.context}, which takes that rule's place"
                )
                yield NIL_REFUSED.at(member.position, message, help=advice, subject=member.name)


NOT_ENUMERATED = Oddity(FLAG_DISAGREES, _flags)
NIL_BOOLEAN = Oddity(NIL_REFUSED, _nil_booleans)
