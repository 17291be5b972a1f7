"""A dictionary's Schematron: one pattern for each rule, so that no rule shadows another."""

from collections.abc import Iterable, Mapping

from lxml import etree

from lddc.emit.markup import SCH, serialise
from lddc.resolve import ResolvedDictionary, ResolvedRule, Statement


def emit_schematron(dictionary: ResolvedDictionary) -> bytes:
    """The Schematron, with the patterns in the order of `dictionary.rules`."""
    title = f"{dictionary.source.name}, version {dictionary.namespace.full_version}"
    return schematron(title, dictionary.prefixes, dictionary.rules)


def schematron(title: str, prefixes: Mapping[str, str], rules: Iterable[ResolvedRule]) -> bytes:
    """A Schematron of these rules."""
    root = etree.Element(f"{{{SCH}}}schema", queryBinding="xslt2", nsmap={"sch": SCH})
    _add(root, "title").text = title
    for prefix, uri in prefixes.items():
        _add(root, "ns", uri=uri, prefix=prefix)
    for rule in rules:
        pattern = _add(root, "pattern")
        _add(pattern, "title").text = rule.identifier
        if not rule.statements:
            continue
        node = _add(pattern, "rule", context=rule.context, role=rule.role)
        for variable in rule.variables:
            _add(node, "let", name=variable.name, value=variable.value)
        for statement in rule.statements:
            _statement(node, statement)
    if root.find(f"{{{SCH}}}pattern") is None:
        _add(root, "pattern")  # ISO Schematron requires one.
    return serialise(root)


def _add(parent: etree._Element, tag: str, **attributes: str | None) -> etree._Element:
    given = {name: value for name, value in attributes.items() if value is not None}
    return etree.SubElement(parent, f"{{{SCH}}}{tag}", given)


def _statement(rule: etree._Element, statement: Statement) -> None:
    node = _add(rule, statement.kind, test=statement.test, role=statement.role)
    node.text = ""  # Keeps the serialiser from indenting inside the message.
    for part in statement.message:
        if not isinstance(part, str):
            _add(node, "value-of", select=part.select)
        elif len(node):
            node[-1].tail = (node[-1].tail or "") + part
        else:
            node.text += part
