"""The first page: what the dictionary is, and how a label takes it up."""

from collections.abc import Iterator
from xml.sax.saxutils import escape

from lddc.findings import counted
from lddc.manual import document as d
from lddc.manual.inventory import Inventory
from lddc.manual.tree import label_tree
from lddc.manual.wording import prose
from lddc.resolve import ResolvedDictionary

_SHORT_COMMENT = 600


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
    if needed := [f"{e.namespace.id} {e.namespace.full_version}" for e in dictionary.dependencies]:
        yield "Depends on", d.joined(needed)
    if source.external_property_maps:
        yield "Property maps", d.joined(map(d.code, source.external_property_maps))
    attributes = sum(map(inventory.owns, inventory.attributes))
    counts = (
        (len(dictionary.classes), "class", "classes"),
        (attributes, "attribute", "attributes"),
        (len(dictionary.rules), "rule", "rules"),
    )
    if links := [d.Span(counted(*each), link=each[2]) for each in counts if each[0]]:
        yield "Contents", d.joined(links)


def _label_lines(dictionary: ResolvedDictionary) -> list[d.Block]:
    def quoted(text: str) -> str:
        return escape(text, {'"': "&quot;"})

    im = dictionary.im
    spaces = [each.namespace for each in (dictionary, *dictionary.dependencies)]
    models = [
        f'<?xml-model href="{quoted(each.url(im, ".sch"))}"\n'
        '  schematypens="http://purl.oclc.org/dsdl/schematron"?>'
        for each in spaces
    ]
    prefixes = [f'xmlns:{each.id}="{quoted(each.uri)}"' for each in spaces]
    locations = [f"{quoted(each.uri)}\n{quoted(each.url(im, '.xsd'))}" for each in spaces]
    return [
        d.Paragraph(["Before the root element, name the Schematron:"]),
        d.Listing("\n".join(models), "xml"),
        d.Paragraph(["On the root element, declare the prefix:"]),
        d.Listing("\n".join(prefixes), "xml"),
        d.Paragraph(["In its ", d.code("xsi:schemaLocation"), ", add the namespace and its XSD:"]),
        d.Listing("\n".join(locations), "xml"),
    ]


def _comment(text: str) -> list[d.Block]:
    """A long comment is mostly a change log, whose layout counts."""
    if len(text) <= _SHORT_COMMENT:
        return [*prose(text)]
    title = f"The dictionary's comment ({counted(len(text.splitlines()), 'line')})"
    return [d.Section(title, [d.Listing(text)], style="fold")]
