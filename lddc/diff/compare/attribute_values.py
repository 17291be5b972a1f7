"""What generated rules let an attribute hold: its value list, constant and boolean spelling."""

from collections.abc import Iterator, Sequence

from lddc.analysis.value_lists import ValueList
from lddc.diff.breach import Value
from lddc.diff.change import quoted_values
from lddc.diff.compare.attribute_use import AttributeChange, AttributeUse
from lddc.findings import Code, Position
from lddc.values.inclusion import trials

VALUES_REMOVED = Code(
    "values-removed",
    "error",
    "An attribute is held to fewer values.",
    "A permissible value is gone, or a value list or constant is new or has changed.",
    "a DD_Permissible_Value is deleted",
)
VALUES_ADDED = Code(
    "values-added",
    "note",
    "An attribute's value list is longer, or is enforced no more.",
    "Every value that was allowed still is.",
    "a new DD_Permissible_Value",
)
BOOLEAN_SPELLING_CHANGED = Code(
    "boolean-spelling-changed",
    "error",
    "The rule that refuses 1 and 0 for a boolean has come or gone.",
    "As in LDDTool, a class has this rule only while it holds an attribute with a value list and"
    " no authored rule has the class as its context. So it follows from other changes.",
    "a class with a boolean gains its first attribute with a value list",
)


def list_changes(
    use: AttributeUse, before: Sequence[ValueList], after: Sequence[ValueList]
) -> Iterator[AttributeChange]:
    """Every difference between the two versions' generated lists."""
    for kind in ("values", "constant", "booleans"):
        old, new = ([each for each in lists if each.rule.kind == kind] for lists in (before, after))
        if [each[:2] for each in old] != [each[:2] for each in new]:
            yield from _changes_of_kind(use, kind, old, new)


def _changes_of_kind(
    use: AttributeUse, kind: str, old: Sequence[ValueList], new: Sequence[ValueList]
) -> Iterator[AttributeChange]:
    was = _common(old)
    for each in new:
        if any(x.allows_nil <= each.allows_nil and {*x.values} <= {*each.values} for x in old):
            continue
        yield from _narrowing(use, kind, was, each)
    now = _common(new)
    at = _list_position(use, new[0]) if new else use.at("enumerated")
    if old and not new and kind == "booleans":
        yield AttributeChange(BOOLEAN_SPELLING_CHANGED, "compatible", "may now be 1 or 0", at)
    elif old and not new:
        text = f"is no longer held to {quoted_values(was)}"
        yield AttributeChange(VALUES_ADDED, "compatible", text, at)
    elif old and (added := [text for text in now if text not in was]):
        yield AttributeChange(VALUES_ADDED, "compatible", f"may now be {quoted_values(added)}", at)


def _narrowing(
    use: AttributeUse, kind: str, was: Sequence[str], new: ValueList
) -> Iterator[AttributeChange]:
    tried = use.texts
    if tried is None:
        tried = (*trials(use.old_domain, use.old_domain), *(f"{text}x" for text in new.values))
    refused = [text for text in tried if text not in new.values and use.old_domain.accepts(text)]
    values = [use.value(text) for text in sorted(refused, key=lambda t: t != t.strip())]
    if use.may_be_nil and use.new_member.nillable and not new.allows_nil:
        values.append(use.value(None))
    lost = [text for text in was if text not in new.values]
    if was and not lost and not values:
        return
    text = f"may no longer be {quoted_values(lost)}"
    if not lost:
        text = f"must now be {'one of ' * (len(new.values) > 1)}{quoted_values(new.values)}"
    code, at = VALUES_REMOVED, _list_position(use, new)
    if kind == "booleans":
        code, text = BOOLEAN_SPELLING_CHANGED, "must now be spelt 'true' or 'false', not 1 or 0"
    if not values and use.texts is not None:
        yield AttributeChange(code, "compatible", f"{text}, which was enforced already", at)
        return

    def rejects(value: Value) -> bool:
        return not new.allows_nil if value.nil else value.text not in new.values

    breach = use.breach(rejects, values)._replace(rule_context=new.rule.context)
    yield AttributeChange(code, "breaking" if values else "undecided", text, at, breach)


def _list_position(use: AttributeUse, values: ValueList) -> Position:
    is_own = values.rule.kind == "values" and values.values == use.new_member.values
    return use.at("enumerated") if is_own else values.rule.position


def _common(lists: Sequence[ValueList]) -> list[str]:
    texts = dict.fromkeys(lists[0].values) if lists else {}
    return [text for text in texts if all(text in each.values for each in lists)]
