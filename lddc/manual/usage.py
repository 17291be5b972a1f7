"""Where a class or attribute is used, and where it comes from."""

from lddc.analysis.content import Use
from lddc.manual import document as d
from lddc.manual.inventory import Inventory, Subject
from lddc.manual.wording import occurs
from lddc.resolve import ResolvedClass


def used_by(inventory: Inventory, subject: Subject) -> list[d.Table]:
    """Every class that holds it, in this section and then in the others."""
    rows = []
    own = ((inventory, use) for use in inventory.uses[subject])
    for section, use in (*own, *inventory.foreign_uses(subject)):
        holder, member, choice = use
        notes = [f"in a choice ({occurs(choice)})"] if choice else []
        name = [] if member.element == subject[1] else ["written ", d.code(member.element)]
        said = [part for part in (notes, name, inherited(inventory, use, section)) if part]
        cells = [
            d.cell(inventory.link_in(section, "class", holder.key)),
            d.cell("if chosen" if choice else occurs(member)),
            d.cell(*[each for part in said for each in ("; ", *part)][1:]),
        ]
        rows.append(d.Row(cells))
    return d.table(("Class", "Occurs", "Notes"), rows)


def attribute_list(links: list[d.Span]) -> list[d.Section]:
    """The attributes that have some data type or unit type."""
    return d.fold(f"Attributes ({len(links)})", d.cell(*d.joined(links)))


def inherited(inventory: Inventory, use: Use, section: Inventory) -> d.Text:
    """Says which ancestor declares a member of a class of some section, if one does."""
    if (owner := use.member.owner) == use.holder.key:
        return []
    return ["inherited from ", inventory.link_in(section, "class", owner)]


def element_names(inventory: Inventory, subject: Subject) -> list[str]:
    """How labels spell it. What is borrowed takes the borrower's prefix, unless it is global."""
    kind, key = subject
    own = [key] if kind == "class" and inventory.classes[key].element else []
    uses = inventory.uses[subject] or [use for _, use in inventory.foreign_uses(subject)]
    return sorted({*own, *(use.member.element for use in uses)})


def as_tags(inventory: Inventory, names: list[str]) -> list[d.Span | str]:
    """Elements' names in angle brackets. The core's own manual gives the core no prefix."""
    bare = (inventory.short(name) if inventory.is_core else name for name in names)
    return d.joined(d.code(f"<{name}>") for name in bare)


def escapes_rules(inventory: Inventory, holder: ResolvedClass) -> bool:
    """Whether labels give a dependency's class only names that its value lists do not match."""
    if holder.namespace == "pds" or inventory.is_stated:
        return False
    names = element_names(inventory, ("class", holder.key))
    return bool(names) and holder.key not in names


def borrowed_notice(inventory: Inventory, key: str) -> list[d.Paragraph]:
    """Says where a class or attribute of another namespace is defined."""
    if inventory.owns(key):
        return []
    text = f"Borrowed from {inventory.origin(key)}."
    if key.startswith("pds:"):
        text += " The PDS4 Data Dictionary has its definition and the core's own rules."
    return [d.Paragraph([text], "notice")]
