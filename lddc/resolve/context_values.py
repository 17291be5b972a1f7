"""Value lists for the attributes inside a class that is borrowed from another namespace."""

from collections.abc import Iterator, Mapping

from lddc import model as m
from lddc.findings import Finding, suggest
from lddc.resolve.associations import IGNORED_CONTENT, listed
from lddc.resolve.attributes import given
from lddc.resolve.resolved import ContextValues, Member, ResolvedClass

_Classes = Mapping[str, ResolvedClass]


def context_values(
    holder: ResolvedClass, classes: _Classes, findings: list[Finding]
) -> tuple[ContextValues, ...]:
    """The lists that hold in a class: the core's, its parent's, and its own, in rising rank.

    As in LDDTool, a list reaches the class that gives it and that class's direct subclasses.
    """
    lists = [*_core_lists(holder, classes)]
    if holder.parent and holder.parent in classes:
        lists += _merged(_authored_lists(classes[holder.parent], classes, []))
    lists += _merged(_authored_lists(holder, classes, findings))
    return tuple({(each.member, each.attribute): each for each in lists}.values())


def _core_lists(holder: ResolvedClass, classes: _Classes) -> Iterator[ContextValues]:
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


def _merged(lists: Iterator[ContextValues]) -> list[ContextValues]:
    """As in LDDTool, an attribute may have the values of all the lists that one class gives it."""
    merged: dict[tuple[str, str], ContextValues] = {}
    for each in lists:
        if (first := merged.setdefault(each[:2], each)) is not each:
            values = tuple(dict.fromkeys(first.values + each.values))
            merged[each[:2]] = first._replace(values=values, entries=first.entries + each.entries)
    return list(merged.values())


def _authored_lists(
    holder: ResolvedClass, classes: _Classes, findings: list[Finding]
) -> Iterator[ContextValues]:
    for association in holder.associations:
        if not isinstance(association, m.ExternalClassAssociation):
            continue
        key = f"{association.namespace}:{association.class_name}"
        member = next((each for each in holder.members if each.target == key), None)
        if member is None or key not in classes:
            continue
        for each in association.value_lists:
            if (route := _route(each, member, classes, findings)) and each.values:
                path, values = "/".join(step.element for step in route[1:]), listed(each.values)
                nillable = route[-1].nillable
                yield ContextValues(member.element, path, values, nillable, each, each.values)


def _route(
    value_list: m.ContextValueList, borrowed: Member, classes: _Classes, findings: list[Finding]
) -> list[Member] | None:
    """The members from a borrowed class down to the attribute that a list is for."""
    name, key, at = value_list.attribute, borrowed.target, value_list.at("relative_xpath")
    path = given(value_list.relative_xpath) or ""
    steps = [step.rpartition(":")[2].strip() for step in path.split("/")]
    steps = [step for step in steps if step not in ("", ".")]
    # The path may start at the borrowed class or above it, and may stop short of the attribute.
    steps = steps[steps.index(borrowed.name) + 1 :] if borrowed.name in steps else steps
    route = _follow(borrowed, steps if steps[-1:] == [name] else [*steps, name], classes)
    direct = _follow(borrowed, [name], classes)
    if direct and not route:
        message = f"{path} does not lead to {name} in {key}, so the list is for its own {name}"
        advice = f"write {'/'.join(each.element for each in direct)}"
        findings.append(IGNORED_CONTENT.at(at, message, help=advice, subject=name))
    elif not route:
        inside = [each.name for each in classes[key].members if each.kind == "attribute"]
        close = suggest(name, inside)
        message = f"this value list has no effect: {key} has no '{name}'"
        advice = f"did you mean '{close}'?" if close else f"it has {', '.join(inside)}"
        findings.append(
            IGNORED_CONTENT.at(value_list.at("attribute"), message, help=advice, subject=name)
        )
    return route or direct


def _follow(start: Member, names: list[str], classes: _Classes) -> list[Member] | None:
    route = [start]
    for name in names:
        holder = classes.get(route[-1].target) if route[-1].kind == "class" else None
        named = [each for each in holder.members if each.name == name] if holder else []
        if not named:
            return None
        route.append(named[0])
    return route if route[-1].kind == "attribute" else None
