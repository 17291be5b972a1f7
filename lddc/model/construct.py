"""Making models without validating them, for a reader that has checked every value itself.

Pydantic builds a model's validator on first use, which would add a tenth to a build. The result
is what validation would give; a test compares the two.
"""

from collections.abc import Callable, Iterable, Mapping
from functools import cache
from typing import Any, TypeVar, cast, get_args

from pydantic import AfterValidator

from lddc.model.base import Node, Origin
from lddc.model.dictionary import Dictionary, with_submitter

_Node = TypeVar("_Node", bound=Node)


def construct(model: type[_Node], values: Mapping[str, Any], origin: Origin) -> _Node:
    """A model from the values of its fields, with tidy text, and tuples in place of lists."""
    tidiers = _tidiers(model)
    fields: dict[str, Any] = {"origin": origin}
    for name, value in values.items():
        if tidy := tidiers[name]:
            fields[name] = tuple(map(tidy, value)) if type(value) is list else tidy(value)
        else:
            fields[name] = tuple(value) if type(value) is list else value
    if model is Dictionary:
        for name in fields.keys() & {"attributes", "classes"}:
            fields[name] = with_submitter(fields[name], fields.get("full_name"))
    return cast(_Node, model.model_construct(set(fields), **_defaults(model) | fields))


@cache
def _defaults(model: type[Node]) -> dict[str, Any]:
    """The plain defaults. All are immutable, but Pydantic would copy each for every model."""
    fields = model.model_fields.items()
    return {name: f.default for name, f in fields if not (f.is_required() or f.default_factory)}


@cache
def _tidiers(model: type[Node]) -> dict[str, Callable[[str], str] | None]:
    """For each field, the function with which its annotation tidies text."""

    def find(parts: Iterable[Any]) -> Any:
        found = (p.func if isinstance(p, AfterValidator) else find(get_args(p)) for p in parts)
        return next(filter(None, found), None)

    return {name: find([f.annotation, *f.metadata]) for name, f in model.model_fields.items()}
