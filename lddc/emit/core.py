"""A working core XSD and Schematron made from facts, to stand in for the official files."""

from collections.abc import Collection, Iterable, Iterator
from functools import cache
from typing import Any, NamedTuple

from lxml import etree

from lddc.emit.markup import serialise
from lddc.emit.schematron import schematron
from lddc.emit.xsd_parts import add, occurs, restrict, schema
from lddc.findings import Position
from lddc.findings.advice import Means
from lddc.findings.record import AdvisedError
from lddc.pds import CORE_URI, Core, ImVersion, builtin_core, builtin_versions, core_namespace
from lddc.resolve import ResolvedRule
from lddc.resolve.generated_rules import booleans_rule, units_rule, values_rule
from lddc.resolve.prefixes import ALWAYS_DECLARED
from lddc.store import SchemaFile, Store


class CoreSchemas(NamedTuple):
    """The core's two files for one IM version."""

    im: ImVersion
    xsd: SchemaFile
    schematron: SchemaFile
    official: bool


def official_core(im: ImVersion, store: Store) -> CoreSchemas | None:
    """The official files, if the store has both. Raises if there is no core at all to be had."""
    namespace = core_namespace(im)
    xsd, rules = (store.find(namespace.url(im, extension)) for extension in (".xsd", ".sch"))
    if xsd and rules:
        return CoreSchemas(im, xsd, rules, official=True)
    if im not in builtin_versions():
        known = builtin_versions()
        raise AdvisedError(
            f"IM {im} is not among the built-in versions, which run from {known[0]} to {known[-1]};"
            f" give a folder that holds {namespace.stem(im)}.xsd and .sch with ",
            Means("schemas", "--schemas"),
            ", or add them with 'lddc schemas add'",
        )
    return None


def core_schemas(im: ImVersion, store: Store) -> CoreSchemas:
    """The official files, or else the built-in ones, which lack the hand-written rules."""
    return official_core(im, store) or _builtin_schemas(im)


@cache
def _builtin_schemas(im: ImVersion) -> CoreSchemas:
    core, stem = builtin_core(im), core_namespace(im).stem(im)
    xsd = SchemaFile(f"{stem}.xsd", emit_core_xsd(core))
    return CoreSchemas(im, xsd, SchemaFile(f"{stem}.sch", emit_core_schematron(core)), False)


def emit_core_xsd(core: Core, only: Iterable[str] | None = None) -> bytes:
    """The core XSD, or just the named types and what they need, which loads much faster."""
    facts = core.facts
    wanted = None if only is None else _closure(core, only)
    root = schema(CORE_URI, str(core.im), {"pds": CORE_URI})

    def entries(kind: str) -> Iterator[tuple[str, Any]]:
        return (
            (n, fact) for n, fact in sorted(facts[kind].items()) if wanted is None or n in wanted
        )

    for name, type_name in entries("element"):
        add(root, "element", name=name, type=_qualified(type_name))
    for name, (derivation, base, particles, attributes) in entries("complex"):
        node = add(root, "complexType", name=name)
        if derivation == "simple":
            node = add(add(node, "simpleContent"), "extension", base=_qualified(base))
        else:
            if derivation:
                node = add(add(node, "complexContent"), derivation, base=_qualified(base))
            _particles(add(node, "sequence"), particles)
        for attribute, type_name, use in attributes:
            add(node, "attribute", name=attribute, type=_qualified(type_name), use=use)
    for name, (base, facets) in entries("simple"):
        restrict(add(root, "simpleType", name=name), _qualified(base), facets)
    for name, item in entries("list"):
        add(add(root, "simpleType", name=name), "list", itemType=_qualified(item))
    return serialise(root)


def emit_core_schematron(core: Core) -> bytes:
    """The core's value lists, units and booleans as rules."""
    title = f"Value lists of the PDS4 core, IM {core.im}"
    return schematron(title, ALWAYS_DECLARED, _core_rules(core))


def _core_rules(core: Core) -> Iterator[ResolvedRule]:
    nowhere = Position()
    for path, values in core.facts["values"].items():
        holder, name = path.split("/")
        nillable = path in core.facts["or_nil"]
        yield values_rule(f"pds:{holder}/pds:{name}", tuple(values), nillable, nowhere)
    for path, units in core.facts["units"].items():
        yield units_rule("pds:" + path.replace("/", "/pds:"), tuple(units), nowhere)
    for path in core.facts["booleans"]:
        holder, name = path.split("/")
        yield booleans_rule(f"pds:{holder}", [f"pds:{name}"], nowhere)


def _qualified(name: str) -> str:
    return name if ":" in name else f"pds:{name}"


def _particles(parent: etree._Element, particles: list[Any]) -> None:
    for kind, minimum, maximum, *rest in particles:
        times = occurs(minimum, maximum)
        if kind == "choice":
            _particles(add(parent, "choice", **times), rest[0])
        elif kind == "any":
            add(parent, "any", namespace=rest[0], processContents=rest[1], **times)
        elif kind == "ref":
            add(parent, "element", ref=_qualified(rest[0]), **times)
        else:
            nillable = {"nillable": "true"} if rest[2] else {}
            add(parent, "element", name=rest[0], type=_qualified(rest[1]), **nillable, **times)


def _closure(core: Core, names: Iterable[str]) -> Collection[str]:
    """The names, and every name that their facts mention."""
    found: set[str] = set()
    pending: list[Any] = list(names)
    tables = [core.facts[kind] for kind in ("element", "complex", "simple", "list")]
    while pending:
        item = pending.pop()
        if isinstance(item, list):
            pending += item
        elif isinstance(item, str) and item not in found:
            found.add(item)
            pending += (table[item] for table in tables if item in table)
    return found
