"""Which definition each attribute member stands for.

A Schematron gives a value list to a member of one class, and Ingest_LDD to an attribute. Where
classes differ in the list or in being nillable, the attribute is defined once for each way.
"""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from lddc import model as m
from lddc.published.declared import Declarations, DeclaredAttribute, DeclaredClass
from lddc.published.domains import domain_of
from lddc.published.generated import Listing
from lddc.resolve import Member, members_of
from lddc.resolve.associations import listed
from lddc.resolve.attributes import NO_LIMIT, given
from lddc.resolve.core_view import view_of
from lddc.resolve.rule_text import unescape


class _Way(NamedTuple):
    nillable: bool
    values: frozenset[str]


class Uses:
    """`contexts` are those of the statements that stay rules in any case."""

    def __init__(
        self, declared: Declarations, listings: Sequence[Listing], contexts: Collection[str]
    ) -> None:
        self._declared, self._id, self._contexts = declared, declared.id, contexts
        self._listings = {each.path: each for each in listings if each.form != "units"}
        self._references: dict[tuple[str, str], str] = {}
        self._own = dict(declared.attributes)
        self._holders: dict[str, list[tuple[DeclaredClass, Member]]] = {}
        for holder in declared.classes.values():
            for member in members_of(holder.content):
                if member.kind == "attribute":
                    self._use(holder, member)
        ordered = sorted(self._own.values(), key=lambda each: each.node.sourceline or 0)
        self.attributes = [one for each in ordered for one in self._definitions(each)]

    def reference(self, holder: str, member: Member) -> str:
        """How an association of a class names a member."""
        plain = member.target.removeprefix(f"{self._id}:").replace(":", ".")
        return self._references.get((holder, member.element), plain)

    def _listing(self, holder: DeclaredClass, element: str) -> Listing | None:
        return self._listings.get(f"{self._id}:{holder.name}/{element}")

    def _listed(self, holder: DeclaredClass, member: Member) -> tuple[str, ...]:
        """A test made from the class is met by any one of several elements, unlike a list."""
        listing = self._listing(holder, member.element)
        particle = next(p for p in holder.content if any(e is member for e in members_of([p])))
        is_list = listing and (listing.form != "child" or particle.maximum == 1)
        return listing.values if listing and is_list else ()

    def _use(self, holder: DeclaredClass, member: Member) -> None:
        if member.namespace != self._id:
            return
        foreign = self._declared.foreign_attribute(member.target)
        if foreign and (reference := self._borrowing(holder, member)):
            self._references[holder.name, member.element] = reference
            return
        if foreign and member.name not in self._own:
            domain = domain_of(foreign, self._declared.core)
            definition = foreign.source.definition if foreign.source else ""
            self._own[member.name] = DeclaredAttribute(member.name, domain, definition, holder.node)
        self._holders.setdefault(member.name, []).append((holder, member))

    def _borrowing(self, holder: DeclaredClass, member: Member) -> str | None:
        """A reference to the other namespace's attribute, unless that would bring more with it."""
        namespace, _, name = member.target.partition(":")
        misnamed = self._listing(holder, member.target)
        wanted = set(self._listed(holder, member) or (misnamed.values if misnamed else ()))
        ways: dict[str, _Way] = {}
        if namespace != "pds":
            attributes = self._declared.imported[namespace].source.attributes
            named = [each for each in attributes if each.name == name]
            is_plain = len(named) == 1 and all(
                each.identifier != name or each.name == name for each in attributes
            )
            for each in named:
                domain = each.domain
                is_list = domain.enumerated and domain.data_type != "ASCII_Boolean"
                identifier = name if is_plain else each.identifier.removeprefix(f"{namespace}.")
                ways[identifier] = _Way(each.nillable, frozenset(listed(domain.values * is_list)))
        elif name in (view := view_of(self._declared.core)).holders:
            borrowed = view.borrowed(name)
            if not borrowed.is_global:
                ways[name] = _Way(borrowed.nillable, frozenset(borrowed.values))
        is_free = not wanted and holder.name not in self._declared.in_labels
        for values in (wanted, set[str]()):
            for identifier, way in ways.items():
                if way.nillable == member.nillable and (way.values == values or is_free):
                    return f"{namespace}.{identifier}"
        return None

    def _definitions(self, attribute: DeclaredAttribute) -> Iterator[m.Attribute]:
        name, domain = attribute.name, attribute.domain
        is_boolean = domain.data_type == "ASCII_Boolean"
        lists: dict[_Way, tuple[str, ...]] = {}
        ways: dict[str, _Way] = {}
        for holder, member in self._holders.get(name, ()):
            values = domain.values or (() if is_boolean else self._listed(holder, member))
            if values or holder.name in self._declared.in_labels or not ways:
                ways[holder.name] = way = _Way(member.nillable, frozenset(values))
                lists.setdefault(way, values)
        telling = [w for each, w in ways.items() if w.values or each in self._declared.in_labels]
        ranked = [way for way, _ in Counter(telling or ways.values()).most_common()]
        for index, way in enumerate(ranked or [_Way(domain.has_nil_reason, frozenset())]):
            users = [holder for holder, each in ways.items() if each == way]
            identifier = f"{name}_in_{users[0]}" if index else name
            self._references |= {(user, f"{self._id}:{name}"): identifier for user in users}
            values = lists.get(way, domain.values)
            if is_boolean and self._is_spelt_out(name):
                values = ("true", "false")
            yield self._attribute(attribute, identifier, way.nillable, values)
        for holder, member in self._holders.get(name, ()):
            self._references.setdefault((holder.name, member.element), name)

    def _is_spelt_out(self, name: str) -> bool:
        """Whether a boolean needs a value list for its rules to be written, and can have one."""
        holders = [each for each, _ in self._holders.get(name, ())]
        holders = [each for each in holders if f"{self._id}:{each.name}" not in self._contexts]
        return all(self._listing(each, f"{self._id}:{name}") for each in holders) and any(
            all(
                listing is None or set(listing.values) == {"true", "false"}
                for member in members_of(each.content)
                for listing in [self._listing(each, member.element)]
            )
            for each in holders
        )

    def _attribute(
        self, attribute: DeclaredAttribute, identifier: str, nillable: bool, values: Sequence[str]
    ) -> m.Attribute:
        domain, origin = attribute.domain, m.Origin(self._declared.schema.at(attribute.node))
        facets, meanings = domain.facets, dict(domain.meanings)
        return m.Attribute(
            name=attribute.name,
            identifier=identifier,
            nillable=nillable,
            definition=attribute.definition,
            domain=m.ValueDomain(
                data_type=domain.data_type,
                minimum=_limit("minimum", facets.minimum),
                maximum=_limit("maximum", facets.maximum),
                minimum_characters=facets.minimum_length,
                maximum_characters=facets.maximum_length,
                pattern=_pattern(facets.pattern),
                unit_type=domain.unit_type,
                values=[
                    m.PermissibleValue(
                        value=as_value(v), meaning=meanings.get(v, ""), origin=origin
                    )
                    for v in values
                ],
                origin=origin,
            ),
            origin=origin,
        )


def as_value(text: str) -> str:
    """A permissible value as a source must write it to mean just this."""
    text = text if unescape(text) == text else text.replace("&", "&amp;")
    return text if text == " ".join(text.split()) else _with_references(text)


def _with_references(text: str) -> str:
    return "".join(
        f"&#{ord(each)};"
        if each in "\t\r\n" or (each == " " and at in (0, len(text) - 1))
        else each
        for at, each in enumerate(text)
    )


def _limit(field: str, value: str | None) -> str | None:
    """A 32-bit bound would be taken for no limit, unless it is spelt another way."""
    if value in NO_LIMIT[field] and value and value[-1].isdecimal():
        return f"-0{value[1:]}" if value.startswith("-") else f"+{value}"
    return value


def _pattern(pattern: str | None) -> str | None:
    """Brackets keep padding, and keep a pattern from being taken for a placeholder."""
    if pattern is None or (given(pattern) and pattern == pattern.strip()):
        return pattern
    return f"({pattern})"
