"""The core's facts in the form of the resolved model, converted only when asked for."""

from collections.abc import Callable, Collection, Iterator, Mapping
from functools import cache, cached_property
from typing import Any, Generic, TypeVar

from lddc.pds import Core
from lddc.resolve.resolved import (
    XSD_FACETS,
    Choice,
    Facets,
    Member,
    Particle,
    ResolvedAttribute,
    ResolvedClass,
    Wildcard,
    members_of,
)

_Value = TypeVar("_Value")


class _ByKey(Mapping[str, _Value], Generic[_Value]):
    """Values for the keys `pds:NAME`, each made on first use."""

    def __init__(self, names: Collection[str], make: Callable[[str], _Value]) -> None:
        self._names = names
        self._make = cache(make)

    def __getitem__(self, key: str) -> _Value:
        if not key.startswith("pds:") or key[4:] not in self._names:
            raise KeyError(key)
        return self._make(key[4:])

    def __iter__(self) -> Iterator[str]:
        return (f"pds:{name}" for name in self._names)

    def __len__(self) -> int:
        return len(self._names)


class CoreView:
    """The classes and attributes of one core."""

    def __init__(self, core: Core) -> None:
        self.core = core
        self._complex = core.facts["complex"]
        self._class_names = {
            name: None for name, fact in self._complex.items() if fact[0] != "simple"
        }
        attribute_names = {
            name: None
            for name in (*core.facts["simple"], *self._complex)
            if name not in self._class_names
        }
        self.borrowed = cache(self._borrowed)
        self.classes: Mapping[str, ResolvedClass] = _ByKey(self._class_names, self._class)
        self.attributes: Mapping[str, ResolvedAttribute] = _ByKey(attribute_names, self._attribute)

    @cached_property
    def holders(self) -> Mapping[str, list[str]]:
        """For each attribute that may be borrowed, the classes that declare it, by name."""
        holders: dict[str, list[str]] = {}
        for name in sorted(self._class_names):
            for particle in self._complex[name][2]:
                for option in particle[3] if particle[0] == "choice" else [particle]:
                    if option[0] != "any" and option[3] not in self._class_names:
                        holders.setdefault(option[3], []).append(name)
        return holders

    def _borrowed(self, name: str) -> Member:
        """A core attribute as another dictionary takes it.

        As in LDDTool, the last PDS4 class that holds it says whether it is nillable. It takes the
        values that it has in any class, unless a class without subclasses leaves them open.
        """
        holders = [held for held in self.holders[name] if "PDS3" not in held] or self.holders[name]
        last = next(m for m in self.classes[f"pds:{holders[-1]}"].members if m.name == name)
        parents = {fact[1] for fact in self._complex.values()}
        every_list = {holder: self._values(holder, name) for holder in holders}
        lists = [each for holder, each in every_list.items() if each or holder not in parents]
        values = dict.fromkeys(value for each in lists for value in each) if all(lists) else {}
        is_global = name in self.core.facts["element"]
        return last._replace(is_global=is_global, enumerated=bool(values), values=tuple(values))

    def _values(self, class_name: str, member: str) -> tuple[str, ...]:
        return tuple(self.core.facts["values"].get(f"{class_name}/{member}", ()))

    def _class(self, name: str) -> ResolvedClass:
        derivation, base, particles, _ = self._complex[name]
        content = own = tuple(self._particle(name, particle) for particle in particles)
        if derivation == "extension":
            inherited = self.classes[f"pds:{base}"].content
            content = (*(self._inherit(name, particle) for particle in inherited), *own)
        return ResolvedClass(
            "pds",
            name,
            content,
            parent=f"pds:{base}" if base else None,
            derivation=derivation,
            added=own if derivation == "extension" else (),
            element=name in self.core.facts["element"],
            depth=self.classes[f"pds:{base}"].depth + 1 if base else 0,
        )

    def _inherit(self, holder: str, particle: Particle) -> Particle:
        """A rule names the class of its element, so each subclass has its own value lists."""
        if isinstance(particle, Wildcard):
            return particle
        members = tuple(self._with_values(holder, member) for member in members_of([particle]))
        return particle._replace(options=members) if isinstance(particle, Choice) else members[0]

    def _with_values(self, holder: str, member: Member) -> Member:
        values = self._values(holder, member.name)
        return member._replace(enumerated=bool(values), values=values)

    def _particle(self, owner: str, particle: list[Any]) -> Particle:
        kind, minimum, maximum, *rest = particle
        if kind == "any":
            return Wildcard("pds", minimum, maximum)
        if kind == "choice":
            options = members_of(self._particle(owner, option) for option in rest[0])
            return Choice(tuple(options), minimum, maximum)
        if kind == "ref":
            rest += [self.core.facts["element"][rest[0]], False]
        name, type_name, nillable = rest
        member = Member(
            "pds",
            name,
            "class" if type_name in self._class_names else "attribute",
            f"pds:{type_name}",
            f"pds:{owner}",
            minimum,
            maximum,
            is_global=kind == "ref",
            nillable=nillable,
        )
        return self._with_values(owner, member)

    def _attribute(self, name: str) -> ResolvedAttribute:
        base, xml_attributes = name, {}
        if name in self._complex:
            _, base, _, declared = self._complex[name]
            xml_attributes = {attribute: type_name for attribute, type_name, _ in declared}
        lineage = list(self.core.lineage(base))
        data_type = next((t for t in lineage if t.name in self.core.data_types), lineage[-1])
        unit_type = xml_attributes.get("unit")
        return ResolvedAttribute(
            "pds",
            name,
            data_type.name,
            Facets() if lineage[0] is data_type else Facets(*map(lineage[0].one, XSD_FACETS)),
            unit_type,
            self.core.unit_types.get(unit_type or "", ()),
            has_nil_reason="nilReason" in xml_attributes,
        )


@cache
def view_of(core: Core) -> CoreView:
    """The one view of a core."""
    return CoreView(core)
