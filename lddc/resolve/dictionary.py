"""The passes that resolve one dictionary, in order, once its dependencies are resolved."""

from collections import ChainMap
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, TypeVar, cast

from lddc import model as m
from lddc.findings import Finding
from lddc.pds import Core
from lddc.pds.namespaces import Overrides
from lddc.resolve.associations import Declarer
from lddc.resolve.attributes import unknown_types, used_attributes
from lddc.resolve.authored_rules import resolve_rule
from lddc.resolve.context_values import context_values
from lddc.resolve.core_view import view_of
from lddc.resolve.generated_rules import generate_rules
from lddc.resolve.identity import identify
from lddc.resolve.inheritance import inherit_all
from lddc.resolve.names import Definitions, Scope
from lddc.resolve.prefixes import declare_prefixes, prefixes_used
from lddc.resolve.resolved import ResolvedDictionary, members_of

_Value = TypeVar("_Value")


def resolve_dictionary(
    source: m.Dictionary,
    core: Core,
    dependencies: Sequence[ResolvedDictionary],
    overrides: Mapping[str, Overrides],
    findings: list[Finding],
) -> ResolvedDictionary:
    """Resolve as much as can be. After an error the result is whole, but lacks the faulty parts."""
    id, view = source.namespace, view_of(core)
    namespace = identify(source, core, overrides.get(id, Overrides()), findings)

    scope = Scope(Definitions(source), [Definitions(each.source) for each in dependencies], view)
    declarer = Declarer(scope, {key for each in dependencies for key in each.attributes}, findings)
    declared = {f"{id}:{each.name}": declarer.declare(each) for each in source.classes}
    uses = (tuple(members_of(declared[key].particles)) for key in sorted(declared))
    attributes = used_attributes(uses, source, core, findings)
    for attribute in source.attributes:
        findings += unknown_types(attribute, core, used=f"{id}:{attribute.name}" in attributes)

    others = chained(*(each.classes for each in dependencies), view.classes)
    classes = inherit_all(id, declared, others, findings)
    known = chained(classes, others)
    classes = {
        key: classes[key]._replace(context_values=context_values(classes[key], known, findings))
        for key in declared
    }

    without_rules = ResolvedDictionary(
        source=source,
        namespace=namespace,
        core=core,
        dependencies=tuple(dependencies),
        classes=classes,
        attributes=attributes,
        rules=(),
        prefixes={},
        all_classes=chained(classes, *(each.classes for each in dependencies), view.classes),
        all_attributes=chained(attributes, *(e.attributes for e in dependencies), view.attributes),
        lenders=tuple(dependencies),
    )
    return with_rules(without_rules, source.rules, overrides, findings)


def with_rules(
    resolved: ResolvedDictionary,
    rules: tuple[m.Rule, ...],
    overrides: Mapping[str, Overrides],
    findings: list[Finding],
) -> ResolvedDictionary:
    """The same dictionary with these `DD_Rule`s, and the rules that are generated beside them."""
    authored = [resolve_rule(rule, findings) for rule in rules]
    contexts = {rule.context for rule in authored}
    # A rule that lddc generates and LDDTool does not may have been written out for LDDTool's sake.
    tests = {
        (rule.context, each.test)
        for rule in authored
        for each in rule.statements
        if each.kind == "assert" and not each.role and not rule.role
    }
    generated = [
        rule
        for each in resolved.classes.values()
        for rule in generate_rules(each, resolved.all_attributes, contexts)
        if (rule.context, rule.statements[0].test) not in tests
    ]
    uris = {each.namespace.id: each.namespace.uri for each in (resolved, *resolved.dependencies)}
    source = resolved.source
    return replace(
        resolved,
        source=source if rules is source.rules else source.model_copy(update={"rules": rules}),
        rules=(*authored, *generated),
        prefixes=declare_prefixes(prefixes_used(authored), uris, overrides, findings),
    )


def chained(*maps: Mapping[str, _Value]) -> Mapping[str, _Value]:
    """One view of several mappings, in which the first to have a key gives its value."""
    return ChainMap(*cast(Any, maps))
