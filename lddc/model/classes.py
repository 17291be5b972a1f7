"""Classes and the three kinds of association that give them members."""

import re
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, Literal

from pydantic import Field, NonNegativeInt, model_validator

from lddc.model.attributes import Attribute, GivenValues, Values
from lddc.model.base import Line, Node, Origin, Prose, default_identifier
from lddc.model.terms import InternalReference, TerminologicalEntry
from lddc.notation.shorthand import parse_occurs, usual_reference_type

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
    values: Values = ()

    if TYPE_CHECKING:

        def __init__(
            self,
            *,
            attribute: str,
            relative_xpath: str = ...,
            values: GivenValues = ...,
            origin: Origin = ...,
        ) -> None: ...


class ExternalClassAssociation(Occurring):
    """`DD_Associate_External_Class`: a class of another namespace, with a value list of ours."""

    namespace: Line
    class_name: Line
    value_lists: tuple[ContextValueList, ...] = ()


AnyAssociation = Association | ExternalAssociation | ExternalClassAssociation


class Class(Node):
    """`DD_Class`: a group of attributes and other classes.

    An `element` class may stand directly in a label's `Mission_Area` or `Discipline_Area`.
    In place of `associations`, give a `parent` and `members`. A member is an attribute, a class,
    an association, or text: `"gain"`, `"Filter 0..*"`, or the choice `"rate | period 0..1"`.
    """

    name: Line
    version: Line = "1.0"
    identifier: Line = Field(default_factory=default_identifier)
    submitter: Line | None = None
    definition: Prose = ""
    comment: Prose | None = None
    deprecated: Line | None = None
    abstract: bool = False
    element: bool = False
    references: tuple[InternalReference, ...] = ()
    associations: tuple[AnyAssociation, ...] = ()
    terms: tuple[TerminologicalEntry, ...] = ()

    if TYPE_CHECKING:

        def __init__(
            self,
            *,
            name: str,
            definition: str = ...,
            parent: "str | Class" = ...,
            members: "Sequence[str | Attribute | Class | AnyAssociation]" = ...,
            associations: Sequence[AnyAssociation] = ...,
            element: bool = ...,
            abstract: bool = ...,
            version: str = ...,
            identifier: str = ...,
            submitter: str | None = ...,
            comment: str | None = ...,
            deprecated: str | None = ...,
            references: Sequence[InternalReference] = ...,
            terms: Sequence[TerminologicalEntry] = ...,
            origin: Origin = ...,
        ) -> None: ...

    @model_validator(mode="before")
    @classmethod
    def _gather_associations(cls, given: Any) -> Any:
        if not isinstance(given, dict) or "associations" in given:
            return given
        fields, associations = dict(given), []
        if parent := fields.pop("parent", None):
            reference = parent.identifier if isinstance(parent, Class) else parent
            associations.append(Association(references=(reference,), reference_type="parent_of"))
        if isinstance(fields.get("members"), list | tuple):
            associations += map(_association, fields.pop("members"))
        elif "members" in fields:
            raise ValueError("members must be a list")
        return {**fields, "associations": associations}


def _association(member: Any) -> Any:
    if isinstance(member, Attribute):
        return Association(references=(member.identifier,))
    if isinstance(member, Class):
        return Association(references=(member.identifier,), reference_type="component_of")
    if not isinstance(member, str):
        return member
    found = re.fullmatch(r"([^\s|]+(?:\s*\|\s*[^\s|]+)*)(?:\s+(\S+))?", member.strip())
    occurs = parse_occurs(found[2] or "1") if found else None
    if found is None or occurs is None:
        raise ValueError(f"'{member}' is not a member; write it like 'gain' or 'gain 0..*'")
    names = tuple(name.strip() for name in found[1].split("|"))
    if len({usual_reference_type([name]) for name in names}) > 1:
        raise ValueError(f"'{member}' mixes attributes and classes, which a PDS4 choice cannot")
    return Association(
        references=(CHOICE, *names) if len(names) > 1 else names,
        reference_type=usual_reference_type(names),
        minimum=occurs[0],
        maximum=occurs[1],
    )


class ExtendedClass(Node):
    """`DD_Class_Extended`: more to say about a class that is defined elsewhere."""

    instance_id: Line = ""
    identifier: Line = ""
    definition: Prose | None = None
    comment: Prose | None = None
    terms: tuple[TerminologicalEntry, ...] = ()
