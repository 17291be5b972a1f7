"""Authored rules. Their text is kept as in the source; `lddc.resolve.rule_text` interprets it."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Literal

from lddc.model.base import Line, Node, Origin, Prose
from lddc.model.classes import NameReference

RuleType = Literal["Assert", "Assert Every", "Assert If", "Report"]


class RuleStatement(Node):
    """`DD_Rule_Statement`: one XPath test, and what to say when a label does not meet it."""

    type: RuleType = "Assert"
    test: Line
    message: Line = ""
    description: Prose | None = None
    values: tuple[Line, ...] = ()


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
