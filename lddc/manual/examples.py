"""Example fragments."""

from lddc.manual import document as d
from lddc.manual.inventory import Inventory
from lddc.resolve import ResolvedClass


def example(inventory: Inventory, holder: ResolvedClass) -> list[d.Block]:
    """The class as a label would have it."""
    return []
