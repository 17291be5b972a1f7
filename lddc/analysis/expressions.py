"""The plain forms of expressions: paths of names, unions, and lists of strings."""

import re
from functools import lru_cache

from lddc import xpath
from lddc.resolve import ResolvedRule, Statement

_MILD_ROLES = ("warn", "warning", "info")
ANY_DEPTH = xpath.Step("descendant-or-self", xpath.KindTest("node", xpath.Type("node()")))
"""The step that `//` stands for."""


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


def pattern_steps(branch: xpath.Expression) -> tuple[xpath.Expression, ...]:
    """The steps of a context, which matches at any depth with or without a `//` at its start."""
    steps = steps_of(branch)
    return steps[2:] if steps[:2] == (xpath.Root(), ANY_DEPTH) else steps


def child_name(step: xpath.Expression) -> str | None:
    """The element that a step such as `geom:Vector[1]` names."""
    if isinstance(step, xpath.Step) and step.axis == "child" and isinstance(step.test, xpath.Name):
        return None if "*" in step.test or not step.test.prefix else str(step.test)
    return None


def branches_of(tree: xpath.Expression) -> tuple[xpath.Expression, ...]:
    """The parts of a union; any other expression is one part."""
    return tree.operands if isinstance(tree, xpath.Operation) and tree.operator == "|" else (tree,)


def names_of(path: xpath.Expression | None) -> tuple[str, ...]:
    """The elements of a path that is only names with `/` between them; otherwise nothing."""
    steps = pattern_steps(path) if path else ()
    names = [child_name(step) for step in steps if not xpath.operands_of(step)]
    return tuple(filter(None, names)) if all(names) and len(names) == len(steps) else ()


def items_of(tree: xpath.Expression) -> tuple[xpath.Expression, ...]:
    """The parts of a sequence; any other expression is one part."""
    return tree.operands if isinstance(tree, xpath.Operation) and tree.operator == "," else (tree,)


def literals_of(tree: xpath.Expression) -> tuple[str, ...]:
    """The strings of `'a'` or `('a', 'b')`; nothing for any other expression."""
    items = items_of(tree)
    strings = [i.value for i in items if isinstance(i, xpath.Literal) and not i.is_number]
    return tuple(strings) if len(strings) == len(items) else ()
