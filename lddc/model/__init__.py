"""Frozen models of Ingest_LDD. Every source format is read into these."""

from lddc.model.attributes import Attribute, ExtendedAttribute, PermissibleValue, ValueDomain
from lddc.model.base import Node, Origin
from lddc.model.classes import (
    ANY,
    CHOICE,
    AnyAssociation,
    Association,
    Class,
    ContextValueList,
    ExtendedClass,
    ExternalAssociation,
    ExternalClassAssociation,
    NameReference,
)
from lddc.model.dictionary import Dictionary
from lddc.model.rules import Rule, RuleStatement
from lddc.model.shortcuts import Shortcut
from lddc.model.terms import (
    ExternalReference,
    InternalReference,
    Modification,
    ModificationHistory,
    PropertyMap,
    PropertyMapEntry,
    PropertyMaps,
    TerminologicalEntry,
)

__all__ = [
    "ANY",
    "CHOICE",
    "AnyAssociation",
    "Association",
    "Attribute",
    "Class",
    "ContextValueList",
    "Dictionary",
    "ExtendedAttribute",
    "ExtendedClass",
    "ExternalAssociation",
    "ExternalClassAssociation",
    "ExternalReference",
    "InternalReference",
    "Modification",
    "ModificationHistory",
    "NameReference",
    "Node",
    "Origin",
    "PermissibleValue",
    "PropertyMap",
    "PropertyMapEntry",
    "PropertyMaps",
    "Rule",
    "RuleStatement",
    "Shortcut",
    "TerminologicalEntry",
    "ValueDomain",
]
