"""What a template leaves out, because a label would get a warning for it."""

from lddc.analysis.graph import ClassGraph
from lddc.resolve import Member, ResolvedAttribute
from lddc.resolve.rule_text import unescape


def is_deprecated(graph: ClassGraph, member: Member) -> bool:
    """Whether a member's attribute or class is deprecated, or each of its values."""
    if member.kind == "class":
        source = graph.classes[member.target].source
        return bool(source and source.deprecated)
    attribute = graph.domain(member).attribute
    is_used_up = member.values and {*member.values} <= deprecated_values(attribute)
    return bool((attribute.source and attribute.source.deprecated) or is_used_up)


def deprecated_values(attribute: ResolvedAttribute) -> set[str]:
    """Those of an attribute's own value list."""
    values = attribute.source.domain.values if attribute.source else ()
    return {unescape(each.value) for each in values if each.deprecated}
