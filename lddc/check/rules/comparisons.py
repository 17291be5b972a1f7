"""Comparisons with a literal that the attribute can never equal."""

from collections.abc import Collection, Iterable, Iterator

from lddc import xpath as x
from lddc.analysis.graph import ClassGraph, Node
from lddc.findings import Code, Finding, Position, suggest

VALUE_NOT_LISTED = Code(
    "value-not-listed",
    "warning",
    "A rule compares an attribute with a value that is not in its value list.",
    "No valid label has that value, so = never holds for it and != always does. Letter case and"
    " spaces count. Units are checked against the unit type, and booleans against their four"
    " spellings.",
    "lt:mode = 'fast', where the permissible values are Fast and Slow",
)

_BOOLEANS = ("true", "false", "1", "0")
_DIFFERS_BY_VERSION = "pds:information_model_version"


def impossible_values(
    graph: ClassGraph, nodes: Collection[Node], others: Iterable[Node | x.Literal], at: Position
) -> Iterator[Finding]:
    """A warning for each literal among `others` that none of the nodes can equal."""
    # An empty string is what a nil or absent attribute gives.
    literals = sorted(each for each in others if isinstance(each, x.Literal) and each.value)
    if not literals or not nodes:
        return
    nodes = [node.parent if node.parent and node.name == "text()" else node for node in nodes]
    allowed: set[str] = set()
    for node in nodes:
        if not (values := _values(graph, node)):
            return
        allowed.update(values)
    names = sorted({node.name for node in nodes})
    for literal in literals:
        if not any(_equal(literal, value) for value in allowed):
            shown = literal.value if literal.is_number else f"'{literal.value}'"
            yield VALUE_NOT_LISTED.at(
                at,
                f"{' or '.join(names)} is compared with {shown}, which is not among its values",
                help=_advice(literal.value, sorted(allowed)),
                subject=f"{names[0]}={literal.value}",
            )


def _values(graph: ClassGraph, node: Node) -> Collection[str]:
    """All the values that a node may have; none if they are not listed."""
    type = graph.dictionary.all_attributes.get(node.type)
    if type is None or node.name == _DIFFERS_BY_VERSION:
        return ()
    if node.name.startswith("@"):
        lists = {"@unit": type.units, "@nilReason": graph.dictionary.core.nil_reasons}
        return _BOOLEANS if node.name == "@xsi:nil" else lists.get(node.name, ())
    if type.data_type == "ASCII_Boolean":
        return _BOOLEANS
    listed = [each.values or () for each in graph.domains(node)]
    return {value for each in listed for value in each} if all(listed) else ()


def _equal(literal: x.Literal, value: str) -> bool:
    if not literal.is_number:
        return literal.value in (value, " ".join(value.split()))
    try:
        return float(literal.value) == float(value)
    except ValueError:
        return False


def _advice(value: str, allowed: list[str]) -> str:
    if close := suggest(value, allowed):
        return f"did you mean '{close}'?"
    more = f" and {len(allowed) - 12} more" if len(allowed) > 12 else ""
    return f"its values are {', '.join(f'{each!r}' for each in allowed[:12])}{more}"
