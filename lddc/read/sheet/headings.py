"""The headings that each column goes by, and the labels of the lines above the header."""

import re
from collections.abc import Iterable, Mapping
from functools import cache, lru_cache
from typing import NamedTuple

from lddc.findings import LddcError, suggest
from lddc.read.sheet.cells import folded

HEADER_ROWS = 100

COLUMNS: Mapping[str, str] = {
    "Class": "class name, group, category, container, pds4 class",
    "Name": "attribute, attribute name, keyword, keyword name, key, field, field name, parameter,"
    " parameter name, pds4 attribute, pds4 name",
    "Type": "data type, value type, value data type, pds4 type",
    "Unit": "units, unit of measure, units of measure, uom, specified unit, specified unit id",
    "Other units": "",
    "Unit type": "unit of measure type",
    "Minimum": "min, min value, minimum value, lower limit, lower bound, valid min, valid minimum",
    "Maximum": "max, max value, maximum value, upper limit, upper bound, valid max, valid maximum",
    "Limits": "range, valid range, value range, allowed range, min max, bounds",
    "Values": "value, allowed values, permissible values, permitted values, valid values, choices,"
    " possible values, value list, enumeration, enumerations, enumerated values, enum, options,"
    " range values, values range, range or values, values or range",
    "Value meaning": "value meanings, value description",
    "Occurrences": "occurs, occurrence, occurences, cardinality, multiplicity",
    "Minimum occurrences": "min occurs, min occurrences",
    "Maximum occurrences": "max occurs, max occurrences",
    "Required": "mandatory, req, required optional, obligation",
    "Optional": "",
    "Repeatable": "repeats, multiple",
    "Choice": "choice group",
    "Definition": "description, desc, meaning, explanation",
    "Minimum length": "min length, min characters, min chars, minimum characters",
    "Maximum length": "max length, max characters, max chars, maximum characters",
    "Pattern": "regex, regular expression",
    "Formation rule": "",
    "Nillable": "nullable, nil, nillable flag",
    "Values enforced": "enumeration flag",
    "Deprecated": "",
    "Deprecated values": "",
    "Element": "element flag",
    "Abstract": "abstract flag",
    "Local identifier": "",
    "Version id": "",
    "Submitter": "submitter name",
    "Comment": "",
}
"""Each column by the heading that lddc writes, with the other headings that it goes by."""

_LIKELY: Mapping[str, str] = {
    "Class": "parent class, packet, packet name, section, extension, extname, ext, hdu",
    "Name": "xpath, path, location, mnemonic, item, header, card, variable, variable name,"
    " element name, column name, property, telemetry point, label keyword",
    "Other name": "alias, original name, old name, pds3",
    "Type": "dtype, general data type, format, data format, value format",
    "Unit": "unit id, unit str, engineering units, eng units, physical units, data units",
    "Values": "standard values, standard value set, legal values, accepted values, enums, states",
    "Minimum occurrences": "minimum cardinality",
    "Maximum occurrences": "maximum cardinality",
    "Required": "mandatory optional, is required",
    "Definition": "long description, long desc, full description, detailed description,"
    " short description, short desc, brief description, summary",
    "Comment": "comments, notes, note, remarks, remark",
    "Example": "examples, example value, example values, sample, sample value, typical value, e.g.,"
    " default, default value, default values",
}
"""Headings that count only if the cells bear them out, the likeliest first."""

_QUALIFIER = re.compile(
    r"pds4|pds3|pds|fits|odl|header|hdr|keyword|attribute|parameter|field|item|mnemonic|telemetry"
    r"|tlm|variable|label|proposed|new"
)
_REMARK = r"(?i)[(\[]\s*(?:(examples?|e\.g\.?|defaults?|typical)|excl\w*\.?)\s*[)\]]"

SETTINGS: Mapping[str, tuple[str, ...]] = {
    "format": ("lddc sheet format",),
    "namespace": ("Namespace", "namespace id"),
    "name": ("Dictionary name", "dictionary"),
    "version": ("Dictionary version", "ldd version id"),
    "type": ("Dictionary type",),
    "full_name": ("Full name",),
    "steward": ("Steward", "steward id"),
    "modified": ("Modified", "last modification date time"),
    "comment": ("Dictionary comment",),
}
"""The labels of the lines above the header, by the field of `Dictionary` that each fills."""


class Meaning(NamedTuple):
    """The column that a heading names. Of rival headings, the lowest `rank` fits best."""

    column: str
    rank: float


OWN, OF_PDS4, SYNONYM, LIKELY, OF_PDS3 = range(5)


@cache
def _meanings() -> Mapping[str, Meaning]:
    meanings = {}
    for column, headings in _LIKELY.items():
        for place, heading in enumerate(headings.split(",")):
            meanings[folded(heading)] = Meaning(column, LIKELY + place / 100)
    for column, headings in COLUMNS.items():
        for word in filter(None, map(folded, headings.split(","))):
            meanings[word] = Meaning(column, OF_PDS4 if word.startswith("pds4") else SYNONYM)
        meanings[folded(column)] = Meaning(column, OWN)
    return meanings


@lru_cache(maxsize=1024)
def meaning_of(heading: str) -> Meaning | None:
    """What a heading names. A remark in brackets counts only if it denies that."""
    if len(heading) > 120:
        return None
    bare = folded(re.sub(r"[(\[][^)\]]{0,80}[)\]]", "", heading))
    known = _meanings().get(folded(heading)) or _meanings().get(bare)
    if remark := re.search(_REMARK, heading):
        is_example = remark[1] and known and known.column in ("Values", "Example")
        return Meaning("Example", LIKELY) if is_example else None
    return known or _qualified(bare)


def _qualified(word: str) -> Meaning | None:
    """The meaning of a heading such as `FITS keyword` or `PDS4 data type`."""
    rest = word
    while qualifier := _QUALIFIER.match(rest):
        rest = rest[qualifier.end() :]
        if known := _meanings().get(rest):
            column = "Example" if rest == "value" else known.column
            if word.startswith("pds4") and column != "Values":
                return Meaning(column, OF_PDS4 + 0.5 + known.rank / 10)
            start = OF_PDS3 if word.startswith(("pds3", "odl")) else LIKELY
            return Meaning(column, start + known.rank / 1000)
    return Meaning("Name", OF_PDS4 + 0.9) if word == "pds4" else None


def named_by(headings: Iterable[str]) -> set[str]:
    """The columns that a row names."""
    return {meaning.column for meaning in map(meaning_of, filter(None, headings)) if meaning}


def field_for(column: str) -> str:
    """A column as the FIELD of `--column FIELD=HEADING`."""
    return column.lower().replace(" ", "_")


def field_called(word: str) -> str:
    """The column that a user means by the FIELD of `--column FIELD=HEADING`."""
    if (meaning := meaning_of(word)) is None:
        words = [field_for(column) for column in (*COLUMNS, "Other name", "Example")]
        close = suggest(word, words)
        advice = f"did you mean {close}?" if close else f"write one of {', '.join(words)}"
        raise LddcError(f"'{word}' is not a field of a keyword table; {advice}")
    return meaning.column
