"""The little that can be told for certain about XPath without evaluating it."""

import re
from collections.abc import Callable
from functools import lru_cache

from lddc import xpath
from lddc.resolve import ResolvedRule, Statement

_MILD_ROLES = ("warn", "warning", "info")
_COMPARISONS = ("=", "!=", "<", "<=", ">", ">=", "eq", "ne", "lt", "le", "gt", "ge")

IsEmpty = Callable[[xpath.Expression], bool]


@lru_cache(maxsize=8192)
def parsed(text: str) -> xpath.Expression | None:
    """The tree, in which spacing and comments leave no trace; None for faulty XPath."""
    try:
        return xpath.parse(text)
    except xpath.XPathError:
        return None


def can_fail_label(rule: ResolvedRule, statement: Statement) -> bool:
    """Whether a statement is an error to break, rather than a warning or a note."""
    role = (statement.role or rule.role or "").lower()
    return statement.kind == "assert" and role not in _MILD_ROLES


def alternatives(context: str) -> list[str]:
    """The parts of a context such as `a | b[c | d]`, as text."""
    parts, depth = [""], 0
    for token in re.findall(r"""'[^']*'|"[^"]*"|.""", context, re.DOTALL):
        depth += (token in ("(", "[")) - (token in (")", "]"))
        if token == "|" and not depth:
            parts.append("")
        else:
            parts[-1] += token
    return [part.strip() for part in parts]


def steps_of(tree: xpath.Expression) -> tuple[xpath.Expression, ...]:
    """The steps of a path; any other expression is one step."""
    return tree.steps if isinstance(tree, xpath.Path) else (tree,)


def child_name(step: xpath.Expression) -> str | None:
    """The element that a step such as `geom:Vector[1]` names."""
    if isinstance(step, xpath.Step) and step.axis == "child" and isinstance(step.test, xpath.Name):
        return None if "*" in step.test or not step.test.prefix else str(step.test)
    return None


def names_of(context: xpath.Expression | None) -> tuple[str, ...]:
    """The elements of a context that is only names with `/` between them; otherwise nothing."""
    steps = steps_of(context) if context else ()
    if isinstance(context, xpath.Path) and steps[:2] == steps_of(xpath.parse("//a"))[:2]:
        steps = steps[2:]
    names = [child_name(step) for step in steps if not xpath.operands_of(step)]
    return tuple(filter(None, names)) if all(names) and len(names) == len(steps) else ()


def literals_of(tree: xpath.Expression) -> tuple[str, ...]:
    """The strings of `'a'` or `('a', 'b')`; nothing for any other expression."""
    items = tree.operands if isinstance(tree, xpath.Operation) and tree.operator == "," else (tree,)
    strings = [i.value for i in items if isinstance(i, xpath.Literal) and not i.is_number]
    return tuple(strings) if len(strings) == len(items) else ()


def only_allows_more(old: xpath.Expression | None, new: xpath.Expression | None) -> bool:
    """Whether `new` is `old` with more strings in lists that a value must be among."""
    if old == new:
        return old is not None
    match old, new:
        case xpath.Operation("=", (one, before)), xpath.Operation("=", (two, after)):
            values = literals_of(before)
            return one == two and bool(values) and set(values) <= set(literals_of(after))
        case xpath.Operation("and" | "or" as one, before), xpath.Operation(two, after):
            is_alike = one == two and len(before) == len(after)
            return is_alike and all(map(only_allows_more, before, after))
        case xpath.If() as one, xpath.If() as two:
            return one.condition == two.condition and all(map(only_allows_more, one[1:], two[1:]))
        case xpath.Binding("every" | "some") as one, xpath.Binding() as two:
            return one[:3] == two[:3] and only_allows_more(one.body, two.body)
    return False


def truth(tree: xpath.Expression, is_empty: IsEmpty) -> bool | None:
    """The truth of a test, where that follows from what `is_empty` knows to select nothing."""
    match tree:
        case xpath.Call(xpath.Name("" | "fn", "true" | "false" as word), ()):
            return word == "true"
        case xpath.Call(xpath.Name("" | "fn", "not"), (operand,)):
            value = truth(operand, is_empty)
            return None if value is None else not value
        case xpath.Call(xpath.Name("" | "fn", "exists" | "empty" as word), (operand,)):
            return word == "empty" if is_empty(operand) else None
        case xpath.If(condition, then, otherwise):
            value = truth(condition, is_empty)
            return None if value is None else truth(then if value else otherwise, is_empty)
        case xpath.Binding("every" | "some" as word, _, items, _):
            return word == "every" if is_empty(items) else None
        case xpath.Operation("and" | "or" as word, operands):
            # An operand that is not known could raise an error before a later one settles it.
            values = (truth(each, is_empty) for each in operands)
            return next((value for value in values if value is not (word == "and")), word == "and")
        case xpath.Operation(operator, (left, xpath.Literal() | xpath.Operation(",") as right)):
            is_plain = isinstance(right, xpath.Literal) or literals_of(right)
            return False if operator in _COMPARISONS and is_plain and is_empty(left) else None
    return False if is_empty(tree) else None
