"""What a manual covers, and how those classes and attributes are connected."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping

from lddc import model as m
from lddc.analysis.content import Use, routes, uses_in
from lddc.analysis.graph import graph_of
from lddc.findings import counted
from lddc.manual.addresses import address, section_folder
from lddc.manual.document import Span
from lddc.resolve import Member, ResolvedAttribute, ResolvedClass, ResolvedDictionary
from lddc.resolve.attributes import resolve_attribute
from lddc.resolve.names import Kind

Subject = tuple[Kind, str]
"""What a page is about. A class and an attribute may have the same key."""


class Inventory:
    """The dictionary's own classes and attributes, used or not, and all that they borrow."""

    def __init__(self, dictionary: ResolvedDictionary) -> None:
        self.dictionary = dictionary
        self.graph = graph_of(dictionary)
        self.home = dictionary.namespace.id
        self.is_core = self.home == "pds"
        self.is_stated = dictionary.source.format == 2
        """Whether all that its source states is enforced, by rules that the manual leaves out."""
        self.folder = section_folder(self.home)
        self.neighbours: dict[str, Inventory] = {}
        """The other sections of a site, by prefix. They are set before any link is made."""
        self.classes = {key: self.graph.classes[key] for key in self._ordered(self._covered())}
        self.attributes: dict[str, ResolvedAttribute] = dict(dictionary.attributes)
        self.definitions: dict[str, list[m.Attribute]] = defaultdict(list)
        """The source's definitions of each of its attributes; a name may have several."""
        self.uses: dict[Subject, list[Use]] = defaultdict(list)
        self.subclasses: dict[str, list[str]] = defaultdict(list)
        self._links: dict[Subject, Span] = {}

        lent = {
            id(source): f"{each.namespace.id}:{source.name}"
            for each in dictionary.dependencies
            for source in each.source.attributes
        }
        for holder in self.classes.values():
            if holder.parent:
                self.subclasses[holder.parent].append(holder.key)
            for use in uses_in(holder):
                target = use.member.target
                self.uses[use.member.kind, target].append(use)
                if use.member.kind == "attribute":
                    self.attributes[target] = dictionary.all_attributes[target]
                    # One that its own dictionary never uses gets its type, and its key, here.
                    if (origin := lent.get(id(use.member.source), target)) != target:
                        self.uses["attribute", origin].append(use)
        for source in dictionary.source.attributes:
            key = f"{self.home}:{source.name}"
            self.definitions[key].append(source)
            if key not in self.attributes:
                self.attributes[key] = resolve_attribute(source, self.home, dictionary.core)
        self.attributes = {key: self.attributes[key] for key in self._ordered(self.attributes)}

    def _covered(self) -> set[str]:
        own, lineage = self.dictionary.classes, self.graph.lineage
        below = routes(own, lambda key: (m for each in lineage(key) for m in each.members))
        held = (route[-1].target for route in below if route[-1].kind == "class")
        return {each.key for key in {*own, *held} for each in lineage(key)}

    def _ordered(self, keys: Iterable[str]) -> list[str]:
        return sorted(keys, key=lambda key: (not self.owns(key), key.casefold(), key))

    def section_for(self, namespace: str) -> "Inventory | None":
        """The other section that is about a namespace which this dictionary uses."""
        other = self.neighbours.get(namespace)
        is_same = other and other.dictionary.namespace.uri == self.graph.uris.get(namespace)
        return other if is_same else None

    def lender(self, kind: Kind, key: str) -> "Inventory | None":
        """The other section that has the page of something borrowed. Without one, it is here."""
        other = self.section_for(key.partition(":")[0])
        return other if other and key in other.of_kind(kind) else None

    def of_kind(self, kind: Kind) -> Mapping[str, ResolvedClass | ResolvedAttribute]:
        """Its classes, or its attributes."""
        return self.classes if kind == "class" else self.attributes

    def paged(self, kind: Kind) -> list[str]:
        """The keys that have their pages in this manual, or this section."""
        return [key for key in self.of_kind(kind) if self.lender(kind, key) is None]

    def borrowers(self, kind: Kind, key: str) -> Iterator["Inventory"]:
        """The other sections that lead to this one for a class or attribute."""
        return (each for each in self.neighbours.values() if each.lender(kind, key) is self)

    def foreign_uses(self, subject: Subject) -> list[tuple["Inventory", Use]]:
        """How the other sections' own classes hold it."""
        uses = ((each, each.uses.get(subject, ())) for each in self.borrowers(*subject))
        return [(each, use) for each, all in uses for use in all if each.owns(use.holder.key)]

    def heirs(self, key: str) -> list[Span]:
        """The subclasses of a class, in this section and then in the others."""
        foreign = (
            self.link_in(each, "class", heir)
            for each in self.borrowers("class", key)
            for heir in filter(each.owns, each.subclasses.get(key, ()))
        )
        return [*(self.link("class", heir) for heir in self.subclasses[key]), *foreign]

    @property
    def area(self) -> str:
        """The element of a label in which the dictionary's classes go."""
        return self.graph.area(self.home).removeprefix("pds:")

    def is_top(self, holder: ResolvedClass) -> bool:
        """Whether a class of its own may stand in the area or, for the core, be a label's root."""
        is_own = holder.element and self.owns(holder.key)
        return is_own and (not self.is_core or self.graph.is_root(holder.key))

    @property
    def has_versions(self) -> bool:
        """Whether its classes and attributes have versions, which schemas do not record."""
        return not self.is_core and not self.dictionary.published

    def counts(self) -> list[Span]:
        """How many classes, attributes and rules it has, each leading to their list."""
        rules = sum(rule.is_authors or not self.is_stated for rule in self.dictionary.rules)
        counts = (
            (len(self.dictionary.classes), "class", "classes"),
            (sum(map(self.owns, self.attributes)), "attribute", "attributes"),
            (rules, "rule", "rules"),
        )
        return [Span(counted(*each), link=each[2]) for each in counts if each[0]]

    def owns(self, key: str) -> bool:
        """Whether a key or an element's name has the dictionary's own prefix."""
        return key.startswith(f"{self.home}:")

    def short(self, key: str) -> str:
        """A key or an element's name, with its prefix only if that is another namespace's."""
        return key.removeprefix(f"{self.home}:")

    def link(self, kind: Kind, key: str) -> Span:
        """The name of a class or attribute, leading to its page."""
        if (kind, key) not in self._links:
            section = self.lender(kind, key) or self
            link = Span(self.short(key), kind, address(kind, key, section.home))
            self._links[kind, key] = self.borrow(section, link)
        return self._links[kind, key]

    def link_in(self, section: "Inventory", kind: Kind, key: str) -> Span:
        """The same for a class or attribute that another section knows."""
        return self.borrow(section, section.link(kind, key))._replace(text=self.short(key))

    def borrow(self, section: "Inventory", span: Span) -> Span:
        """A link that holds in some section, as it must be written in this one."""
        if section is self or span.link.startswith("../"):
            return span
        return span._replace(link=f"../{section.folder}/{span.link}")

    def route(self, key: str, *paths: str) -> list[Member]:
        """The members from a class down along some paths of elements."""
        route = []
        for element in filter(None, "/".join(paths).split("/")):
            route.append(next(m for m in self.graph.classes[key].members if m.element == element))
            key = route[-1].target
        return route

    def member_link(self, member: Member) -> Span:
        """A member as a label names it, leading to the page of its class or attribute."""
        return self.link(member.kind, member.target)._replace(text=self.short(member.element))

    def origin(self, key: str) -> str:
        """The dictionary that a borrowed class or attribute comes from."""
        for each in self.dictionary.dependencies:
            if key.startswith(f"{each.namespace.id}:"):
                return f"the {each.namespace.id} dictionary, version {each.namespace.full_version}"
        return f"the PDS4 core, IM {self.dictionary.im}"
