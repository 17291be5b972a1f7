"""Classes and the three kinds of association that give them members."""

from typing import Literal

from pydantic import Field, NonNegativeInt

from lddc.model.attributes import PermissibleValue
from lddc.model.base import Line, Node, Prose, default_identifier
from lddc.model.terms import InternalReference, TerminologicalEntry

CHOICE = "XSChoice#"
ANY = "XSAny#"

ReferenceType = Literal[
    "attribute_of", "component_of", "parent_of", "extension_of", "restriction_of", "subclass_of"
]


class NameReference(Node):
    """`DD_Attribute_Reference` or `DD_Class_Reference`: a name in a namespace."""

    namespace: Line
    name: Line


class Occurring(Node):
    """How often a member occurs. A `maximum` of None sets no limit."""

    minimum: NonNegativeInt = 1
    maximum: NonNegativeInt | None = 1


class Association(Occurring):
    """`DD_Association`: members of a class, or its parent.

    The references that follow `XSChoice#` form one choice; `XSAny#` admits elements of any
    other namespace.
    """

    references: tuple[Line, ...] = Field(min_length=1)
    local_identifiers: tuple[Line, ...] = ()
    reference_type: ReferenceType = "attribute_of"
    constant: Line | None = None
    attribute_reference: NameReference | None = None
    class_reference: NameReference | None = None


class ExternalAssociation(Occurring):
    """`DD_Association_External`: the deprecated way to name a member from another namespace."""

    name: Line
    namespace: Line
    reference_type: ReferenceType = "attribute_of"


class ContextValueList(Node):
    """`DD_Context_Value_List`: the values that an attribute of a borrowed class takes here."""

    attribute: Line
    relative_xpath: Line = ""
    values: tuple[PermissibleValue, ...] = ()


class ExternalClassAssociation(Occurring):
    """`DD_Associate_External_Class`: a class of another namespace, with a value list of ours."""

    namespace: Line
    class_name: Line
    value_lists: tuple[ContextValueList, ...] = ()


AnyAssociation = Association | ExternalAssociation | ExternalClassAssociation


class Class(Node):
    """`DD_Class`: a group of attributes and other classes.

    An `element` class may stand directly in a label's `Mission_Area` or `Discipline_Area`.
    """

    name: Line
    version: Line = "1.0"
    identifier: Line = Field(default_factory=default_identifier)
    submitter: Line | None = None
    definition: Prose = ""
    comment: Prose | None = None
    abstract: bool = False
    element: bool = False
    references: tuple[InternalReference, ...] = ()
    associations: tuple[AnyAssociation, ...] = ()
    terms: tuple[TerminologicalEntry, ...] = ()


class ExtendedClass(Node):
    """`DD_Class_Extended`: more to say about a class that is defined elsewhere."""

    instance_id: Line = ""
    identifier: Line = ""
    definition: Prose | None = None
    comment: Prose | None = None
    terms: tuple[TerminologicalEntry, ...] = ()
