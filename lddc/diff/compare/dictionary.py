"""All the differences between two resolved dictionaries, for one IM version."""

from collections.abc import Iterator

from lddc.analysis.places import Places
from lddc.diff.breach import ElementBreach
from lddc.diff.change import Difference
from lddc.diff.compare.added_rules import added_rule_differences
from lddc.diff.compare.attributes import attribute_differences
from lddc.diff.compare.classes import class_differences
from lddc.diff.compare.dependency_use import used_places
from lddc.diff.compare.deprecations import deprecation_differences
from lddc.diff.compare.documentation import documentation_differences
from lddc.diff.compare.published import unseen_differences
from lddc.diff.compare.rules import rule_differences
from lddc.findings import Code, Finding, counted
from lddc.resolve import ResolvedDictionary

NAMESPACE_CHANGED = Code(
    "namespace-changed",
    "error",
    "The URI of the dictionary, or of a dependency whose elements it holds, has changed.",
    "No label that uses the old URI matches the new schemas. The URI follows from the namespace"
    " id, the dictionary type and the first number of the version, unless lddc.toml sets it.",
    "ldd_version_id goes from 1.4.0.0 to 2.0.0.0",
)
DEPENDENCY_BREAKS = Code(
    "dependency-breaks",
    "warning",
    "A dependency has breaking changes in parts that the dictionary does not use.",
    "They are not changes to this dictionary. But a label that uses both must move to the new"
    " version of the dependency along with it.",
    "ldd-geom is updated, and has lost a class that the dictionary never borrows",
)


def compare(old: ResolvedDictionary, new: ResolvedDictionary) -> list[Difference]:
    """A source in format 2 is compared as it is stated, unless the other is its plain form.

    That is so if the other holds rules which lowering adds, or if only rules show that it does.
    """
    if bool(old.lowered) == bool(new.lowered):
        return _compare(old, new)
    stated, plain = (old, new) if old.lowered else (new, old)
    tests = {
        each.test for rule in plain.rules if rule.kind == "authored" for each in rule.statements
    }
    added = (
        each.test for rule in stated.written.rules if rule.restores for each in rule.statements
    )
    if not tests.isdisjoint(added):
        return _compare(old.written, new.written)
    differences = _compare(old, new)
    if tests and any(each.breaking for each in differences):
        written = _compare(old.written, new.written)
        return differences if any(each.breaking for each in written) else written
    return differences


def _compare(old: ResolvedDictionary, new: ResolvedDictionary) -> list[Difference]:
    """When a namespace has moved, the rest is compared as if labels had moved with it."""
    places = used_places(old, new)
    differences = list(_namespace_differences(places))
    if old.namespace.id != new.namespace.id:
        return differences
    attributes = list(attribute_differences(places))
    definitions = [*class_differences(places), *attributes]
    return [
        *differences,
        *definitions,
        *rule_differences(places),
        *added_rule_differences(places, definitions),
        *deprecation_differences(old, new),
        *unseen_differences(old, new),
        *documentation_differences(places, (each.subject for each in attributes)),
    ]


def _namespace_differences(places: Places) -> Iterator[Difference]:
    old, new = places.old, places.new
    later = {each.namespace.id: each for each in new.dependencies} | {old.namespace.id: new}
    for before in (old, *old.dependencies):
        id, uri = before.namespace.id, before.namespace.uri
        after = later.get(id)
        if after is None or (id, uri) == (after.namespace.id, after.namespace.uri):
            continue
        sites = [p for p in places.all if any(name.startswith(f"{id}:") for name in p.names)]
        if not sites and before is not old:
            continue
        message = f"the namespace of {id} is {after.namespace.uri}, not {uri}"
        if id != after.namespace.id:
            message = f"{id} ({uri}) is now {after.namespace.id} ({after.namespace.uri})"
            message += ", so nothing else was compared"
        breaches = tuple(ElementBreach(place, uri) for place in sites[:1])
        at = after.source.at("version" if id == after.namespace.id else "namespace")
        yield Difference(NAMESPACE_CHANGED, "breaking", id, message, at, breaches)


def dependency_findings(
    old: ResolvedDictionary, new: ResolvedDictionary, own: list[Difference]
) -> Iterator[Finding]:
    """A warning for each dependency that breaks labels in other ways than `own`."""
    earlier = {each.namespace.id: each for each in old.dependencies}
    known = {(each.code.name, each.subject) for each in own}
    for after in new.dependencies:
        id = after.namespace.id
        before = earlier.get(id)
        if before is None or (before.source, before.namespace) == (after.source, after.namespace):
            continue
        theirs = compare(before, after)
        if count := sum(d.breaking and (d.code.name, d.subject) not in known for d in theirs):
            message = (
                f"the dependency {id} has {counted(count, 'breaking change')} outside what"
                f" {new.namespace.id} uses, for labels that use {id} directly"
            )
            advice = f"run lddc diff on the two versions of {id}"
            yield DEPENDENCY_BREAKS.at(after.source.at("version"), message, help=advice, subject=id)
