"""The resolved model: exactly what the schemas enforce, with the source of each piece.

Classes and attributes of the dictionary, its dependencies and the core all have this form. Each
is known by a key such as `geom:Vector`. A `maximum` of None sets no limit.
"""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Literal, NamedTuple

from lddc import model as m
from lddc.findings import Position
from lddc.model.base import Restored
from lddc.pds import Core, ImVersion, Namespace
from lddc.pds.published import Published, Site
from lddc.values import XSD_FACETS as XSD_FACETS
from lddc.values import Facets as Facets


class ResolvedAttribute(NamedTuple):
    """An attribute's XSD type. Value lists belong to members, since a rule enforces them."""

    namespace: str
    name: str
    data_type: str
    facets: Facets = Facets()
    unit_type: str | None = None
    units: tuple[str, ...] = ()
    has_nil_reason: bool = False
    source: m.Attribute | None = None
    limit_unit: str | None = None
    """The unit of its limits and values, if these are converted for a label's unit."""
    by_value: bool = False
    """Whether value lists compare numbers and booleans as such, and not as text."""

    @property
    def key(self) -> str:
        return f"{self.namespace}:{self.name}"


class Member(NamedTuple):
    """An element that a class holds. In a choice it occurs once each time that it is chosen."""

    namespace: str
    """The element's namespace: that of the class which declares it, unless `is_global`."""
    name: str
    kind: Literal["attribute", "class"]
    target: str
    """The key of the attribute or class that gives the element its type."""
    owner: str
    """The key of the class that declares it; another than the holder's when inherited."""
    minimum: int = 1
    maximum: int | None = 1
    is_global: bool = False
    nillable: bool = False
    enumerated: bool = False
    values: tuple[str, ...] = ()
    """The value list that is enforced, if any."""
    constant: str | None = None
    source: m.Attribute | None = None
    position: Position = Position()

    @property
    def element(self) -> str:
        """The element's name in a label, with its prefix."""
        return f"{self.namespace}:{self.name}"


class Choice(NamedTuple):
    """One of several members, chosen `minimum` to `maximum` times."""

    options: tuple[Member, ...]
    minimum: int = 1
    maximum: int | None = 1
    position: Position = Position()


class Wildcard(NamedTuple):
    """Global elements of any namespace but `other_than`."""

    other_than: str
    minimum: int = 0
    maximum: int | None = None
    position: Position = Position()


Particle = Member | Choice | Wildcard


def members_of(particles: Iterable[Particle]) -> Iterator[Member]:
    """Every member in label order, those in choices included."""
    for particle in particles:
        if isinstance(particle, Member):
            yield particle
        elif isinstance(particle, Choice):
            yield from particle.options


class ContextValues(NamedTuple):
    """The values that an attribute inside a borrowed class may take in this class."""

    member: str
    attribute: str
    """Element names with prefixes. `attribute` is the path from the member, mostly of one step."""
    values: tuple[str, ...]
    nillable: bool = False
    source: m.ContextValueList | None = None
    """None when the list is the core's own."""
    entries: tuple[m.PermissibleValue, ...] = ()
    """Those of `source`, and of any further list that the class gives the attribute."""


class ResolvedClass(NamedTuple):
    """A class with its inheritance worked out."""

    namespace: str
    name: str
    content: tuple[Particle, ...]
    """All that the class holds, in label order."""
    parent: str | None = None
    derivation: Literal["", "extension", "restriction", "both"] = ""
    """How the XSD type derives from the parent's; "both" extends it and restricts the result."""
    added: tuple[Particle, ...] = ()
    """The end of `content` that the parent lacks."""
    declared: tuple[Particle, ...] = ()
    """What its own associations list, with repeats and restatements."""
    abstract: bool = False
    element: bool = False
    """Whether it has a global element, which may stand in a label's mission or discipline area."""
    context_values: tuple[ContextValues, ...] = ()
    source: m.Class | None = None
    depth: int = 0
    """How many ancestors it has."""

    @property
    def key(self) -> str:
        return f"{self.namespace}:{self.name}"

    @property
    def extended_name(self) -> str:
        """The name of the XSD type between it and its parent, when its derivation is "both"."""
        return f"{(self.parent or '').partition(':')[2]}-{self.name}"

    @property
    def associations(self) -> tuple[m.AnyAssociation, ...]:
        """Those of its source, which a class of the core lacks."""
        return self.source.associations if self.source else ()

    @property
    def members(self) -> tuple[Member, ...]:
        """Every member in label order, those in choices included."""
        return tuple(members_of(self.content))


class ValueOf(NamedTuple):
    """A place in a message for the value of an XPath expression."""

    select: str


class Statement(NamedTuple):
    """A Schematron assert or report. `test` is plain XPath, with nothing escaped."""

    test: str
    message: tuple[str | ValueOf, ...]
    kind: Literal["assert", "report"] = "assert"
    role: str | None = None
    source: m.RuleStatement | None = None


class Variable(NamedTuple):
    """A variable of a rule."""

    name: str
    value: str
    position: Position = Position()


class ResolvedRule(NamedTuple):
    """One Schematron pattern, which holds one rule."""

    identifier: str
    context: str
    statements: tuple[Statement, ...]
    variables: tuple[Variable, ...] = ()
    role: str | None = None
    kind: Literal["authored", "values", "units", "booleans", "constant"] = "authored"
    position: Position = Position()
    source: m.Rule | None = None

    @property
    def restores(self) -> Restored | None:
        """For a `DD_Rule` that lddc added, the constraint that it keeps."""
        return self.source.origin.restores if self.source else None

    @property
    def is_authors(self) -> bool:
        """Whether the dictionary's author wrote it, with XPath or without."""
        return self.kind == "authored" and not self.restores


@dataclass(frozen=True, eq=False)
class ResolvedDictionary:
    """One namespace's dictionary for one IM version."""

    source: m.Dictionary
    namespace: Namespace
    core: Core
    dependencies: tuple["ResolvedDictionary", ...]
    """Direct and indirect ones, each after those that it needs."""
    classes: Mapping[str, ResolvedClass]
    """Its own classes by key, in the order of the source."""
    attributes: Mapping[str, ResolvedAttribute]
    """Its own attributes that some class uses, by key."""
    rules: tuple[ResolvedRule, ...]
    """In the order of the Schematron's patterns."""
    prefixes: Mapping[str, str]
    """The URI of each prefix that the Schematron declares."""
    all_classes: Mapping[str, ResolvedClass]
    all_attributes: Mapping[str, ResolvedAttribute]
    """Both hold those of the dictionary, its dependencies and the core, by key."""
    published: Published | None = None
    """The files that it was read from, if it has no source."""
    lowered: "ResolvedDictionary | None" = None
    """For a source in format 2, which is resolved as it is stated: the same as plain Ingest_LDD."""
    lenders: tuple["ResolvedDictionary", ...] = ()
    """Its dependencies, each as it is stated if it is in format 2."""

    @property
    def written(self) -> "ResolvedDictionary":
        """What the XSD and the Schematron are written from. It gives the same verdicts."""
        return self.lowered or self

    @property
    def im(self) -> ImVersion:
        return self.core.im

    def authored_sites(self) -> dict[Site, tuple[int, int]]:
        """By its place in the Schematron, the index of each authored rule and of its statement."""
        rules = [(at, rule) for at, rule in enumerate(self.rules) if rule.is_authors]
        if self.published is None:
            return {(at, 0, n): (at, n) for at, rule in rules for n in range(len(rule.statements))}
        placed = zip(rules, self.published.sites, strict=True)
        return {site: (at, n) for (at, _), sites in placed for n, site in enumerate(sites) if site}

    @property
    def stem(self) -> str:
        """The name of its files without the extension."""
        return self.namespace.stem(self.core.im)
