"""The JSON listing, from which the PDS registry learns the data type of each field.

Its loader follows each association's `attributeId` to an attribute's `dataType`. It reads the
file as a stream, and older releases need a class's `identifier` before its associations.
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import count, groupby

from pydantic_core import to_json

from lddc.emit.dates import build_date, timestamp
from lddc.emit.listing.entries import (
    AttributeEntry,
    Listing,
    MemberEntry,
    class_description,
    class_version,
)
from lddc.emit.listing.identifiers import AUTHORITY, NULL, flag, identifier
from lddc.emit.listing.json_extras import data_types, property_maps, term_maps, unit_types
from lddc.emit.listing.places import Place
from lddc.model import ANY, CHOICE
from lddc.pds import Core
from lddc.resolve import ResolvedClass

_Object = dict[str, object]
_PARENT = Place(0, "", 1, 1)


def emit_json(listing: Listing, *, everything: bool = False) -> bytes:
    """The dictionary and what it refers to; with `everything`, all of the core and dependencies."""
    dictionary, core = listing.dictionary, listing.dictionary.core
    classes = dictionary.all_classes.values() if everything else listing.referred_to()
    classes = sorted(classes, key=lambda each: identifier(each.key))
    declared = (held for each in classes for held in _declared_by(each, listing))
    attributes = dict(sorted(declared, key=lambda held: held[0]))
    used_types = {each.data_type for each in attributes.values()}
    used_units = {each.unit_type for each in attributes.values() if each.unit_type}
    if everything:
        used_types.update(core.data_types)
        used_units.update(core.unit_types)
    blank_nodes = (f"bn{number}" for number in count(1))
    namespaces = ("pds", *(each.namespace.id for each in listing.stack))
    date = timestamp(build_date(dictionary.source))
    content: _Object = {
        "Title": "PDS4 Data Dictionary",
        "IM Version": str(core.im),
        "LDD Version": dictionary.namespace.full_version,
        "Date": date,
        "Description": f"The classes and attributes of {dictionary.namespace.uri}.",
        "namespaces": [{next(blank_nodes): f"{id}:"} for id in namespaces],
        "classDictionary": [{"class": _class(each, listing, blank_nodes)} for each in classes],
        "attributeDictionary": [
            {"attribute": _attribute(id, each, core)} for id, each in attributes.items()
        ],
        "dataTypeDictionary": data_types(used_types, core),
        "UnitDictionary": unit_types(used_units, core),
        "ExternTermMapDictionary": term_maps(dictionary, attributes, date),
    }
    if dictionary.source.property_maps:
        content["PropertyMapDictionary"] = property_maps(dictionary.source, blank_nodes)
    return to_json([{"dataDictionary": content}], indent=1) + b"\n"


def _declared_by(holder: ResolvedClass, listing: Listing) -> Iterator[tuple[str, AttributeEntry]]:
    for entry in listing.members(holder.key):
        if entry.attribute and entry.member.owner == holder.key:
            yield entry.identifier, entry.attribute


def _class(holder: ResolvedClass, listing: Listing, blank_nodes: Iterator[str]) -> _Object:
    core = listing.dictionary.core
    entry: _Object = {
        "identifier": identifier(holder.key),
        "title": holder.name,
        "registrationAuthorityId": AUTHORITY,
        "nameSpaceId": holder.namespace,
        "steward": listing.stewards[holder.namespace] or NULL,
        "versionId": class_version(holder) or NULL,
        "isAbstract": flag(holder.abstract),
        "isDeprecated": flag(holder.source is None and core.is_deprecated(holder.name)),
        "description": class_description(holder),
    }
    associations = [_members(group) for group in _groups(listing.members(holder.key))]
    parent = listing.dictionary.all_classes[holder.parent] if holder.parent else None
    if associations and parent and not parent.abstract:
        id = identifier(holder.key, parent.name, "generalization")
        association = _association(id, parent.name, "parent_of", _PARENT)
        target = [{next(blank_nodes): identifier(parent.key)}]
        associations.insert(0, association | {"attributeId": target})
    if associations:
        entry["associationList"] = [{"association": each} for each in associations]
    return entry


def _groups(entries: Sequence[MemberEntry]) -> list[list[MemberEntry]]:
    """Each choice or lone member: attributes first, then by place in the class that declares it."""
    runs = groupby(entries, key=lambda entry: (entry.member.owner, entry.place.group or id(entry)))
    return sorted(
        (list(run) for _, run in runs),
        key=lambda run: (run[0].attribute is None, run[0].place.order, run[0].target_identifier),
    )


def _members(group: Sequence[MemberEntry]) -> _Object:
    first = group[0]
    kind, key = ("attribute_of", "attributeId") if first.attribute else ("component_of", "classId")
    association = _association(first.identifier, first.member.name, kind, first.place)
    return association | {key: [entry.target_identifier for entry in group]}


@lru_cache(maxsize=4096)
def _association(id: str, title: str, kind: str, place: Place) -> _Object:
    """Subclasses and IM versions share it, so it must not be changed."""
    minimum, maximum = place.cardinality
    return {
        "identifier": id,
        "title": title,
        "assocType": kind,
        "isAttribute": flag(kind == "attribute_of"),
        "isChoice": flag(place.group.startswith(CHOICE)),
        "isAny": flag(place.group.startswith(ANY)),
        "groupName": place.group or NULL,
        "minimumCardinality": minimum,
        "maximumCardinality": maximum,
        "classOrder": f"{place.order:04}",
    }


def _attribute(id: str, attribute: AttributeEntry, core: Core) -> _Object:
    unit_type, limits = attribute.unit_type, attribute.limits
    _, namespace, holder, _ = id.split(".", 3)

    def deprecated(value: str = "") -> str:
        return flag(namespace == "pds" and core.is_deprecated(holder, attribute.name, value))

    entry: _Object = {
        "identifier": id,
        "title": attribute.name,
        "registrationAuthorityId": AUTHORITY,
        "nameSpaceId": attribute.namespace,
        "steward": attribute.steward or NULL,
        "versionId": f"{core.im.major}.{core.im.minor}",
        "description": attribute.description,
        "isNillable": flag(attribute.nillable),
        "isEnumerated": flag(attribute.enumerated),
        "isDeprecated": deprecated(),
        "dataType": attribute.data_type,
        "dataTypeId": identifier("pds", attribute.data_type),
        "minimumCharacters": limits.minimum_characters,
        "maximumCharacters": limits.maximum_characters,
        "minimumValue": limits.minimum_value,
        "maximumValue": limits.maximum_value,
        "pattern": attribute.pattern or NULL,
        "unitOfMeasure": unit_type or NULL,
        "unitOfMeasureId": identifier("pds", unit_type) if unit_type else NULL,
        "unitId": ", ".join(core.unit_types[unit_type]) if unit_type else NULL,
        "defaultUnitId": attribute.default_unit or NULL,
    }
    if attribute.values:
        entry["PermissibleValueList"] = [
            {
                "PermissibleValue": {
                    "value": value,
                    "valueMeaning": NULL if meaning in ("", "TBD") else meaning,
                    "isDeprecated": deprecated(value),
                }
            }
            for value, meaning in attribute.values
        ]
    return entry
