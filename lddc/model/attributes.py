"""Attributes and their value domains."""

from pydantic import Field

from lddc.model.base import Line, Node, Prose, default_identifier
from lddc.model.terms import InternalReference, TerminologicalEntry


class PermissibleValue(Node):
    """`DD_Permissible_Value`: one entry of a value list."""

    value: Line
    meaning: Prose = ""
    terms: tuple[TerminologicalEntry, ...] = ()


class ValueDomain(Node):
    """`DD_Value_Domain`: the values that an attribute may take. Limits are kept as written."""

    data_type: Line = "ASCII_Short_String_Collapsed"
    formation_rule: Line | None = None
    minimum_characters: Line | None = None
    maximum_characters: Line | None = None
    minimum: Line | None = None
    maximum: Line | None = None
    pattern: Line | None = None
    unit_type: Line | None = None
    specified_unit: Line | None = None
    values: tuple[PermissibleValue, ...] = ()
    enumerated: bool = Field(default_factory=lambda fields: bool(fields.get("values")))


class Attribute(Node):
    """`DD_Attribute`: a keyword that a label gives a value to."""

    name: Line
    version: Line = "1.0"
    identifier: Line = Field(default_factory=default_identifier)
    nillable: bool = False
    submitter: Line | None = None
    definition: Prose = ""
    comment: Prose | None = None
    references: tuple[InternalReference, ...] = ()
    terms: tuple[TerminologicalEntry, ...] = ()
    domain: ValueDomain = Field(default_factory=ValueDomain)


class ExtendedAttribute(Node):
    """`DD_Attribute_Extended`: more to say about an attribute that is defined elsewhere."""

    instance_id: Line = ""
    identifier: Line = ""
    definition: Prose | None = None
    comment: Prose | None = None
    terms: tuple[TerminologicalEntry, ...] = ()
    domains: tuple[ValueDomain, ...] = ()
