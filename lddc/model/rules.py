"""Authored rules. Their text is kept as in the source; `lddc.resolve.rule_text` interprets it."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, Literal

from pydantic import model_validator

from lddc.model.base import Line, Node, Origin, Prose
from lddc.model.classes import NameReference
from lddc.notation.escaping import WARNING, escape_expression

RuleType = Literal["Assert", "Assert Every", "Assert If", "Report"]
RuleRole = Literal["Error", "Warning"]


class RuleStatement(Node):
    """`DD_Rule_Statement`: one XPath test, and what to say when a label does not meet it.

    With `warning=True`, the test gets the ending that makes the statement a warning. `role`
    says the same in the way of IM 1.27, which the LDDTool of earlier versions ignores.
    """

    type: RuleType = "Assert"
    test: Line
    message: Line = ""
    role: RuleRole | None = None
    description: Prose | None = None
    values: tuple[Line, ...] = ()

    if TYPE_CHECKING:

        def __init__(
            self,
            *,
            test: str,
            message: str = ...,
            warning: bool = ...,
            role: RuleRole | None = ...,
            type: RuleType = ...,
            description: str | None = ...,
            values: Sequence[str] = ...,
            origin: Origin = ...,
        ) -> None: ...

    @model_validator(mode="before")
    @classmethod
    def _mark_warning(cls, given: Any) -> Any:
        if not isinstance(given, dict) or not isinstance(given.get("warning"), bool):
            return given
        fields = dict(given)
        if fields.pop("warning") and isinstance(fields.get("test"), str):
            fields["test"] = (
                escape_expression(fields["test"].strip()).removesuffix(WARNING) + WARNING
            )
        return fields


class Rule(Node):
    """`DD_Rule`: statements about every element that the context matches.

    Each assignment reads `name="variable" value="XPath"`.
    """

    identifier: Line = ""
    context: Line
    assignments: tuple[Line, ...] = ()
    attribute_reference: NameReference | None = None
    class_reference: NameReference | None = None
    statements: tuple[RuleStatement, ...] = ()

    if TYPE_CHECKING:

        def __init__(
            self,
            *,
            context: str,
            statements: Sequence[RuleStatement] = ...,
            identifier: str = ...,
            assignments: Sequence[str] = ...,
            attribute_reference: NameReference | None = ...,
            class_reference: NameReference | None = ...,
            origin: Origin = ...,
        ) -> None: ...
