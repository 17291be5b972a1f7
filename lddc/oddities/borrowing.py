"""What is lost because a rule names an element, and not its class.

A borrowed class or attribute takes the borrower's prefix, and a subclass has a name of its own, so
the rules that were written for the original pass them by.
"""

from collections.abc import Iterable, Iterator

from lddc.findings import Code, Position
from lddc.oddities.record import Loss, Restoring, Subject
from lddc.resolve import Member, members_of

BORROWED_RULES = Code(
    "borrowed-class-unchecked",
    "warning",
    "A dependency's rules and value lists miss what is borrowed or extended here.",
    "In a label a borrowed attribute, or a class that is not an element class, takes the"
    " borrower's prefix, and a subclass has its own name, while the dependency's rules name the"
    " original. As with LDDTool, only the XSD then checks it. Copies of the rules mend that.",
    "<identifier_reference>optics.Filter</identifier_reference>, where Filter is no element class",
)
NOT_COPIED = Code(
    "rule-not-copied",
    "warning",
    "A dependency's constraint cannot be copied to what is borrowed or extended here.",
    "Either its rule looks at elements around the class, which are not around it here; or the"
    " dependency is XML that was converted from format 2, where an abstract class or an unused"
    " attribute has no rules. Format 2 only warns too, since the source here does not state it.",
    "a borrowed Filter, whose rule at home tests ../optics:wheel",
)
NO_RULE_FOR = "For dictionaries that borrow this, its source also states "
"""How the remark starts that a converted part gets in its comment."""


def left_out(element: str, at: Position, what: Iterable[str]) -> Iterator[Loss]:
    """The loss of rules that look outside the class or attribute of an element."""
    for each in dict.fromkeys(what):
        message = f"{each} looks at the elements around it at home, so {element} is not held to it"
        advice = f"if it should hold here, add a rule for {element}"
        yield Loss(NOT_COPIED.at(at, message, help=advice, subject=element.partition(":")[2]))


def lost_in_handover(subject: Subject) -> Iterator[Loss]:
    """What is borrowed or extended from an Ingest_LDD that says that it lacks rules for it."""
    stated = subject.stated
    for holder in stated.classes.values() if stated.lenders else ():
        used = {each.target: (each.source, each.position) for each in members_of(holder.declared)}
        if holder.parent and holder.source:
            used[holder.parent] = None, holder.source.at("name")
        for key, (attribute, at) in used.items():
            borrowed = None if key in stated.classes else stated.all_classes.get(key)
            part = borrowed.source if borrowed else attribute
            what = ((part and part.comment) or "").partition(NO_RULE_FOR)[2]
            if part and what and part.at().file != at.file:
                message = f"the XML that lends {part.name} has no rule for {what.removesuffix('.')}"
                advice = "depend on its source in format 2, or add the rules here"
                yield Loss(NOT_COPIED.at(at, message, help=advice, subject=part.name))


def lost_by_borrower(
    subject: Subject, member: Member, wanted: Iterable[Restoring]
) -> Iterator[Loss]:
    """The loss of those rules for a borrowed member that the dictionary lacks."""
    remedy = f"make {member.target} an element class, or " if member.kind == "class" else ""
    return unchecked(subject, member.element, member.position, wanted, remedy)


def unchecked(
    subject: Subject, element: str, at: Position, wanted: Iterable[Restoring], remedy: str = ""
) -> Iterator[Loss]:
    """The loss of those rules for an element that the dictionary lacks."""
    placed = (each._replace(rule=each.rule._replace(position=at)) for each in wanted)
    if rules := subject.lacking(placed):
        message = f"{_in_few_words(rules)} not checked in {element}"
        advice, name = f"{remedy}add a rule for {element}", element.partition(":")[2]
        yield Loss(BORROWED_RULES.at(at, message, help=advice, subject=name), rules)


def _in_few_words(rules: tuple[Restoring, ...]) -> str:
    """What some rules keep, with its verb."""
    lists = [each.rule.context.rpartition("/")[2] for each in rules if each.rule.kind == "values"]
    if len(lists) == len(rules):
        return f"the value lists of {', '.join(lists)} are"
    named = [each.what.partition(" for ")[0] for each in rules[:3]]
    more = f" and {len(rules) - 3} more" if rules[3:] else ""
    return f"{', '.join(named)}{more} {'are' if rules[1:] else 'is'}"
