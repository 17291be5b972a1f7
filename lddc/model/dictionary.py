"""A whole Ingest_LDD file."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import UTC, date, datetime
from typing import TYPE_CHECKING, Any, Literal, Self

from pydantic import Field, ValidationInfo, field_validator, model_validator

from lddc.findings import Finding
from lddc.model.attributes import Attribute, ExtendedAttribute
from lddc.model.base import Line, Node, Origin, Prose
from lddc.model.classes import Class, ExtendedClass
from lddc.model.rules import Rule
from lddc.model.shortcuts import Shortcut
from lddc.model.terms import ModificationHistory, PropertyMaps

DictionaryType = Literal["Mission", "Discipline", "Common"]


def needing_format_2(definitions: Iterable[Attribute | Class]) -> Iterator[tuple[Node, str]]:
    """Each part with a field that Ingest_LDD has no place for, and that field."""
    for each in definitions:
        values = each.domain.values if isinstance(each, Attribute) else ()
        yield from ((part, "deprecated") for part in (each, *values) if part.deprecated)
        if isinstance(each, Attribute) and each.domain.units:
            yield each.domain, "units"


class Dictionary(Node):
    """`Ingest_LDD`: the attributes, classes and rules of one namespace, or a part of them.

    An attribute or class without a submitter gets `full_name`. A `Shortcut` among the rules is
    compiled at once, so `rules` holds only ordinary rules.

    In `format` 1 it means what LDDTool makes of it. In 2, each constraint is enforced or refused.
    """

    format: Literal[1, 2] = 1
    namespace: Line
    name: Line = Field(default_factory=lambda fields: str(fields.get("namespace", "")))
    version: Line = "1.0.0.0"
    type: DictionaryType = "Mission"
    full_name: Line = ""
    steward: Line = ""
    external_property_maps: tuple[Line, ...] = ()
    comment: Prose | None = None
    modified: Line | None = None
    history: ModificationHistory | None = None
    attributes: tuple[Attribute, ...] = ()
    classes: tuple[Class, ...] = ()
    extended_attributes: tuple[ExtendedAttribute, ...] = ()
    extended_classes: tuple[ExtendedClass, ...] = ()
    rules: tuple[Rule, ...] = ()
    property_maps: tuple[PropertyMaps, ...] = ()

    if TYPE_CHECKING:

        def __init__(
            self,
            *,
            namespace: str,
            format: Literal[1, 2] = ...,
            name: str = ...,
            version: str = ...,
            type: DictionaryType = ...,
            full_name: str = ...,
            steward: str = ...,
            comment: str | None = ...,
            modified: str | date | None = ...,
            history: ModificationHistory | None = ...,
            attributes: Sequence[Attribute] = ...,
            classes: Sequence[Class] = ...,
            rules: Sequence[Rule | Shortcut] = ...,
            external_property_maps: Sequence[str] = ...,
            extended_attributes: Sequence[ExtendedAttribute] = ...,
            extended_classes: Sequence[ExtendedClass] = ...,
            property_maps: Sequence[PropertyMaps] = ...,
            origin: Origin = ...,
        ) -> None: ...

    @property
    def definitions(self) -> tuple[Attribute | Class, ...]:
        """The attributes, then the classes."""
        return (*self.attributes, *self.classes)

    @model_validator(mode="after")
    def _within_format(self) -> Self:
        for part, field in needing_format_2(self.definitions) if self.format == 1 else ():
            raise ValueError(f"{part.at().file}:{part.at().line}: {field} needs format=2")
        return self

    @field_validator("modified", mode="before")
    @classmethod
    def _date_as_text(cls, given: Any) -> Any:
        if not isinstance(given, date):
            return given
        if isinstance(given, datetime) and given.tzinfo:
            return given.astimezone(UTC).isoformat().replace("+00:00", "Z")
        return given.isoformat()

    @field_validator("attributes", "classes")
    @classmethod
    def _default_submitter(cls, parts: tuple[Any, ...], info: ValidationInfo) -> tuple[Any, ...]:
        default = {"submitter": info.data.get("full_name") or None}
        return tuple(part if part.submitter else part.model_copy(update=default) for part in parts)

    @field_validator("rules", mode="before")
    @classmethod
    def _expand_shortcuts(cls, rules: Any, info: ValidationInfo) -> Any:
        if not isinstance(rules, list | tuple) or not any(isinstance(r, Shortcut) for r in rules):
            return rules
        needed = ("namespace", "attributes", "classes", "format")
        if not {*needed} <= info.data.keys():
            return ()  # Their own faults are being reported.
        from lddc.lower.shortcuts import Outline, expand_rules

        findings: list[Finding] = []
        outline = Outline(*(info.data[name] for name in needed))
        given = [
            each if isinstance(each, Shortcut) else Rule.model_validate(each) for each in rules
        ]
        expanded = expand_rules(given, outline, findings)
        if findings:
            raise ValueError(
                "\n".join(f"{f.file}:{f.line}: {f.message}; {f.help}" for f in findings)
            )
        return expanded
