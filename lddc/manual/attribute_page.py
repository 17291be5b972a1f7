"""The page of an attribute."""

from collections.abc import Iterator

from lddc import model as m
from lddc.manual import deprecation
from lddc.manual import document as d
from lddc.manual.annotations import Annotations, references_table, term_entries, terms_table
from lddc.manual.inventory import Inventory
from lddc.manual.limits import unenforced, value_facts
from lddc.manual.rules import Rules
from lddc.manual.usage import as_tags, borrowed_notice, element_names, used_by
from lddc.manual.values import value_lists
from lddc.manual.wording import one_line, prose
from lddc.resolve.attributes import resolve_attribute


def attribute_page(inventory: Inventory, key: str, rules: Rules, notes: Annotations) -> d.Page:
    """What a label may say with it, and where."""
    attribute, core = inventory.attributes[key], inventory.dictionary.core
    source, link = attribute.source, inventory.link("attribute", key)
    uses = inventory.uses["attribute", key]
    sources = inventory.definitions[key] or ([source] if source else [])
    terms = [term for each in sources for term in each.terms]
    values, value_entries = value_lists(inventory, key)
    unused = "No class holds this attribute, so it is not in the schemas and no label can use it."
    is_used = bool(element_names(inventory, ("attribute", key)))
    deprecated = source.deprecated if source else None
    blocks = [
        *prose(source.definition if source else None),
        *deprecation.notice(deprecated),
        *borrowed_notice(inventory, key),
        *([] if is_used else [d.Paragraph([unused], "notice")]),
        d.Facts(list(_facts(inventory, key))),
        *(unenforced(attribute, core) if uses else []),
        *d.section("Values", values),
        *d.section("Definitions", _definitions(inventory, key) if len(sources) > 1 else []),
        *d.section("Comment", prose(source.comment if source else None)),
        *d.section("Other names", terms_table(terms)),
        *d.section("Rules", rules.about(("attribute", key))),
        *d.section("Used by", used_by(inventory, ("attribute", key))),
        *d.section("References", references_table(r for s in sources for r in s.references)),
        *d.section("Annotations", notes.about(("attribute", key))),
    ]
    text = one_line(" ".join(each.definition for each in sources))
    entries = [d.Entry(link.text, "attribute", link.link, text), *term_entries(terms, link)]
    tags = [*(["deprecated"] if deprecated else []), *([] if is_used else ["unused"])]
    return d.Page(link.link, link.text, blocks, "attribute", tags, entries + value_entries)


def _facts(inventory: Inventory, key: str) -> Iterator[tuple[str, d.Text]]:
    attribute = inventory.attributes[key]
    if names := element_names(inventory, ("attribute", key)):
        yield "In a label", as_tags(inventory, names)
    yield from value_facts(inventory, attribute)
    yield "Nillable", _nillable(inventory, key)
    if attribute.source and inventory.has_versions:
        yield "Version", [attribute.source.version]


def _nillable(inventory: Inventory, key: str) -> d.Text:
    """Nillability belongs to each use, and `nilReason` to the type."""
    attribute, uses = inventory.attributes[key], inventory.uses["attribute", key]
    holders = [use.holder.key for use in uses if use.member.nillable]
    if not (holders if uses else attribute.has_nil_reason):
        return ["No"]
    text: list[d.Span | str] = ["Yes"]
    if len(holders) < len(uses):
        text = ["Only in ", *d.joined(inventory.link("class", each) for each in holders)]
    text += [": leave it empty, with ", d.code('xsi:nil="true"')]
    if attribute.has_nil_reason:
        reasons = d.joined(map(d.code, inventory.dictionary.core.nil_reasons))
        text += [" and a ", d.code("nilReason"), " of ", *reasons]
    return text


def _definitions(inventory: Inventory, key: str) -> list[d.Block]:
    sources = inventory.definitions[key]
    lead = (
        f"The source has {len(sources)} definitions of this name. The XSD has one type, shown "
        "above; each class keeps the value list and nillability of the definition that it names."
    )
    return [d.Paragraph([lead]), *(_definition(inventory, key, each) for each in sources)]


def _definition(inventory: Inventory, key: str, source: m.Attribute) -> d.Section:
    core = inventory.dictionary.core
    uses = [use for use in inventory.uses["attribute", key] if use.member.source is source]
    holders = d.joined(inventory.link("class", use.holder.key) for use in uses)
    facts: list[tuple[str, d.Text]] = [("Named by", holders or ["no class"])]
    written = list(value_facts(inventory, resolve_attribute(source, inventory.home, core)))
    if written != list(value_facts(inventory, inventory.attributes[key])):
        # Its data type may be one that nothing has, and that has no entry to lead to.
        written[0] = ("Data type", [d.code(source.domain.data_type)])
        facts += [(f"{label} (not enforced)", text) for label, text in written]
    return d.Section(source.identifier, [*prose(source.definition), d.Facts(facts)], style="card")
