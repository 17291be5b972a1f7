"""Reading Ingest_LDD XML into the models, guided by `lddc.read.layout`."""

from functools import cache, lru_cache
from pathlib import Path
from typing import Any, TypeVar

from lxml import etree
from pydantic import ValidationError

from lddc import model as m
from lddc.findings import Finding, Position, suggest
from lddc.model.classes import Occurring
from lddc.pds import CORE_URI
from lddc.pds.registry import REGISTRY
from lddc.read import structure as codes
from lddc.read.later_elements import unread
from lddc.read.layout import LAYOUT, Slot
from lddc.read.xml_tree import parse_xml
from lddc.resolve.associations import IGNORED_CONTENT
from lddc.resolve.authored_rules import MISSING_MESSAGE

_Node = TypeVar("_Node", bound=m.Node)
_FLAGS = {"true": True, "1": True, "false": False, "0": False}
_ABSENT = ("missing", "default_factory_not_called")
"""Pydantic's errors for a field without a value. Each has been reported with its position."""
_REMARKS = ("definition", "rule_description", "value_meaning", "description", "comment")
"""Text for readers, which constrains no label wherever it stands."""
_OLDER_TAGS = {"DD_Permissible_Value2": "DD_Permissible_Value"}


def read_xml(path: Path, findings: list[Finding]) -> m.Dictionary | None:
    """The dictionary in a file, less any part that a finding says cannot be understood."""
    root = parse_xml(path, findings)
    if root is None:
        return None
    name, position = etree.QName(root), Position(str(path), root.sourceline)
    if name.localname != "Ingest_LDD":
        message = f"the root element is {name.localname}, not Ingest_LDD"
        findings.append(codes.NOT_A_DICTIONARY.at(position, message))
        return None
    if name.namespace != CORE_URI:
        message, advice = "Ingest_LDD is not in the PDS4 namespace", f'add xmlns="{CORE_URI}"'
        findings.append(codes.WRONG_XML_NAMESPACE.at(position, message, help=advice))
    return _Reader(str(path), findings).part(m.Dictionary, root, position)


@cache
def _slots(model: type[m.Node]) -> dict[str, tuple[Slot, int]]:
    """Each slot by tag, with its rank in the order. Slots that share a field may mingle."""
    fields = [slot.field for slot in LAYOUT[model]]
    return {slot.tag: (slot, fields.index(slot.field)) for slot in LAYOUT[model]}


@lru_cache(maxsize=256)
def _expected(model: type[m.Node], parent_tag: str) -> dict[object, tuple[Slot, int]]:
    """The slots by the full tags that the children of such an element should have."""
    uri = "".join(parent_tag.rpartition("}")[:2])
    return {uri + tag: ranked for tag, ranked in _slots(model).items()}


@cache
def _needed(model: type[m.Node]) -> tuple[Slot, ...]:
    return tuple(slot for slot in LAYOUT[model] if slot.need != "optional")


def _tag(element: etree._Element) -> str:
    return str(element.tag).rpartition("}")[2]


class _Reader:
    def __init__(self, file: str, findings: list[Finding]) -> None:
        self.file = file
        self.report = findings.append

    def part(self, model: type[_Node], element: etree._Element, at: Position) -> _Node | None:
        """One model from its element; None if a field that has no default is unusable."""
        values: dict[str, Any] = {}
        places: dict[str, list[Position]] = {}
        expected, furthest, previous = _expected(model, str(element.tag)), 0, ""
        self.note_stray_text(element.text, element, at)
        for child in element:
            position = Position(self.file, child.sourceline)
            if (tail := child.tail) and not tail.isspace():
                self.note_stray_text(tail, element, position)
            ranked = expected.get(child.tag) or self.unexpected(model, element, child, position)
            if ranked is None:
                continue
            slot, rank = ranked
            tag, field, many = slot.tag, slot.field, slot.many
            if field in places and not many:
                message = f"{_tag(element)} may hold only one {tag}"
                advice = f"the first is at line {places[field][0].line}; remove one of them"
                again = _Reader(self.file, []).value(slot, child, position)
                is_same = (
                    isinstance(slot.kind, str) and field in values and again == (values[field],)
                )
                code = codes.REPEATED_ELEMENT if is_same else codes.MISPLACED_ELEMENT
                self.report(code.at(position, message, help=advice))
                continue
            if rank < furthest:
                message = f"{tag} belongs before {previous}"
                self.report(
                    codes.OUT_OF_ORDER.at(position, message, help="move it up", subject=tag)
                )
            furthest, previous = rank, tag
            value = self.value(slot, child, position)
            if not many:
                places[field] = [position]
                if value:
                    values[field] = value[0]
            elif value:
                places.setdefault(field, []).append(position)
                values.setdefault(field, []).append(value[0])
            else:
                places.setdefault(field, [])
        self.read_older_forms(model, values, places)
        for slot in _needed(model):
            if slot.field not in places:
                self.report_missing(slot, element, at, "has no")
        try:
            return model.model_validate({**values, "origin": m.Origin(at, places)})
        except ValidationError as error:
            if any(each["type"] not in _ABSENT for each in error.errors()):
                raise
            return None

    def value(self, slot: Slot, element: etree._Element, at: Position) -> tuple[Any, ...]:
        """The element's value, or nothing if it has none that can be used."""
        for name in element.keys():  # noqa: SIM118
            message = f"the XML attribute '{name}' of {slot.tag} has no meaning"
            self.report(IGNORED_CONTENT.at(at, message, help="remove it", subject=slot.tag))
        if not isinstance(slot.kind, str):
            node = self.part(slot.kind, element, at)
            return () if node is None else (node,)
        text = element.text or ""
        if len(element):
            message = f"{slot.tag} holds text, but has the element {_tag(element[0])} in it"
            advice = "write its angle brackets as &lt; and &gt;"
            self.report(codes.MISPLACED_ELEMENT.at(at, message, help=advice))
            text = "".join(element.itertext())
        if not text or text.isspace():
            if slot.need != "optional":
                self.report_missing(slot, element.getparent(), at, "has an empty")
            return ()
        if slot.kind == "text" and not slot.choices:
            return (text,)
        return self.convert(slot, text.strip(), at)

    def convert(self, slot: Slot, text: str, at: Position) -> tuple[Any, ...]:
        folded = " ".join(text.lower().split())
        if slot.kind == "flag":
            if folded in _FLAGS:
                return (_FLAGS[folded],)
            allowed = "true or false"
        elif slot.choices:
            for choice in slot.choices:
                if choice.lower() == folded:
                    return (choice,)
            allowed = "one of " + ", ".join(slot.choices)
        elif (digits := text.removeprefix("+")).isascii() and digits.isdigit() and len(digits) < 10:
            return (int(digits),)
        elif slot.kind == "limit" and folded in ("*", "unbounded"):
            return (None,)
        else:
            allowed = "a whole number of up to nine digits"
            allowed += ", or * for no limit" if slot.kind == "limit" else ""
        code, message = codes.BAD_VALUE, f"{slot.tag} cannot be '{text}'"
        if slot.tag == "rule_role":  # LDDTool builds such a dictionary.
            code, message = IGNORED_CONTENT, f"{message}, so breaking the statement is an error"
        self.report(code.at(at, message, help=f"write {allowed}", subject=slot.tag))
        return ()

    def unexpected(
        self, model: type[m.Node], parent: etree._Element, child: etree._Element, at: Position
    ) -> tuple[Slot, int] | None:
        """Report a child with a wrong name or namespace, and give the slot to read it into."""
        slots, tag = _slots(model), _tag(child)
        if tag not in slots and (tag := self.meant_tag(model, parent, child, at)) not in slots:
            return None
        if not str(child.tag).startswith(str(parent.tag).removesuffix(_tag(parent))):
            message = f"{tag} is not in the namespace of its parent"
            advice = "remove its xmlns or prefix"
            self.report(codes.WRONG_XML_NAMESPACE.at(at, message, help=advice, subject=tag))
        return slots[tag]

    def meant_tag(
        self, model: type[m.Node], parent: etree._Element, child: etree._Element, at: Position
    ) -> str:
        """Report an element that has no slot here, and return the tag to read it as, if any."""
        tag = _tag(child)
        if (newer := _OLDER_TAGS.get(tag, "")) in _slots(model):
            self.report(
                codes.DEPRECATED.at(at, f"{tag} is deprecated", help=f"write {newer}", subject=tag)
            )
            return newer
        if tag in _REMARKS and not len(child):
            message = f"{_tag(parent)} has no place for a {tag}, so this one is left out"
            places = [each for each in _REMARKS if each in _slots(model)]
            advice = f"move its text into {places[0] if places else 'an XML comment'}"
            self.report(IGNORED_CONTENT.at(at, message, help=advice, subject=tag))
            return ""
        if homes := _homes(tag):
            message = f"{tag} does not belong in {_tag(parent)}"
            advice = f"move it into {' or '.join(homes)}"
            self.report(unread(codes.MISPLACED_ELEMENT, at, message, advice, _tag(parent), tag))
            return ""
        present = {_tag(sibling) for sibling in parent}
        free = [slot.tag for slot in LAYOUT[model] if slot.many or slot.tag not in present]
        close = suggest(tag, free)
        advice = f"did you mean {close}?" if close else f"it may hold {', '.join(_slots(model))}"
        message = f"{_tag(parent)} has no element called {tag}"
        if close and _is_slip(tag, _slots(model)[close][0]):
            self.report(codes.UNKNOWN_ELEMENT.at(at, message, help=advice, subject=tag))
            return close
        self.report(unread(codes.UNKNOWN_ELEMENT, at, message, advice, _tag(parent), tag))
        return ""

    def read_older_forms(
        self,
        model: type[m.Node],
        values: dict[str, Any],
        places: dict[str, list[Position]],
    ) -> None:
        """Fill in what older sources leave out or spell otherwise, as LDDTool reads them."""
        if model is m.Association and "local_identifiers" in values:
            position = places["local_identifiers"][0]
            advice = "remove it, since identifier_reference is used"
            if "references" not in values:
                values["references"] = values.pop("local_identifiers")
                places["references"] = places.pop("local_identifiers")
                advice = "write identifier_reference"
            message = "local_identifier is deprecated in an association"
            self.report(
                codes.DEPRECATED.at(position, message, help=advice, subject="local_identifier")
            )
        elif model is m.ExternalAssociation and values.get("namespace", "").strip() == CORE_URI:
            values["namespace"], message = "pds", "a URI is deprecated as a namespace_id"
            at = places["namespace"][0]
            self.report(codes.DEPRECATED.at(at, message, help="write pds", subject="namespace_id"))
        elif model is m.ValueDomain:
            # An unusable flag has been reported, and is taken to agree with the list.
            values.setdefault("enumerated", "enumerated" in places and "values" in values)
        elif model is m.Dictionary:
            entry = REGISTRY.get(values.get("namespace", "").strip())
            values.setdefault("type", "Mission" if entry and entry.mission else "Discipline")
        elif model in (m.Attribute, m.Class) and "identifier" in values:
            values.setdefault("name", values["identifier"].replace(":", ".").rpartition(".")[2])
        if model is m.Class:
            places.setdefault("element", [])  # `merge_parts` looks for sources that have no flag.
        if Occurring in model.__mro__:
            # What stands in for an unusable count cannot cross the other count.
            values.setdefault("minimum", 0)
            values.setdefault("maximum", max(values["minimum"], 1))

    def report_missing(
        self, slot: Slot, parent: etree._Element | None, at: Position, verb: str
    ) -> None:
        assert parent is not None
        code = codes.MISSING_ELEMENT if slot.need == "essential" else codes.INCOMPLETE_SOURCE
        if slot.tag == "rule_message":
            code = MISSING_MESSAGE
        message = f"{_tag(parent)} {verb} {slot.tag}"
        advice = f"write <{slot.tag}>{' | '.join(slot.choices) or '...'}</{slot.tag}>"
        if slot.tag == "dictionary_type":
            advice += ", which decides whether the namespace URI has mission/ in it"
        self.report(code.at(at, message, help=advice, subject=slot.tag))

    def note_stray_text(self, text: str | None, parent: etree._Element, at: Position) -> None:
        if text and not text.isspace():
            message = f"{_tag(parent)} holds the stray text '{' '.join(text.split())[:60]}'"
            advice = "remove it, or turn it into a comment"
            self.report(IGNORED_CONTENT.at(at, message, help=advice))


def _is_slip(tag: str, slot: Slot) -> bool:
    """Whether a tag is surely meant for a slot, and not some element of a later core."""
    from difflib import SequenceMatcher

    is_missed = slot.need != "optional" and not slot.many
    return is_missed or SequenceMatcher(None, tag.lower(), slot.tag.lower()).ratio() > 0.9


def _homes(tag: str) -> list[str]:
    """The elements that may hold this one."""
    tags = {slot.kind: slot.tag for slots in LAYOUT.values() for slot in slots}
    return [tags.get(model, "Ingest_LDD") for model in LAYOUT if tag in _slots(model)]
