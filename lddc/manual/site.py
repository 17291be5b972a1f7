"""One data dictionary over several namespaces: a section for each, behind a front page."""

from collections.abc import Iterator, Sequence

from lddc.findings import Finding, counted
from lddc.manual import document as d
from lddc.manual.inventory import Inventory
from lddc.manual.pages import compose
from lddc.manual.rules import Rules
from lddc.resolve import ResolvedDictionary

_TITLE = "Data dictionary"
_GROUPS = {"Common": "The core", "Discipline": "Disciplines", "Mission": "Missions"}


def compose_site(
    dictionaries: Sequence[ResolvedDictionary], obstacles: Sequence[Finding]
) -> list[d.Manual]:
    """The front page's manual, then each section's. No two dictionaries may share a prefix."""
    ordered = sorted(dictionaries, key=lambda d: (d.namespace.id != "pds", d.namespace.id.lower()))
    inventories = [Inventory(each) for each in ordered]
    for each in inventories:
        each.neighbours = {other.home: other for other in inventories if other is not each}
    rules = [Rules(each) for each in inventories]
    for own in rules:
        own.join(rules)
    sections = [
        compose(inventory, own)._replace(folder=f"{inventory.folder}/")
        for inventory, own in zip(inventories, rules, strict=True)
    ]
    versions = ", ".join(map(str, sorted({each.im for each in ordered})))
    return [d.Manual(_TITLE, "", "", versions, [_front(inventories, obstacles)]), *sections]


def _front(inventories: Sequence[Inventory], obstacles: Sequence[Finding]) -> d.Page:
    classes = sum(len(each.dictionary.classes) for each in inventories)
    attributes = sum(sum(map(each.owns, each.attributes)) for each in inventories)
    lead = (
        f"{counted(classes, 'class', 'classes')} and {counted(attributes, 'attribute')} in "
        f"{counted(len(inventories), 'namespace')}. The search covers them all."
    )
    blocks: list[d.Block] = [d.Paragraph([lead], "lead")]
    for type, title in _GROUPS.items():
        rows = [_row(each) for each in inventories if each.dictionary.source.type == type]
        blocks += d.section(title, d.table(("Namespace", "Version", "Contents"), rows))
    notices = [d.Paragraph([f"{each.message}."], "notice") for each in obstacles]
    blocks += d.section("Obstacles to using them together", notices)
    return d.Page("index", _TITLE, blocks, entries=list(_entries(inventories)))


def _row(inventory: Inventory) -> d.Row:
    dictionary = inventory.dictionary
    name = d.cell(d.Span(inventory.home, "class", f"{inventory.folder}/index"))
    name.append(d.Paragraph([dictionary.source.name], "small"))
    version = d.cell(dictionary.namespace.full_version)
    version.append(d.Paragraph([f"IM {dictionary.im}"], "small"))
    links = (span._replace(link=f"{inventory.folder}/{span.link}") for span in inventory.counts())
    contents = [*d.cell(*d.joined(links)), d.Paragraph([dictionary.namespace.uri], "small")]
    return d.Row([name, version, contents])


def _entries(inventories: Sequence[Inventory]) -> Iterator[d.Entry]:
    for each in inventories:
        about = f"{each.dictionary.source.name} {each.dictionary.namespace.uri}"
        yield d.Entry(each.home, "namespace", f"{each.folder}/index", about)
