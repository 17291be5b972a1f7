"""An attribute's value lists. One attribute may have different lists in different places."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from lddc import model as m
from lddc.manual import deprecation
from lddc.manual import document as d
from lddc.manual.addresses import anchor
from lddc.manual.annotations import value_meaning
from lddc.manual.inventory import Inventory
from lddc.manual.usage import escapes_rules
from lddc.manual.wording import one_line
from lddc.resolve.associations import listed
from lddc.values import space_of


class _List(NamedTuple):
    """Values as a label spells them, and what the source says about each, if anything."""

    values: tuple[str, ...]
    enforced: bool
    meanings: tuple[m.PermissibleValue, ...]
    deprecated: frozenset[str] = frozenset()
    """By the core."""


def value_lists(inventory: Inventory, key: str) -> tuple[list[d.Block], list[d.Entry]]:
    """A table for each distinct list, and a search entry for each value."""
    places: dict[_List, list[d.Span]] = defaultdict(list)
    for each, place in _lists(inventory, key):
        places[each] += [place] if place and place not in places[each] else []
    owner = inventory.link("attribute", key)
    blocks: list[d.Block] = []
    entries: dict[str, d.Entry] = {}
    for each, where in places.items():
        if each.values:
            blocks.append(_introduction(each, where if len(places) > 1 else None))
            blocks += d.table(("Value", "Meaning"), list(_rows(each, owner, entries)))
    attribute = inventory.attributes[key]
    if blocks and attribute.by_value and space_of(attribute, inventory.dictionary.core).is_numeric:
        unit = f" in {attribute.limit_unit}" if attribute.limit_unit else ""
        blocks.append(d.Paragraph([f"They are numbers{unit}, and any spelling will do."], "small"))
    return blocks, list(entries.values())


def _lists(inventory: Inventory, key: str) -> Iterator[tuple[_List, d.Span | None]]:
    uses = inventory.uses["attribute", key]
    for holder, member, _ in uses:
        # In the core, a list belongs to a class.
        given = member.source.domain.values if member.source and not inventory.is_core else ()
        values = member.values if member.constant is None else (member.constant,)
        enforced = bool(values) and not escapes_rules(inventory, holder)
        place = inventory.link("class", holder.key)
        old = deprecation.values_of(inventory, holder, member)
        yield _List(values or listed(given), enforced, given, old), place
    for outer in inventory.classes.values():
        for each in outer.context_values:
            *above, member = inventory.route(outer.key, each.member, each.attribute)
            if member.target == key:
                link = inventory.link("class", outer.key)
                path = "/".join([link.text, *(inventory.short(step.element) for step in above)])
                yield _List(each.values, True, each.entries), link._replace(text=path)
    for source in inventory.definitions[key]:
        if all(use.member.source is not source for use in uses):
            yield _List(listed(source.domain.values), False, source.domain.values), None


def _introduction(each: _List, places: list[d.Span] | None) -> d.Paragraph:
    if not each.enforced:
        what = "he source lists these values, but the schemas do not enforce the list."
    elif len(set(each.values)) == 1:
        what = "he value must be this one."
    else:
        what = "he value must be one of these."
    return d.Paragraph(["In ", *d.joined(places), f", t{what}"] if places else [f"T{what}"])


def _rows(each: _List, owner: d.Span, entries: dict[str, d.Entry]) -> Iterator[d.Row]:
    """The first row to show a value gets its anchor, and adds it to `entries`."""
    sources = dict(zip(listed(each.meanings), each.meanings, strict=True))
    for value in dict.fromkeys(each.values):
        source, mark = sources.get(value), ""
        if value not in entries:
            mark = anchor("value", value)
            words = [source.meaning, *(term.name for term in source.terms)] if source else []
            text = one_line(" ".join(words))
            entries[value] = d.Entry(value, "value", f"{owner.link}#{mark}", text, owner.text)
        reason = source.deprecated if source else None
        is_old = reason or value in each.deprecated
        name = d.cell(d.code(value), *(deprecation.MARK if is_old else []))
        about = [*value_meaning(source), *d.cell(reason or "")] if source else []
        yield d.Row([name, about], anchor=mark)
