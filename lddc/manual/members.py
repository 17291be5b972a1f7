"""The table of a class's members, in label order."""

from collections.abc import Iterator, Sequence

from lddc.analysis.content import Use
from lddc.manual import deprecation
from lddc.manual import document as d
from lddc.manual.inventory import Inventory
from lddc.manual.limits import brief
from lddc.manual.usage import escapes_rules, inherited
from lddc.manual.wording import choosing, occurs, summary
from lddc.resolve import Choice, Member, ResolvedClass
from lddc.resolve.associations import listed

_VALUES_SHOWN = 8


def members_table(inventory: Inventory, holder: ResolvedClass) -> list[d.Table]:
    """One row for each member, and one before the options of each choice."""
    rows = []
    for particle in holder.content:
        times = d.cell(d.Span(occurs(particle), "" if particle.minimum else "muted"))
        if isinstance(particle, Member):
            rows.append(_row(inventory, Use(holder, particle, None), times))
        elif isinstance(particle, Choice):
            asks = d.cell(f"{choosing(particle).capitalize()}:")
            rows.append(d.Row([d.cell("Choice"), times, asks], "choice"))
            rows += [
                _row(inventory, Use(holder, option, particle), never)._replace(style="option")
                for option in particle.options
                for never in [d.cell("never" if option.maximum == 0 else "")]
            ]
        else:
            what = f"Any top-level class of a namespace other than {particle.other_than}."
            rows.append(d.Row([d.cell("Any other element"), times, d.cell(what)]))
    return d.table(("Member", "Occurs", "Description"), rows)


def _row(inventory: Inventory, use: Use, times: list[d.Paragraph]) -> d.Row:
    member = use.member
    if member.kind == "class":
        source = inventory.classes[member.target].source
        definition, kind = source.definition if source else "", "class"
    else:
        attribute = inventory.attributes[member.target]
        definition = member.source.definition if member.source else ""
        kind = brief(attribute, inventory.dictionary.core)
        kind += " \u00b7 nillable" if member.nillable else ""
    if not definition and (lender := inventory.lender(member.kind, member.target)):
        theirs = lender.of_kind(member.kind)[member.target].source
        definition = theirs.definition if theirs else ""
    if not definition and not inventory.owns(member.target):
        definition = f"From {inventory.origin(member.target)}."
    mark = deprecation.MARK if deprecation.of_member(inventory, use.holder, member) else []
    name = [d.Paragraph([inventory.member_link(member), *mark]), d.Paragraph([kind], "small")]
    notes = [d.Paragraph(text, "small") for text in _notes(inventory, use) if text]
    return d.Row([name, times, [*d.cell(summary(definition)), *notes]])


def _notes(inventory: Inventory, use: Use) -> Iterator[d.Text]:
    holder, member, _ = use
    loose = " (not enforced)" if escapes_rules(inventory, holder) else ""
    if member.constant is not None:
        yield ["Always ", d.code(member.constant), loose]
    elif member.values:
        yield [f"Values{loose}: ", *_values(member.values, inventory.member_link(member))]
    for each in holder.context_values:
        if each.member == member.element:
            *_, inner = inventory.route(holder.key, each.member, each.attribute)
            link = inventory.member_link(inner)
            deeper = each.attribute.rpartition("/")[0]
            where = f" in {deeper} here: " if deeper else " here: "
            yield ["Values of ", link, where, *_values(each.values, link)]
    given = member.source.domain.values if member.source else ()
    old = deprecation.values_of(inventory, holder, member)
    old = old.union(listed([each for each in given if each.deprecated]))
    if old := old.intersection(member.values):
        yield ["Deprecated values: ", *d.joined(map(d.code, sorted(old)))]
    if member.kind == "class" and member.target == holder.key:
        yield ["The class holds itself."]
    yield inherited(inventory, use, inventory)


def _values(values: Sequence[str], attribute: d.Span) -> d.Text:
    distinct = list(dict.fromkeys(values))
    # Another section's page lists only the values that its own classes allow.
    if len(distinct) <= _VALUES_SHOWN or attribute.link.startswith("../"):
        return d.joined(map(d.code, distinct))
    more = d.Span(f"{len(distinct) - _VALUES_SHOWN + 2} more", link=f"{attribute.link}#values")
    return [*d.joined(map(d.code, distinct[: _VALUES_SHOWN - 2])), " and ", more]
