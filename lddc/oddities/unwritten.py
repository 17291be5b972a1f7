"""Rules that lddc generates and LDDTool does not, so that the official schemas would lack them."""

from collections.abc import Iterator

from lddc.findings import Code
from lddc.oddities.record import Loss, Oddity, Restoring, Subject
from lddc.oddities.stated import is_given_by
from lddc.resolve import ContextValues, ResolvedClass, ResolvedDictionary, ResolvedRule

LOST_BY_LDDTOOL = Code(
    "lost-by-lddtool",
    "note",
    "lddc's schemas enforce something that LDDTool's, built from the same source, do not.",
    "LDDTool ignores constant_value, and its rules for Assert If, Assert Every, a borrowed"
    " attribute's values, and the values inside a borrowed class that is not global never fire."
    " Of several DD_Context_Value_Lists in one association it keeps one name, and it gives each"
    " to the borrowed class's own attribute, whatever attribute_relative_xpath says. PDS builds the"
    " official schemas with LDDTool; there only an ordinary DD_Rule has the same effect.",
    "<constant_value>CCD_1</constant_value>",
)


def _find(subject: Subject) -> Iterator[Loss]:
    written = subject.written
    generated: dict[tuple[str, str], ResolvedRule] = {
        (rule.context, rule.kind): rule for rule in written.rules
    }
    for holder in (written.classes[each.key] for each in subject.classes):
        for path, kind in _unwritten(holder, written):
            if rule := generated.get((f"{holder.key}/{path}", kind)):
                name = path.rpartition(":")[2]
                what = f"the {kind.replace('values', 'value list')} of {name} in {holder.name}"
                at = rule.position if rule.position.file else subject.stated.source.at()
                message = f"LDDTool's schemas would not enforce {what}"
                finding = LOST_BY_LDDTOOL.at(
                    at, message, help="add a rule", subject=f"{holder.name}/{name}"
                )
                yield from subject.loss(finding, Restoring(what, rule._replace(position=at)))
    for source in written.source.rules:
        for each in source.statements:
            if each.values and each.type in ("Assert If", "Assert Every"):
                message = f"LDDTool's schemas would not enforce this {each.type}"
                at, advice = each.at("type"), "make it an Assert whose test holds the comparison"
                yield Loss(LOST_BY_LDDTOOL.at(at, message, help=advice, subject=source.identifier))


def _unwritten(holder: ResolvedClass, written: ResolvedDictionary) -> Iterator[tuple[str, str]]:
    """The path from the class to each element concerned, and the kind of its rule."""
    for member in holder.members:
        if member.constant is not None:
            yield member.element, "constant"
        if member.values and member.target != member.element:
            yield member.element, "values"
    for each in holder.context_values:
        if not _is_written(each, holder, written):
            yield f"{each.member}/{each.attribute}", "values"


def _is_written(values: ContextValues, holder: ResolvedClass, written: ResolvedDictionary) -> bool:
    """Whether LDDTool's rule for a context list fires.

    It gives the attribute the prefix of the borrowed class. For a subclass it writes a rule only if
    that class defines the attribute and lists it itself.
    """
    member = next(each for each in holder.members if each.element == values.member)
    inside = written.all_classes[member.target].members
    inner = next((each for each in inside if each.element == values.attribute), None)
    is_alone = sum(each.member == values.member for each in holder.context_values) == 1
    if not (values.source and inner and is_alone and member.is_global):
        return False
    if is_given_by(holder, values):
        return inner.namespace == member.namespace
    return inner.owner == member.target and inner.target == inner.element


UNWRITTEN = Oddity(LOST_BY_LDDTOOL, _find)
