"""Marks for what a dictionary, or the core, deprecates."""

from lddc.manual import document as d
from lddc.manual.inventory import Inventory
from lddc.resolve import Member, ResolvedClass

MARK: d.Text = [" ", d.Span("deprecated", "tag")]
BY_THE_CORE = "The core's rules warn against it."


def of_class(inventory: Inventory, holder: ResolvedClass) -> str:
    """What is said against a class; empty if it is not deprecated."""
    if holder.namespace == "pds" and inventory.dictionary.core.is_deprecated(holder.name):
        return BY_THE_CORE
    return (holder.source and holder.source.deprecated) or ""


def of_member(inventory: Inventory, holder: ResolvedClass, member: Member) -> str:
    """The same for a member. The core deprecates an attribute class by class."""
    core = inventory.dictionary.core
    if holder.namespace == "pds" and core.is_deprecated(holder.name, member.name):
        return BY_THE_CORE
    if member.kind == "class":
        return of_class(inventory, inventory.classes[member.target])
    return (member.source and member.source.deprecated) or ""


def values_of(inventory: Inventory, holder: ResolvedClass, member: Member) -> frozenset[str]:
    """The values of a member that the core deprecates in one of its classes."""
    core, values = inventory.dictionary.core, member.values if holder.namespace == "pds" else ()
    return frozenset(v for v in values if v and core.is_deprecated(holder.name, member.name, v))


def notice(reason: str | None) -> list[d.Paragraph]:
    """For the top of a page."""
    return [d.Paragraph([f"Deprecated. {reason}"], "notice")] if reason else []
