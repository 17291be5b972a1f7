"""The diagram of a class: its parents above, subclasses below, and components to the right.

Text is set in a fixed-width font, so its size is known without a browser. Long lists are cut
short, since the table of members has them in full.
"""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from lddc.analysis.content import uses_in
from lddc.manual.document import Diagram, Label, Outline, Shape, Span
from lddc.manual.inventory import Inventory
from lddc.notation.shorthand import format_occurs
from lddc.resolve import Choice, ResolvedClass, Wildcard, members_of

_CHARACTER = 7.3
_LONGEST_NAME = 46
_PADDING = 10
_BOX = 28
_LINE = 19
_PITCH = 36
_INDENT = 36
_GUTTER = 84
_MOST_PARENTS, _MOST_ATTRIBUTES, _MOST_COMPONENTS, _MOST_SUBCLASSES = 3, 14, 14, 6


class _Item(NamedTuple):
    """A name in the diagram. The options of one choice share it."""

    name: Span
    times: str = ""
    choice: Choice | None = None


def class_diagram(inventory: Inventory, holder: ResolvedClass) -> Diagram:
    """The class and its neighbours, each leading to its page."""
    own = inventory.link("class", holder.key)

    ancestors = inventory.graph.lineage(holder.parent or "")
    above = [_Item(inventory.link("class", each.key)) for each in ancestors]
    parents = _cut(above, _MOST_PARENTS, own.link)[::-1]
    subclasses = _cut(list(map(_Item, inventory.heirs(holder.key))), _MOST_SUBCLASSES, own.link)
    members = f"{own.link}#members"
    attributes = _cut(list(_attributes(inventory, holder)), _MOST_ATTRIBUTES, members)
    components = _cut(list(_components(inventory, holder)), _MOST_COMPONENTS, members)
    width = max(
        _width([_Item(own), *parents, *attributes]),
        _width(subclasses) + _INDENT if subclasses else 0,
    )

    canvas = _Canvas()
    top = canvas.parents(parents, width)
    bottom = canvas.focus(own.text, attributes, top, width)
    canvas.subclasses(subclasses, bottom, width)
    canvas.components(components, top, width)
    description = f"{own.text}, with its parents, subclasses and members"
    return Diagram(description, canvas.right + 1, canvas.bottom + 1, canvas.shapes, canvas.labels)


def _attributes(inventory: Inventory, holder: ResolvedClass) -> Iterator[_Item]:
    for _, member, choice in uses_in(holder):
        if member.kind == "attribute":
            times = "choice" if choice else format_occurs(member.minimum, member.maximum)
            yield _Item(inventory.member_link(member), times)


def _components(inventory: Inventory, holder: ResolvedClass) -> Iterator[_Item]:
    for particle in holder.content:
        times = format_occurs(particle.minimum, particle.maximum)
        if isinstance(particle, Wildcard):
            yield _Item(Span("any other element"), times)
        choice = particle if isinstance(particle, Choice) else None
        for member in members_of([particle]):
            if member.kind == "class":
                yield _Item(inventory.member_link(member), times, choice)


def _cut(items: list[_Item], most: int, link: str) -> list[_Item]:
    if len(items) <= most:
        return items
    return [*items[: most - 1], _Item(Span(f"and {len(items) - most + 1} more", link=link))]


def _shown(name: str) -> str:
    half = _LONGEST_NAME // 2
    return name if len(name) <= _LONGEST_NAME else f"{name[:half]}\u2026{name[1 - half :]}"


def _width(items: Sequence[_Item]) -> int:
    longest = max(len(f"{_shown(i.name.text)}   {i.times}".rstrip()) for i in items)
    return max(120, round(longest * _CHARACTER) + 2 * _PADDING)


class _Canvas:
    """Collects shapes and labels. The left column starts at x = 1."""

    def __init__(self) -> None:
        self.shapes: list[Shape] = []
        self.labels: list[Label] = []
        self.right = self.bottom = 0

    def parents(self, parents: Sequence[_Item], width: int) -> int:
        """Draw them from the eldest down, and return where the class itself starts."""
        y = 1
        for parent in parents:
            self._named_box(parent.name, 1, y, width)
            self._arrow(y + _BOX, y + _BOX + 24)
            y += _BOX + 24
        return y

    def focus(self, name: str, attributes: Sequence[_Item], top: int, width: int) -> int:
        """Draw the class with its attributes, and return where it ends."""
        height = _BOX + (len(attributes) * _LINE + 10 if attributes else 0)
        self._rectangle(1, top, width, _BOX, "band")
        self._rectangle(1, top, width, height, "focus")
        self.labels.append(Label(1 + _PADDING, top + 18, _shown(name), "title"))
        for index, item in enumerate(attributes, 1):
            y = top + _BOX + index * _LINE
            self._name(item.name, 1 + _PADDING, y)
            if item.times:
                self.labels.append(Label(1 + width - _PADDING, y, item.times, "note", ends=True))
        return top + height

    def subclasses(self, subclasses: Sequence[_Item], top: int, width: int) -> None:
        for index, item in enumerate(subclasses):
            y = top + 22 + index * _PITCH
            self._named_box(item.name, 1 + _INDENT, y, width - _INDENT)
            self.shapes.append(Shape(f"M19 {y + _BOX // 2}H{1 + _INDENT}", "line"))
            if index == len(subclasses) - 1:
                self._arrow(top, y + _BOX // 2)

    def components(self, components: Sequence[_Item], top: int, left: int) -> None:
        """Draw them off one trunk. The options of a choice stand in one dashed frame."""
        if not components:
            return
        width = _width([item._replace(times="") for item in components])
        trunk, x, start = left + 28, left + _GUTTER, top + _BOX // 2
        y = top
        for _, items in groupby(components, lambda item: id(item.choice or item)):
            group = list(items)
            middle, first = y + _BOX // 2, group[0]
            self.shapes.append(Shape(f"M{trunk} {middle}H{x}", "line"))
            if first.times:
                self.labels.append(Label(x - 6, middle - 5, first.times, "note", ends=True))
            if first.choice:
                height = _BOX + len(group) * _PITCH
                self._rectangle(x, y, width + 16, height, "choice")
                self.labels.append(Label(x + _PADDING, y + 18, "choice", "note"))
                for index, item in enumerate(group):
                    self._named_box(item.name, x + 8, y + _BOX + index * _PITCH, width)
                y += height + _PITCH - _BOX
            else:
                self._named_box(first.name, x, y, width + 16)
                y += _PITCH
        self.shapes.append(Shape(f"M{left + 15} {start}H{trunk}V{middle}", "line"))
        self.shapes.append(Shape(f"M{left + 1} {start}l7 -5l7 5l-7 5z", "diamond"))

    def _arrow(self, tip: int, tail: int) -> None:
        self.shapes.append(Shape(f"M19 {tip + 11}V{tail}", "line"))
        self.shapes.append(Shape(f"M19 {tip + 1}l6 10h-12z", "arrow"))

    def _named_box(self, name: Span, x: int, y: int, width: int) -> None:
        self._rectangle(x, y, width, _BOX, "box")
        self._name(name, x + _PADDING, y + 18)

    def _name(self, name: Span, x: int, y: int) -> None:
        label = Label(x, y, _shown(name.text), "name" if name.style else "note", name.link)
        self.labels.append(label)

    def _rectangle(self, x: int, y: int, width: int, height: int, style: Outline) -> None:
        self.shapes.append(Shape(f"M{x} {y}h{width}v{height}h-{width}z", style))
        self.right, self.bottom = max(self.right, x + width), max(self.bottom, y + height)
