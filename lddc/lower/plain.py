"""The plain Ingest_LDD of a stated dictionary, before its rules are added.

A rule can only refuse more. So whatever LDDTool would enforce wrongly is taken out here, such as a
limit that holds in one of several units, and comes back as a rule.
"""

import re
from collections.abc import Iterator, Mapping

from lddc import model as m
from lddc.findings import Position
from lddc.lower.added_rules import as_ingest_statement
from lddc.oddities.beyond import lddtool_reference, scope_of
from lddc.oddities.stated import parents_first
from lddc.oddities.stated_attributes import as_defined, unit_dependent
from lddc.pds import ImVersion
from lddc.resolve import Choice, ResolvedClass, ResolvedDictionary, ResolvedRule, members_of
from lddc.resolve.associations import kind_of, references_of
from lddc.resolve.names import Scope
from lddc.values import space_of

_PASTED_BADLY = re.compile("""['"<&]""")
"""LDDTool pastes a permissible value into a Schematron as it stands."""
_FIRST_WITH_ROLES = ImVersion.parse("1R00")
_Members = set[tuple[str, str]]
"""The kind and name of each."""


def plain_source(stated: ResolvedDictionary) -> m.Dictionary:
    """The source in format 1, with no definition left out or moved."""
    source, scope = stated.source, scope_of(stated)
    left = dict(_left_to_rules(stated))
    authored = (rule for rule in stated.rules if rule.kind == "authored")
    return source.model_copy(
        update={
            "format": 1,
            "attributes": tuple(_attribute(each, stated) for each in source.attributes),
            "classes": tuple(_class(each, stated, scope, left) for each in source.classes),
            "rules": tuple(
                _rule(*pair, stated) for pair in zip(source.rules, authored, strict=True)
            ),
        }
    )


def _attribute(source: m.Attribute, stated: ResolvedDictionary) -> m.Attribute:
    core, domain, attribute = stated.core, source.domain, as_defined(source, stated)
    changes: dict[str, object] = {"units": (), "values": _values(domain.values)}
    changes |= dict.fromkeys(unit_dependent(attribute, core) if attribute.limit_unit else ())
    if space_of(attribute, core).builtin == "hexBinary":
        changes["minimum_characters"] = None  # It would count pairs of characters.
    if (domain.pattern or "").startswith("TBD") and (attribute.unit_type or not source.nillable):
        changes["pattern"] = f"({domain.pattern})"  # LDDTool would take it for none.
    if not _suits_generated_rule(domain.values, attribute.data_type, stated):
        changes["enumerated"] = False
    return source.model_copy(
        update={"deprecated": None, "domain": domain.model_copy(update=changes)}
    )


def _values(values: tuple[m.PermissibleValue, ...]) -> tuple[m.PermissibleValue, ...]:
    return tuple(each.model_copy(update={"deprecated": None}) for each in values)


def _suits_generated_rule(
    values: tuple[m.PermissibleValue, ...], data_type: str, stated: ResolvedDictionary
) -> bool:
    is_text = not stated.core.simple_type(data_type).is_numeric and data_type != "ASCII_Boolean"
    return is_text and not any(_PASTED_BADLY.search(each.value) for each in values)


def _class(
    source: m.Class, stated: ResolvedDictionary, scope: Scope, left: Mapping[str, _Members]
) -> m.Class:
    holder = stated.classes[f"{stated.namespace.id}:{source.name}"]
    associations: list[m.AnyAssociation] = []
    for each in source.associations:
        kind, kept = kind_of(each), []
        for reference, at in references_of(each):
            target = "#" not in reference and scope.find(kind or "class", reference, "", at, [])
            if not target:
                kept.append((reference, at))
            elif (kind, target.name) not in left[holder.key]:
                kept.append((lddtool_reference(target, holder.namespace), at))
        if any(not reference.startswith(m.CHOICE) for reference, _ in kept):
            associations.append(_association(each, kept, holder, stated))
    return source.model_copy(update={"deprecated": None, "associations": tuple(associations)})


def _left_to_rules(stated: ResolvedDictionary) -> Iterator[tuple[str, _Members]]:
    """The members that each class restates, unless LDDTool's restriction is sure to be right.

    That is so where a class only gives other counts to members that were never in a choice, and
    has no ancestor in another dictionary.
    """
    chosen: dict[str | None, set[str]] = {None: set()}  # Only of classes with no such ancestor.
    for holder in parents_first(stated.classes):
        parent = stated.all_classes.get(holder.parent or "")
        inherited = {each.target for each in parent.members} if parent else set()
        restated = [each for each in members_of(holder.declared) if each.target in inherited]
        if holder.parent in chosen:
            options = members_of(each for each in holder.declared if isinstance(each, Choice))
            chosen[holder.key] = chosen[holder.parent] | {each.target for each in options}
        is_safe = (
            not holder.added
            and holder.key in chosen
            and not any(each.target in chosen[holder.key] for each in restated)
            and not any(isinstance(e, m.ExternalClassAssociation) for e in holder.associations)
        )
        yield holder.key, set() if is_safe else {(each.kind, each.name) for each in restated}


def _association(
    association: m.AnyAssociation,
    references: list[tuple[str, Position]],
    holder: ResolvedClass,
    stated: ResolvedDictionary,
) -> m.AnyAssociation:
    """It has these references, no constant, and one of the forms that LDDTool reads."""
    if isinstance(association, m.ExternalClassAssociation):
        suited = [each for each in association.value_lists if _suits_list(each, holder, stated)]
        if suited and len(suited) == len(association.value_lists) == 1:
            kept = suited[0].model_copy(update={"values": _values(suited[0].values)})
            return association.model_copy(update={"value_lists": (kept,)})
    kinds = {"attribute": "attribute_of", "class": "component_of", None: "parent_of"}
    names, places = zip(*references, strict=True)
    return m.Association(
        references=names,
        reference_type=kinds[kind_of(association)],
        minimum=association.minimum,
        maximum=association.maximum,
        origin=m.Origin(association.at(), {**association.origin.fields, "references": places}),
    )


def _suits_list(
    given: m.ContextValueList, holder: ResolvedClass, stated: ResolvedDictionary
) -> bool:
    """Whether LDDTool's rule for a context list is right.

    That is so for a text that cannot be nil, right inside a global class.
    """
    members = {each.element: each for each in holder.members}
    for each in holder.context_values:
        member = members[each.member]
        inside = {one.element: one for one in stated.all_classes[member.target].members}
        is_alone = each.source is given and each.entries == given.values
        if is_alone and member.is_global and (inner := inside.get(each.attribute)):
            data_type = stated.all_attributes[inner.target].data_type
            return not inner.nillable and _suits_generated_rule(given.values, data_type, stated)
    return False


def _rule(source: m.Rule, rule: ResolvedRule, stated: ResolvedDictionary) -> m.Rule:
    """A statement is written out if LDDTool would not give it the meaning that it has here."""
    has_roles = stated.im >= _FIRST_WITH_ROLES
    statements = tuple(
        given
        if given.type in ("Assert", "Report")
        and (has_roles or given.role is None)
        and given.message[:3] not in ("", "TBD")
        else as_ingest_statement(each, given.origin, given.description)
        for given, each in zip(source.statements, rule.statements, strict=True)
    )
    return source.model_copy(update={"statements": statements})
