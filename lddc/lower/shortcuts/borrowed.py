"""Compiling shortcuts again, now that the types of other dictionaries' attributes are known."""

from lddc import model as m
from lddc.findings import Finding
from lddc.lower.shortcuts.expand import expand_rules
from lddc.lower.shortcuts.outline import Element, Holder, Outline
from lddc.resolve import ResolvedDictionary


def with_borrowed_types(
    resolved: ResolvedDictionary, findings: list[Finding]
) -> tuple[m.Rule, ...]:
    """The source's rules, which compare a borrowed number, boolean or date as what it is."""
    source, outline = resolved.source, _TypedOutline(resolved)
    statements: dict[int, tuple[m.RuleStatement, ...]] = {}
    rules = []
    for rule in source.rules:
        shortcut = rule.origin.shortcut
        if isinstance(shortcut, m.Shortcut) and (
            shortcut.when or shortcut.only or shortcut.ordered
        ):
            if id(shortcut) not in statements:
                again = expand_rules([shortcut], outline, findings)
                statements[id(shortcut)] = (again[0] if again else rule).statements
            rule = rule.model_copy(update={"statements": statements[id(shortcut)]})
        rules.append(rule)
    return tuple(rules)


class _TypedOutline(Outline):
    def __init__(self, resolved: ResolvedDictionary) -> None:
        source = resolved.source
        super().__init__(source.namespace, source.attributes, source.classes, source.format)
        self._resolved = resolved

    def typed(self, holder: Holder, element: Element) -> Element:
        """Value lists are left out: they differ between IM versions, and have their own check."""
        found = self._resolved.all_classes.get(holder.contexts[0].rpartition("/")[2])
        members = (each for each in found.members if each.kind == "attribute") if found else ()
        member = next((each for each in members if each.name == element.name), None)
        if element.definition or member is None:
            return element
        attribute = self._resolved.all_attributes[member.target]
        domain = m.ValueDomain(
            data_type=attribute.data_type, unit_type=attribute.unit_type, units=attribute.units
        )
        definition = m.Attribute(name=member.name, domain=domain)
        return element._replace(definition=definition, nillable=member.nillable)
