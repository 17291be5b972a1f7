"""Changes to what a dictionary says without enforcing it."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from functools import partial

from lddc import model as m
from lddc.analysis.places import Places
from lddc.diff.change import Difference, listing
from lddc.findings import Code, Position
from lddc.model.base import Node
from lddc.resolve import ResolvedDictionary
from lddc.resolve.attributes import FIELDS, given, unit_type_of

DOCUMENTATION_CHANGED = Code(
    "documentation-changed",
    "note",
    "Something that no schema enforces has changed.",
    "Definitions, comments, the meanings of values, and attributes that no class holds are of this"
    " kind. Line breaks and indentation do not count.",
    "a corrected definition",
)

_Texts = dict[str, object]
_SHARED = ("definition", "comment", "version", "submitter", "references", "terms")
_HEADER = (
    *("name", "full_name", "steward", "comment", "external_property_maps", "property_maps"),
    *("extended_attributes", "extended_classes"),
)


def documentation_differences(places: Places, enforced: Iterable[str]) -> Iterator[Difference]:
    """`enforced` has the attributes whose changes of type and values are reported already."""
    old, new = places.old, places.new
    id, reported = new.namespace.id, set(enforced)
    # Of all these texts, published schemas hold only the definitions and the opening comment.
    is_published = bool(old.published or new.published)
    changed = partial(_changed, ("definition",) if is_published else None)
    headers = (_fields(each.source, _HEADER) for each in (old, new))
    yield from _changed(("comment",) if is_published else None, id, new.source, *headers)
    for key, holder in new.classes.items():
        before = old.classes[key].source if key in old.classes else None
        if before and holder.source:
            yield from changed(key, holder.source, *map(_of_class, (before, holder.source)))
    earlier, later = _attributes(old), _attributes(new)
    for key, (attribute, *_) in later.items():
        if key in earlier:
            texts = [_of_attributes(each[key], key in reported) for each in (earlier, later)]
            yield from changed(key, attribute, *texts)
        elif key not in new.attributes and not old.published:
            yield _difference(key, f"{key} is new, but no class holds it", attribute.at("name"))
    for key in earlier:
        if key not in later and key not in old.attributes and not new.published:
            yield _difference(key, f"{key}, which no class held, is gone", places.nowhere)


def _attributes(dictionary: ResolvedDictionary) -> dict[str, list[m.Attribute]]:
    """Several definitions may share a name."""
    attributes: dict[str, list[m.Attribute]] = {}
    for each in dictionary.source.attributes:
        attributes.setdefault(f"{dictionary.namespace.id}:{each.name}", []).append(each)
    return attributes


def _of_class(holder: m.Class) -> _Texts:
    lists = (
        each
        for association in holder.associations
        if isinstance(association, m.ExternalClassAssociation)
        for each in association.value_lists
    )
    values = (value for each in lists for value in each.values)
    return _fields(holder, _SHARED) | _meanings(values)


def _of_attributes(attributes: Iterable[m.Attribute], is_reported: bool) -> _Texts:
    texts: dict[str, set[str]] = {}
    for each in attributes:
        domain = each.domain
        own = _fields(each, _SHARED) | _fields(domain, ["formation_rule"])
        own |= _meanings(domain.values)
        if not is_reported:
            own |= _fields(domain, ["specified_unit"])
            limits = [given(getattr(domain, name)) for name in FIELDS]
            values = sorted({value.value for value in domain.values})
            facts = domain.data_type, unit_type_of(domain), domain.enumerated, each.nillable
            own["value domain, to no effect on labels"] = limits, values, facts
        for name, text in own.items():
            texts.setdefault(name, set()).add(repr(text))
    return dict(texts)


def _meanings(values: Iterable[m.PermissibleValue]) -> _Texts:
    return {f"meaning of '{each.value}'": _fields(each, ("meaning", "terms")) for each in values}


def _fields(node: Node, names: Iterable[str]) -> _Texts:
    return {name.replace("_", " "): _words(getattr(node, name)) for name in names}


def _words(value: object) -> object:
    """A value less its layout, and the order of its parts."""
    if isinstance(value, Node):
        return [_words(each) for name, each in value if name != "origin"]
    if isinstance(value, tuple):
        return sorted(repr(_words(each)) for each in value)
    return (value or "").split() if isinstance(value, str | None) else value


def _changed(
    only: Collection[str] | None,
    subject: str,
    node: Node,
    old: Mapping[str, object],
    new: Mapping[str, object],
) -> Iterator[Difference]:
    if names := [name for name in only or new if name in old and old[name] != new[name]]:
        at = node.at(names[0].replace(" ", "_"))
        yield _difference(subject, f"{subject} has a change in its {listing(names)}", at)


def _difference(subject: str, message: str, at: Position) -> Difference:
    return Difference(DOCUMENTATION_CHANGED, "documentation", subject, message, at)
