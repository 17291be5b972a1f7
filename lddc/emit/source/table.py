"""A dictionary as the rows of a keyword table, which `lddc.read.sheet` reads back."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from lddc import model as m
from lddc.notation.shorthand import format_occurs
from lddc.notation.vocabulary import NUMERIC_TYPES, PLAIN_NUMBER, TYPE_WORDS, unit_types_of
from lddc.read.sheet.content import NO_CLASS
from lddc.read.sheet.document import FORMATS
from lddc.read.sheet.headings import COLUMNS, SETTINGS
from lddc.read.sheet.values import LEAD
from lddc.read.sheet.words import unless_nothing
from lddc.resolve.associations import kind_of, references_of
from lddc.resolve.names import Definitions

_Row = dict[str, str | None]
_ALWAYS = ("Class", "Name", "Type", "Unit", "Minimum", "Maximum", "Values", "Occurrences")
# "time" alone would be read with a doubt, since tables often mean a date and time by it.
_WORDS = {data_type: word for word, data_type in TYPE_WORDS.items() if word != "time"}
_BARE_VALUE = re.compile(r"(?i)(?!.*\b(or|etc|e\.g|example|such)\b)\w+([ .+-]\w+)*")


class Sheet(NamedTuple):
    """The lines above the header, the header, and the rows."""

    settings: list[list[str]]
    header: list[str]
    rows: list[list[str]]


def tabulate(dictionary: m.Dictionary) -> Sheet:
    """A row for each class, then one for each of its members. Rare columns appear when needed."""
    tabulator = _Tabulator(dictionary)
    rows = [row for each in dictionary.classes for row in tabulator.class_rows(each)]
    unused = {each.identifier: each for each in dictionary.attributes}
    for identifier, each in unused.items():
        if identifier not in tabulator.shown:
            rows.append({"Class": NO_CLASS, **tabulator.attribute(each)})
    header = [c for c in COLUMNS if c in (*_ALWAYS, "Definition") or any(r.get(c) for r in rows)]
    given = {field: getattr(dictionary, field) for field in SETTINGS}
    settings = [[SETTINGS[field][0], str(text)] for field, text in given.items() if text]
    settings[0].append(FORMATS[str(dictionary.format)])
    return Sheet(settings, header, [[row.get(column) or "" for column in header] for row in rows])


class _Tabulator:
    def __init__(self, dictionary: m.Dictionary) -> None:
        self.dictionary = dictionary
        self.definitions = Definitions(dictionary)
        self.shown: set[str] = set()

    def class_rows(self, source: m.Class) -> Iterator[_Row]:
        flags = {"Element": _word(source.element), "Abstract": "yes" if source.abstract else None}
        yield {"Class": source.name, **self.described(source), **flags}
        choices = 0
        for association in source.associations:
            kind, label = kind_of(association), None
            occurs = format_occurs(association.minimum, association.maximum)
            references = [reference for reference, _ in references_of(association)]
            for reference in references:
                if reference.startswith(m.CHOICE):
                    label = str(choices := choices + 1)
                    continue
                target = self.definitions.by_identifier(kind or "class", reference)
                row: _Row = {"Name": target.name if target else reference, "Type": kind or "parent"}
                if target and isinstance(target.definition, m.Attribute):
                    row = self.attribute(target.definition)
                row |= {"Class": source.name, "Occurrences": occurs, "Choice": label}
                if reference == m.ANY:
                    # With members after it, the occurrences are theirs.
                    alone = reference == references[-1]
                    row |= {"Choice": (label := None), "Occurrences": occurs if alone else "0..*"}
                yield row

    def described(self, part: m.Attribute | m.Class) -> _Row:
        return {
            "Definition": part.definition,
            "Comment": part.comment,
            "Deprecated": part.deprecated,
            "Local identifier": None if part.identifier == part.name else part.identifier,
            "Version id": None if part.version == "1.0" else part.version,
            "Submitter": None if part.submitter == self.dictionary.full_name else part.submitter,
        }

    def attribute(self, attribute: m.Attribute) -> _Row:
        self.shown.add(attribute.identifier)
        domain = attribute.domain
        told = unit_types_of(domain.specified_unit or "none") == [domain.unit_type]
        told = told and domain.unit_type != "Units_of_None"
        return self.described(attribute) | {
            "Name": attribute.name,
            "Type": _WORDS.get(domain.data_type, domain.data_type),
            "Unit": domain.specified_unit if domain.unit_type else None,
            "Other units": "; ".join(domain.units),
            "Unit type": None if told else domain.unit_type,
            "Minimum": domain.minimum,
            "Maximum": domain.maximum,
            "Values": _values(domain.values, domain.data_type),
            "Deprecated values": "\n".join(
                f"{_quoted(each.value)} = {_quoted(each.deprecated)}"
                for each in domain.values
                if each.deprecated
            ),
            "Minimum length": domain.minimum_characters,
            "Maximum length": domain.maximum_characters,
            "Pattern": _pattern(domain.pattern),
            "Formation rule": domain.formation_rule,
            "Nillable": "yes" if attribute.nillable else None,
            "Values enforced": (
                None if domain.enumerated == bool(domain.values) else _word(domain.enumerated)
            ),
        }


def _pattern(text: str | None) -> str | None:
    """In brackets, a pattern such as `N/A` means the same, and is not read as an empty cell."""
    return f"({text})" if text and not unless_nothing(text) else text


def _word(flag: bool) -> str:
    return "yes" if flag else "no"


def _values(values: Sequence[m.PermissibleValue], data_type: str) -> str:
    """A line for each value. Quotation marks keep text from being read as a list or a range."""
    lines = []
    for each in values:
        alone, meaning = len(values) == 1, " ".join(each.meaning.split())
        plain = PLAIN_NUMBER if data_type in NUMERIC_TYPES else _BARE_VALUE
        bare = plain.fullmatch(each.value) and (meaning or not (alone or "Boolean" in data_type))
        if meaning.startswith('"') or (alone and re.search(r"[,;|\"\]}“«]", meaning)):
            meaning = _quoted(meaning)
        value = each.value if bare and not LEAD.match(f"{each.value} =") else _quoted(each.value)
        lines.append(f"{value} = {meaning}" if meaning else value)
    return "\n".join(lines)


def _quoted(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'
