"""A whole Ingest_LDD file."""

from typing import Literal

from pydantic import Field

from lddc.model.attributes import Attribute, ExtendedAttribute
from lddc.model.base import Line, Node, Prose
from lddc.model.classes import Class, ExtendedClass
from lddc.model.rules import Rule
from lddc.model.terms import PropertyMaps

DictionaryType = Literal["Mission", "Discipline", "Common"]


class Dictionary(Node):
    """`Ingest_LDD`: the attributes, classes and rules of one namespace, or a part of them."""

    namespace: Line
    name: Line = Field(default_factory=lambda fields: str(fields.get("namespace", "")))
    version: Line = "1.0.0.0"
    type: DictionaryType = "Mission"
    full_name: Line = ""
    steward: Line = ""
    external_property_maps: tuple[Line, ...] = ()
    comment: Prose | None = None
    modified: Line | None = None
    attributes: tuple[Attribute, ...] = ()
    classes: tuple[Class, ...] = ()
    extended_attributes: tuple[ExtendedAttribute, ...] = ()
    extended_classes: tuple[ExtendedClass, ...] = ()
    rules: tuple[Rule, ...] = ()
    property_maps: tuple[PropertyMaps, ...] = ()
