"""The first page: what the dictionary is, and how a label takes it up."""

from collections.abc import Iterator
from functools import partial
from xml.sax.saxutils import escape

from lddc.findings import counted
from lddc.manual import document as d
from lddc.manual.inventory import Inventory
from lddc.manual.tree import label_tree
from lddc.manual.wording import prose
from lddc.resolve import ResolvedDictionary

_SHORT_COMMENT = 600
_ABOUT_THE_CORE = (
    "Of the core's rules, these pages show only the lists of values and units. Its XSD has one "
    "definition for each attribute, which may speak of just one of the classes that hold it."
)


def overview_page(inventory: Inventory) -> d.Page:
    """The namespace, versions, lines for a label, and the tree of classes."""
    dictionary = inventory.dictionary
    source = dictionary.source
    lead = f"The PDS4 {source.type.lower()} dictionary of the namespace "
    nothing = (
        "It has no top-level class, so nothing of it stands directly in a label. "
        if dictionary.classes
        else "It defines no classes. "
    )
    if source.rules:
        nothing += "Its rules still apply to a label that names its Schematron."
    details = source.history.details if source.history else ()
    history: list[tuple[str, d.Text]] = [
        (f"{each.version} ({each.date})", [each.description]) for each in details
    ]
    blocks: list[d.Block] = [
        d.Paragraph([lead, d.code(inventory.home), "."], "lead"),
        d.Facts(list(_facts(inventory))),
        *([d.Paragraph([_ABOUT_THE_CORE], "notice")] if inventory.is_core else []),
        *d.section("Use it in a label", _label_lines(dictionary)),
        *d.section("What goes where", label_tree(inventory) or [d.Paragraph([nothing.strip()])]),
        *d.section("Notes from the steward", _comment(source.comment or "")),
        *d.section("History", [d.Facts(history)] if history else []),
    ]
    return d.Page("index", source.name or inventory.home, blocks)


def _facts(inventory: Inventory) -> Iterator[tuple[str, d.Text]]:
    dictionary = inventory.dictionary
    source = dictionary.source
    yield "Namespace", [d.code(dictionary.namespace.uri)]
    yield "Version", [dictionary.namespace.full_version]
    yield "IM version", [f"{dictionary.im} ", d.Span(f"({dictionary.im.code})", "muted")]
    people = (("Steward", source.steward), ("Contact", source.full_name))
    for label, text in (*people, ("Last modified", source.modified)):
        if text:
            yield label, [text]
    if needed := [_dependency(inventory, each) for each in dictionary.dependencies]:
        yield "Depends on", d.joined(needed)
    users = [
        inventory.borrow(each, d.Span(each.home, link="index"))
        for each in inventory.neighbours.values()
        if each.section_for(inventory.home)
    ]
    if users:
        yield "Used by", d.joined(users)
    if source.external_property_maps:
        yield "Property maps", d.joined(map(d.code, source.external_property_maps))
    if links := inventory.counts():
        yield "Contents", d.joined(links)


def _dependency(inventory: Inventory, dependency: ResolvedDictionary) -> d.Span:
    id, version = dependency.namespace.id, dependency.namespace.full_version
    if (section := inventory.section_for(id)) is None:
        return d.Span(f"{id} {version}")
    shown = section.dictionary.namespace.full_version
    text = f"{id} {version}" if shown == version else f"{id} {version} (this site has {shown})"
    return inventory.borrow(section, d.Span(text, link="index"))


def _label_lines(dictionary: ResolvedDictionary) -> list[d.Block]:
    im, quoted = dictionary.im, partial(escape, entities={'"': "&quot;"})
    stack = (dictionary, *dictionary.dependencies)
    spaces = [each.namespace for each in stack]
    models = [
        f'<?xml-model href="{quoted(each.namespace.url(im, ".sch"))}"\n'
        '  schematypens="http://purl.oclc.org/dsdl/schematron"?>'
        for each in stack
        if not each.published or each.published.schematron
    ]
    names = ("xmlns" if each.id == "pds" else f"xmlns:{each.id}" for each in spaces)
    prefixes = [f'{name}="{quoted(each.uri)}"' for name, each in zip(names, spaces, strict=True)]
    locations = [f"{quoted(each.uri)}\n{quoted(each.url(im, '.xsd'))}" for each in spaces]
    rules: list[d.Block] = [
        d.Paragraph(["Before the root element, name the Schematron:"]),
        d.Listing("\n".join(models), "xml"),
    ]
    return [
        *(rules if models else []),
        d.Paragraph(["On the root element, declare the namespace:"]),
        d.Listing("\n".join(prefixes), "xml"),
        d.Paragraph(["In its ", d.code("xsi:schemaLocation"), ", add the namespace and its XSD:"]),
        d.Listing("\n".join(locations), "xml"),
    ]


def _comment(text: str) -> list[d.Block]:
    """A long comment is mostly a change log, whose layout counts."""
    if len(text) <= _SHORT_COMMENT:
        return [*prose(text)]
    title = f"The dictionary's comment ({counted(len(text.splitlines()), 'line')})"
    return [*d.fold(title, [d.Listing(text)])]
