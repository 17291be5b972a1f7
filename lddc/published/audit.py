"""Holding the dictionary that was read against the files, so that no difference goes untold."""

from collections.abc import Iterator, Sequence

from lddc.findings import Position
from lddc.pds.published import Drift, Loss
from lddc.published.classes import outline
from lddc.published.declared import Declarations, DeclaredClass
from lddc.published.domains import domain_of
from lddc.published.generated import Listing, listings_of
from lddc.resolve import Facets, Particle, ResolvedDictionary, ResolvedRule, members_of

_FACET_WORDS = ("pattern", "minimum", "maximum", "least length", "greatest length")


def has_content(holder: DeclaredClass, resolved: ResolvedDictionary) -> bool:
    """Whether a class has come out with the members that the schema gives it."""

    def admitted(content: Sequence[Particle]) -> list[object]:
        return [outline(each) for each in content if each.maximum != 0]

    made = resolved.classes[f"{resolved.namespace.id}:{holder.name}"]
    return admitted(made.content) == admitted(holder.content)


def gives(made: Listing, published: Listing) -> bool:
    """Whether a generated rule asks all that a published one for the same path does."""
    if set(made.values) != set(published.values):
        return False
    if made.form == "values":
        return published.form != "units"
    return made.form == published.form


def unpublished(
    declared: Declarations, resolved: ResolvedDictionary, published: Sequence[Listing]
) -> Iterator[tuple[Listing, ResolvedRule]]:
    """The generated rules that ask for more than the published files do."""
    asked = {(each.path, frozenset(each.values)) for each in published if each.form != "units"}
    for listing, rule in listings_of(resolved.rules):
        holder, *_, last = (step.partition(":")[2] for step in listing.path.split("/"))
        in_xsd = declared.attributes[last].domain.values if last in declared.attributes else ()
        if (
            rule.kind not in ("units", "constant")
            and holder in declared.in_labels
            and (listing.path, frozenset(listing.values)) not in asked
            and set(in_xsd) != set(listing.values)
        ):
            yield listing, rule


def differences(declared: Declarations, resolved: ResolvedDictionary) -> Iterator[Loss]:
    """Where the classes and attributes that were resolved are not those of the schema."""
    schema = declared.schema
    for holder in declared.classes.values():
        key = f"{declared.id}:{holder.name}"
        if not has_content(holder, resolved):
            message = f"the members of {holder.name} are not quite those of the schema"
            digest = schema.digest(holder.node)
            yield Loss("other", key, message, schema.at(holder.node), digest, is_of_structure=True)
            continue
        made = {each.element: each for each in resolved.classes[key].members}
        for member in members_of(holder.content):
            if member.constant != made.get(member.element, member).constant:
                message = f"the fixed value of {member.name} in {holder.name} is left out"
                yield Loss("wider", key, message, member.position, member.constant or "")
    for attribute in declared.attributes.values():
        if made_type := resolved.attributes.get(key := f"{declared.id}:{attribute.name}"):
            wanted, got = attribute.domain, domain_of(made_type, declared.core)
            at = schema.at(attribute.node)
            yield from _lost_facets(key, wanted.facets, got.facets, at)
            if wanted.has_nil_reason != got.has_nil_reason:
                drift: Drift = "wider" if got.has_nil_reason else "narrower"
                message = f"{attribute.name} takes nilReason when it is nillable, and only then"
                yield Loss(drift, key, f"{message}; the schema has the one without the other", at)


def _lost_facets(key: str, wanted: Facets, got: Facets, at: Position) -> Iterator[Loss]:
    for what, stated, kept in zip(_FACET_WORDS, wanted, got, strict=True):
        if stated is not None and kept is None:
            message = f"the {what} of {key.partition(':')[2]}, {stated}, is not enforced"
            yield Loss("wider", key, message, at)
