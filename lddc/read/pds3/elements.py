"""From the definition of a PDS3 keyword, or from its values in labels, to an attribute."""

import re
from decimal import Decimal
from textwrap import dedent
from typing import Any

from lddc import model as m
from lddc.findings import Position
from lddc.findings.source import printable
from lddc.notation.vocabulary import NUMERIC_TYPES, PLAIN_NUMBER, TYPE_WORDS, UNITS
from lddc.pds.type_names import read_type
from lddc.read.doubts import KEPT, Doubts, first_spelling
from lddc.read.pds3.usage import Keyword
from lddc.read.sheet import units
from lddc.read.sheet.data_types import data_type, type_of_examples

Definition = dict[str, list[tuple[str, Position]]]
"""The values of each keyword of an `ELEMENT_DEFINITION`."""

NULL = re.compile(r"(?i)|n/a|null|unk|unknown|tbd")

_TYPES = {"TIME": "datetime", "EXPONENTIAL": "real", "DATA_SET": "string"}
_UNITS = {"MA": "mA", "MV": "mV", "MHZ": "MHz", "H": "hours", "B": "byte", "NA": "nA"}
_ENFORCED = ("STATIC", "DYNAMIC")
_SHORT = 255
_SHOWN = 5


class Element:
    """One keyword: its definition, if it has one, and its use in labels, if any are given."""

    def __init__(self, definition: Definition, used: Keyword | None, doubts: Doubts) -> None:
        self.definition = definition
        first = (used.spelling, used.at) if used and not definition else definition["NAME"][0]
        self.spelling, self.at = first
        values = used.values if used else {}
        self.seen = {value: at for value, at in values.items() if _says(value[0])}
        self.doubts = doubts
        self.fields: dict[str, Any] = {}
        self.places: dict[str, list[Position]] = {}

    def attribute(self, name: str) -> m.Attribute:
        self.set("data_type", *self.data_type())
        text = _paragraphs(self.given("DESCRIPTION")[0])
        if other_unit := self.unit():
            text = units.with_unit(text, other_unit)
        self.limits()
        self.values()
        rule, at = self.given("FORMATION_RULE_DESC")
        self.set("formation_rule", _line(rule) or None, at)
        if default := self.given("KEYWORD_DEFAULT_VALUE")[0]:
            self.doubts.remark(f"The default in PDS3 is {default}.")
        if self.given("STATUS_TYPE")[0].upper() == "OBSOLETE":
            self.doubts.remark("In PDS3 it is obsolete.")
        origin = m.Origin(self.at)
        return m.Attribute(
            name=name,
            definition=text,
            comment=self.doubts.comment(),
            terms=(first_spelling(_line(self.spelling), "PDS3", origin),),
            domain=m.ValueDomain(origin=m.Origin(self.at, self.places), **self.fields),
            origin=origin,
        )

    def given(self, keyword: str) -> tuple[str, Position]:
        """What the definition says under a keyword; nothing for `N/A` and the like."""
        text, at = next(iter(self.definition.get(keyword, ())), ("", self.at))
        return text if _says(text) else "", at

    def set(self, field: str, value: object, at: Position) -> None:
        self.fields[field], self.places[field] = value, [at]

    def keep(self, at: Position, remark: str, reason: str) -> None:
        """Keep in the comment what is not enforced."""
        self.doubts.remark(remark)
        message = f"{self.spelling} has {reason}; see its comment"
        advice = "if labels are to be held to it, say so in the converted source"
        self.doubts.report(KEPT.at(at, message, help=advice), reason)

    def data_type(self) -> tuple[str, Position]:
        word, at = self.given("GENERAL_DATA_TYPE")
        if known := read_type(_TYPES.get(word.upper(), word)):
            kind = known.name
        else:
            kind = self.likely_type()
            self.doubts.remark(f"The type is a guess{f'; in PDS3 it is {word}' if word else ''}.")
            source = "its values in the labels" if self.seen else "any unit and limits"
            message = f"the type of {self.spelling} is guessed from {source}"
            self.doubts.guess(at, message, "check it", source)
        length = self.given("MAXIMUM_LENGTH")[0]
        is_prose = self.given("STANDARD_VALUE_TYPE")[0].upper() == "TEXT"
        longest = max((len(text) for text, _, _ in self.seen), default=0)
        is_long = int(length) > _SHORT if re.fullmatch("[0-9]{1,9}", length) else is_prose
        is_text = kind == TYPE_WORDS["string"] and (is_long or longest > _SHORT)
        return TYPE_WORDS["text"] if is_text else kind, at

    def likely_type(self) -> str:
        if not self.seen:
            measured = units.is_unit(self.given("UNIT_ID")[0])
            limited = self.given("MINIMUM")[0] or self.given("MAXIMUM")[0]
            return TYPE_WORDS["real" if measured or limited else "string"]
        texts = [f'"{text}"' if quoted else _number(text) or text for text, quoted, _ in self.seen]
        if all(re.fullmatch('(?i)"?(true|false)"?', text) for text in texts):
            return TYPE_WORDS["boolean"]
        word = type_of_examples(texts)
        if word == "integer" and any(unit for _, _, unit in self.seen):
            word = "real"
        return data_type("string" if word == "boolean" else word).name

    def unit(self) -> str:
        """Set the unit. Returns one that PDS4 lacks."""
        text, at = self.given("UNIT_ID")
        in_labels = {unit: at for (_, _, unit), at in self.seen.items() if _says(unit)}
        if text.upper() in ("", "NONE"):
            if not in_labels:
                return ""
            text, at = next(iter(in_labels.items()))
        unit, unit_type = _unit(text)
        if unit_type is None:
            message = f"'{text}' is not a PDS4 unit, and is stated in the definition"
            advice = "convert the values to a PDS4 unit, or leave it so"
            self.doubts.report(KEPT.at(at, message, help=advice), message)
            return _line(text)
        self.set("specified_unit", unit, at)
        self.set("unit_type", unit_type, at)
        admitted = [unit]
        for other, at in in_labels.items():
            if (meant := _unit(other)[0]) and meant in UNITS[unit_type]:
                admitted.append(meant)
            else:
                self.keep(at, f"A label has the unit {other}.", "another unit in a label")
        if len(set(admitted)) > 1:
            self.set("units", tuple(dict.fromkeys(admitted)), at)
        return ""

    def limits(self) -> None:
        kind = self.fields["data_type"]
        for end in ("minimum", "maximum"):
            text, at = self.given(end.upper())
            limit = _limit(text, kind)
            unit = self.given(f"{end.upper()} UNIT")[0]
            if limit and unit and not self.is_own_unit(unit):
                self.keep(at, f"The {end} in PDS3 is {text} {unit}.", "a limit in another unit")
            elif limit:
                self.set(end, limit, at)
            elif text and text.upper() != "NONE":
                self.keep(at, f"The {end} in PDS3 is {text}.", "a limit that its type cannot have")
            text, at = self.given(f"{end.upper()}_LENGTH")
            if re.search("String|Text", kind) and re.fullmatch("[0-9]{1,9}", text):
                # A PDS4 string is never empty.
                self.set(f"{end}_characters", str(int(text)) if int(text) else None, at)
            elif text:
                self.doubts.remark(f"The {end} length in PDS3 is {text}.")

    def is_own_unit(self, unit: str) -> bool:
        own = self.fields.get("specified_unit") or self.given("UNIT_ID")[0].upper()
        return own == (_unit(unit)[0] or unit.upper())

    def values(self) -> None:
        listed = {_line(text): at for text, at in self.definition.get("STANDARD_VALUE_SET", ())}
        if not any(map(_says, listed)):
            if not self.definition and self.seen:
                shown = list(dict.fromkeys(text[:60] for text, _, _ in self.seen))[:_SHOWN]
                self.doubts.remark(f"Among its values in the labels: {', '.join(shown)}")
            return
        kind, at = self.given("STANDARD_VALUE_TYPE")
        if kind.upper() not in _ENFORCED:
            lead = "Suggested values" if kind.upper() == "SUGGESTED" else "Values in PDS3"
            self.doubts.remark(f"{lead}, which are not enforced: {', '.join(listed)}")
            return
        if not re.search("String|Text", self.fields["data_type"]):
            listed = {_number(text) or text: at for text, at in listed.items() if _says(text)}
        values = [m.PermissibleValue(value=v, origin=m.Origin(at)) for v, at in listed.items() if v]
        self.set("values", values, values[0].at())
        if max(map(len, listed)) > int(self.fields.get("maximum_characters") or _SHORT):
            length = self.fields.pop("maximum_characters", None)
            remark = f"The maximum length in PDS3 is {length or 'not given'}."
            self.keep(values[0].at(), remark, "a standard value that is too long")
        for (text, _, _), at in self.seen.items():
            if not any(_same(text, each) for each in listed):
                message = f"'{text[:60]}' is not among the standard values of {self.spelling}"
                advice = "add it to the values in the converted source, or labels cannot have it"
                self.doubts.guess(at, message, advice, self.spelling)


def _says(text: str) -> bool:
    return not NULL.fullmatch(text.strip())


def _same(text: str, other: str) -> bool:
    numbers = _number(text), _number(other)
    return text == other or (all(numbers) and Decimal(numbers[0]) == Decimal(numbers[1]))


def _line(text: str) -> str:
    return printable(" ".join(text.split()))


def _number(text: str) -> str:
    """A number as PDS4 writes it, also from `16#FF#`; empty for any other text."""
    if based := re.fullmatch(r"(2|8|16)#([+-]?[0-9A-Fa-f]{1,64})#", text):
        digits = based[2].lstrip("+-")
        is_valid = all(int(digit, 16) < int(based[1]) for digit in digits)
        return str(int(based[2], int(based[1]))) if is_valid else ""
    plain = re.sub(r"^(-?)\+?0*(?=[0-9])", r"\1", text.strip())
    return plain if PLAIN_NUMBER.fullmatch(plain) and not re.search("[eE].{6}", plain) else ""


def _limit(text: str, kind: str) -> str:
    """A limit as PDS4 writes it; empty if the data type cannot have it."""
    if kind in NUMERIC_TYPES:
        return _number(text) if kind == "ASCII_Real" else re.sub(r"\.0*$", "", _number(text))
    is_date = "_YMD" in kind and "_YMD" in data_type(type_of_examples([text])).name
    if not is_date or (kind == TYPE_WORDS["date"] and "T" in text):
        return ""
    # A time in PDS3 is in UTC, with or without the Z.
    return text.removesuffix("Z") + ("Z" if kind.endswith("UTC") else "")


def _unit(text: str) -> tuple[str | None, str | None]:
    """The PDS4 unit and its type. PDS3 has no letter case, so `MA` is no mega-ampere."""
    return units.likeliest(_UNITS.get(text.strip(), text.strip()))


def _paragraphs(text: str) -> str:
    """A description with the lines of each paragraph joined, unless they form a table or list."""
    first, _, rest = text.expandtabs().partition("\n")
    lines = (printable(line.rstrip()) for line in (first.strip(), *dedent(rest).split("\n")))
    paragraphs = re.split(r"\n{2,}", "\n".join(lines).strip("\n"))
    laid_out = re.compile(r"\S {3,}\S|\n {2,}|\n *(?:[-*]|[0-9]+[.)]) |^ *[-=_]{4,}", re.MULTILINE)
    return "\n\n".join(p if laid_out.search(p) else " ".join(p.split()) for p in paragraphs)
