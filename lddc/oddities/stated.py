"""A dictionary as its author states it: the resolved model without LDDTool's oddities."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from graphlib import TopologicalSorter

from lddc import model as m
from lddc.oddities.restating import restate
from lddc.oddities.stated_attributes import stated_attribute
from lddc.resolve import ContextValues, Member, ResolvedAttribute, ResolvedClass, ResolvedDictionary
from lddc.resolve.associations import listed
from lddc.resolve.content import without_repeats
from lddc.resolve.core_view import view_of
from lddc.resolve.dictionary import chained
from lddc.resolve.inheritance import each_member

_Home = tuple[m.Attribute, ResolvedDictionary]
"""A definition as it is stated, and the dictionary that has it."""
_Homes = Mapping[int, _Home]


def as_stated(dictionary: ResolvedDictionary) -> ResolvedDictionary:
    """The same with the attributes and classes that its source states. The rules stay."""
    core, lenders = view_of(dictionary.core), dictionary.lenders
    homes = dict(_homes(dictionary))
    attributes = {
        key: _attribute(each, homes, dictionary) for key, each in dictionary.attributes.items()
    }
    classes: dict[str, ResolvedClass] = {}
    known = chained(classes, *(each.classes for each in lenders), core.classes)
    is_strict = dictionary.source.format == 2
    for each in parents_first(dictionary.classes):
        declared = tuple(each_member(p, lambda one: _member(one, homes)) for p in each.declared)
        parent = known.get(each.parent or "")
        classes[each.key] = _class(each._replace(declared=declared), parent, is_strict)
    return replace(
        dictionary,
        dependencies=lenders,
        attributes=attributes,
        classes={key: classes[key] for key in dictionary.classes},
        all_classes=known,
        all_attributes=chained(attributes, *(each.attributes for each in lenders), core.attributes),
    )


def _homes(dictionary: ResolvedDictionary) -> Iterator[tuple[int, _Home]]:
    """For the id of each definition, stated or plain."""
    for home in (*dictionary.lenders, dictionary):
        for source in (home.source, home.written.source):
            for given, stated in zip(source.attributes, home.source.attributes, strict=True):
                yield id(given), (stated, home)


def _attribute(
    attribute: ResolvedAttribute, homes: _Homes, dictionary: ResolvedDictionary
) -> ResolvedAttribute:
    """A dependency's attribute keeps the meaning that it has there."""
    source, home = homes[id(attribute.source)]
    if home is not dictionary and home.source.format == 1:
        return attribute
    return stated_attribute(attribute._replace(source=source), home)


def _member(member: Member, homes: _Homes) -> Member:
    if member.source is None:
        return member
    source, home = homes[id(member.source)]
    if home.source.format == 1:
        return member
    values = listed(source.domain.values)
    return member._replace(source=source, values=values, enumerated=bool(values))


def parents_first(classes: Mapping[str, ResolvedClass]) -> Iterator[ResolvedClass]:
    """Each class after its parent, so that it can be worked out from that alone."""
    parents = {key: [each.parent or ""] for key, each in classes.items()}
    return (classes[key] for key in TopologicalSorter(parents).static_order() if key in classes)


def is_given_by(holder: ResolvedClass, values: ContextValues) -> bool:
    """Whether a class gives a context list itself, and does not just inherit it."""
    given = (one for each in holder.associations for one in getattr(each, "value_lists", ()))
    return any(each is values.source for each in given)


def _class(holder: ResolvedClass, parent: ResolvedClass | None, is_strict: bool) -> ResolvedClass:
    own = without_repeats(holder.name, holder.declared, [])
    if parent is None:
        return holder._replace(content=own)
    # An abstract class has no element, so its deprecation can only be about its subclasses.
    warning = parent.source.deprecated if parent.abstract and parent.source else None
    if warning and is_strict and holder.source and not holder.source.deprecated:
        holder = holder._replace(source=holder.source.model_copy(update={"deprecated": warning}))
    inherited, added, _ = restate(parent.content, own, is_strict)
    lists = (
        *holder.context_values,
        *(each for each in parent.context_values if each.source),
        *(each for each in holder.context_values if is_given_by(holder, each)),
    )
    return holder._replace(
        content=inherited + added,
        added=added,
        context_values=tuple({each[:2]: each for each in lists}.values()),
    )
