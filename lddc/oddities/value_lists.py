"""Value lists and constants that are not enforced, or not everywhere, or only as text."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Literal, NamedTuple

from lddc.findings import Code, Finding, Position
from lddc.oddities.borrowing import lost_by_borrower
from lddc.oddities.record import Loss, Oddity, Restoring, Subject
from lddc.oddities.stated_attributes import unit_dependent
from lddc.oddities.value_tests import ValueTests, spellings
from lddc.resolve import Member, ResolvedAttribute, ResolvedClass, ResolvedDictionary
from lddc.resolve.associations import listed

FLAG_DISAGREES = Code(
    "enumeration-flag",
    "warning",
    "An attribute's value list disagrees with its enumeration_flag.",
    "A list is enforced only if the flag is true, and the flag does nothing without a list.",
    "<enumeration_flag>false</enumeration_flag> with permissible values",
)
LIST_NOT_ENFORCED = Code(
    "list-not-enforced",
    "warning",
    "A value list does not reach every element that it is stated for.",
    "LDDTool writes no rule for the values of a boolean. A DD_Context_Value_List holds in its class"
    " and that class's direct subclasses, but not in their subclasses, nor in an abstract class.",
    "an ASCII_Boolean whose only permissible value is true",
)
LIST_AS_TEXT = Code(
    "numbers-compared-as-text",
    "note",
    "A value list of numbers admits each number only as the list spells it.",
    "LDDTool's rule compares text, so a list with 1.0 refuses 1 and 1.00. No added rule can undo"
    " that; YAML format 2 compares numbers.",
    "an ASCII_Real with the permissible values 0.5 and 1.0",
)


class StatedList(NamedTuple):
    """The values that one class allows an element inside it."""

    context: str
    attribute: ResolvedAttribute
    values: tuple[str, ...]
    kind: Literal["values", "constant", "context"]
    position: Position

    @property
    def place(self) -> tuple[str, str]:
        """What it has in common with the list that it inherits."""
        return self.context.partition("/")[2], self.kind

    def rule(self, dictionary: ResolvedDictionary) -> Restoring | None:
        """The rule for it, if there can be one."""
        holder = self.context.partition("/")[0].partition(":")[2]
        what = "constant" if self.kind == "constant" else "value list"
        dependent = unit_dependent(self.attribute, dictionary.core, self.values)
        if "values" in dependent and self.kind != "values" and not self.attribute.limit_unit:
            return None
        tests = ValueTests(self.attribute, dictionary.core, self.context)
        return tests.values(
            self.values, self.position, f"the {what} of {self.attribute.name} in {holder}"
        )


def lists_in(holder: ResolvedClass, dictionary: ResolvedDictionary) -> Iterator[StatedList]:
    """The value lists and constants of a class's members, and its lists for what those hold."""

    def attribute(member: Member, *, is_own_list: bool = True) -> ResolvedAttribute:
        found = dictionary.all_attributes[member.target]
        by_value = found.by_value or (is_own_list and dictionary.source.format == 2)
        return found._replace(has_nil_reason=member.nillable, by_value=by_value)

    for member in holder.members:
        context, at = f"{holder.key}/{member.element}", member.position
        if member.values:
            defined = attribute(member, is_own_list=False)  # It means what it does at home.
            yield StatedList(context, defined, member.values, "values", at)
        if member.constant is not None and member.kind == "attribute":
            yield StatedList(context, attribute(member), (member.constant,), "constant", at)
    for each in holder.context_values:
        path, inside = f"{each.member}/{each.attribute}", holder
        for step in path.split("/"):
            member = next(one for one in inside.members if one.element == step)
            inside = dictionary.all_classes.get(member.target, inside)
        at = each.source.at() if each.source else Position()
        yield StatedList(f"{holder.key}/{path}", attribute(member), each.values, "context", at)


def _not_enumerated(subject: Subject) -> Iterator[Loss]:
    """In format 1, a list that no label could break has lost nothing."""
    uses = defaultdict(list)
    for use in subject.uses:
        uses[id(use.member.source)].append(use)
    for source in subject.stated.source.attributes:
        domain, name, values = source.domain, source.name, listed(source.domain.values)
        if domain.enumerated == bool(values):
            continue
        at, rules = domain.at("enumerated"), list[Restoring | None]([None])
        message = f"the value list of {name} is not enforced, since it is not enumerated"
        if not values:
            message = f"{name} is enumerated, but has no values"
            advice = "list them, or write false"
        elif subject.is_strict:
            advice = "remove enumerated: false, or give mere examples in the definition"
        else:
            advice = "set enumeration_flag to true"
            used = () if _both_truths(domain.data_type, values) else uses[id(source)]
            tests = (ValueTests(use.attribute, subject.core, use.context) for use in used)
            rules = [each.values(values, at, f"the value list of {name}") for each in tests]
        yield from subject.loss(FLAG_DISAGREES.at(at, message, help=advice, subject=name), *rules)


def _own_lists(subject: Subject) -> Iterator[Loss]:
    """The lists of attributes for which LDDTool writes no rule."""
    for context, member, attribute, written in subject.uses:
        is_kept = written.values and (written.values == member.values or not subject.is_strict)
        if member.source is None or not member.enumerated or is_kept:
            continue
        domain, name = member.source.domain, member.name
        tests, values = ValueTests(attribute, subject.core, context), listed(domain.values)
        if not values or _both_truths(attribute.data_type, values):
            continue
        rule = tests.values(values, domain.at("values"), f"the value list of {name}")
        if rule and subject.defines(member):
            message = f"the value list of {name} is not enforced, since it is a boolean"
            at = domain.at("values")
            finding = LIST_NOT_ENFORCED.at(at, message, help="add a rule", subject=name)
            yield from subject.loss(finding, rule)
        elif rule and (member.values or subject.is_strict):
            kept = rule._replace(is_stated=bool(member.values))
            yield from lost_by_borrower(subject, member, [kept])


def _both_truths(data_type: str, values: tuple[str, ...]) -> bool:
    return data_type == "ASCII_Boolean" and {"true", "false"} <= {*spellings(values)}


def _class_lists(subject: Subject) -> Iterator[Loss]:
    """The constants and context lists for which the plain dictionary has no rule."""
    generated: dict[tuple[str, str], tuple[str, ...]] = {
        (each.context, each.kind): each.values
        for holder in (subject.written.classes[each.key] for each in subject.classes)
        for each in lists_in(holder, subject.written)
        if each.kind == "constant" or (each.kind == "context" and not holder.abstract)
    }
    for holder in subject.classes:
        for each in lists_in(holder, subject.stated):
            written = generated.get((each.context, each.kind))
            if each.kind == "values" or written == each.values:
                continue
            if written and not {*each.values} <= {*written}:
                yield Loss(_widening(holder, each))
                continue
            name, rule = each.attribute.name, each.rule(subject.stated)
            message = f"this value list for {name} does not reach {holder.name}"
            advice = f"add a rule for {each.context}"
            if rule is None:
                message = f"a number alone is not a value of {name}, which has several units"
                advice = "give the attribute a unit, to which its other units convert"
            yield from subject.loss(_about(holder, each, message, advice), rule)


def _widened_lists(subject: Subject) -> Iterator[Loss]:
    """The constants and lists that would lift those of a parent."""
    stated = subject.stated
    for holder in subject.stated.classes.values():
        parent = stated.all_classes.get(holder.parent or "")
        before = {each.place: each.values for each in lists_in(parent, stated)} if parent else {}
        for each in lists_in(holder, stated) if before else ():
            if {*each.values} - {*before.get(each.place, each.values)}:
                yield Loss(_widening(holder, each))


def _widening(holder: ResolvedClass, stated: StatedList) -> Finding:
    message = f"{holder.name} allows {stated.attribute.name} a value that it does not inherit"
    return _about(holder, stated, message, "a subclass or borrower can only narrow the values")


def _about(holder: ResolvedClass, stated: StatedList, message: str, advice: str) -> Finding:
    subject = f"{holder.name}/{stated.attribute.name}"
    return LIST_NOT_ENFORCED.at(stated.position, message, help=advice, subject=subject)


def _lists(subject: Subject) -> Iterator[Loss]:
    yield from _own_lists(subject)
    yield from _class_lists(subject)
    yield from _widened_lists(subject) if subject.is_strict else ()


def _as_text(subject: Subject) -> Iterator[Loss]:
    for _, member, attribute, written in subject.uses:
        data_type = subject.core.data_types.get(attribute.data_type)
        if written.values and data_type and data_type.is_numeric and subject.defines(member):
            assert member.source is not None
            message = f"a label must spell each number of {member.name} just as its list does"
            at, advice = member.source.domain.at("values"), "say so in the definition"
            yield Loss(LIST_AS_TEXT.at(at, message, help=advice, subject=member.name))


NOT_ENUMERATED = Oddity(FLAG_DISAGREES, _not_enumerated)
NOT_REACHING = Oddity(LIST_NOT_ENFORCED, _lists)
AS_TEXT = Oddity(LIST_AS_TEXT, _as_text)
