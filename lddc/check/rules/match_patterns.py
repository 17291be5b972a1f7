"""Which expressions are XSLT match patterns, as a rule's context must be."""

from lddc import xpath as x

_DOWNWARD = ("child", "attribute", "descendant", "descendant-or-self", "self", "namespace")
_ROOTED = ("element-with-id", "id", "key", "root")


def pattern_fault(tree: x.Expression) -> str | None:
    """The first thing in an expression that a match pattern cannot have outside a predicate."""
    base = tree
    while isinstance(base, x.Filter):
        base = base.base
    return None if isinstance(base, x.ContextItem) else _fault(tree, is_first=True)


def _fault(node: x.Expression, *, is_first: bool) -> str | None:
    match node:
        case x.Root():
            return None if is_first else "a path from the root inside another"
        case x.Step():
            return None if node.axis in _DOWNWARD else f"a step on the {node.axis} axis"
        case x.Filter():
            return _fault(node.base, is_first=is_first)
        case x.Path(parts) | x.Operation("|" | "intersect" | "except", parts):
            for index, part in enumerate(parts):
                is_later = index > 0 and isinstance(node, x.Path)
                if is_later and isinstance(part, x.ContextItem):
                    continue  # Saxon drops such a step.
                if fault := _fault(part, is_first=is_first and not is_later):
                    return fault
            return None
        case x.VariableReference():
            return None if is_first else "a variable"
        case x.Call():
            is_rooted = is_first and node.name.local in _ROOTED
            is_plain = all(
                isinstance(each, x.Literal | x.VariableReference) for each in node.arguments
            )
            return None if is_rooted and is_plain else f"a call of {node.name}()"
        case x.ContextItem():
            return "'.' at the start of a path"
        case x.Literal():
            return "a literal"
        case x.Operation() | x.TypeOperation():
            return f"the operator '{node.operator}'"
        case x.Binding():
            return f"'{node.keyword}'"
        case x.If():
            return "'if'"
    return "a function"
