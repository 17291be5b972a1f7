"""A dictionary as its author states it: the resolved model without LDDTool's oddities."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from lddc import model as m
from lddc.oddities.restating import restate
from lddc.oddities.stated_attributes import stated_attribute
from lddc.resolve import Member, ResolvedAttribute, ResolvedClass, ResolvedDictionary
from lddc.resolve.associations import listed
from lddc.resolve.content import without_repeats
from lddc.resolve.core_view import view_of
from lddc.resolve.dictionary import chained
from lddc.resolve.inheritance import each_member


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
    for each in _parents_first(dictionary.classes):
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


_Homes = Mapping[int, tuple[m.Attribute, ResolvedDictionary]]


def _homes(
    dictionary: ResolvedDictionary,
) -> Iterator[tuple[int, tuple[m.Attribute, ResolvedDictionary]]]:
    """For each definition, stated or plain: the stated one, and the dictionary that has it."""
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


def _parents_first(classes: Mapping[str, ResolvedClass]) -> Iterator[ResolvedClass]:
    done: set[str] = set()
    for start in classes:
        chain, key = [], start
        while key in classes and key not in done:
            done.add(key)
            chain.append(classes[key])
            key = classes[key].parent or ""
        yield from reversed(chain)


def _class(holder: ResolvedClass, parent: ResolvedClass | None, is_strict: bool) -> ResolvedClass:
    own = without_repeats(holder.name, holder.declared, [])
    if parent is None:
        return holder._replace(content=own)
    # An abstract class has no element, so its deprecation can only be about its subclasses.
    warning = parent.source.deprecated if parent.abstract and parent.source else None
    if warning and is_strict and holder.source and not holder.source.deprecated:
        holder = holder._replace(source=holder.source.model_copy(update={"deprecated": warning}))
    inherited, added, _ = restate(parent.content, own, is_strict)
    associations = holder.source.associations if holder.source else ()
    given = {id(one) for each in associations for one in getattr(each, "value_lists", ())}
    lists = (
        *holder.context_values,
        *(each for each in parent.context_values if each.source),
        *(each for each in holder.context_values if id(each.source) in given),
    )
    return holder._replace(
        content=inherited + added,
        added=added,
        context_values=tuple({each[:2]: each for each in lists}.values()),
    )
