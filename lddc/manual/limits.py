"""What the XSD demands of an attribute's value, and the page of data types."""

from collections.abc import Iterator

from lddc.manual import deprecation
from lddc.manual import document as d
from lddc.manual.addresses import anchor
from lddc.manual.inventory import Inventory
from lddc.manual.units import unit_type_link
from lddc.manual.usage import attribute_list
from lddc.oddities.stated_attributes import unit_dependent, with_all_limits
from lddc.pds import Core
from lddc.resolve import Facets, ResolvedAttribute
from lddc.resolve.attributes import given
from lddc.values import ValueSpace

_Fact = tuple[str, d.Text]

_LONGEST_WORDED_LIMIT = 9
"""A data type's limit with more digits is the machine's, and is left to the page of types."""


def type_link(data_type: str) -> d.Span:
    """The name of a data type, leading to its entry."""
    return d.Span(data_type, "code", f"types#{anchor('type', data_type)}")


def value_facts(inventory: Inventory, attribute: ResolvedAttribute) -> Iterator[_Fact]:
    """The data type, limits, pattern and units that hold in a label."""
    yield "Data type", [type_link(attribute.data_type)]
    core = inventory.dictionary.core
    unit = _stated_unit(attribute)
    for label, text in _limits(_enforced(attribute, core)):
        yield label, [*text, f" {unit}"] if label == "Range" and unit else text
        if label == "Range" and attribute.limit_unit:
            yield "In other units", ["The same amounts, converted"]
        elif label == "Range" and unit_dependent(attribute, core):
            yield "In any unit", ["The same numbers: they are not converted"]
    domain = attribute.source.domain if attribute.source else None
    if domain and (rule := given(domain.formation_rule)):
        yield "Formation rule", [d.code(rule), " ", d.Span("(advice; not checked)", "muted")]
    if attribute.unit_type:
        kind = [d.Span(f"({attribute.unit_type}; a unit is required)", "muted")]
        if link := unit_type_link(inventory, attribute.unit_type):
            kind = [d.Span("(", "muted"), link, d.Span("; a unit is required)", "muted")]
        yield "Units", [*d.joined(map(d.code, attribute.units)), " ", *kind]
        if domain and not unit and (advised := given(domain.specified_unit)):
            yield "Specified unit", [d.code(advised), " ", d.Span("(advice; not checked)", "muted")]


def brief(attribute: ResolvedAttribute, core: Core) -> str:
    """The data type, range and kind of unit, for a line of a table."""
    facets = _enforced(attribute, core)
    unit = (attribute.unit_type or "").replace("_", " ").lower()
    limits = _between(facets.minimum, facets.maximum)
    if stated := _stated_unit(attribute):
        limits, unit = (f"{limits} {stated}", "") if limits else ("", ", ".join(attribute.units))
    parts = (attribute.data_type, limits, unit)
    return " \u00b7 ".join(filter(None, parts))


def unenforced(attribute: ResolvedAttribute, core: Core) -> list[d.Paragraph]:
    """A notice of the limits that the source gives, but the XSD lacks."""
    if attribute.source is None or not attribute.has_nil_reason or attribute.unit_type:
        return []
    stated = with_all_limits(attribute, core).facets
    lost = [
        part
        for field, meant, held in zip(Facets._fields, stated, attribute.facets, strict=True)
        if meant and meant != held
        for part in (", ", f"{field.replace('_', ' ')} ", d.code(meant))
    ]
    why = ". The schemas do not enforce this, since the attribute is nillable and has no unit."
    return [d.Paragraph(["The source gives ", *lost[1:], why], "notice")] if lost else []


def types_page(inventory: Inventory) -> d.Page:
    """The core's data types that the manual's attributes have; for the core, all of them."""
    core = inventory.dictionary.core
    cards: list[d.Block] = []
    entries = []
    users_of: dict[str, list[d.Span]] = {name: [] for name in core.data_types if inventory.is_core}
    for key in inventory.paged("attribute"):
        users = users_of.setdefault(inventory.attributes[key].data_type, [])
        users.append(inventory.link("attribute", key))
    for name, users in sorted(users_of.items()):
        facts: list[_Fact] = [("XSD type", [d.code(core.xsd_type(name))])]
        facts += _limits(ValueSpace(core, name).implied._replace(pattern=None))
        old = deprecation.BY_THE_CORE if core.is_deprecated(name) else None
        blocks: list[d.Block] = [*deprecation.notice(old), d.Facts(facts)]
        for each in core.lineage(name):
            if patterns := each.all("pattern"):
                of = "" if each.name == name else f" from {each.name}"
                title = f"Patterns{of}, of which one must match" if patterns[1:] else f"Pattern{of}"
                blocks += d.fold(title, [d.Listing("\n".join(patterns))])
        blocks += attribute_list(users)
        cards.append(d.Section(name, blocks, anchor("type", name), "card"))
        if inventory.section_for("pds") is None:
            entries.append(d.Entry(name, "data type", type_link(name).link))
    which = "" if inventory.is_core else " that are used here"
    lead = f"The data types of IM {core.im}{which}. An attribute may narrow its type."
    return d.Page("types", "Data types", [d.Paragraph([lead], "lead"), *cards], entries=entries)


def _stated_unit(attribute: ResolvedAttribute) -> str | None:
    """The unit that its limits are in, if its dictionary holds labels to that."""
    is_single = attribute.by_value and len(attribute.units) == 1
    return attribute.units[0] if is_single else attribute.limit_unit


def _enforced(attribute: ResolvedAttribute, core: Core) -> Facets:
    """Its own facets, and those of its data type that are worth repeating."""
    implied = ValueSpace(core, attribute.data_type).implied
    own = (None if a == b else a for a, b in zip(attribute.facets, implied, strict=True))
    short = (each if len(each or "") <= _LONGEST_WORDED_LIMIT else None for each in implied[1:])
    return Facets(*(a or b for a, b in zip(own, (None, *short), strict=True)))


def _limits(facets: Facets) -> Iterator[_Fact]:
    if values := _between(facets.minimum, facets.maximum):
        yield "Range", [values]
    if length := _between(facets.minimum_length, facets.maximum_length):
        yield "Characters", [length]
    if facets.pattern:
        yield "Pattern", [d.code(facets.pattern)]


def _between(low: str | None, high: str | None) -> str:
    if low and high:
        return f"exactly {low}" if low == high else f"{low} to {high}"
    return f"at least {low}" if low else f"at most {high}" if high else ""
