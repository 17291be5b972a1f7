"""One step of a path over the class graph. Each result holds all that a label could give."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cache
from typing import Literal, NamedTuple

from lddc.analysis.graph import ANYWHERE, ROOT, UNTOLD, ClassGraph, Node
from lddc.resolve import members_of
from lddc.xpath import KindTest, Name

_MOST_NODES = 200


class Test(NamedTuple):
    """What a step asks for. Either part may be `*`; `node()` is a `local`.

    `namespace` is the graph's prefix, `?` for a namespace that is not at hand, or empty for none.
    """

    namespace: str
    local: str

    @property
    def element(self) -> str | None:
        """The name, if it is one whole name that the graph can look up."""
        is_open = self.namespace in ("*", "?") or self.local == "*"
        return None if is_open else f"{self.namespace}:{self.local}"

    def admits(self, node: Node) -> bool:
        if self.local == "node()":
            return True
        if not node.name:
            return self.namespace in ("*", "?")
        namespace, _, local = node.name.partition(":")
        return node.is_element and self.namespace in ("*", namespace) and self.local in ("*", local)


ANY_ELEMENT = Test("*", "*")
ANY_NODE = Test("*", "node()")


class Axes:
    """The axes of XPath, from the nodes of a class graph."""

    def __init__(
        self,
        graph: ClassGraph,
        prefixes: Mapping[str, str] | None = None,
        is_absent: Callable[[str], bool] = lambda element: False,
    ) -> None:
        """`prefixes` are those of the rules. No label holds an element that `is_absent`."""
        self.graph = graph
        self.ids = {graph.dictionary.prefixes[id]: id for id in ("xsi", *graph.uris)}
        """The prefix that the graph uses for each namespace URI that is at hand."""
        self._prefixes = prefixes or graph.dictionary.prefixes
        self._is_absent = is_absent
        self.test = cache(self._test)
        self.step = cache(self._step)
        self.kind = cache(self._kind)

    def _kind(self, nodes: frozenset[Node]) -> Literal["node", "numeral"]:
        for domains in map(self.graph.domains, nodes):
            if not domains or any(each.nillable or not each.is_numeric for each in domains):
                return "node"
        return "numeral"

    def is_single(self, axis: str, test: Name | KindTest, found: frozenset[Node]) -> bool:
        """Whether a step that found these nodes gives one at most, from any one node."""
        is_named = isinstance(test, Name) and "*" not in test
        if is_named and axis == "child":
            return not any(map(self.graph.repeats, found))
        return axis in ("parent", "self") or (is_named and axis == "attribute")

    def _test(self, name: Name) -> Test:
        """What a name in a step asks for. Prefixes are told apart by their URIs."""
        if name.prefix == "*":
            return Test("*", name.local)
        uri = name.uri_in(self._prefixes)
        return Test("" if uri == "" else self.ids.get(uri or "", "?"), name.local)

    def _step(self, nodes: frozenset[Node], axis: str, test: Test) -> frozenset[Node]:
        """Where a step leads. A wide result, or one in an unknown namespace, may be anywhere."""
        found: set[Node] = set()
        for node in nodes:
            found.update((UNTOLD,) if node is UNTOLD else self._from(node, axis, test))
        if len(found) > _MOST_NODES or (test.namespace == "?" and found - {UNTOLD}):
            found = {*self._anywhere(test)} | (found & {UNTOLD})
        return frozenset(node for node in found if not self._is_absent(node.name))

    def _from(self, node: Node, axis: str, test: Test) -> Iterable[Node]:
        if axis == "attribute":
            return self._attributes(node, test)
        if node is ANYWHERE or axis in ("following", "preceding"):
            return self._anywhere(test)
        if axis == "child":
            return self._children(node, test)
        if axis == "self":
            return [node] if test.admits(node) else []
        if axis.endswith("-or-self"):
            beyond = self._from(node, axis.removesuffix("-or-self"), test)
            return [*self._from(node, "self", test), *beyond]
        if axis == "parent":
            return filter(test.admits, self._parents(node))
        if axis == "descendant":
            return self._descendants(node, test)
        if axis == "ancestor":
            return self._ancestors(node, test)
        return self._siblings(node, test, is_after=axis == "following-sibling")

    def _anywhere(self, test: Test) -> Iterable[Node]:
        return self.graph.named(test.element) if test.element else (ANYWHERE,)

    def _children(self, node: Node, test: Test) -> Iterator[Node]:
        graph, element = self.graph, test.element
        if node is ROOT:
            if element is None or graph.is_root(element):
                yield from self._anywhere(test)
            return
        if not node.is_element:
            return
        content = graph.content(node.type)
        members = content.members
        if element and element in members:
            yield graph.node(element, members[element].target, node)
        elif element is None:
            held = (graph.node(name, member.target, node) for name, member in members.items())
            yield from filter(test.admits, held)
            if test == ANY_NODE:
                yield graph.node("text()", "", node)
        if not node.name or content.wildcard_for(test.namespace):
            if element is None:
                yield ANYWHERE
            elif type := graph.global_type(element):
                yield graph.node(element, type, node)

    def _attributes(self, node: Node, test: Test) -> Iterator[Node]:
        if node is ANYWHERE or not node.name or (node.is_element and "*" in test):
            yield UNTOLD
        elif node.is_element:
            name = f"{test.namespace}:{test.local}".removeprefix(":")
            if name in self.attribute_names(node):
                yield self.graph.node(f"@{name}", node.type, node)

    def attribute_names(self, node: Node) -> list[str]:
        """The XML attributes that an element may have."""
        type = self.graph.dictionary.all_attributes.get(node.type)
        own = {
            "unit": type and type.unit_type,
            "nilReason": type and type.has_nil_reason,
            "xsi:nil": type and any(each.nillable for each in self.graph.domains(node)),
        }
        anywhere = ("xsi:type", "xsi:schemaLocation", "xsi:noNamespaceSchemaLocation")
        return [*(name for name, allowed in own.items() if allowed), *anywhere]

    def _parents(self, node: Node) -> Iterator[Node]:
        graph = self.graph
        if node.parent:
            yield node.parent
        elif node is not ROOT:
            for holder in graph.holders(node) if node.name else ():
                yield from graph.elements_of(holder)
                yield graph.node("", holder, None)
            if not node.name or graph.global_type(node.name):
                yield graph.node("", "", None)
                yield from self._wildcard_holders(node.name.partition(":")[0])
            if graph.is_root(node.name):
                yield ROOT

    def _wildcard_holders(self, namespace: str) -> Iterator[Node]:
        for key in self.graph.open_classes:
            if self.graph.content(key).wildcard_for(namespace):
                yield from self.graph.elements_of(key)

    def _descendants(self, node: Node, test: Test) -> Iterable[Node]:
        if node is ROOT or not node.name:
            return self._anywhere(test)
        inside = self.graph.inside(node.type) if node.is_element else ()
        if inside is None or test == ANY_NODE:
            return self._anywhere(test)
        return filter(test.admits, (self.graph.node(*each, None) for each in inside))

    def _ancestors(self, node: Node, test: Test) -> Iterator[Node]:
        while node.parent:
            node = node.parent
            if test.admits(node):
                yield node
        if node is ROOT:
            return
        for candidate in self._anywhere(test):
            inside = None if candidate is ANYWHERE else self.graph.inside(candidate.type)
            if inside is None or (node.name, node.type) in inside:
                yield candidate

    def _siblings(self, node: Node, test: Test, *, is_after: bool) -> Iterator[Node]:
        for parent in self._parents(node):
            for sibling in self._children(parent, test):
                pair = (node.name, sibling.name) if is_after else (sibling.name, node.name)
                if self._may_precede(parent, *pair):
                    yield sibling

    def _may_precede(self, parent: Node, first: str, second: str) -> bool:
        """Whether one child can come before another, as far as the order of members tells."""
        members, wildcards, particles, _ = self.graph.content(parent.type)
        if wildcards or first not in members or second not in members:
            return True
        has_begun = False
        for particle in particles:
            names = [member.element for member in members_of([particle])]
            if second in names and (has_begun or (first in names and particle.maximum != 1)):
                return True
            has_begun = has_begun or first in names
        return False


class BlindAxes(Axes):
    """For labels that may hold what the graph does not show. Nothing is told of any step."""

    def _step(self, nodes: frozenset[Node], axis: str, test: Test) -> frozenset[Node]:
        return frozenset([UNTOLD])
