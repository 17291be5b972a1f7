"""The pages of a manual in order, and those that list the classes and attributes."""

from collections.abc import Iterator

from lddc.manual import document as d
from lddc.manual.annotations import Annotations
from lddc.manual.attribute_page import attribute_page
from lddc.manual.class_page import class_page
from lddc.manual.examples import Examples
from lddc.manual.inventory import Inventory
from lddc.manual.limits import brief, types_page
from lddc.manual.overview import overview_page
from lddc.manual.rules import Rules
from lddc.manual.units import units_page
from lddc.manual.wording import summary
from lddc.resolve.names import Kind


def compose(inventory: Inventory, rules: Rules) -> d.Manual:
    """Every page, ready to be printed in any format."""
    dictionary, notes, examples = inventory.dictionary, Annotations(inventory), Examples(inventory)
    paged = inventory.paged
    classes = {key: class_page(inventory, key, rules, notes, examples) for key in paged("class")}
    attributes = {key: attribute_page(inventory, key, rules, notes) for key in paged("attribute")}
    overview = overview_page(inventory)
    pages = [
        overview,
        *_index(inventory, "class", "Classes", classes),
        *_index(inventory, "attribute", "Attributes", attributes),
        *([] if inventory.is_core else [rules.page()]),
        *([types_page(inventory)] if attributes else []),
        *([units_page(inventory)] if inventory.is_core else []),
        *notes.pages(),
        *classes.values(),
        *attributes.values(),
    ]
    version = dictionary.namespace.full_version
    return d.Manual(overview.title, inventory.home, version, str(dictionary.im), pages)


def _index(
    inventory: Inventory, kind: Kind, title: str, pages: dict[str, d.Page]
) -> Iterator[d.Page]:
    rows: dict[bool, list[d.Row]] = {True: [], False: []}
    for key, page in pages.items():
        tags = [part for tag in page.tags for part in (" ", d.Span(tag, "tag"))]
        name = d.cell(inventory.link(kind, key), *tags)
        if kind == "attribute":
            about = brief(inventory.attributes[key], inventory.dictionary.core)
            name.append(d.Paragraph([about], "small"))
        rows[inventory.owns(key)].append(d.Row([name, d.cell(summary(page.entries[0].text))]))
    own, borrowed = (d.table((kind.capitalize(), "Definition"), each) for each in rows.values())
    if pages:
        yield d.Page(title.lower(), title, [*own, *d.section("Borrowed", borrowed)])
