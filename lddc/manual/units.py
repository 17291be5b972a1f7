"""The core's page of unit types."""

from lddc.manual import document as d
from lddc.manual.addresses import anchor
from lddc.manual.inventory import Inventory
from lddc.manual.usage import attribute_list


def unit_type_link(inventory: Inventory, unit_type: str) -> d.Span | None:
    """The name of a unit type, leading to its entry, if the manual has the core's pages."""
    core = inventory if inventory.is_core else inventory.section_for("pds")
    if core is None or unit_type not in core.dictionary.core.unit_types:
        return None
    return inventory.borrow(core, d.Span(unit_type, "code", f"units#{anchor('units', unit_type)}"))


def units_page(inventory: Inventory) -> d.Page:
    """Each unit type with its units, and the attributes that have it in every section."""
    core = inventory.dictionary.core
    cards, entries = [], []
    for name, units in sorted(core.unit_types.items()):
        users = [
            inventory.link_in(section, "attribute", key)
            for section in (inventory, *inventory.neighbours.values())
            for key, each in section.attributes.items()
            if each.unit_type == name and section.owns(key)
        ]
        link = f"units#{anchor('units', name)}"
        facts = d.Facts([("Units", d.joined(map(d.code, units)))])
        cards.append(
            d.Section(name, [facts, *attribute_list(users)], anchor("units", name), "card")
        )
        entries.append(d.Entry(name, "unit type", link))
        entries += (d.Entry(unit, "unit", link, of=name) for unit in units)
    lead = f"The unit types of IM {core.im}. An attribute that has one must give one of its units."
    return d.Page("units", "Units", [d.Paragraph([lead], "lead"), *cards], entries=entries)
