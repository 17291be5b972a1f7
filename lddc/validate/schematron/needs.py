"""Which patterns could apply to a label, judging by the names of its elements alone."""

from collections.abc import Iterable, Sequence, Set
from functools import lru_cache

from lddc import xpath
from lddc.validate.schematron.read import Pattern


class Needs:
    """A context such as `a/b[c]` matches nothing unless the label holds both an `a` and a `b`.

    Namespaces and predicates are left to Saxon, and so is any context that is not understood.
    """

    def __init__(self, patterns: Sequence[Pattern]) -> None:
        self._always: set[int] = set()
        self._by_name: dict[str, list[tuple[frozenset[str], int]]] = {}
        for number, pattern in enumerate(patterns):
            for names in (names for rule in pattern.rules for names in _names(rule.context.text)):
                if names:  # A class, which sorts first, is rarer than the attributes in it.
                    self._by_name.setdefault(min(names), []).append((names, number))
                else:
                    self._always.add(number)
        self.names = frozenset(n for each in self._by_name.values() for ns, _ in each for n in ns)
        """All the names that make a difference."""

    def keys_of(self, numbers: Set[int]) -> frozenset[str] | None:
        """Names of which a label must hold one for any of some patterns to apply, if there are."""
        if self._always & numbers:
            return None
        pairs = self._by_name.items()
        return frozenset(name for name, each in pairs if any(n in numbers for _, n in each))

    def of(self, present: Set[str]) -> set[int]:
        """The positions of the patterns for a label whose elements have these local names."""
        return self._always.union(
            number
            for name in self._by_name.keys() & present
            for names, number in self._by_name[name]
            if names <= present
        )


@lru_cache(maxsize=8192)
def _names(context: str) -> tuple[frozenset[str], ...]:
    """For each alternative of a context, local names that a label must hold for it to match."""
    try:
        return tuple(frozenset(_steps(each)) for each in _alternatives(xpath.parse(context)))
    except xpath.XPathError:
        return (frozenset(),)


def _alternatives(context: xpath.Expression) -> Iterable[xpath.Expression]:
    if isinstance(context, xpath.Operation) and context.operator == "|":
        return (each for operand in context.operands for each in _alternatives(operand))
    return [context]


def _steps(path: xpath.Expression) -> Iterable[str]:
    for step in path.steps if isinstance(path, xpath.Path) else [path]:
        match step:
            case xpath.Step("child" | "descendant", xpath.Name(local=name)) if name != "*":
                yield name
