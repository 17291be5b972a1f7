"""One published pair to one source: write it as Ingest_LDD, resolve that, and mend what differs."""

import re
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from lddc import model as m
from lddc.findings import Finding
from lddc.pds import Core, namespace_for
from lddc.pds.namespaces import Overrides
from lddc.pds.published import Loss, Published, Site
from lddc.published.audit import differences, gives, has_content, unpublished
from lddc.published.classes import Classes, Shape
from lddc.published.declared import Declarations
from lddc.published.generated import Listing, is_injected, listing_in, listings_of
from lddc.published.schema import Schema, documentation
from lddc.published.statements import Statement, Statements, as_rules
from lddc.published.uses import Uses
from lddc.read import Source
from lddc.resolve import ResolvedDictionary, members_of
from lddc.resolve.dictionary import resolve_dictionary
from lddc.store import SchemaFile
from lddc.validate.schematron.read import Schematron, read_schematron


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
    writer = _Writer(declared, statements.all, resolved, overrides)
    dictionary, sites, losses = writer.write()
    losses += (*schema.losses, *statements.losses)
    if schematron is None and "Information Model Version" in schema.heading:
        message = f"{Path(schema.path).with_suffix('.sch').name} was not found"
        message += ", so the value lists and rules of this generated schema are unknown"
        losses.append(Loss("wider", schema.id, message, schema.at(schema.root), schema.file.name))
    published = Published(
        Path(schema.path),
        schema.im,
        schema.file.content,
        Path(schematron.path or schematron.name) if schematron else None,
        schematron.content if schematron else None,
        sites,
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
    if not name and (name := re.match(r"(.*), version [0-9.]+\.(\n\n|$)", comment)):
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


class _Writer:
    def __init__(
        self,
        declared: Declarations,
        statements: Sequence[Statement],
        imported: Sequence[ResolvedDictionary],
        overrides: Mapping[str, Overrides],
    ) -> None:
        self._declared, self._imported, self._overrides = declared, imported, overrides
        self._statements = [
            (each, listing_in(each)) for each in statements if not is_injected(each)
        ]
        self._listings = [listing for _, listing in self._statements if listing]
        contexts = {each.context for each, listing in self._statements if not listing}
        uses = Uses(declared, self._listings, contexts)
        self._classes = Classes(declared, uses, self._listings)
        self._bare = _header(declared.schema).model_copy(
            update={"attributes": tuple(uses.attributes)}
        )
        message = "the rule for disp:Discipline_Area is LDDTool's, never fires, and is left out"
        self._losses = [
            Loss("none", declared.id, message, each.position)
            for each in filter(is_injected, statements)
        ]

    def write(self) -> tuple[m.Dictionary, tuple[tuple[Site | None, ...], ...], list[Loss]]:
        """The dictionary, the sites of its rules, and what it does not say."""
        resolved = self._with_classes()
        rules = as_rules([*self._rules(resolved), *self._from_xsd()])
        self._losses += differences(self._declared, resolved)
        dictionary = resolved.source.model_copy(update={"rules": tuple(r for r, _ in rules)})
        return dictionary, tuple(sites for _, sites in rules), self._losses

    def _with_classes(self) -> ResolvedDictionary:
        """The dictionary without rules, and with each class in the first shape that fits."""
        declared, shapes = self._declared, dict[str, Shape]()
        while True:
            source = self._bare.model_copy(update={"classes": tuple(self._classes.all(shapes))})
            findings: list[Finding] = []
            resolved = resolve_dictionary(
                source, declared.core, self._imported, self._overrides, findings
            )
            wanted = dict(self._reshaped(resolved, findings, shapes))
            wanted = {name: to for name, to in wanted.items() if to > shapes.get(name, Shape.LEAN)}
            if not wanted:
                return resolved
            # A class may be wrong only because its parent is.
            for name, shape in wanted.items():
                if declared.classes[name].parent not in {f"{declared.id}:{n}" for n in wanted}:
                    shapes[name] = shape

    def _reshaped(
        self, resolved: ResolvedDictionary, findings: Sequence[Finding], shapes: Mapping[str, Shape]
    ) -> Iterator[tuple[str, Shape]]:
        """For each class that has not come out right, the next shape to try."""
        declared = self._declared
        refused = {each.subject for each in findings if each.severity == "error"}
        for name, holder in declared.classes.items():
            made = resolved.classes[f"{declared.id}:{name}"]
            if holder.parent and (name in refused or not has_content(holder, resolved)):
                is_second_try = name in shapes or not holder.is_restriction
                yield name, Shape.NO_PARENT if is_second_try else Shape.RESTATED
            elif holder.is_restriction and holder.added and made.derivation != "both":
                yield name, Shape.RESTATED
        for listing, _ in unpublished(declared, resolved, self._listings):
            holder_key, *steps = listing.path.split("/")
            parent = resolved.classes[holder_key].parent or ""
            if len(steps) == 2 and parent.startswith(f"{declared.id}:"):
                yield parent.partition(":")[2], Shape.NO_LISTS

    def _rules(self, resolved: ResolvedDictionary) -> list[Statement]:
        """The statements that the resolver will not write again."""
        made: dict[str, list[Listing]] = {}
        for listing, _ in listings_of(resolved.rules):
            made.setdefault(listing.path, []).append(listing)
        misnamed = {
            listing.path: own
            for each, listing in self._statements
            if listing and (own := self._misnamed(each, listing, made))
        }

        def is_given(listing: Listing) -> bool:
            return (
                listing.path in misnamed
                or any(gives(each, listing) for each in made.get(listing.path, ()))
                or self._repeats_units(listing, resolved)
                or (listing.form == "values" and self._is_spelt_out(listing, made))
            )

        # No rule for booleans is generated in a class that is the context of another rule.
        contexts = {
            s.context for s, listing in self._statements if not (listing and is_given(listing))
        }
        published = [*self._listings, *misnamed.values()]
        extra = [
            (listing, rule)
            for listing, rule in unpublished(self._declared, resolved, published)
            if rule.kind != "booleans" or rule.context not in contexts
        ]
        lenient = {rule.context: rule.position for _, rule in extra if rule.kind == "booleans"}
        contexts.update(lenient)
        for listing, rule in extra:
            if rule.kind != "booleans":
                message = f"{listing.path} gets a value list that the published rules do not have"
                subject = listing.path.partition("/")[0]
                node = self._declared.classes[subject.partition(":")[2]].node
                at = rule.position if rule.position.line else self._declared.schema.at(node)
                self._losses.append(Loss("narrower", subject, message, at))
        kept = [
            statement
            for statement, listing in self._statements
            if not (listing and is_given(listing))
            or (listing.path.partition("/")[0] in contexts and _is_for_booleans(listing, made))
        ]
        present = {each.context for each in kept}
        why = ("This rule only keeps 1 and 0 allowed for the booleans of its class.",)
        return kept + [
            Statement(None, "", context, (), "true()", why, at, at)
            for context, at in lenient.items()
            if context not in present
        ]

    def _misnamed(
        self, statement: Statement, listing: Listing, made: Mapping[str, list[Listing]]
    ) -> Listing | None:
        """LDDTool's rule for a borrowed attribute has the lender's prefix, and so never fires."""
        holder, _, last = listing.path.partition("/")
        own = listing._replace(path=f"{holder}/{self._declared.id}:{last.partition(':')[2]}")
        if "/" in last or listing.path in made or listing.form == "units":
            return None
        if not any(gives(each, own) for each in made.get(own.path, ())):
            return None
        if all(each.path != own.path for each in self._listings):
            message = f"the rule for {listing.path} never fires, but is read as the value list of"
            message += f" {own.path.partition('/')[2]}, which lddc enforces"
            self._losses.append(Loss("none", holder, message, statement.position))
        return own

    def _is_spelt_out(self, listing: Listing, made: Mapping[str, list[Listing]]) -> bool:
        """Old releases list a boolean's words in a second rule, which adds nothing if it is one."""
        key, _, element = listing.path.partition("/")
        return (
            _is_for_booleans(listing, made)
            and set(listing.values) == {"true", "false"}
            and all(
                particle.maximum == 1
                for particle in self._declared.content_of(key)
                if any(each.element == element for each in members_of([particle]))
            )
        )

    def _repeats_units(self, listing: Listing, resolved: ResolvedDictionary) -> bool:
        """Whether a rule lists the units that the XSD has checked already."""
        key, _, element = listing.path.partition("/")
        holder = resolved.classes.get(key) if listing.form == "units" else None
        for member in members_of(holder.content) if holder else ():
            if member.element == element and member.kind == "attribute":
                units, listed = set(resolved.all_attributes[member.target].units), {*listing.values}
                # Another IM version's core has other units of the same type.
                is_stand_in = self._declared.schema.im != resolved.im
                return bool(units & listed) and (is_stand_in or units <= listed)
        return False

    def _from_xsd(self) -> Iterator[Statement]:
        """Rules for the constraints that a value domain has no place for."""
        schema = self._declared.schema
        for name, attribute in self._declared.attributes.items():
            for xpath, demand, node in attribute.domain.tests:
                at, test = schema.at(node), f"@xsi:nil = ('true', '1') or {xpath}"
                message = (f"{name} must {demand}.",)
                yield Statement(None, "", f"{schema.id}:{name}", (), test, message, at, at)


def _is_for_booleans(listing: Listing, made: Mapping[str, list[Listing]]) -> bool:
    return any(each.form == "child" for each in made.get(listing.path, ()))
