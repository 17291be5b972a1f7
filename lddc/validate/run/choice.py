"""Choosing the schemas for a label from its hints, and saying what is wrong with those."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from lddc.findings import Code
from lddc.pds import CORE_URI, ImVersion, builtin_versions
from lddc.store import SchemaFile
from lddc.validate.result import CoreUsed
from lddc.validate.run import codes
from lddc.validate.run.hints import CORE_FAMILY, Hint, core_version, family, parse_version, stem
from lddc.validate.run.setup import Compiled, Pair
from lddc.validate.xsd.documents import Header

_FETCH = "run 'lddc schemas fetch' on the label, or give the file's folder with --schemas"


class Remark(NamedTuple):
    """A finding that holds for every label with the same hints, and so has no position yet."""

    code: Code
    message: str
    hint: Hint | None = None
    help: str | None = None


class Sources(NamedTuple):
    """Where schemas come from."""

    find: Callable[[Hint], SchemaFile | None]
    header: Callable[[SchemaFile], Header]
    builtin_core: Callable[[ImVersion], tuple[SchemaFile, SchemaFile]]
    dictionaries: Callable[[ImVersion], Sequence[Compiled]]


@dataclass
class Choice:
    """The schemas for some labels. There are none if `core` is None."""

    core: CoreUsed | None = None
    xsds: dict[str, SchemaFile] = field(default_factory=dict)
    schematrons: list[SchemaFile] = field(default_factory=list)
    remarks: list[Remark] = field(default_factory=list)
    reported: set[str] = field(default_factory=set)
    """Namespaces whose lack of a schema a remark already explains."""
    unnamed: dict[str, Remark] = field(default_factory=dict)
    """To be reported if a label uses the namespace, which it reaches only through an import."""
    absent_imports: list[Remark] = field(default_factory=list)
    """To be reported only if the XSDs do not load without them."""


class Chooser:
    """Makes the choice for one list of hints. Raises `SchemaLoadError` for a damaged XSD."""

    def __init__(self, hints: Sequence[Hint], sources: Sources) -> None:
        self._sources = sources
        self._choice = Choice()
        self._xsds: dict[str, Hint] = {}
        self._rules = [hint for hint in hints if hint.namespace is None and hint.location]
        self._names_no_rules = not self._rules
        for hint in hints:
            if not hint.location:
                fault = "an xml-model instruction has no href"
                if hint.namespace:
                    fault = f"xsi:schemaLocation must hold pairs, and {hint.namespace} is left over"
                self._remark(codes.BAD_SCHEMA_HINT, fault, hint)
            elif hint.namespace is not None:
                self._xsds.setdefault(hint.namespace, hint)

    def choose(self, written: str | None, forced: ImVersion | None) -> Choice:
        """The choice for a label whose IM version is `written`, or is taken to be `forced`."""
        if forced:
            self._supersede(CORE_URI, CORE_FAMILY)
        self._compare_versions()
        named_xsd = self._xsds.pop(CORE_URI, None)
        named_rules = [hint for hint in self._rules if family(hint.name) == CORE_FAMILY]
        self._rules = [hint for hint in self._rules if hint not in named_rules]
        im = forced or self._im_version(written, named_xsd, named_rules)
        if im is None or not self._add_core(im, named_xsd, named_rules):
            return self._choice
        dictionaries = self._sources.dictionaries(im)
        if not dictionaries and not forced:
            self._require_core_hints(im, named_xsd, named_rules)
        self._add_dictionaries(im, dictionaries)
        for hint in self._xsds.values():
            self._add_xsd(hint)
        for hint in self._rules:
            if found := self._find(hint):
                self._choice.schematrons.append(found)
        self._add_imports()
        return self._choice

    def _compare_versions(self) -> None:
        for xsd in self._xsds.values():
            for rules in self._rules:
                same_family = family(rules.name) == family(xsd.name)
                if same_family and stem(rules.name).upper() != stem(xsd.name).upper():
                    message = f"{rules.name} and {xsd.name} are of different versions"
                    self._remark(codes.SCHEMA_VERSION_MISMATCH, message, rules)

    def _im_version(
        self, written: str | None, xsd: Hint | None, rules: Sequence[Hint]
    ) -> ImVersion | None:
        """The version of the core that the label names, or else the one that it states."""
        named = [(hint, core_version(hint.name)) for hint in (xsd, *rules) if hint]
        if xsd and (found := self._sources.find(xsd)):
            named.insert(0, (xsd, parse_version(self._sources.header(found).version)))
        for hint, im in named:
            if im and written is not None and written != str(im):
                message = f"information_model_version is '{written}', but {hint.name} is IM {im}"
                self._remark(codes.IM_VERSION_MISMATCH, message)
            if im:
                return im
        if (im := parse_version(written)) is None:
            stated = f"its IM version is '{written}'" if written else "it states no IM version"
            message = f"the label names no core schema that lddc knows, and {stated}"
            advice = "if this is a PDS4 label, name the core in xsi:schemaLocation, or give --im"
            self._remark(codes.BAD_SCHEMA_HINT, message, xsd, advice)
        return im

    def _add_core(self, im: ImVersion, xsd: Hint | None, rules: Sequence[Hint]) -> bool:
        usual = f"https://pds.nasa.gov/pds4/pds/v1/{CORE_FAMILY}_{im.code}"
        official = True
        for hint in (
            xsd or Hint(CORE_URI, usual + ".xsd"),
            *(rules or [Hint(None, usual + ".sch")]),
        ):
            found = self._sources.find(hint)
            version = core_version(hint.name)
            if found is None and version in builtin_versions() and version:
                found = self._sources.builtin_core(version)[0 if hint.namespace else 1]
                official = False
            if found is None:
                self._remark(codes.SCHEMA_NOT_FOUND, f"{hint.name} was not found", hint, _FETCH)
            elif hint.namespace:
                self._choice.xsds[CORE_URI] = found
            else:
                self._choice.schematrons.append(found)
        if self._choice.xsds:
            self._choice.core = CoreUsed(str(im), official)
        return bool(self._choice.xsds)

    def _require_core_hints(self, im: ImVersion, xsd: Hint | None, rules: Sequence[Hint]) -> None:
        """A label must name the core XSD, and at least one Schematron."""
        core = f"{CORE_FAMILY}_{im.code}"
        if xsd is None:
            if not any(remark.code is codes.BAD_SCHEMA_HINT for remark in self._choice.remarks):
                message = f"xsi:schemaLocation names no schema for {CORE_URI}"
                advice = f"name {core}.xsd and {core}.sch, or give --im or --dictionary"
                self._remark(codes.BAD_SCHEMA_HINT, message, None, advice)
        elif not rules:
            code = codes.BAD_SCHEMA_HINT if self._names_no_rules else codes.SCHEMATRON_NOT_NAMED
            self._remark(code, f"no xml-model instruction names {core}.sch", xsd)

    def _add_dictionaries(self, im: ImVersion, dictionaries: Sequence[Compiled]) -> None:
        for error in (compiled.errors[0] for compiled in dictionaries if compiled.errors):
            reason = f"{error.file}:{error.line}: {error.message}"
            self._remark(
                codes.UNUSABLE_SCHEMA, f"the dictionary does not build for IM {im}: {reason}"
            )
            self._choice.core = None
        for pair in (compiled.pairs[-1] for compiled in dictionaries if compiled.pairs):
            twins = (h for h in self._xsds.values() if family(h.name) == family(pair.xsd.name))
            if pair.namespace not in self._xsds and (twin := next(twins, None)):
                message = f"the label uses {twin.namespace}, but the source is for {pair.namespace}"
                self._remark(codes.DICTIONARY_NOT_USED, message, twin)
            else:
                self._use(pair)
        for pair in (pair for compiled in dictionaries for pair in compiled.pairs[:-1]):
            hint = self._xsds.get(pair.namespace)
            if pair.namespace in self._choice.xsds or (hint and self._sources.find(hint)):
                continue
            if hint:
                message = (
                    f"{hint.name} was not found, so its source was compiled as {pair.xsd.name}"
                )
                self._remark(codes.DEPENDENCY_FROM_SOURCE, message, hint)
            self._use(pair)

    def _use(self, pair: Pair) -> None:
        self._supersede(pair.namespace, family(pair.xsd.name))
        self._choice.xsds[pair.namespace] = pair.xsd
        self._choice.schematrons.append(pair.schematron)

    def _supersede(self, namespace: str, own_family: str) -> None:
        """Forget the hints for a namespace, since other schemas take their place."""
        xsd = self._xsds.pop(namespace, None)
        families = {own_family, family(xsd.name) if xsd else own_family}
        self._rules = [hint for hint in self._rules if family(hint.name) not in families]

    def _add_xsd(self, hint: Hint) -> None:
        assert hint.namespace is not None
        self._choice.reported.add(hint.namespace)
        if (found := self._find(hint)) is None:
            return
        if (defined := self._sources.header(found).namespace) != hint.namespace:
            message = f"{hint.name} is given for {hint.namespace}, but it defines {defined}"
            self._remark(codes.BAD_SCHEMA_HINT, message, hint)
        self._choice.xsds.setdefault(defined, found)
        if remark := self._unnamed_rules(hint):
            self._choice.remarks.append(remark)

    def _unnamed_rules(self, xsd: Hint) -> Remark | None:
        """A remark if the XSD has a Schematron, and the label does not name it."""
        partner = Hint(None, stem(xsd.location) + ".sch")
        is_named = any(family(rules.name) == family(xsd.name) for rules in self._rules)
        if is_named or not self._sources.find(partner):
            return None
        message = f"no xml-model instruction names {partner.name}, so it was not run"
        return Remark(codes.SCHEMATRON_NOT_NAMED, message, xsd)

    def _add_imports(self) -> None:
        """Add what the XSDs import. The label's own choice for a namespace comes first."""
        pending = list(self._choice.xsds.values())
        while pending:
            importer = pending.pop(0)
            for namespace, location in self._sources.header(importer).imports.items():
                if namespace in self._choice.xsds or not location:
                    continue
                hint = Hint(namespace, location)
                found = self._sources.find(hint)
                if found and self._sources.header(found).namespace == namespace:
                    self._choice.xsds[namespace] = found
                    pending.append(found)
                    if remark := self._unnamed_rules(hint):
                        self._choice.unnamed[namespace] = remark
                else:
                    message = f"{hint.name}, which {importer.name} imports, was not found"
                    remark = Remark(codes.SCHEMA_NOT_FOUND, message, None, _FETCH)
                    self._choice.absent_imports.append(remark)

    def _find(self, hint: Hint) -> SchemaFile | None:
        found = self._sources.find(hint)
        if found is None:
            self._remark(codes.SCHEMA_NOT_FOUND, f"{hint.name} was not found", hint, _FETCH)
        return found

    def _remark(
        self, code: Code, message: str, hint: Hint | None = None, advice: str | None = None
    ) -> None:
        self._choice.remarks.append(Remark(code, message, hint, advice))
