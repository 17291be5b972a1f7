"""The tree of what may go where in a label."""

from collections.abc import Iterator

from lddc.manual import deprecation
from lddc.manual import document as d
from lddc.manual.inventory import Inventory
from lddc.manual.wording import choosing, occurs
from lddc.resolve import Choice, Member, Particle, ResolvedClass, Wildcard

_MOST_MEMBERS = 150
"""A dictionary with more has a tree of classes alone."""
_MOST_LINES = 1500
"""Past this many lines, a class that was spelt out once is only named."""
_OPEN_LINES = 48
_DEEPEST = 16


def label_tree(inventory: Inventory) -> list[d.Block]:
    """The top-level classes and all below them. Upper levels start open, as far as fits."""
    roots = [each for each in inventory.dictionary.classes.values() if inventory.is_top(each)]
    if not roots:
        return []
    # Some are top level only so that other dictionaries can borrow them: those come last.
    roots.sort(key=lambda each: bool(inventory.uses["class", each.key]))
    grower = _Grower(inventory)
    tops = [grower.branch([inventory.link("class", each.key)], each, ()) for each in roots]
    grower.grow()
    area = d.Branch(["A label" if inventory.is_core else d.code(inventory.area)], tops)
    for index, each in enumerate(roots[1:], 1):
        tops[index] = tops[index]._replace(open=not inventory.uses["class", each.key])
    _fold(area)
    note = "Classes are shown here; each one's page adds its attributes."
    return [*([] if grower.attributes else [d.Paragraph([note], "small")]), d.Tree([area])]


class _Grower:
    """Fills in branches level by level, so that a class is spelt out where it is least deep."""

    def __init__(self, inventory: Inventory) -> None:
        self._inventory = inventory
        members = sum(len(each.members) for each in inventory.dictionary.classes.values())
        self.attributes = members <= _MOST_MEMBERS
        self._waiting: list[tuple[d.Branch, ResolvedClass, tuple[str, ...]]] = []
        self._spelt: set[str] = set()
        self._lines = 0

    def branch(self, text: d.Text, holder: ResolvedClass, above: tuple[str, ...]) -> d.Branch:
        """A class's line, to be filled in by `grow`."""
        self._lines += 1
        if deprecation.of_class(self._inventory, holder):
            text = [*text, *deprecation.MARK]
        if holder.key in above:
            return d.Branch([*text, " ", d.Span("recursive", "tag")], [])
        if len(above) >= _DEEPEST or (holder.key in self._spelt and self._lines > _MOST_LINES):
            return d.Branch([*text, " ", d.Span("continued on its page", "tag")], [])
        branch = d.Branch(text, [])
        if self._inventory.owns(holder.key):
            self._spelt.add(holder.key)
            self._waiting.append((branch, holder, (*above, holder.key)))
        return branch

    def grow(self) -> None:
        for branch, holder, path in self._waiting:
            for particle in holder.content:
                branch.branches.extend(self._particle(particle, path))

    def _particle(self, particle: Particle, path: tuple[str, ...]) -> Iterator[d.Branch]:
        times: d.Text = [" ", d.Span(occurs(particle), "muted")]
        if isinstance(particle, Wildcard):
            yield d.Branch(["Any element of another namespace", *times], [])
        elif isinstance(particle, Choice):
            if self.attributes or any(option.kind == "class" for option in particle.options):
                options = [self._member(option, [], path) for option in particle.options]
                yield d.Branch([d.Span(f"Choice: {choosing(particle)}", "tag"), *times], options)
        elif self.attributes or particle.kind == "class":
            yield self._member(particle, times, path)

    def _member(self, member: Member, times: d.Text, path: tuple[str, ...]) -> d.Branch:
        text = [self._inventory.member_link(member), *times]
        if member.kind == "attribute":
            is_old = member.source and member.source.deprecated
            return d.Branch([*text, *(deprecation.MARK if is_old else [])], [])
        return self.branch(text, self._inventory.classes[member.target], path)


def _fold(area: d.Branch) -> None:
    """Close the levels that would bring too many lines into view. A lone top class stays open."""
    level, shown = [area], len(area.branches)
    while below := [branch for each in level for branch in each.branches]:
        shown += sum(len(branch.branches) for branch in below if branch.open)
        if shown > _OPEN_LINES and sum(branch.open for branch in below) > 1:
            for each in level:
                each.branches[:] = [branch._replace(open=False) for branch in each.branches]
        level = below
