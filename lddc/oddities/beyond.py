"""What LDDTool refuses or builds wrongly, however the Ingest_LDD is written."""

import re
from collections import defaultdict
from collections.abc import Iterator

from lddc import model as m
from lddc.findings import Code, Finding, Position
from lddc.resolve import ResolvedClass, ResolvedDictionary, members_of
from lddc.resolve.associations import kind_of, references_of
from lddc.resolve.core_view import view_of
from lddc.resolve.names import Definitions, Kind, Scope, Target
from lddc.resolve.prefixes import ALWAYS_DECLARED, STANDARD, prefixes_used

BEYOND_LDDTOOL = Code(
    "beyond-lddtool",
    "warning",
    "LDDTool would refuse the Ingest_LDD, or build schemas from it that are not lddc's.",
    "PDS builds the official schemas with LDDTool. It cannot extend a class of another namespace,"
    " borrow an attribute of another dictionary, or import a mission's dictionary or one past"
    " version 1. It demands an element class, a rule for the reference_type of each"
    " Internal_Reference, and names whose first letter has the usual case.",
    "parent: geom.Vector",
)
RESERVED_NAMES = (
    "Internal_Reference",
    "Local_Internal_Reference",
    "local_identifier",
    "logical_identifier",
)
_TYPED = {
    "pds.Internal_Reference": "pds:reference_type",
    "pds.Local_Internal_Reference": "pds:local_reference_type",
}
_AREA = re.compile(
    "(Mission|Discipline|Native|Type_List|Artifact_Type|Format_Type|Checksum|Domain"
    "|Science_Investigation|Date_Time)_Area"
)
_Fault = tuple[Position, str, str, str]
"""Its place, its subject, what LDDTool does, and the advice."""


def beyond_lddtool(written: ResolvedDictionary) -> Iterator[Finding]:
    """A warning for each part of a plain dictionary that needs lddc."""
    scope, faults = scope_of(written), [*_names(written), *_prefixes(written)]
    faults += (fault for holder in written.classes.values() for fault in _references(holder, scope))
    for key, context, attribute, at in untyped_references(written):
        name = key.partition(":")[2]
        words = f"refuses {name} without a rule for the values of {attribute}"
        faults.append((at, name, words, f"add one with the context {context}"))
    for at, subject, words, advice in dict.fromkeys(faults):
        yield BEYOND_LDDTOOL.at(at, f"LDDTool {words}", help=advice, subject=subject)


def _names(written: ResolvedDictionary) -> Iterator[_Fault]:
    source = written.source
    for each in source.definitions:
        name, at, is_class = each.name, each.at("name"), isinstance(each, m.Class)
        if name in RESERVED_NAMES:
            yield at, name, f"refuses a definition of {name}", f"use pds.{name}, or another name"
        elif not (name[:1].isupper() if is_class else name[:1].islower()):
            advice = f"start it with {'a capital' if is_class else 'a small letter'}"
            yield at, name, f"refuses the name {name}", advice
        elif is_class and (area := _AREA.search(name)):
            yield at, name, f"gives a class with {area[0]} in its name a wildcard", "rename it"
    if source.classes and not any(each.element for each in source.classes):
        words, first = "refuses a dictionary without an element class", source.classes[0]
        yield first.at("name"), first.name, words, "make the outermost class an element class"


def scope_of(dictionary: ResolvedDictionary) -> Scope:
    """All that the references of its source can name."""
    others = [Definitions(each.source) for each in dictionary.dependencies]
    return Scope(Definitions(dictionary.source), others, view_of(dictionary.core))


def lddtool_reference(target: Target, namespace: str) -> str:
    """The one way to name an attribute or class that LDDTool is sure to follow."""
    if target.definition and target.namespace == namespace:
        return target.definition.identifier
    return f"{target.namespace}.{target.name}"


def _references(holder: ResolvedClass, scope: Scope) -> Iterator[_Fault]:
    for association in holder.associations:
        kind, references = kind_of(association), references_of(association)
        if [reference for reference, _ in references] == [m.ANY]:
            words = f"ignores {m.ANY} with no reference after it"
            yield references[0][1], holder.name, words, "name a member after it"
        for reference, at in (each for each in references if "#" not in each[0]):
            if not (target := scope.find(kind or "class", reference, "", at, [])):
                continue
            is_foreign = target.namespace != holder.namespace
            proper = lddtool_reference(target, holder.namespace)
            if is_foreign and kind is None:
                words = f"cannot extend {target.key}, a class of another namespace"
                yield at, holder.name, words, f"hold it as a member of {holder.name}"
            elif is_foreign and kind == "attribute" and target.namespace != "pds":
                words = f"cannot borrow {target.key}, an attribute of another dictionary"
                yield at, target.name, words, f"define {target.name} here"
            elif not _is_followed(reference, proper, kind, holder.namespace):
                yield at, reference, f"cannot follow the reference {reference}", f"write {proper}"


def _is_followed(reference: str, proper: str, kind: Kind | None, namespace: str) -> bool:
    """LDDTool puts `namespace:` before a text without a dot, and has more ways to find a class."""
    sought, key = (each if "." in each else f"{namespace}:{each}" for each in (reference, proper))
    if kind == "class" and reference.replace(".", ":") == key:
        return True
    return sought == key or (kind != "attribute" and sought == f"{namespace}.{key}")


def _prefixes(written: ResolvedDictionary) -> Iterator[_Fault]:
    """LDDTool declares the namespaces of the dictionaries on its command line, and no other."""
    lenders = {each.namespace.id: each for each in written.dependencies}
    declared = {*lenders, *ALWAYS_DECLARED, written.namespace.id}
    used = prefixes_used(each for each in written.rules if each.kind == "authored")
    for prefix, at in used.items():
        if prefix in written.prefixes and prefix not in declared:
            advice = "do without it" if prefix in STANDARD else f"make {prefix} a dependency"
            yield at, prefix, f"does not declare the prefix {prefix} for the rules", advice
    members = (one for each in written.classes.values() for one in members_of(each.declared))
    used |= {each.target.partition(":")[0]: each.position for each in members}
    for id, lender in lenders.items():
        uri = lender.namespace.uri
        if id in used and ("/mission/" in uri or not uri.endswith("/v1")):
            words = f"imports {id} as a discipline's dictionary at version 1, and not as {uri}"
            yield used[id], id, words, "have the URI corrected in the official schemas"


def untyped_references(written: ResolvedDictionary) -> Iterator[tuple[str, str, str, Position]]:
    """Each class that lacks a rule for a reference, with that rule's context and attribute.

    LDDTool looks only at the first reference of a `DD_Association`.
    """
    tests: dict[str, list[str]] = defaultdict(list)
    for rule in written.source.rules:
        tests[rule.context.lstrip("/")] += (each.test for each in rule.statements)
    for key, holder in written.classes.items():
        for association in holder.associations:
            reference, at = references_of(association)[0]
            if isinstance(association, m.Association) and (attribute := _TYPED.get(reference)):
                context = f"{key}/{reference.replace('.', ':')}"
                if not any(attribute in each for each in tests[context]):
                    yield key, context, attribute, at
