"""The page of a class."""

from collections.abc import Iterator

from lddc.manual import deprecation
from lddc.manual import document as d
from lddc.manual.annotations import Annotations, references_table, term_entries, terms_table
from lddc.manual.diagram import class_diagram
from lddc.manual.examples import Examples
from lddc.manual.inventory import Inventory
from lddc.manual.members import members_table
from lddc.manual.rules import Rules
from lddc.manual.usage import as_tags, borrowed_notice, element_names, used_by
from lddc.manual.wording import one_line, prose
from lddc.resolve import ResolvedClass


def class_page(
    inventory: Inventory, key: str, rules: Rules, notes: Annotations, examples: Examples
) -> d.Page:
    """What it holds, where it may stand, and what else a label must do."""
    holder, link = inventory.classes[key], inventory.link("class", key)
    source = holder.source
    terms = source.terms if source else ()
    members = members_table(inventory, holder)
    order = "A label gives them in this order." if members else "It has none: its element is empty."
    blocks = [
        *prose(source.definition if source else None),
        *deprecation.notice(deprecation.of_class(inventory, holder)),
        *borrowed_notice(inventory, key),
        *_notices(inventory, holder),
        d.Facts(list(_facts(inventory, holder))),
        *d.section("Diagram", [class_diagram(inventory, holder)]),
        *d.section("Members", [d.Paragraph([order], "small"), *members]),
        *d.section("Comment", prose(source.comment if source else None)),
        *d.section("Rules", rules.about(("class", key))),
        *d.section("Used by", used_by(inventory, ("class", key))),
        *d.section("Example", examples.of(holder)),
        *d.section("Other names", terms_table(terms)),
        *d.section("References", references_table(source.references if source else ())),
        *d.section("Annotations", notes.about(("class", key))),
    ]
    text = one_line(source.definition if source else None)
    entries = [d.Entry(link.text, "class", link.link, text), *term_entries(terms, link)]
    return d.Page(link.link, link.text, blocks, "class", _tags(inventory, holder), entries)


def _tags(inventory: Inventory, holder: ResolvedClass) -> list[str]:
    """What sets a class apart, in a word each."""
    tags = {
        "top level": inventory.is_top(holder),
        "abstract": holder.abstract,
        "deprecated": deprecation.of_class(inventory, holder),
        "unused": not element_names(inventory, ("class", holder.key))
        and not inventory.heirs(holder.key),
    }
    return [tag for tag, holds in tags.items() if holds]


def _notices(inventory: Inventory, holder: ResolvedClass) -> Iterator[d.Paragraph]:
    names = element_names(inventory, ("class", holder.key))
    if not names and inventory.heirs(holder.key):
        text = "A label does not use this class itself. It passes its members to its subclasses."
        yield d.Paragraph([text], "notice")
    elif not names:
        text = "No class here holds this one, and it is not top level, so no label can use it."
        yield d.Paragraph([text], "notice")
    elif not inventory.is_stated and (renamed := [name for name in names if name != holder.key]):
        said = [" take the prefix of the class that holds them. Rules whose context names "]
        lead = ["Elements written ", *d.joined(map(d.code, renamed)), *said]
        yield d.Paragraph([*lead, d.code(holder.key), " do not reach them."], "notice")


def _facts(inventory: Inventory, holder: ResolvedClass) -> Iterator[tuple[str, d.Text]]:
    if names := element_names(inventory, ("class", holder.key)):
        where: d.Text = []
        if inventory.is_top(holder):
            area: d.Text = [", which may stand directly in ", d.code(inventory.area)]
            where = [", as its root"] if inventory.is_core else area
        yield "In a label", [*as_tags(inventory, names), *where]
    if ancestors := list(inventory.graph.lineage(holder.parent or "")):
        links = (inventory.link("class", each.key) for each in ancestors)
        how = "restriction" if holder.derivation == "restriction" else "extension"
        how = "extension and restriction" if holder.derivation == "both" else how
        label = "Parent" if len(ancestors) == 1 else "Parents"
        yield label, [*d.joined(links, " \u2192 "), " ", d.Span(f"(by {how})", "muted")]
    if subclasses := inventory.heirs(holder.key):
        yield "Subclasses", d.joined(subclasses)
    if holder.source and inventory.has_versions:
        yield "Version", [holder.source.version]
