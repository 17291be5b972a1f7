"""Rules without XPath, as their author states them. `lddc.lower` compiles them."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, Self

from pydantic import field_validator, model_validator

from lddc.model.base import Line, Node, Origin

KINDS = (
    "together",
    "exactly_one",
    "ordered",
    "require",
    "forbid",
    "only",
    "reference_types",
    "local_reference_types",
)


class Shortcut(Node):
    """A common kind of rule about the members of the class `within`, and of its subclasses.

    Give one of: `together` (all of these or none), `exactly_one`, `ordered` (none above the
    next), `require`, `forbid`, `only` (the values that attributes may have), `reference_types` and
    `local_reference_types`. `when` limits `require`, `forbid` and `only` to the places where
    attributes have given values. A member that is nil counts as absent.
    """

    within: Line
    together: tuple[Line, ...] = ()
    exactly_one: tuple[Line, ...] = ()
    ordered: tuple[Line, ...] = ()
    require: tuple[Line, ...] = ()
    forbid: tuple[Line, ...] = ()
    only: tuple[tuple[Line, tuple[Line, ...]], ...] = ()
    when: tuple[tuple[Line, tuple[Line, ...]], ...] = ()
    reference_types: tuple[Line, ...] = ()
    local_reference_types: tuple[Line, ...] = ()
    warning: bool = False
    message: Line = ""
    identifier: Line = ""

    if TYPE_CHECKING:

        def __init__(
            self,
            *,
            within: str,
            together: Sequence[str] = ...,
            exactly_one: Sequence[str] = ...,
            ordered: Sequence[str] = ...,
            require: Sequence[str] = ...,
            forbid: Sequence[str] = ...,
            only: Mapping[str, str | float | Sequence[str | float]] = ...,
            when: Mapping[str, str | float | Sequence[str | float]] = ...,
            reference_types: Sequence[str] = ...,
            local_reference_types: Sequence[str] = ...,
            warning: bool = ...,
            message: str = ...,
            identifier: str = ...,
            origin: Origin = ...,
        ) -> None: ...

    @property
    def kind(self) -> str:
        """The name of the field that says what the rule is."""
        return next(kind for kind in KINDS if getattr(self, kind))

    @property
    def names(self) -> tuple[str, ...]:
        """The members, or the reference types, that the rule lists."""
        return tuple(name for name, _ in self.only) or getattr(self, self.kind)

    @field_validator(*(kind for kind in KINDS if kind != "only"), mode="before")
    @classmethod
    def _one_or_many(cls, given: Any) -> Any:
        return (given,) if isinstance(given, str) else given

    @field_validator("only", "when", mode="before")
    @classmethod
    def _from_mapping(cls, given: Any) -> Any:
        if not isinstance(given, Mapping):
            return given
        listed = {k: v if isinstance(v, list | tuple) else [v] for k, v in given.items()}
        return [
            (name, [str(value).lower() if isinstance(value, bool) else value for value in values])
            for name, values in listed.items()
        ]

    @model_validator(mode="after")
    def _one_kind(self) -> Self:
        if sum(bool(getattr(self, kind)) for kind in KINDS) != 1:
            raise ValueError(f"a rule takes exactly one of {', '.join(KINDS)}")
        if self.when and self.kind not in ("require", "forbid", "only"):
            raise ValueError("when goes only with require, forbid and only")
        for name in ("when", "only"):
            if not all(values for _, values in getattr(self, name)):
                raise ValueError(f"{name} needs a value for each attribute")
        if self.kind in KINDS[:3] and len(getattr(self, self.kind)) < 2:
            raise ValueError(f"{self.kind} needs at least two names")
        return self
