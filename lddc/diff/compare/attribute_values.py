"""What generated rules let an attribute hold: its value list, constant and boolean spelling."""

from collections.abc import Iterator, Sequence
from itertools import filterfalse

from lddc.diff.breach import Value
from lddc.diff.change import quoted_values
from lddc.diff.compare.attribute_use import AttributeChange, AttributeUse
from lddc.diff.compare.value_lists import ValueList, common_values
from lddc.findings import Code, Position
from lddc.resolve.rule_text import literals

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
        if [*map(_meaning, old)] != [*map(_meaning, new)]:
            yield from _changes_of_kind(use, kind, old, new)


def _meaning(each: ValueList) -> object:
    """A list's own rule shows the units that it is converted to."""
    return each.values, each.allows_nil, each.by_value and each.rule.statements[0].test


def _changes_of_kind(
    use: AttributeUse, kind: str, old: Sequence[ValueList], new: Sequence[ValueList]
) -> Iterator[AttributeChange]:
    was = common_values(old)
    for each in new:
        if not any(_includes(each, earlier) for earlier in old):
            yield from _narrowing(use, kind, was, each)
    now = common_values(new)
    at = _list_position(use, new[0]) if new else use.at("enumerated")
    if old and not new and kind == "booleans":
        yield AttributeChange(BOOLEAN_SPELLING_CHANGED, "compatible", "may now be 1 or 0", at)
    elif old and not new:
        text = f"is no longer held to {quoted_values(was)}"
        yield AttributeChange(VALUES_ADDED, "compatible", text, at)
    elif old and (added := [text for text in now if text not in was]):
        yield AttributeChange(VALUES_ADDED, "compatible", f"may now be {quoted_values(added)}", at)
    elif old and new[0].by_value and not old[0].by_value:
        yield AttributeChange(VALUES_ADDED, "compatible", "may now spell its values in any way", at)


def _includes(new: ValueList, old: ValueList) -> bool:
    is_text = not old.by_value and not new.by_value
    return is_text and old.allows_nil <= new.allows_nil and {*old.values} <= {*new.values}


def _narrowing(
    use: AttributeUse, kind: str, was: Sequence[str], new: ValueList
) -> Iterator[AttributeChange]:
    is_enforced = _is_enforced(use, new)
    values = [] if is_enforced else _refused(use, new)
    is_harmless = is_enforced or (not values and use.texts is not None)
    lost = [text for text in was if text not in new.values]
    if was and not lost and is_harmless:
        return
    text = f"may no longer be {quoted_values(lost)}"
    if not lost:
        text = f"must now be {'one of ' * (len(new.values) > 1)}{quoted_values(new.values)}"
        text += f" {new.unit}" if new.unit else ", spelt so" if was and not new.by_value else ""
    code, at = VALUES_REMOVED, _list_position(use, new)
    if kind == "booleans":
        code, text = BOOLEAN_SPELLING_CHANGED, "must now be spelt 'true' or 'false', not 1 or 0"
    if is_harmless:
        yield AttributeChange(code, "compatible", f"{text}, which was enforced already", at)
        return
    breach = use.breach(lambda value: not new.admits(value), values)
    breach = breach._replace(rule_context=new.rule.context)
    yield AttributeChange(code, "breaking" if values else "undecided", text, at, breach)


def _is_enforced(use: AttributeUse, new: ValueList) -> bool:
    """Whether old labels are proved to meet a list, if they have a unit that is still allowed."""
    test = new.rule.statements[0].test
    if new.rule.kind == "booleans":
        test = ". = ('true', 'false')"
    if use.old.units and use.new.units:
        test = f"not(@unit = {literals(use.new.units)}) or ({test})"
    return use.ensures(test)


def _refused(use: AttributeUse, new: ValueList) -> list[Value]:
    """Values of old labels that a list refuses, the natural ones first."""
    near = [f"{text}x" for text in new.values]
    tried = (v for each in use.spaces for v in use.old_values(each._replace(new=each.old), near))
    values = sorted(filterfalse(new.admits, tried), key=lambda v: v.text != v.text.strip())
    # To a list of texts, an element with xsi:nil="1" is not nil, but empty.
    loses_empty = "" in (use.texts or ()) and not new.admits(Value("")) and not new.by_value
    if use.may_be_nil and use.new_member.nillable and (loses_empty or not new.admits(use.nil)):
        values.append(use.nil)
    return values


def _list_position(use: AttributeUse, values: ValueList) -> Position:
    is_own = values.rule.kind == "values" and values.values == use.new_member.values
    return use.at("enumerated") if is_own else values.rule.position
