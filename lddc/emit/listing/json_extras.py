"""The parts of the JSON beside classes and attributes: types, units, terms and property maps."""

from collections.abc import Iterable, Iterator, Mapping

from lddc import model as m
from lddc.emit.listing.core_terms import default_unit
from lddc.emit.listing.entries import AttributeEntry, limits_of, one_line
from lddc.emit.listing.identifiers import AUTHORITY, NULL, identifier
from lddc.pds import Core
from lddc.resolve import ResolvedDictionary


def data_types(names: Iterable[str], core: Core) -> list[object]:
    """`dataTypeDictionary`."""
    return [
        {
            "DataType": {
                **_core_entry(name),
                "minimumCharacters": limits.minimum_characters,
                "maximumCharacters": limits.maximum_characters,
                "minimumValue": limits.minimum_value,
                "maximumValue": limits.maximum_value,
            }
        }
        for name in sorted(names)
        for limits in [limits_of(core.simple_type(name))]
    ]


def unit_types(names: Iterable[str], core: Core) -> list[object]:
    """`UnitDictionary`."""
    return [
        {
            "Unit": {
                **_core_entry(name),
                "defaultUnitId": default_unit(name, core) or NULL,
                "unitIdList": [
                    {"UnitId": {"value": unit, "valueMeaning": NULL}}
                    for unit in core.unit_types[name]
                ],
            }
        }
        for name in sorted(names)
    ]


def _core_entry(name: str) -> dict[str, str]:
    return {
        "identifier": identifier("pds", name),
        "title": name,
        "nameSpaceId": "pds",
        "registrationAuthorityId": AUTHORITY,
    }


def term_maps(
    dictionary: ResolvedDictionary, attributes: Mapping[str, AttributeEntry], date: str
) -> list[object]:
    """`ExternTermMapDictionary`: the terminological entries of attributes, given by identifier."""
    maps = [
        {
            "termmap": [
                {"from": id},
                {"to": term.instance_id or term.name},
                {"skos": term.skos_relation or NULL},
                {"defn": one_line(term.definition)},
            ]
        }
        for id, attribute in attributes.items()
        for term in sorted(attribute.terms, key=lambda term: f"{term.name}_")
    ]
    return [
        {
            "title": "PDS4 Term Mappings",
            "datetime": date,
            "infoModelVersionId": str(dictionary.im),
            "lddName": dictionary.source.name if maps else None,
            "lddVersion": dictionary.source.version if maps else None,
            "termmaps": maps,
        }
    ]


def property_maps(source: m.Dictionary, blank_nodes: Iterator[str]) -> list[object]:
    """`PropertyMapDictionary`."""
    return [
        {
            "PropertyMaps": {
                "identifier": maps.identifier or NULL,
                "title": maps.title or NULL,
                "namespace_id": maps.namespace or NULL,
                "description": one_line(maps.description or NULL),
                "external_property_map_id": ", ".join(maps.external_ids) or NULL,
                "propertyMapList": [_property_map(each, blank_nodes) for each in maps.maps],
            }
        }
        for maps in source.property_maps
    ]


def _property_map(source: m.PropertyMap, blank_nodes: Iterator[str]) -> object:
    return {
        "identifier": source.identifier or NULL,
        "title": source.title or NULL,
        "model_object_id": source.object_id or NULL,
        "model_object_type": source.object_type or NULL,
        "instance_id": ", ".join(source.instance_ids) or NULL,
        "external_namespace_id": ", ".join(source.external_namespaces) or NULL,
        "description": one_line(source.description or NULL),
        "propertyMapEntryList": [
            {next(blank_nodes): {"property_name": entry.name, "property_value": one_line(value)}}
            for entry in source.entries
            for value in entry.values or (NULL,)
        ],
    }
