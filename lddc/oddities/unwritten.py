"""Rules that lddc generates and LDDTool does not, so that the official schemas would lack them."""

from collections.abc import Iterator

from lddc.findings import Code
from lddc.oddities.record import Loss, Oddity, Restoring, Subject
from lddc.resolve import ResolvedClass, ResolvedRule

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
        for path, kind in _unwritten(holder):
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
                advice = "make it an Assert whose test holds the comparison"
                yield Loss(
                    LOST_BY_LDDTOOL.at(
                        each.at("type"), message, help=advice, subject=source.identifier
                    )
                )


def _unwritten(holder: ResolvedClass) -> Iterator[tuple[str, str]]:
    """The path from the class to each element concerned, and the kind of its rule."""
    for member in holder.members:
        if member.constant is not None:
            yield member.element, "constant"
        if member.values and member.target != member.element:
            yield member.element, "values"
    is_global = {member.element: member.is_global for member in holder.members}
    for each in holder.context_values:
        rivals = [other for other in holder.context_values if other.member == each.member]
        if each.source is None or "/" in each.attribute or rivals[1:] or not is_global[each.member]:
            yield f"{each.member}/{each.attribute}", "values"


UNWRITTEN = Oddity(LOST_BY_LDDTOOL, _find)
