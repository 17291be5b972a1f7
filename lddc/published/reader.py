"""One published pair to one source: write it as Ingest_LDD, resolve that, and mend what differs."""

import re
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from lddc import model as m
from lddc.findings import Finding
from lddc.pds import Core, namespace_for
from lddc.pds.namespaces import Overrides
from lddc.pds.published import Loss, Published
from lddc.published.audit import differences, has_content, unpublished
from lddc.published.classes import Classes, Shape
from lddc.published.declared import Declarations
from lddc.published.folding import Folding
from lddc.published.generated import Listing
from lddc.published.schema import Schema, documentation
from lddc.published.statements import Statements, as_rules
from lddc.published.uses import Uses
from lddc.read import Source
from lddc.resolve import ResolvedDictionary
from lddc.resolve.dictionary import resolve_dictionary
from lddc.store import SchemaFile
from lddc.validate.schematron.read import Schematron, read_schematron

_TITLE = re.compile(r"(.*), version [0-9.]+\.(\n\n|$)")
"""How lddc starts the documentation of an XSD."""


def read_pair(
    schema: Schema,
    schematron: SchemaFile | None,
    core: Core,
    imports: Sequence[Source],
    resolved: Sequence[ResolvedDictionary],
) -> Source:
    """`resolved` has the imports and all that they need. Raises if the Schematron is unusable."""
    declared = Declarations(schema, core, resolved)
    rules = Schematron("", False, {}, (), ())
    if schematron:
        rules = read_schematron(schematron._replace(name=schematron.path or schematron.name))
    statements = Statements(rules, declared.ids | {schema.uri: schema.id}, schema.id)
    overrides = {prefix: Overrides(uri=uri) for prefix, uri in statements.other_prefixes.items()}
    overrides[schema.id] = _names(schema)
    folding = Folding(declared, statements.all)
    made = _resolved_without_rules(declared, folding, overrides)
    placed = as_rules(folding.rules_beside(made))
    dictionary = made.source.model_copy(update={"rules": tuple(rule for rule, _ in placed)})
    losses = [*schema.losses, *statements.losses, *folding.losses, *differences(declared, made)]
    is_generated = "Information Model" in schema.heading or _TITLE.match(documentation(schema.root))
    if schematron is None and is_generated:
        message = f"{Path(schema.path).with_suffix('.sch').name} was not found"
        message += ", so the value lists and rules of this generated schema are unknown"
        losses.append(Loss("wider", schema.id, message, schema.at(schema.root), schema.file.name))
    published = Published(
        Path(schema.path),
        schema.im,
        schema.file.content,
        Path(schematron.path or schematron.name) if schematron else None,
        schematron.content if schematron else None,
        tuple(sites for _, sites in placed),
        tuple(sorted(set(losses), key=lambda each: (each.position.file, each.position.line, each))),
    )
    files = tuple(filter(None, (published.path, published.schematron_path)))
    return Source(dictionary, files, tuple(imports), tuple(overrides.items()), published)


def _names(schema: Schema) -> Overrides:
    """The published URI and file names. The folder is the registry's if the URI is."""
    usual = [namespace_for(schema.id, schema.version or "1", mission=m) for m in (False, True)]
    location = next((each.location for each in usual if each.uri == schema.uri), None)
    stem = Path(schema.file.name).stem.replace("{", "{{").replace("}", "}}")
    return Overrides(schema.uri, location or re.sub("^http:", "https:", schema.uri), stem)


def _header(schema: Schema) -> m.Dictionary:
    """lddc puts the name at the start of the documentation, and LDDTool in a comment."""
    id, comment = schema.id, documentation(schema.root)
    name = re.search(rf"<!-- [0-9.]+ - {re.escape(id)}: - (.*?) *-->", schema.heading)
    if not name and (name := _TITLE.match(comment)):
        comment = comment[name.end() :]
    registered = namespace_for(id, schema.version or "1")
    is_mission = "/mission/" in schema.uri or (registered.archive.follows_psa_guide and id != "psa")
    return m.Dictionary(
        namespace=id,
        name=(name and name[1]) or id,
        version=schema.version or "1.0.0.0",
        type="Mission" if is_mission else "Discipline",
        comment=comment or None,
        origin=m.Origin(schema.at(schema.root)),
    )


def _resolved_without_rules(
    declared: Declarations, folding: Folding, overrides: Mapping[str, Overrides]
) -> ResolvedDictionary:
    """Each class gets the first shape that gives it the content which the schema does."""
    uses = Uses(declared, folding.listings, folding.authored_contexts)
    classes, shapes = Classes(declared, uses, folding.listings), dict[str, Shape]()
    bare = _header(declared.schema).model_copy(update={"attributes": tuple(uses.attributes)})
    imported = list(declared.imported.values())
    while True:
        source = bare.model_copy(update={"classes": tuple(classes.all(shapes))})
        findings: list[Finding] = []
        resolved = resolve_dictionary(source, declared.core, imported, overrides, findings)
        wanted = dict(_reshaped(declared, folding.listings, resolved, findings, shapes))
        wanted = {name: to for name, to in wanted.items() if to > shapes.get(name, Shape.LEAN)}
        if not wanted:
            return resolved
        changing = {f"{declared.id}:{name}" for name in wanted}
        for name, shape in wanted.items():
            if declared.classes[name].parent not in changing:  # Else the parent may be to blame.
                shapes[name] = shape


def _reshaped(
    declared: Declarations,
    listings: Sequence[Listing],
    resolved: ResolvedDictionary,
    findings: Sequence[Finding],
    shapes: Mapping[str, Shape],
) -> Iterator[tuple[str, Shape]]:
    """For each class that has not come out right, the next shape to try."""
    refused = {each.subject for each in findings if each.severity == "error"}
    for name, holder in declared.classes.items():
        made = resolved.classes[f"{declared.id}:{name}"]
        if holder.parent and (name in refused or not has_content(holder, resolved)):
            is_second_try = name in shapes or not holder.is_restriction
            yield name, Shape.NO_PARENT if is_second_try else Shape.RESTATED
        elif holder.is_restriction and holder.added and made.derivation != "both":
            yield name, Shape.RESTATED
    for listing, _ in unpublished(declared, resolved, listings):
        holder_key, *steps = listing.path.split("/")
        parent = resolved.classes[holder_key].parent or ""
        if len(steps) == 2 and parent.startswith(f"{declared.id}:"):
            yield parent.partition(":")[2], Shape.NO_LISTS
