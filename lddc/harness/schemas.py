"""The schemas that test labels are checked against, for one IM version."""

from collections.abc import Iterable, Iterator
from functools import cache

from lddc.compiler import Build
from lddc.emit.core import core_schemas
from lddc.findings import Code, Finding, Position
from lddc.pds import CORE_URI
from lddc.store import SchemaFile, Store
from lddc.validate import LabelResult, SchemaLoadError
from lddc.validate.label import Label, split_name
from lddc.validate.parsing import RefusedXmlError
from lddc.validate.run.hints import hints_of, stem
from lddc.validate.validator import Validator, unparsed
from lddc.validate.xsd.documents import header_of

PUBLISHED_SCHEMA_USED = Code(
    "published-schema-used",
    "note",
    "A test label uses a namespace that is neither the dictionary nor one of its dependencies.",
    "Its schemas were taken from --schemas or the cache: the newest for the IM version under test,"
    " or else those that the label names. Another machine may have others. Give the source with"
    " --dep, or put it under src/dependencies, to make the test stand alone.",
    "a test label of a mission dictionary that also holds geom:Geometry",
)


class Schemas:
    """The core, the dictionary and its dependencies, with published files for other namespaces.

    No published file is used for the namespace URIs in `withheld`.
    """

    def __init__(
        self, build: Build, store: Store, *, trace: bool, withheld: Iterable[str] = ()
    ) -> None:
        self.build = build
        self.notes: dict[str, Finding] = {}
        """One for each published XSD that a label has needed so far, and each shadowed file."""
        self._store = store
        self._trace = trace
        compiled = (each.dictionary.namespace.uri for each in build.stack)
        self._settled = {CORE_URI, "", *compiled, *withheld}
        self._validator = cache(self._load)
        self._published = cache(self._search)
        self._header = cache(header_of)

    def validate(self, data: bytes, file: str) -> LabelResult:
        """Check a label as if it were of this IM version. Raises if the schemas do not load."""
        im = str(self.build.im)
        try:
            label = Label(data, file)
        except RefusedXmlError as error:
            return unparsed(error, file, im)
        label.replace_im(im)
        return self._validator(self._others(label)).check(label, im)

    def _others(self, label: Label) -> tuple[SchemaFile, ...]:
        """The XSDs of the label's other namespaces, and those that they import."""
        used = {split_name(tag)[0] for tag in {str(element.tag) for element in label.elements}}
        if used <= self._settled:
            return ()
        hints = {hint.namespace: hint.location for hint in hints_of(label)}
        pending = [(namespace, hints.get(namespace, "")) for namespace in sorted(used)]
        found: dict[str, SchemaFile] = {}
        while pending:
            namespace, location = pending.pop(0)
            is_wanted = namespace not in self._settled and namespace not in found
            if is_wanted and (xsd := self._published(namespace, location)):
                found[namespace] = xsd
                pending += self._header(xsd).imports.items()
        return tuple(sorted(found.values()))

    def _search(self, namespace: str, location: str) -> SchemaFile | None:
        names = [entry.name for entry in reversed(self._store.entries())]
        for_this_im = [name for name in names if f"_{self.build.im.code}_" in name]
        for xsd in self._existing(n for n in (*for_this_im, location) if n.endswith(".xsd")):
            try:
                if self._header(xsd).namespace == namespace:
                    return xsd
            except SchemaLoadError:
                continue  # Likely another namespace's; if not, the label is reported as unchecked.
        return None

    def _existing(self, names: Iterable[str]) -> Iterator[SchemaFile]:
        return filter(None, map(self._store.find, names))

    def _load(self, others: tuple[SchemaFile, ...]) -> Validator:
        core = core_schemas(self.build.im, self._store)
        xsds = [core.xsd, *(each.xsd for each in self.build.stack), *others]
        schematrons = [core.schematron, *(each.schematron for each in self.build.stack)]
        for xsd in others:
            rules = list(self._existing([f"{stem(xsd.name)}.sch"]))
            schematrons += rules
            partner = "and its Schematron were" if rules else "has no Schematron beside it, but was"
            message = f"{xsd.name} {partner} used for {self._header(xsd).namespace}"
            self.notes[xsd.name] = PUBLISHED_SCHEMA_USED.at(Position(xsd.path or ""), message)
        found = (core.xsd, core.schematron, *others, *schematrons[len(self.build.stack) + 1 :])
        for warning in self._store.shadowed(each.path for each in found):
            self.notes[warning.file] = warning
        return Validator(xsds, schematrons, trace=self._trace)
