"""Value lists for the attributes inside a class that is borrowed from another namespace."""

from collections.abc import Iterator, Mapping

from lddc import model as m
from lddc.findings import Finding, suggest
from lddc.resolve.associations import IGNORED_CONTENT, listed
from lddc.resolve.resolved import ContextValues, ResolvedClass


def context_values(
    holder: ResolvedClass, classes: Mapping[str, ResolvedClass], findings: list[Finding]
) -> tuple[ContextValues, ...]:
    """The lists that hold in a class: the core's, its parent's, and its own, in rising rank.

    As in LDDTool, a list reaches the class that gives it and that class's direct subclasses.
    """
    lists = [*_core_lists(holder, classes)]
    if holder.parent and holder.parent in classes:
        lists += _authored_lists(classes[holder.parent], classes, [])
    lists += _authored_lists(holder, classes, findings)
    return tuple({(each.member, each.attribute): each for each in lists}.values())


def _core_lists(
    holder: ResolvedClass, classes: Mapping[str, ResolvedClass]
) -> Iterator[ContextValues]:
    """A core class that is not global takes the borrower's prefix, so the core's rules miss it."""
    for member in holder.members:
        if (
            member.kind == "class"
            and member.target.startswith("pds:")
            and member.namespace != "pds"
        ):
            for inner in classes[member.target].members:
                if inner.values:
                    yield ContextValues(member.element, inner.element, inner.values, inner.nillable)


def _authored_lists(
    holder: ResolvedClass, classes: Mapping[str, ResolvedClass], findings: list[Finding]
) -> Iterator[ContextValues]:
    for association in holder.source.associations if holder.source else ():
        if not isinstance(association, m.ExternalClassAssociation):
            continue
        key = f"{association.namespace}:{association.class_name}"
        member = next((each for each in holder.members if each.target == key), None)
        if member is None or key not in classes:
            continue
        inside = {inner.name: inner for inner in classes[key].members if inner.kind == "attribute"}
        for value_list in association.value_lists:
            inner = inside.get(value_list.attribute)
            if inner is None:
                close = suggest(value_list.attribute, inside)
                findings.append(
                    IGNORED_CONTENT.at(
                        value_list.at("attribute"),
                        f"this value list has no effect: {key} has no '{value_list.attribute}'",
                        help=f"did you mean '{close}'?" if close else f"it has {', '.join(inside)}",
                        subject=value_list.attribute,
                    )
                )
            elif value_list.values:
                values = listed(value_list.values)
                yield ContextValues(
                    member.element, inner.element, values, inner.nillable, value_list
                )
