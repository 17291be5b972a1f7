"""How the models are laid out as Ingest_LDD XML: one table for reading and for writing."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import Literal, NamedTuple, get_args

from lddc import model as m
from lddc.model.classes import ReferenceType
from lddc.model.dictionary import DictionaryType
from lddc.model.rules import RuleRole, RuleType


class Slot(NamedTuple):
    """One child element, and the field that holds it."""

    tag: str
    field: str
    need: Literal["essential", "required", "optional"] = "optional"
    """The standard asks for both of the first two; without an essential one, meaning is lost."""
    kind: type[m.Node] | Literal["text", "flag", "count", "limit"] = "text"
    many: bool = False
    choices: tuple[str, ...] = ()


_NAME = Slot("name", "name", "essential")
_NAMESPACE = Slot("namespace_id", "namespace", "essential")
_VERSION = Slot("version_id", "version", "required")
_IDENTIFIER = Slot("local_identifier", "identifier", "required")
_SUBMITTER = Slot("submitter_name", "submitter", "required")
_DEFINITION = Slot("definition", "definition", "required")
_DESCRIPTION = Slot("description", "description")
_COMMENT = Slot("comment", "comment")
_REFERENCES = Slot("Internal_Reference", "references", kind=m.InternalReference, many=True)
_TERMS = Slot("Terminological_Entry", "terms", kind=m.TerminologicalEntry, many=True)
_VALUES = Slot("DD_Permissible_Value", "values", kind=m.PermissibleValue, many=True)
_REFERENCE_TYPE = Slot(
    "reference_type", "reference_type", "essential", choices=get_args(ReferenceType)
)
_OCCURRENCES = (
    Slot("minimum_occurrences", "minimum", "essential", "count"),
    Slot("maximum_occurrences", "maximum", "essential", "limit"),
)
_NAME_REFERENCES = (
    Slot("DD_Attribute_Reference", "attribute_reference", kind=m.NameReference),
    Slot("DD_Class_Reference", "class_reference", kind=m.NameReference),
)
_EXTENDED = (
    Slot("instance_id", "instance_id", "required"),
    _IDENTIFIER,
    Slot("definition", "definition"),
    _COMMENT,
    _TERMS,
)

LAYOUT: Mapping[type[m.Node], tuple[Slot, ...]] = MappingProxyType(
    {
        m.Dictionary: (
            Slot("name", "name", "required"),
            Slot("ldd_version_id", "version", "essential"),
            Slot("dictionary_type", "type", "required", choices=get_args(DictionaryType)),
            Slot("full_name", "full_name", "required"),
            Slot("steward_id", "steward", "required"),
            _NAMESPACE,
            Slot("external_property_maps_id", "external_property_maps", many=True),
            _COMMENT,
            Slot("last_modification_date_time", "modified", "required"),
            Slot("Modification_History", "history", kind=m.ModificationHistory),
            Slot("DD_Attribute", "attributes", kind=m.Attribute, many=True),
            Slot("DD_Class", "classes", kind=m.Class, many=True),
            Slot(
                "DD_Attribute_Extended", "extended_attributes", kind=m.ExtendedAttribute, many=True
            ),
            Slot("DD_Class_Extended", "extended_classes", kind=m.ExtendedClass, many=True),
            Slot("DD_Rule", "rules", kind=m.Rule, many=True),
            Slot("Property_Maps", "property_maps", kind=m.PropertyMaps, many=True),
        ),
        m.Attribute: (
            _NAME,
            _VERSION,
            _IDENTIFIER,
            Slot("nillable_flag", "nillable", "required", "flag"),
            _SUBMITTER,
            _DEFINITION,
            _COMMENT,
            _REFERENCES,
            _TERMS,
            Slot("DD_Value_Domain", "domain", "essential", m.ValueDomain),
        ),
        m.ValueDomain: (
            Slot("enumeration_flag", "enumerated", "required", "flag"),
            Slot("value_data_type", "data_type", "essential"),
            Slot("formation_rule", "formation_rule"),
            Slot("minimum_characters", "minimum_characters"),
            Slot("maximum_characters", "maximum_characters"),
            Slot("minimum_value", "minimum"),
            Slot("maximum_value", "maximum"),
            Slot("pattern", "pattern"),
            Slot("unit_of_measure_type", "unit_type"),
            Slot("specified_unit_id", "specified_unit"),
            _VALUES,
        ),
        m.PermissibleValue: (
            Slot("value", "value", "essential"),
            Slot("value_meaning", "meaning", "required"),
            _TERMS,
        ),
        m.Class: (
            _NAME,
            _VERSION,
            _IDENTIFIER,
            _SUBMITTER,
            _DEFINITION,
            _COMMENT,
            Slot("abstract_flag", "abstract", kind="flag"),
            Slot("element_flag", "element", kind="flag"),
            _REFERENCES,
            Slot("DD_Association", "associations", "required", m.Association, many=True),
            Slot("DD_Association_External", "associations", kind=m.ExternalAssociation, many=True),
            Slot(
                "DD_Associate_External_Class",
                "associations",
                kind=m.ExternalClassAssociation,
                many=True,
            ),
            _TERMS,
        ),
        m.Association: (
            Slot("identifier_reference", "references", "essential", many=True),
            Slot("local_identifier", "local_identifiers", many=True),
            _REFERENCE_TYPE,
            *_OCCURRENCES,
            Slot("constant_value", "constant"),
            *_NAME_REFERENCES,
        ),
        m.ExternalAssociation: (_NAME, _NAMESPACE, _REFERENCE_TYPE, *_OCCURRENCES),
        m.ExternalClassAssociation: (
            _NAMESPACE,
            Slot("class_name", "class_name", "essential"),
            *_OCCURRENCES,
            Slot("DD_Context_Value_List", "value_lists", "required", m.ContextValueList, many=True),
        ),
        m.ContextValueList: (
            Slot("attribute_name", "attribute", "essential"),
            Slot("attribute_relative_xpath", "relative_xpath", "required"),
            _VALUES._replace(need="required"),
        ),
        m.NameReference: (_NAMESPACE, _NAME),
        m.ExtendedAttribute: (
            *_EXTENDED,
            Slot("DD_Value_Domain", "domains", kind=m.ValueDomain, many=True),
        ),
        m.ExtendedClass: _EXTENDED,
        m.Rule: (
            _IDENTIFIER,
            Slot("rule_context", "context", "essential"),
            Slot("rule_assign", "assignments", many=True),
            *_NAME_REFERENCES,
            Slot("DD_Rule_Statement", "statements", "required", m.RuleStatement, many=True),
        ),
        m.RuleStatement: (
            Slot("rule_type", "type", "essential", choices=get_args(RuleType)),
            Slot("rule_test", "test", "essential"),
            Slot("rule_message", "message", "required"),
            Slot("rule_role", "role", choices=get_args(RuleRole)),
            Slot("rule_description", "description"),
            Slot("rule_value", "values", many=True),
        ),
        m.ModificationHistory: (
            Slot("Modification_Detail", "details", "required", m.Modification, many=True),
        ),
        m.Modification: (
            Slot("modification_date", "date", "required"),
            _VERSION,
            Slot("description", "description", "required"),
        ),
        m.InternalReference: (
            Slot("lid_reference", "lid"),
            Slot("lidvid_reference", "lidvid"),
            Slot("reference_type", "reference_type", "required"),
            _COMMENT,
        ),
        m.TerminologicalEntry: (
            _NAME,
            _DEFINITION,
            Slot("language", "language", "required"),
            Slot("preferred_flag", "preferred", "required", "flag"),
            Slot("skos_relation_name", "skos_relation"),
            Slot("mapping_type", "mapping_type"),
            Slot("instance_id", "instance_id"),
            Slot("External_Reference_Extended", "references", kind=m.ExternalReference, many=True),
        ),
        m.ExternalReference: (
            Slot("doi", "doi"),
            Slot("reference_text", "text", "required"),
            _DESCRIPTION,
            Slot("name", "name"),
            Slot("url", "url"),
        ),
        m.PropertyMaps: (
            Slot("identifier", "identifier", "required"),
            Slot("title", "title"),
            Slot("namespace_id", "namespace", "required"),
            _DESCRIPTION,
            Slot("external_property_map_id", "external_ids", many=True),
            Slot("Property_Map", "maps", "required", m.PropertyMap, many=True),
        ),
        m.PropertyMap: (
            Slot("identifier", "identifier"),
            Slot("title", "title"),
            Slot("model_object_id", "object_id", "required"),
            Slot("model_object_type", "object_type", "required"),
            Slot("instance_id", "instance_ids", many=True),
            Slot("external_namespace_id", "external_namespaces", many=True),
            _DESCRIPTION,
            Slot("Property_Map_Entry", "entries", "required", m.PropertyMapEntry, many=True),
        ),
        m.PropertyMapEntry: (
            Slot("property_map_type", "map_type"),
            Slot("property_map_subtype", "map_subtype"),
            Slot("property_name", "name", "essential"),
            Slot("property_value", "values", "required", many=True),
        ),
    }
)
