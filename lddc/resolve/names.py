"""Finding the attribute or class that a reference names."""

import re
from collections.abc import Mapping, Sequence
from typing import Literal, NamedTuple

from lddc import model as m
from lddc.findings import Code, Finding, Position, suggest
from lddc.findings.advice import Means
from lddc.pds.registry import REGISTRY
from lddc.resolve.core_view import CoreView

Kind = Literal["attribute", "class"]
_PREFIXED = re.compile(r"([^.:]+)[.:](.+)")

UNKNOWN_REFERENCE = Code(
    "unknown-reference",
    "error",
    "An association names an attribute or class that is not defined.",
    "A reference is a local_identifier of this dictionary, or NAMESPACE.name for the core (pds)"
    " and for a dependency. attribute_of takes attributes; component_of and parent_of, classes.",
    "<identifier_reference>gian</identifier_reference>",
)
AMBIGUOUS_REFERENCE = Code(
    "ambiguous-reference",
    "error",
    "A reference is no local_identifier, and is the name of several definitions.",
    "lddc does not pick one. Write the local_identifier of the one that is meant.",
    "a reference to gain, where two attributes have that name and other identifiers",
)
REFERENCE_BY_NAME = Code(
    "reference-by-name",
    "warning",
    "A reference gives a definition's name, where its local_identifier differs.",
    "The meaning is plain and the name is followed, but LDDTool would refuse the source.",
    "a reference to gain, whose local_identifier is detector_gain",
)


class Target(NamedTuple):
    """What a reference names. A core attribute or class has no definition."""

    namespace: str
    name: str
    definition: m.Attribute | m.Class | None = None

    @property
    def key(self) -> str:
        return f"{self.namespace}:{self.name}"


class Definitions:
    """The attributes and classes of one dictionary. Of two with one identifier, the last counts."""

    def __init__(self, dictionary: m.Dictionary) -> None:
        self.namespace = dictionary.namespace
        self.all: Mapping[Kind, Sequence[m.Attribute | m.Class]] = {
            "attribute": dictionary.attributes,
            "class": dictionary.classes,
        }
        self.exact = {(kind, d.identifier): d for kind, each in self.all.items() for d in each}
        self.plain = {(kind, self.unprefixed(id)): d for (kind, id), d in self.exact.items()}

    def unprefixed(self, identifier: str) -> str:
        """An identifier without `namespace.` or `namespace:` before it."""
        prefix, rest = split_reference(identifier)
        return rest if prefix.lower() == self.namespace.lower() else identifier

    def by_identifier(self, kind: Kind, reference: str) -> Target | None:
        found = self.exact.get((kind, reference)) or self.plain.get(
            (kind, self.unprefixed(reference))
        )
        return Target(self.namespace, found.name, found) if found else None

    def by_name(self, kind: Kind, reference: str) -> list[m.Attribute | m.Class]:
        name = self.unprefixed(reference)
        return [definition for definition in self.all[kind] if definition.name == name]


def split_reference(reference: str) -> tuple[str, str]:
    """The part before the first `.` or `:`, if there is one, and the rest."""
    found = _PREFIXED.match(reference)
    return (found[1], found[2]) if found else ("", reference)


def other_place(other: m.Node, here: m.Node) -> str:
    """Where a definition stands, for a message about another one."""
    file, line, cell = other.at("name")
    place = f"cell {cell}" if cell else f"line {line}" if line else "another place"
    return place if file == here.at().file else f"{place} of {file}"


class Scope:
    """All that the references of one dictionary can name."""

    def __init__(self, own: Definitions, others: Sequence[Definitions], core: CoreView) -> None:
        self.own = own
        self.others = {definitions.namespace.lower(): definitions for definitions in others}
        self.core = core
        self._absent: set[str] = set()

    def find(
        self, kind: Kind, reference: str, user: str, at: Position, findings: list[Finding]
    ) -> Target | None:
        """What class `user` means by a reference. There is a finding if that is not clear."""
        if target := self._by_identifier(kind, reference):
            return target
        home = self.others.get(split_reference(reference)[0].lower(), self.own)
        named = home.by_name(kind, reference)
        prefix = split_reference(reference)[0].lower()
        if not named and prefix and not self._is_familiar(prefix):
            if prefix not in self._absent:  # One missing dependency is one fault.
                self._absent.add(prefix)
                message = f"{user} uses '{reference}', but no dependency has the namespace {prefix}"
                words = f"put the {prefix} dictionary under src/dependencies/, or use --dep"
                fetch = f"--im {self.core.core.im} --namespace {prefix}"
                fetch = fetch if prefix in REGISTRY else "--url URL_OF_ITS_XSD"
                words += f"; to get the published one, run: lddc schemas fetch {fetch}"
                add = (Means("dependency", words, prefix),)
                findings.append(UNKNOWN_REFERENCE.at(at, message, help=add, subject=reference))
            return None
        if not named:
            message, advice, close = self._explain(kind, reference, user)
            findings.append(UNKNOWN_REFERENCE.at(at, message, help=advice, subject=reference))
            # Going on with what was probably meant keeps one slip from causing other findings.
            return self._by_identifier(kind, close) if close else None
        advice = "write " + " or ".join(
            f"'{d.identifier}' (line {d.at('name').line})" for d in named
        )
        if len(named) > 1:
            message = f"{user} uses '{reference}', which is the name of {len(named)} definitions"
            findings.append(AMBIGUOUS_REFERENCE.at(at, message, help=advice, subject=reference))
        elif home is self.own:
            message = f"{user} uses the name '{reference}' in place of a local_identifier"
            findings.append(REFERENCE_BY_NAME.at(at, message, help=advice, subject=reference))
        return Target(home.namespace, named[0].name, named[0])

    def _is_familiar(self, prefix: str) -> bool:
        """Whether a prefix is, or is close to, a known namespace or the start of an identifier."""
        starts = {split_reference(identifier)[0] for _, identifier in self.own.exact}
        known = {*starts, *self.others, "pds", self.own.namespace}
        if prefix in REGISTRY:
            return prefix in map(str.lower, known)
        return suggest(prefix, known) is not None

    def _by_identifier(self, kind: Kind, reference: str) -> Target | None:
        if target := self.own.by_identifier(kind, reference):
            return target
        prefix, name = split_reference(reference)
        if prefix.lower() == "pds":
            known = (
                name in self.core.holders
                if kind == "attribute"
                else f"pds:{name}" in self.core.classes
            )
            return Target("pds", name) if known else None
        home = self.others.get(prefix.lower())
        if home and (target := home.by_identifier(kind, reference)):
            return target
        # An identifier with a dot in it is the same in every dictionary.
        for other in self.others.values() if "." in reference else ():
            if (kind, reference) in other.exact:
                return other.by_identifier(kind, reference)
        return None

    def _explain(self, kind: Kind, reference: str, user: str) -> tuple[str, str, str | None]:
        """Why a reference fails, what to do about it, and the reference that was likely meant."""
        if self._by_identifier("class" if kind == "attribute" else "attribute", reference):
            misuse, remedy = (
                (f"the class '{reference}' as an attribute", "component_of")
                if kind == "attribute"
                else (f"the attribute '{reference}' as a class", "attribute_of")
            )
            advice = f"write {remedy}; one association or choice cannot mix classes and attributes"
            return f"{user} uses {misuse}", advice, None
        message = f"{user} uses '{reference}', which is not defined"
        prefix = split_reference(reference)[0].lower()
        if prefix == "pds":
            message += f" in the core of IM {self.core.core.im}"
        own = {d.identifier: d for d in self.own.all[kind]}
        core = self.core.holders if kind == "attribute" else [key[4:] for key in self.core.classes]
        foreign = [f"pds.{name}" for name in core] + [
            f"{other.namespace}.{other.unprefixed(d.identifier)}"
            for other in self.others.values()
            for d in other.all[kind]
        ]
        borrowed = next((name for name in foreign if name.partition(".")[2] == reference), None)
        if close := borrowed or suggest(reference, [*own, *foreign] if prefix else own):
            line = (
                f" (line {own[close].at('name').line})"
                if close in own and own[close].at("name").line
                else ""
            )
            return message, f"did you mean '{close}'{line}?", close
        return message, f"define the {kind}, or remove it from {user}", None
