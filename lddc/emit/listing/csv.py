"""The CSV listing: a row for each class, each of its attributes, and each of their values."""

import re
from collections.abc import Iterable
from functools import lru_cache

from lddc.emit.listing.core_terms import conceptual_domain
from lddc.emit.listing.entries import (
    AttributeEntry,
    Listing,
    MemberEntry,
    class_description,
    class_version,
)
from lddc.resolve import ResolvedClass

COLUMNS = (
    "Sort Key",
    "Type",
    "Name",
    "Version",
    "Name Space Id",
    "Description",
    "Steward",
    "Value Type",
    "Minimum Cardinality",
    "Maximum Cardinality",
    "Minimum Value",
    "Maximum Value",
    "Minimum Characters",
    "Maximum Characters",
    "Unit of Measure Type",
    "Specified Unit Id",
    "Attribute Concept",
    "Conceptual Domain",
)
_NAME_WIDTH, _VALUE_WIDTH = 30, 20
_FORMULA = re.compile(r"(?![+-](?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?\Z)'*\s*[=+@-]")


def emit_csv(listing: Listing) -> bytes:
    """The rows of the dependencies, then of the dictionary, with every cell in quotes."""
    lines = [_cells(COLUMNS)]
    dictionary = listing.dictionary
    foreign = (each for home in dictionary.dependencies for each in home.classes.values())
    for holder in (*sorted(foreign, key=lambda each: each.key), *dictionary.classes.values()):
        lines.append(_class_row(holder, listing))
        start = _sort_key(holder.namespace, holder.name, 2)
        for entry, attribute in _attributes(holder, listing):
            rows = _attribute_rows(attribute, entry.place.cardinality)
            lines += (f'"{start} {row[1:]}' for row in rows)
    return "\r\n".join((*lines, "")).encode()


def as_text(cell: str) -> str:
    """The cell with `'` before it if a spreadsheet would run it as a formula. Numbers are not."""
    return f"'{cell}" if _FORMULA.match(cell) else cell


def _cells(cells: Iterable[str]) -> str:
    safe = [cell if cell[:1].isalnum() else as_text(cell) for cell in cells]
    # No source can hold a NUL, so it marks the joins while the quotes are doubled.
    return '"' + "\0".join(safe).replace('"', '""').replace("\0", '","') + '"'


def _sort_key(namespace: str, name: str, rank: int) -> str:
    return f"{namespace}:{name}:{rank}" + " " * (_NAME_WIDTH - len(name))


def _class_row(holder: ResolvedClass, listing: Listing) -> str:
    cells = (
        _sort_key(holder.namespace, holder.name, 1),
        "Class",
        holder.name,
        class_version(holder) or "",
        holder.namespace,
        class_description(holder),
        listing.stewards[holder.namespace],
    )
    return _cells(cells) + ',""' * (len(COLUMNS) - len(cells))


def _attributes(
    holder: ResolvedClass, listing: Listing
) -> list[tuple[MemberEntry, AttributeEntry]]:
    """A class's own attributes as it declares them, then those of each ancestor in turn."""
    held = [(entry, entry.attribute) for entry in listing.members(holder.key) if entry.attribute]
    classes = listing.dictionary.all_classes
    return sorted(held, key=lambda e: (-classes[e[0].member.owner].depth, e[0].place.order))


@lru_cache(maxsize=4096)
def _attribute_rows(attribute: AttributeEntry, cardinality: tuple[str, str]) -> tuple[str, ...]:
    """The rows of an attribute and its values. Their sort keys still lack the class.

    Inherited attributes fill most of a large file, and most are the same in each IM version.
    """
    is_core = attribute.namespace == "pds"
    first = _cells(
        (
            _sort_key(attribute.namespace, attribute.name, 1),
            "Attribute",
            attribute.name,
            "n/a",
            attribute.namespace,
            attribute.description,
            attribute.steward or "TBD_steward",
            attribute.data_type,
            *cardinality,
            *attribute.limits,
            attribute.unit_type or "Units_of_None",
            attribute.default_unit or "none",
            "TBD_classConcept",
            "TBD_dataConcept" if is_core else conceptual_domain(attribute.data_type),
        )
    )
    start = _sort_key(attribute.namespace, attribute.name, 2)
    values = (
        (f"{start} Value:{value[:_VALUE_WIDTH]}", "Value", value, "", "", meaning)
        for value, meaning in attribute.values
    )
    return first, *map(_cells, values)
