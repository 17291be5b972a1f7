"""What keeps several dictionaries from being used together in one label."""

from collections.abc import Iterator, Sequence

from lddc.findings import Code, Finding, Position
from lddc.resolve import ResolvedDictionary

CLAIMED_TWICE = Code(
    "namespace-claimed-twice",
    "error",
    "Two dictionaries of one site have the same URI or the same prefix.",
    "A label can use only one schema for a URI, and a rule's prefix can mean only one URI. Leave"
    " one of the two out, or give each its own site.",
    "lddc docs ldd-geom PDS4_GEOM_1Q00_19B0.xsd",
)
OTHER_NAMESPACE_MEANT = Code(
    "other-namespace-meant",
    "warning",
    "A dependency and a dictionary of the same site share a prefix or a URI, but not both.",
    "They are not taken for one dictionary, so what is borrowed from the dependency has its pages"
    " in the borrower's section.",
    "a dictionary that depends on ctli 1.3.0.0, at /v1, in a site with ctli 2.0.0.0, at /v2",
)
BORROWED_NAME_MISSING = Code(
    "borrowed-name-missing",
    "warning",
    "A dictionary borrows a name that the site's version of the other dictionary lacks.",
    "The borrower was compiled against another version. With the one in the site its XSD does not"
    " load, so no label can use both. The name has its page in the borrower's section.",
    "a dictionary that borrows geom:Vector, in a site with a version of geom that has no Vector",
)


def obstacles_among(dictionaries: Sequence[ResolvedDictionary]) -> list[Finding]:
    """Claims first: while there are two for a namespace, it is not clear what is borrowed from."""
    if claims := list(_claims(dictionaries)):
        return claims
    return [finding for each in dictionaries for finding in _borrowings(each, dictionaries)]


def _claims(dictionaries: Sequence[ResolvedDictionary]) -> Iterator[Finding]:
    for index, later in enumerate(dictionaries):
        id, uri = later.namespace.id, later.namespace.uri
        for first in dictionaries[:index]:
            claims = {
                f"the URI {uri}": first.namespace.uri == uri,
                f"the prefix {id}": first.namespace.id.lower() == id.lower(),
            }
            if shared := " and ".join(claim for claim, is_shared in claims.items() if is_shared):
                message = f"{_named(later)} claims {shared}, as does {_named(first)}"
                advice = f"leave out this one, or {first.source.at().file}"
                yield CLAIMED_TWICE.at(
                    later.source.at("namespace"), message, help=advice, subject=id
                )
                break


def _borrowings(
    borrower: ResolvedDictionary, given: Sequence[ResolvedDictionary]
) -> Iterator[Finding]:
    needed = {each.namespace.id: each for each in borrower.dependencies}
    lenders = {each.namespace.id: each for each in given if each is not borrower}
    for id, dependency in needed.items():
        for other in given:
            if (other.namespace.id == id) != (other.namespace.uri == dependency.namespace.uri):
                message = (
                    f"{_named(borrower)} depends on {id} at {dependency.namespace.uri}, but the"
                    f" site has {other.namespace.id} at {other.namespace.uri}"
                )
                yield OTHER_NAMESPACE_MEANT.at(borrower.source.at("namespace"), message, subject=id)
                lenders.pop(id, None)
    said = set()
    for kind, key, is_global, at in _borrowed(borrower):
        id = key.partition(":")[0]
        if (lender := lenders.get(id)) is None or (kind, key) in said:
            continue
        if kind == "attribute":
            lack = "" if key in lender.attributes else "lacks"
        elif key not in lender.classes:
            lack = "lacks"
        else:
            lack = "has only as a type" if is_global and not lender.classes[key].element else ""
        if lack:
            said.add((kind, key))
            used = _named(needed[id]) if id in needed else f"IM {borrower.im}"
            message = f"{_named(borrower)} borrows the {kind} {key}, which {_named(lender)} {lack}"
            advice = f"it was compiled against {used}; give that version, or update the borrower"
            yield BORROWED_NAME_MISSING.at(at, message, help=advice, subject=key)


def _borrowed(dictionary: ResolvedDictionary) -> Iterator[tuple[str, str, bool, Position]]:
    """What its classes name: the kind, the key, whether as a global element, and the place."""
    for holder in dictionary.classes.values():
        at = holder.source.at() if holder.source else dictionary.source.at()
        if holder.parent:
            yield "class", holder.parent, False, at
        for member in (each for each in holder.members if each.owner == holder.key):
            yield member.kind, member.target, member.is_global, member.position or at


def _named(dictionary: ResolvedDictionary) -> str:
    return f"{dictionary.namespace.id} {dictionary.namespace.full_version}"
