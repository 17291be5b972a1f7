"""What every part of a dictionary shares: immutability, tidy text and a source position."""

import re
import sys
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from textwrap import dedent
from types import FrameType
from typing import Annotated, Any, NamedTuple

from pydantic import AfterValidator, BaseModel, ConfigDict, Field, GetCoreSchemaHandler
from pydantic.json_schema import SkipJsonSchema
from pydantic_core import CoreSchema, core_schema

from lddc.findings import Position

_MAKERS = ("lddc.model.", "pydantic.")
_LINE_BREAK = re.compile(r"[ ]*[\t\r\n][ \t\r\n]*")
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def _require_xml_characters(text: str) -> None:
    if found := _NOT_XML.search(text):
        raise ValueError(f"XML cannot hold the character U+{ord(found[0]):04X}")


def tidy_line(text: str) -> str:
    """The text without padding, and with each line break and its indentation as one space."""
    if text.isprintable():
        return text.strip()
    _require_xml_characters(text)
    return _LINE_BREAK.sub(" ", text.strip())


def tidy_prose(text: str) -> str:
    """The text with its lines and paragraphs, less the indentation of the file that held it."""
    if text.isprintable():
        return text.strip()
    _require_xml_characters(text)
    first, *rest = (line.rstrip().expandtabs(4) for line in text.strip().splitlines() or [""])
    return f"{first}\n" + dedent("\n".join(rest)) if rest else first


Line = Annotated[str, AfterValidator(tidy_line)]
Prose = Annotated[str, AfterValidator(tidy_prose)]


class Restored(NamedTuple):
    """The constraint that a rule keeps, which lddc has added because LDDTool would lose it."""

    what: str
    """In words, such as `the maximum of gain`."""
    is_stated: bool
    """Whether the dictionary's attributes and classes say the same without the rule."""
    copy_of: str | None
    """The identifier of the author's rule, if it is a copy of one."""


@dataclass(frozen=True, slots=True)
class Origin:
    """Where a part and each of its fields stand in a source. It never affects equality."""

    position: Position = field(default=Position(), compare=False)
    fields: Mapping[str, Sequence[Position]] = field(default_factory=dict, compare=False)
    shortcut: "Node | None" = field(default=None, compare=False)
    """For a rule, the `Shortcut` that it was compiled from."""
    restores: Restored | None = field(default=None, compare=False)
    """For a rule that lddc added, the constraint that it keeps."""

    @classmethod
    def __get_pydantic_core_schema__(cls, _: Any, __: GetCoreSchemaHandler) -> CoreSchema:
        return core_schema.is_instance_schema(cls)


def _calling_line() -> Origin:
    """The line of the user's Python that is making a part; nowhere if lddc itself is."""
    frame: FrameType | None = sys._getframe()
    while frame and (module := frame.f_globals.get("__name__", "")).startswith(_MAKERS):
        frame = frame.f_back
    if frame is None or module.startswith("lddc."):
        return Origin()
    return Origin(Position(frame.f_code.co_filename, frame.f_lineno))


class Node(BaseModel):
    """A part of a dictionary."""

    model_config = ConfigDict(
        frozen=True, extra="forbid", defer_build=True, coerce_numbers_to_str=True
    )

    origin: SkipJsonSchema[Origin] = Field(default_factory=_calling_line, exclude=True, repr=False)

    def at(self, field: str = "", index: int = 0) -> Position:
        """The position of a field, or of one item of it; failing that, of the part itself."""
        positions = self.origin.fields.get(field, ())
        return positions[index] if index < len(positions) else self.origin.position


def default_identifier(values: dict[str, Any]) -> str:
    """An attribute or class is identified by its name unless it says otherwise."""
    return str(values.get("name", ""))
