"""Saying why no label can satisfy a step, and what the author may have meant."""

from collections.abc import Collection, Iterable
from functools import cached_property, lru_cache

from lddc import xpath as x
from lddc.analysis.axes import ANY_ELEMENT, Axes, Test
from lddc.analysis.content import routes
from lddc.analysis.graph import ANYWHERE, ROOT, Node
from lddc.findings import Code, Finding, Position, suggest
from lddc.pds import ImVersion, builtin_core, builtin_versions
from lddc.resolve import Member

DEAD_CONTEXT = Code(
    "dead-context",
    "warning",
    "A rule's context has a step that no label can satisfy.",
    "The rule never fires through that step, so it checks nothing there. An element is named after"
    " its class only if the class is an element or a member of another; a parent class gives no"
    " element its name, and a borrowed attribute takes the prefix of the class that holds it.",
    "<rule_context>lt:Tpo</rule_context>",
)
DEAD_STEP = Code(
    "dead-step",
    "warning",
    "A test, variable or message has a step that no label can satisfy.",
    "The step selects nothing in any label that the XSD accepts, so that part of the rule always"
    " gives the same answer. Paths are followed through the classes of the dictionary, its"
    " dependencies and the core, without xsi:type; nothing is said of what another namespace"
    " holds. A test that forbids what the XSD already forbids can be removed.",
    "<rule_test>not(lt:gian = 0)</rule_test>",
)

_RELATIONS = {
    "attribute": "an XML attribute of",
    "child": "a child of",
    "descendant": "inside",
    "parent": "the parent of",
    "ancestor": "an ancestor of",
    "following-sibling": "a later sibling of",
    "preceding-sibling": "an earlier sibling of",
    "self": "the same as",
}


class DeadStep:
    """A step that leads nowhere from any of the nodes where it starts."""

    def __init__(
        self, axes: Axes, start: frozenset[Node], step: x.Step, test: Test, *, in_context: bool
    ) -> None:
        self.axes, self.graph = axes, axes.graph
        self.start, self.axis, self.name, self.test = start, step.axis, step.test, test
        self.in_context = in_context

    @property
    def is_slip(self) -> bool:
        """Whether the author meant something that exists, so that other names can be judged.

        After a lost prefix or a removed class, the names that follow are wrong for the same cause.
        """
        element = self.test.element
        if not element or not self.test.namespace or self.axis == "attribute" or self._twins:
            return False
        return bool(self.graph.named(element) or element in self.graph.classes or self._close_name)

    def finding(self, at: Position, rule: str, variables: Collection[x.Name]) -> Finding:
        """The warning, whose subject is the name in the step."""
        written = f"@{self.name}" if self.axis == "attribute" else str(self.name)
        reason, advice = self._explain(variables)
        if self.in_context:
            message = f"the context of {rule} cannot match through {written}: {reason}"
            return DEAD_CONTEXT.at(at, message, help=advice, subject=written)
        message = f"in the rule {rule}, {written} never selects anything: {reason}"
        return DEAD_STEP.at(at, message, help=advice, subject=written)

    def _explain(self, variables: Collection[x.Name]) -> tuple[str, str]:
        graph, element, local = self.graph, self.test.element, self.test.local
        if self.axis == "attribute":
            return self._misplaced(), self._other_attribute()
        twins = self._twins
        if not self.test.namespace:
            return "a name with no prefix is in no namespace", self._prefixed(twins, variables)
        is_real = element is None or bool(graph.named(element))
        if twins:
            borrowed = "; a borrowed member takes the prefix of the class that holds it"
            note = borrowed if self.test.namespace != twins[0].partition(":")[0] else ""
            reason = self._misplaced() if is_real else "it is in another namespace"
            return reason, f"write {' or '.join(twins)}{note}"
        if element is None:
            return self._misplaced(), self._on_offer()
        if is_real:
            return self._misplaced(), self._right_path(element)
        if element in graph.classes:
            return self._unused_class(element)
        owner = {each.namespace.id: each for each in graph.stack}.get(self.test.namespace)
        if owner and any(attribute.name == local for attribute in owner.source.attributes):
            return "no class can hold that attribute", f"add {local} to a class, or remove the step"
        im, having = graph.dictionary.im, _versions_with(local) if owner is None else ()
        if having and im not in having:
            return f"IM {im} has no such element", f"it is in IM {having[0]} to {having[-1]}"
        close = self._close_name
        return "there is no such element", f"did you mean {close}?" if close else self._on_offer()

    def _misplaced(self) -> str:
        relation = _RELATIONS.get(self.axis.removesuffix("-or-self"), "near")
        if self.start == {ROOT}:
            return "a label does not start with it" if self.axis == "child" else "/ has none"
        start = _listed(node.name for node in self.start) or "that node"
        is_core = self.test.namespace == "pds" and start.startswith("pds:")
        when = f" in IM {self.graph.dictionary.im}" if is_core else ""
        return f"it is never {relation} {start}{when}"

    @cached_property
    def _reachable(self) -> list[str]:
        """The names that the step could have had; past a wildcard, those of one namespace."""
        found = self.axes.step(self.start, self.axis, ANY_ELEMENT)
        names = _names(found)
        if ANYWHERE in found:
            graph = self.graph
            others = graph.elements_in(self.test.namespace or graph.dictionary.namespace.id)
            is_free = self.axis != "child" or ANYWHERE in self.start
            names.update(name for name in others if is_free or graph.global_type(name))
        return sorted(names)

    @cached_property
    def _twins(self) -> list[str]:
        """The elements that differ only in namespace, and that the step would find."""
        local = self.test.local
        tests = (
            Test(id, local) for id in self.axes.ids.values() if self.graph.named(f"{id}:{local}")
        )
        found = (self.axes.step(self.start, self.axis, test) for test in tests)
        return sorted(_names(node for nodes in found for node in nodes))

    def _prefixed(self, twins: list[str], variables: Collection[x.Name]) -> str:
        local = self.test.local
        if twins:
            return f"write {' or '.join(twins)}"
        if self.name in variables:
            return f"write ${local} for the variable"
        if local.lower() in ("true", "false"):
            return f"write {local.lower()}() for the boolean, or '{local}' for the text"
        close = _closest(local, tuple(self._reachable))
        quote = f"write '{local}' in quotation marks if it is text"
        return f"did you mean {close}? Or {quote}" if close else f"{quote}, or give it a prefix"

    def _other_attribute(self) -> str:
        elements = [node for node in self.start if node.is_element]
        names = {name for node in elements for name in self.axes.attribute_names(node)}
        if self.test.local in ("nil", "nilReason") and "xsi:nil" not in names:
            return "only a nillable attribute can be nil"
        if close := _closest_local(self.test.local, sorted(names)):
            return f"did you mean @{close}?"
        if self.test == ("", "unit"):
            return "only an attribute with a unit type has a unit"
        return "a PDS4 attribute is an element, and is written with its prefix and no @"

    @cached_property
    def _close_name(self) -> str | None:
        """Only a name that the step would find is a cure."""
        return _closest_local(self.test.local, self._reachable)

    def _on_offer(self) -> str:
        names = self._reachable
        if not names or ANYWHERE in self.start:
            return "correct the name, or remove the step"
        return f"the step can select {_listed(names, most=5)}"

    def _unused_class(self, key: str) -> tuple[str, str]:
        graph = self.graph
        pool = (graph.classes if key.startswith("pds:") else graph.local_classes).values()
        family = [key]
        for ancestor in family:
            family += (each.key for each in pool if each.parent == ancestor)
        heirs = [node.name for each in family for node in graph.elements_of(each)]
        reason = "no class can hold that class, and it is not an element"
        if graph.classes[key].abstract:
            reason = "that class is abstract, and no element has its name"
        if heirs:
            return reason, f"name the elements that have its members: {_listed(heirs, most=20)}"
        return reason, "make it a component of another class, or an element; or remove the rule"

    def _right_path(self, element: str) -> str:
        """The shortest way to the element: down from the start, or from a node just above it."""
        level = self.start - {ANYWHERE}
        for height in range(1 if self.in_context else 3):
            above = sorted(level, key=lambda node: node.name)
            if height and element in _names(above):
                return f"from there it is at ancestor::{element}"
            if path := self._path_down(above, element):
                return f"from there it is at {'../' * height}{path}"
            if height == 0 and element in _names(above):
                return "the path is already at that element; write . for it"
            level = self.axes.step(level, "parent", ANY_ELEMENT)
        graph = self.graph
        holders = _listed(key for node in graph.named(element) for key in graph.holders(node))
        place = f"it is a member of {holders}" if holders else "it is a global element"
        return f"{place}; //{element} finds it anywhere in the label"

    def _path_down(self, nodes: list[Node], element: str) -> str | None:
        graph, namespace = self.graph, self.test.namespace
        guests = [
            Member(namespace, name.partition(":")[2], "class", type, type, is_global=True)
            for name in graph.elements_in(namespace)
            if (type := graph.global_type(name))
        ]

        def held(holder: str) -> Iterable[Member]:
            content = graph.content(holder)
            return (*content.members.values(), *filter(content.admitting, guests))

        for route in routes((node.type for node in nodes if node.is_element), held):
            if route[-1].element == element:
                return "/".join(member.element for member in route)
        return None


def _closest_local(word: str, names: Iterable[str]) -> str | None:
    """The closest name, with prefixes left out of the comparison."""
    by_local = {name.rpartition(":")[2]: name for name in names}
    close = _closest(word, tuple(by_local))
    return by_local[close] if close else None


@lru_cache(maxsize=256)
def _closest(word: str, names: tuple[str, ...]) -> str | None:
    """Swapped letters or missing words, which likeness alone ranks badly; else the most alike."""
    folded = word.casefold()
    letters = sorted(folded)
    for name in names:
        if len(name) == len(word) and sorted(name.casefold()) == letters:
            return name
    longer = [name for name in names if f"_{folded}_" in f"_{name.casefold()}_"]
    return min(longer, key=len) if longer else suggest(word, names)


def _names(nodes: Iterable[Node]) -> set[str]:
    return {node.name for node in nodes if ":" in node.name}


def _listed(names: Iterable[str], most: int = 3) -> str:
    ordered = sorted(set(names) - {""})
    if len(ordered) > most:
        return f"{', '.join(ordered[:most])} or {len(ordered) - most} more"
    return " or ".join(filter(None, (", ".join(ordered[:-1]), *ordered[-1:])))


@lru_cache(maxsize=256)
def _versions_with(name: str) -> tuple[ImVersion, ...]:
    """The IM versions whose core has a class or attribute of this name."""
    cores = map(builtin_core, builtin_versions())
    return tuple(
        core.im for core in cores if name in core.facts["complex"] or name in core.facts["simple"]
    )
