"""Choosing the schemas for a label from its hints, and saying what is wrong with those."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from pathlib import PurePath
from typing import NamedTuple
from urllib.parse import quote

from lddc.findings import Code, Finding
from lddc.pds import CORE_URI, ImVersion, builtin_versions
from lddc.store import SchemaFile
from lddc.validate.result import CoreUsed
from lddc.validate.run import codes
from lddc.validate.run.finder import Found
from lddc.validate.run.given import Given
from lddc.validate.run.hints import CORE_FAMILY, Hint, core_version, family, parse_version, stem
from lddc.validate.run.remarks import Remark
from lddc.validate.run.setup import Compiled, Pair
from lddc.validate.xsd.documents import Header

_FETCH = "run 'lddc schemas fetch' on the label, or give the file's folder with --schemas"


class Sources(NamedTuple):
    """Where schemas come from."""

    find: Callable[[Hint, str | None], Found]
    """Takes a hint, and the folder of the file that gives it."""
    header: Callable[[SchemaFile], Header]
    builtin_core: Callable[[ImVersion], tuple[SchemaFile, SchemaFile]]
    dictionaries: Callable[[ImVersion], Sequence[Compiled]]
    given: Given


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
    shadowed: list[Finding] = field(default_factory=list)
    """A warning for each file that was chosen over a different one of the same name."""


class Chooser:
    """Makes the choice for one list of hints. Raises `SchemaLoadError` for a damaged XSD."""

    def __init__(self, hints: Sequence[Hint], folder: str | None, sources: Sources) -> None:
        self._folder = folder
        self._sources = sources
        self._choice = Choice()
        self._xsds: dict[str, Hint] = {}
        self._rules = [hint for hint in hints if hint.namespace is None and hint.location]
        self._misfits: dict[Hint, str] = {}
        self._names_no_rules = not self._rules
        for hint in hints:
            if not hint.location:
                fault = "an xml-model instruction has no href"
                if hint.namespace:
                    fault = f"xsi:schemaLocation must hold pairs, and {hint.namespace} is left over"
                word = hint.namespace or ""  # It may be a file, whose namespace is not known.
                is_namespace = ":" in word and not word.lower().endswith(".xsd")
                named = (word,) if is_namespace and word != CORE_URI else ()
                self._remark(codes.BAD_SCHEMA_HINT, fault, hint, None, named)
            elif hint.namespace is not None:
                self._xsds.setdefault(hint.namespace, hint)

    def choose(self, written: str | None, forced: ImVersion | None) -> Choice:
        """The choice for a label whose IM version is `written`, or is taken to be `forced`."""
        given = self._sources.given
        if forced:
            self._supersede(CORE_URI, CORE_FAMILY)
        self._add_given(given)
        self._compare_versions()
        named_xsd = self._xsds.pop(CORE_URI, None)
        named_rules = [hint for hint in self._rules if family(hint.name) == CORE_FAMILY]
        self._rules = [hint for hint in self._rules if hint not in named_rules]
        im = forced or self._im_version(written, named_xsd, named_rules)
        if im is None or not self._add_core(im, named_xsd, named_rules):
            return self._choice
        dictionaries = self._sources.dictionaries(im)
        if not (dictionaries or forced or given.xsds or given.schematrons):
            self._require_core_hints(im, named_xsd, named_rules)
        self._add_dictionaries(im, dictionaries)
        for hint in self._xsds.values():
            self._add_xsd(hint)
        for hint in self._rules:
            if found := self._take(hint):
                self._choice.schematrons.append(found)
        self._add_imports()
        self._explain_misfits()
        return self._choice

    def _add_given(self, given: Given) -> None:
        """An XSD replaces the one for its namespace, and a Schematron those of its dictionary.

        A Schematron whose name says nothing goes with each XSD given whose namespace it declares.
        """
        replaced = {family(rules.name) for rules in given.schematrons}
        known = {family(hint.name) for hint in self._rules}
        known |= {family(xsd.name) for xsd in given.xsds.values()}
        unknown = [
            uris for file, uris in given.schematrons.items() if family(file.name) not in known
        ]
        for namespace, xsd in given.xsds.items():
            self._choice.xsds[namespace] = xsd
            named = self._xsds.pop(namespace, xsd)
            is_declared = namespace != CORE_URI and any(namespace in uris for uris in unknown)
            if is_declared or family(xsd.name) in replaced:
                replaced |= {family(named.name), family(xsd.name)}
            elif namespace != CORE_URI and not self._names_rules_for(named.name):
                hint = Hint(namespace, quote(xsd.name))
                if remark := self._unnamed_rules(hint, _folder_of(xsd)):
                    self._choice.unnamed[namespace] = remark
        self._rules = [hint for hint in self._rules if family(hint.name) not in replaced]
        self._choice.schematrons += given.schematrons

    def _compare_versions(self) -> None:
        for rules in self._rules:
            xsds = [xsd for xsd in self._xsds.values() if family(xsd.name) == family(rules.name)]
            if xsds and all(stem(xsd.name).upper() != stem(rules.name).upper() for xsd in xsds):
                message = f"{rules.name} and {xsds[0].name} are of different versions"
                self._remark(codes.SCHEMA_VERSION_MISMATCH, message, rules)

    def _im_version(
        self, written: str | None, xsd: Hint | None, rules: Sequence[Hint]
    ) -> ImVersion | None:
        """The version of the core that is given or named, or else the one that the label states."""
        given = self._choice.xsds.get(CORE_URI)
        if given and (im := parse_version(self._sources.header(given).version)):
            return im
        versions = [(hint, core_version(hint.name)) for hint in (xsd, *rules) if hint]
        if xsd and (found := self._find(xsd).file):
            versions.insert(0, (xsd, parse_version(self._sources.header(found).version)))
        if named := [(hint, im) for hint, im in versions if im]:
            hint, im = named[0]
            # If it is the Schematron's, the XSD alone is amiss, and that has been said.
            is_said = any(each.hint in rules for each in self._choice.remarks)
            fitting = [str(version) for _, version in (named if is_said else named[:1])]
            if written is not None and written not in fitting:
                message = f"information_model_version is '{written}', but {hint.name} is IM {im}"
                self._remark(codes.IM_VERSION_MISMATCH, message)
            return im
        if (im := parse_version(written)) is None:
            stated = f"its IM version is '{written}'" if written else "it states no IM version"
            message = f"the label names no core schema that lddc knows, and {stated}"
            advice = "if this is a PDS4 label, name the core in xsi:schemaLocation, or give --im"
            self._remark(codes.BAD_SCHEMA_HINT, message, xsd, advice)
        return im

    def _add_core(self, im: ImVersion, xsd: Hint | None, rules: Sequence[Hint]) -> bool:
        usual = f"https://pds.nasa.gov/pds4/pds/v1/{CORE_FAMILY}_{im.code}"
        given = self._choice.xsds.get(CORE_URI)
        wanted = [] if given else [xsd or Hint(CORE_URI, usual + ".xsd")]
        own = (CORE_FAMILY, family(given.name) if given else CORE_FAMILY)
        if all(family(file.name) not in own for file in self._sources.given.schematrons):
            wanted += rules or [Hint(None, usual + ".sch")]
        official = True
        for hint in wanted:
            search, version = self._find(hint), core_version(hint.name)
            if search == Found() and version and version in builtin_versions():
                found = self._sources.builtin_core(version)[0 if hint.namespace else 1]
                official = False
            elif taken := self._take(hint):
                found = taken
            else:
                continue
            if hint.namespace:
                self._choice.xsds[CORE_URI] = found
            else:
                self._choice.schematrons.append(found)
        if CORE_URI in self._choice.xsds:
            self._choice.core = CoreUsed(str(im), official)
        return self._choice.core is not None

    def _require_core_hints(self, im: ImVersion, xsd: Hint | None, rules: Sequence[Hint]) -> None:
        """A label must name the core XSD, and at least one Schematron."""
        core = f"{CORE_FAMILY}_{im.code}"
        if xsd is None:
            said = (each for each in self._choice.remarks if not each.namespaces)
            if not any(remark.code is codes.BAD_SCHEMA_HINT for remark in said):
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
            if pair.namespace in self._choice.xsds or (hint and self._find(hint) != Found()):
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
        if (found := self._take(hint)) is None:
            return
        if (defined := self._sources.header(found).namespace) != hint.namespace:
            self._misfits[hint] = defined  # Xerces does not use such a file for either namespace.
            return
        self._choice.xsds[defined] = found
        if remark := self._unnamed_rules(hint, self._folder):
            self._choice.remarks.append(remark)

    def _explain_misfits(self) -> None:
        """A label is at fault if it uses the hint's namespace, or lacks the one that was meant."""
        for hint, defined in self._misfits.items():
            message = f"{hint.name} is given for {hint.namespace}, but it defines {defined}"
            namespaces = (str(hint.namespace), *({defined} - self._choice.xsds.keys()))
            self._remark(codes.BAD_SCHEMA_HINT, message, hint, None, namespaces)
            self._choice.reported.update(namespaces)

    def _names_rules_for(self, xsd: str) -> bool:
        given = [file.name for file in self._sources.given.schematrons]
        return family(xsd) in map(family, [*given, *(hint.name for hint in self._rules)])

    def _unnamed_rules(self, xsd: Hint, folder: str | None) -> Remark | None:
        """A remark if the XSD has a Schematron, and the label does not name it."""
        partner = Hint(None, stem(xsd.location) + ".sch")
        if self._names_rules_for(xsd.name) or not self._sources.find(partner, folder).file:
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
                folder = _folder_of(importer) if hint.is_local else None
                found, shadowed, _ = self._sources.find(hint, folder)
                if found and self._sources.header(found).namespace == namespace:
                    self._choice.xsds[namespace] = found
                    self._choice.shadowed += filter(None, [shadowed])
                    pending.append(found)
                    if remark := self._unnamed_rules(hint, folder):
                        self._choice.unnamed[namespace] = remark
                else:
                    message = f"{hint.name}, which {importer.name} imports, was not found"
                    remark = Remark(codes.SCHEMA_NOT_FOUND, message, None, _FETCH)
                    self._choice.absent_imports.append(remark)

    def _find(self, hint: Hint) -> Found:
        return self._sources.find(hint, self._folder if hint.is_local else None)

    def _take(self, hint: Hint) -> SchemaFile | None:
        """The file for a hint, with whatever there is to say about the search."""
        found, shadowed, is_outside = self._find(hint)
        self._choice.shadowed += filter(None, [shadowed])
        if found is None:
            message, advice = f"{hint.name} was not found", _FETCH
            if is_outside:
                message = f"{hint.location} is outside the folders given, so it was not used"
                advice = "give its folder with --schemas"
            namespaces = (hint.namespace,) if hint.namespace and hint.namespace != CORE_URI else ()
            self._remark(codes.SCHEMA_NOT_FOUND, message, hint, advice, namespaces)
        return found

    def _remark(
        self,
        code: Code,
        message: str,
        hint: Hint | None = None,
        advice: str | None = None,
        namespaces: tuple[str, ...] = (),
    ) -> None:
        self._choice.remarks.append(Remark(code, message, hint, advice, namespaces))


def _folder_of(file: SchemaFile) -> str | None:
    return str(PurePath(file.path).parent) if file.path else None
