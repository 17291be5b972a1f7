"""Attributes and their value domains."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Annotated, Any, TypeAlias

from pydantic import BeforeValidator, Field, model_validator

from lddc.model.base import Line, Node, Origin, Prose, default_identifier
from lddc.model.terms import InternalReference, TerminologicalEntry
from lddc.notation.vocabulary import TYPE_WORDS, unit_problem, unit_types_of, usual_data_type


class PermissibleValue(Node):
    """`DD_Permissible_Value`: one entry of a value list."""

    value: Line
    meaning: Prose = ""
    deprecated: Line | None = None
    terms: tuple[TerminologicalEntry, ...] = ()


GivenValues: TypeAlias = (
    Sequence[PermissibleValue | str | float] | Mapping[str, str] | Mapping[int, str]
)
"""A value list in Python: the values alone, or each with its meaning."""


def _permissible(given: Any) -> Any:
    if isinstance(given, Mapping):
        return [{"value": value, "meaning": meaning} for value, meaning in given.items()]
    if isinstance(given, list | tuple | range):
        return [{"value": each} if isinstance(each, str | int | float) else each for each in given]
    return given


Values = Annotated[tuple[PermissibleValue, ...], BeforeValidator(_permissible)]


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
    units: tuple[Line, ...] = ()
    values: Values = ()
    enumerated: bool = Field(default_factory=lambda fields: bool(fields.get("values")))

    if TYPE_CHECKING:

        def __init__(
            self,
            *,
            data_type: str = ...,
            formation_rule: str | None = ...,
            minimum_characters: str | int | None = ...,
            maximum_characters: str | int | None = ...,
            minimum: str | float | None = ...,
            maximum: str | float | None = ...,
            pattern: str | None = ...,
            unit_type: str | None = ...,
            specified_unit: str | None = ...,
            units: Sequence[str] = ...,
            values: GivenValues = ...,
            enumerated: bool = ...,
            origin: Origin = ...,
        ) -> None: ...


class Attribute(Node):
    """`DD_Attribute`: a keyword that a label gives a value to.

    In place of a `domain`, its fields may be given here, with `type` for the data type (`"int"`,
    `"real"` and so on will do) and `unit` for a unit, such as `"km"`, that tells the unit type.
    Without a type, one that has a unit or limits is a real number, and any other a string.
    """

    name: Line
    version: Line = "1.0"
    identifier: Line = Field(default_factory=default_identifier)
    nillable: bool = False
    submitter: Line | None = None
    definition: Prose = ""
    comment: Prose | None = None
    deprecated: Line | None = None
    references: tuple[InternalReference, ...] = ()
    terms: tuple[TerminologicalEntry, ...] = ()
    domain: ValueDomain = Field(default_factory=ValueDomain)

    if TYPE_CHECKING:

        def __init__(
            self,
            *,
            name: str,
            definition: str = ...,
            type: str = ...,
            unit: str = ...,
            units: Sequence[str] = ...,
            unit_type: str | None = ...,
            minimum: str | float | None = ...,
            maximum: str | float | None = ...,
            minimum_characters: str | int | None = ...,
            maximum_characters: str | int | None = ...,
            pattern: str | None = ...,
            formation_rule: str | None = ...,
            values: GivenValues = ...,
            enumerated: bool = ...,
            domain: ValueDomain = ...,
            nillable: bool = ...,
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
    def _gather_domain(cls, given: Any) -> Any:
        if not isinstance(given, dict) or "domain" in given:
            return given
        fields = dict(given)
        names = (name for name in given if name in ValueDomain.model_fields and name != "origin")
        domain = {name: fields.pop(name) for name in names}
        if isinstance(fields.get("type"), str):
            word = fields.pop("type")
            domain["data_type"] = TYPE_WORDS.get(word, word)
        units: list[str] = []
        if isinstance(fields.get("unit"), str):
            domain["specified_unit"] = fields.pop("unit")
            units.append(domain["specified_unit"])
        if isinstance(domain.get("units"), list | tuple):
            units += map(str, domain["units"])
        if units and "unit_type" not in domain:
            if problem := unit_problem(*units):
                raise ValueError("; ".join(problem))
            domain["unit_type"] = unit_types_of(*units)[0]
        domain.setdefault("data_type", usual_data_type(domain))
        if "origin" in given:
            domain["origin"] = given["origin"]
        return {**fields, "domain": domain}


class ExtendedAttribute(Node):
    """`DD_Attribute_Extended`: more to say about an attribute that is defined elsewhere."""

    instance_id: Line = ""
    identifier: Line = ""
    definition: Prose | None = None
    comment: Prose | None = None
    terms: tuple[TerminologicalEntry, ...] = ()
    domains: tuple[ValueDomain, ...] = ()
