"""LDDTool's rule that booleans are spelt as words, which comes with a value list in their class."""

from collections.abc import Iterator

from lddc.findings import Code
from lddc.oddities.record import Loss, Oddity, Restoring, Subject, restoring
from lddc.resolve import Member, ResolvedClass
from lddc.resolve.rule_text import literals

NIL_REFUSED = Code(
    "nil-refused",
    "warning",
    "A nillable boolean cannot be nil in a class that has an enumerated attribute.",
    "For such a class LDDTool, and so lddc, writes a rule that each boolean is true or false,"
    " with no exception for nil. It writes none for a class that is the context of an authored"
    " rule.",
    "a class with a nillable ASCII_Boolean and an attribute with a value list",
)
DIGITS_REFUSED = Code(
    "boolean-digits-refused",
    "note",
    "A boolean cannot be written 1 or 0 in a class that has an enumerated attribute.",
    "LDDTool's rule for such a class takes only true and false, unless the class is the context of"
    " an authored rule. Everywhere else a boolean may be 1 or 0 too, as it may in YAML format 2.",
    "a class with an ASCII_Boolean and an attribute with a value list",
)


def _classes(subject: Subject) -> Iterator[tuple[ResolvedClass, list[Member]]]:
    """Each class that has the rule, with its booleans."""
    contexts = {rule.context for rule in subject.written.rules if rule.kind == "booleans"}
    types = subject.stated.all_attributes
    for holder in (each for each in subject.classes if each.key in contexts):
        attributes = (each for each in holder.members if each.kind == "attribute")
        yield holder, [m for m in attributes if types[m.target].data_type == "ASCII_Boolean"]


def _in_its_place(subject: Subject, holder: ResolvedClass, booleans: list[Member]) -> Restoring:
    """Any rule with the class as its context displaces LDDTool's. Nil has an empty text."""
    spellings = ("true", "false", "1", "0", "") if subject.is_strict else ("true", "false", "")
    elements = ", ".join(each.element for each in booleans)
    test = f"every $each in ({elements}) satisfies normalize-space($each) = {literals(spellings)}"
    message = [f"Each boolean of {holder.key} must be true or false."]
    what = f"the booleans of {holder.name}"
    return restoring(what, holder.key, test, message, booleans[0].position)


def _nil(subject: Subject) -> Iterator[Loss]:
    for holder, booleans in _classes(subject):
        for member in (each for each in booleans if each.nillable):
            message = f"{member.name} is nillable, but a generated rule refuses nil in {holder.key}"
            advice = f"add any rule whose context is {holder.key}, which takes that rule's place"
            finding = NIL_REFUSED.at(member.position, message, help=advice, subject=member.name)
            yield Loss(finding, (_in_its_place(subject, holder, booleans),))


def _digits(subject: Subject) -> Iterator[Loss]:
    """Archived labels have kept to the words, so only format 2 is given the rule that ends this."""
    for holder, booleans in _classes(subject):
        names = ", ".join(each.name for each in booleans)
        message = f"in {holder.name}, a generated rule refuses 1 and 0 for {names}"
        advice = f"to admit them, add any rule whose context is {holder.key}"
        finding = DIGITS_REFUSED.at(booleans[0].position, message, help=advice, subject=holder.name)
        yield Loss(
            finding, (_in_its_place(subject, holder, booleans),) if subject.is_strict else ()
        )


NIL = Oddity(NIL_REFUSED, _nil)
DIGITS = Oddity(DIGITS_REFUSED, _digits)
