"""What is lost because a rule names an element, and not its class.

A borrowed class or attribute takes the borrower's prefix, and a subclass has a name of its own, so
the rules that were written for the original pass them by.
"""

from collections.abc import Iterable, Iterator

from lddc.findings import Code, Position
from lddc.oddities.record import Loss, Restoring, Subject
from lddc.resolve import Member

BORROWED_RULES = Code(
    "borrowed-class-unchecked",
    "warning",
    "A dependency's rules and value lists miss what is borrowed or extended here.",
    "In a label a borrowed attribute, or a class that is not an element class, takes the"
    " borrower's prefix, and a subclass has its own name, while the dependency's rules name the"
    " original. As with LDDTool, only the XSD then checks it. Copies of the rules mend that.",
    "<identifier_reference>optics.Filter</identifier_reference>, where Filter is no element class",
)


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
