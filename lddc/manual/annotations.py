"""What a dictionary says without constraining a label: terms, references and property maps."""

import re
from collections.abc import Iterable, Iterator, Sequence

from lddc import model as m
from lddc.manual import document as d
from lddc.manual.inventory import Inventory, Subject
from lddc.manual.wording import one_line, paragraphs, prose
from lddc.model.terms import ExternalReference, InternalReference, PropertyMap
from lddc.resolve.names import Kind

_WEB = re.compile(r"https?://[A-Za-z0-9._~:/?#@!$&*+,;=%-]+")


def terms_table(terms: Iterable[m.TerminologicalEntry]) -> list[d.Table]:
    """Terminological entries, such as PDS3 keywords."""
    rows = []
    for term in terms:
        preferred: d.Text = [" ", d.Span("preferred", "tag")] if term.preferred else []
        details = (term.language, term.skos_relation, term.mapping_type, term.instance_id)
        about = [*paragraphs(term.definition), *map(_external, term.references)]
        kind = d.cell(*d.joined(filter(None, details)))
        rows.append(d.Row([d.cell(d.code(term.name), *preferred), about, kind]))
    return d.table(("Name", "Definition", "Details"), rows)


def term_entries(terms: Iterable[m.TerminologicalEntry], owner: d.Span) -> list[d.Entry]:
    """Lets a search for another name find the class or attribute."""
    link = f"{owner.link}#other-names"
    return [d.Entry(t.name, "other name", link, one_line(t.definition), owner.text) for t in terms]


def references_table(references: Iterable[InternalReference]) -> list[d.Table]:
    """The PDS products that a definition refers to."""
    rows = [
        d.Row([d.cell(d.code(r.lidvid or r.lid or "")), d.cell(r.reference_type), about])
        for r in references
        for about in [paragraphs(r.comment)]
    ]
    return d.table(("Product", "Reference type", "Comment"), rows)


def _external(reference: ExternalReference) -> d.Paragraph:
    words = (reference.name, reference.text, reference.description, reference.doi)
    parts: list[d.Span | str] = [one_line(each) for each in words if each]
    if url := reference.url:
        parts.append(d.Span(url, "web", url) if _WEB.fullmatch(url) else d.code(url))
    return d.Paragraph(d.joined(parts, " \u00b7 "), "small")


class Annotations:
    """Extended attributes and classes, and property maps, each with the page that it is about."""

    def __init__(self, inventory: Inventory) -> None:
        self._inventory = inventory
        source = inventory.dictionary.source
        self._extended = [self._extension("attribute", each) for each in source.extended_attributes]
        self._extended += [self._extension("class", each) for each in source.extended_classes]
        self._maps = [(s, [self._map(each) for each in s.maps]) for s in source.property_maps]

    def about(self, subject: Subject) -> list[d.Block]:
        """Those that name a class or attribute."""
        cards = [*self._extended, *(card for _, cards in self._maps for card in cards)]
        return [card for named, card in cards if named == subject]

    def pages(self) -> Iterator[d.Page]:
        """The page that lists them all, if there are any."""
        blocks = d.section("Extended definitions", [card for _, card in self._extended])
        for number, (maps, cards) in enumerate(self._maps, 1):
            facts = _given(
                ("Identifier", [maps.identifier]),
                ("Namespace", [maps.namespace]),
                ("External maps", maps.external_ids),
            )
            body = [*prose(maps.description), facts, *(card for _, card in cards)]
            title = f"Property maps: {maps.title or maps.identifier}"
            blocks.append(d.Section(title, body, f"property-maps-{number}"))
        if blocks:
            lead = "More about terms that are defined here or elsewhere. None of it is enforced."
            entries = [
                d.Entry(name, "annotation", f"annotations#{part.anchor}")
                for part in blocks
                for card in part.blocks
                if isinstance(card, d.Section)
                for name in (card.title, *_names_in(card))
            ]
            body = [d.Paragraph([lead], "lead"), *blocks]
            yield d.Page("annotations", "Annotations", body, entries=entries)

    def _extension(
        self, kind: Kind, source: m.ExtendedAttribute | m.ExtendedClass
    ) -> tuple[Subject | None, d.Section]:
        subject = self._find([kind], source.instance_id or source.identifier)
        blocks: list[d.Block] = [
            self._facts(subject, ("Instance", [source.instance_id])),
            *prose(source.definition),
            *prose(source.comment),
            *terms_table(source.terms),
        ]
        for domain in source.domains if isinstance(source, m.ExtendedAttribute) else ():
            written = domain.model_dump(exclude={"values", "enumerated"}, exclude_defaults=True)
            labelled = ((k.replace("_", " ").capitalize(), [v]) for k, v in written.items())
            rows = [d.Row([d.cell(d.code(v.value)), value_meaning(v)]) for v in domain.values]
            blocks += [_given(*labelled), *d.table(("Value", "Meaning"), rows)]
        return subject, d.Section(source.identifier or source.instance_id, blocks, style="card")

    def _map(self, source: PropertyMap) -> tuple[Subject | None, d.Section]:
        subject = self._find(["attribute", "class"], source.object_id)
        facts = self._facts(
            subject,
            ("Object", [source.object_id]),
            ("Object type", [source.object_type]),
            ("Instances", source.instance_ids),
            ("External namespaces", source.external_namespaces),
        )
        rows = []
        for entry in source.entries:
            values = [paragraph for value in entry.values for paragraph in paragraphs(value)]
            kind = d.cell(*d.joined(filter(None, (entry.map_type, entry.map_subtype))))
            rows.append(d.Row([d.cell(d.code(entry.name)), values, kind]))
        blocks = [facts, *prose(source.description), *d.table(("Property", "Values", "Type"), rows)]
        title = source.title or source.identifier or source.object_id
        return subject, d.Section(title, blocks, style="card")

    def _facts(self, subject: Subject | None, *rows: tuple[str, Sequence[str]]) -> d.Facts:
        about = [("About", [self._inventory.link(*subject)])] if subject else []
        return d.Facts([*about, *_given(*rows).rows])

    def _find(self, kinds: Sequence[Kind], identifier: str) -> Subject | None:
        """An XPath or a dotted identifier ends in a name, after its namespace if it gives one."""
        inventory = self._inventory
        *before, name = re.split(r"[/.:]", identifier)
        known = {"pds", *(each.namespace.id for each in inventory.dictionary.dependencies)}
        foreign = before and (before[-1] in known or identifier.endswith(f":{name}"))
        key = f"{before[-1] if foreign else inventory.home}:{name}"
        return next(((kind, key) for kind in kinds if key in inventory.of_kind(kind)), None)


def value_meaning(value: m.PermissibleValue) -> list[d.Paragraph]:
    """What a permissible value means, and its other names."""
    others = [
        d.Paragraph(["Also called ", d.code(term.name), f": {about}" if about else ""], "small")
        for term in value.terms
        for about in [one_line(term.definition)]
    ]
    return [*paragraphs(value.meaning), *others]


def _given(*rows: tuple[str, Sequence[str]]) -> d.Facts:
    return d.Facts([(label, d.joined(map(d.code, texts))) for label, texts in rows if any(texts)])


def _names_in(card: d.Section) -> Iterator[str]:
    """The terms, values and properties in the first column of a card's tables."""
    for block in card.blocks:
        for row in block.rows if isinstance(block, d.Table) else ():
            name = row.cells[0][0].text[0]
            yield name if isinstance(name, str) else name.text
