"""Saying what a conversion leaves behind."""

import re
from collections.abc import Iterator
from pathlib import Path

from lddc import model as m
from lddc.findings import Code, Finding, Position, counted
from lddc.read.folder import YAML_SUFFIXES
from lddc.read.text import read_text

NOT_CONVERTED = Code(
    "not-converted",
    "warning",
    "The target of a conversion does not hold all that the source does.",
    "Comments in a file are never carried over; the comment of a dictionary, class or attribute is."
    " A sheet holds classes and attributes, but not rules, so keep the XML or YAML as the source.",
    "lddc convert dictionary.yaml -o review.xlsx, for a dictionary with rules",
)

_XML_COMMENT = re.compile(r"(?s)<!\[CDATA\[.*?\]\]>|<\?.*?\?>|(<!--).*?-->")
_NOT_IN_SHEETS = {
    "rules": "rule",
    "history": "modification history",
    "extended_attributes": "extended attribute",
    "extended_classes": "extension of a class's definition",
    "property_maps": "property map set",
    "external_property_maps": "external property map id",
    "terms": "terminological entry",
    "value_lists": "context value list",
    "constant": "constant value",
    "local_identifiers": "deprecated local_identifier",
    "attribute_reference": "attribute reference",
    "class_reference": "class reference",
}
_PLURALS = {"terminological entry": "terminological entries"}
_PLURALS |= {"extension of a class's definition": "extensions of classes' definitions"}


def lost_comments(source: Path) -> list[Finding]:
    """A finding at the first comment in an XML or YAML file, if it has any."""
    suffix = source.suffix.lower()
    text = (read_text(source, []) or "") if suffix in (".xml", *YAML_SUFFIXES) else ""
    if suffix in YAML_SUFFIXES:
        from lddc.read.yaml.tree import comment_offsets

        offsets = comment_offsets(text)
    else:
        offsets = [found.start() for found in _XML_COMMENT.finditer(text) if found[1]]
    if not offsets:
        return []
    at = Position(str(source), text.count("\n", 0, offsets[0]) + 1)
    message = f"the target lacks {counted(len(offsets), 'comment')} of this file"
    advice = "move what matters into the comment of the dictionary, a class or an attribute"
    return [NOT_CONVERTED.at(at, message, help=advice, subject="comments")]


def lost_in_sheet(dictionary: m.Dictionary) -> list[Finding]:
    """A finding for each kind of part that a sheet cannot hold, at the first of its kind."""
    places: dict[str, list[Position]] = {}
    for noun, at in _unheld(dictionary):
        places.setdefault(noun, []).append(at)
    last = {each.identifier: each for each in dictionary.attributes}
    if superseded := [a.at() for a in dictionary.attributes if last[a.identifier] is not a]:
        places["superseded definition"] = superseded
    return [
        NOT_CONVERTED.at(
            found[0],
            f"a sheet cannot hold {counted(len(found), noun, _PLURALS.get(noun, ''))}",
            help="keep the XML or YAML as the source, and use the sheet for review",
            subject=noun,
        )
        for noun, found in places.items()
    ]


def _unheld(part: m.Node) -> Iterator[tuple[str, Position]]:
    if isinstance(part, m.ValueDomain) and part.specified_unit and not part.unit_type:
        yield "unit of no unit type", part.at("specified_unit")
    for field, value in part:
        for index, item in enumerate(value if isinstance(value, tuple) else (value,)):
            if isinstance(item, m.InternalReference):
                yield "internal reference", item.at()
            elif field in _NOT_IN_SHEETS and item:
                yield _NOT_IN_SHEETS[field], part.at(field, index)
            elif isinstance(item, m.Node):
                yield from _unheld(item)
