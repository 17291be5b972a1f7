"""`lddc template --into`: a dictionary's classes, namespaces and hints, added to a team's label."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from xml.sax.saxutils import quoteattr

from lxml import etree

from lddc.analysis.labels import XSI, Element
from lddc.compiler import Build
from lddc.emit.core import core_schemas
from lddc.emit.markup import SCH
from lddc.emit.splice import Splice
from lddc.findings import Code, Finding, LddcError
from lddc.pds import CORE_URI, ImVersion, core_namespace
from lddc.sample.comments import annotate
from lddc.sample.own_draft import OwnDraft
from lddc.sample.rules import Rules
from lddc.sample.template import Template, chosen_classes, judged, place_classes
from lddc.store import Store
from lddc.validate import LabelResult
from lddc.validate.confined import StoppedError
from lddc.validate.label import Label
from lddc.validate.parsing import RefusedXmlError, parse_xml
from lddc.validate.run import Compiled, Pair, Setup
from lddc.validate.run.checker import Checker
from lddc.validate.run.files import LabelFiles, read_bytes
from lddc.validate.run.hints import Hint, core_version, family, hints_of, parse_version
from lddc.validate.schematron.saxon import Batch

OTHER_VERSION_NAMED = Code(
    "other-version-named",
    "warning",
    "A label that got a dictionary's classes already names another version of its schemas.",
    "The hint was left as it was written. The new classes may not be valid under that version.",
    "lddc template --into, on a label whose xml-model names PDS4_DUST_1Q00_1000.sch after the"
    " dictionary has gone on to 1.1.0.0",
)


class OwnLabel(Label):
    """A label from a file, which remembers its bytes. Raises `LddcError` if it is none."""

    def __init__(self, path: Path) -> None:
        self.data = read_bytes(str(path))
        try:
            super().__init__(self.data, str(path))
        except RefusedXmlError as error:
            reason = "; ".join(filter(None, (error.message, error.help)))
            raise LddcError(f"{path}:{error.line or 1}: {reason}") from error
        name = etree.QName(self.root)
        self.product = name.localname
        if name.namespace != CORE_URI or not self.product.startswith("Product_"):
            raise LddcError(f"{path} is not a PDS4 label: its root is no product of {CORE_URI}")

    def versions(self) -> list[ImVersion]:
        """Its IM version, or failing that its core's; none if a pipeline is to fill them in."""
        named = (core_version(hint.name) for hint in hints_of(self))
        return [each for each in (parse_version(self.im), *named) if each][:1]


def add_to_label(
    label: OwnLabel,
    build: Build,
    schemas: Sequence[Path],
    *,
    minimal: bool = False,
    class_name: str | None = None,
    file: str = "",
) -> Template:
    """The label with each element class that it lacks, or else with one class."""
    dictionary = build.dictionary
    if f"pds:{label.product}" not in dictionary.all_classes:
        raise LddcError(f"{label.file}: IM {build.im} has no {label.product}")
    draft = OwnDraft(dictionary, parse_xml(label.data, keep_comments=False))
    originals = dict(zip(draft.root.iter(etree.Element), label.elements, strict=True))
    chosen = chosen_classes(dictionary, class_name)
    present = tuple(filter(draft.has_class, chosen))
    missing = [key for key in chosen if key not in present]
    if missing and not draft.has_area:
        raise LddcError(
            f"{label.file}: in IM {build.im}, a {label.product} has no Mission_Area or"
            " Discipline_Area, so it cannot hold a dictionary's classes"
        )
    splice = Splice(label.data, label.root)
    findings = list(_name_schemas(splice, label, build))
    if tops := place_classes(draft, missing, full=not minimal):
        draft.link()
        draft.drop_loose_references()
        with suppress(StoppedError):  # Validation reports it.
            Rules.of(build, Store(schemas), file).satisfy(draft)
        annotate(draft, [] if minimal else tops)
    for parent in originals:
        for after, nodes in _additions(draft, parent):
            splice.insert(originals[parent], nodes, None if after is None else originals[after])
    content = splice.to_bytes()
    verdict = _verdict(content, file, build, schemas, Path(label.file))
    template = judged(build, content, verdict, is_made_up=False)
    return replace(template, findings=(*findings, *template.findings), present=present)


def _verdict(
    content: bytes, file: str, build: Build, schemas: Sequence[Path], original: Path
) -> LabelResult:
    """That of `lddc validate --dictionary`, which follows the label's hints for all the rest."""
    pairs = [Pair(each.dictionary.namespace.uri, each.xsd, each.schematron) for each in build.stack]
    setup = Setup(
        lambda im, store: ((core := core_schemas(im, store)).xsd, core.schematron),
        lambda *_: Compiled(pairs, []),
        schemas,
        dictionaries=[Path(build.dictionary.source.at().file)],
        im=[build.im],
    )
    return Checker(setup, LabelFiles([original])).start_bytes(content, file, Batch()).finish()[0]


def _name_schemas(splice: Splice, label: Label, build: Build) -> Iterator[Finding]:
    """Add each prefix and hint that is missing. The findings are about those that disagree."""
    im, root, hints = build.im, label.root, hints_of(label)
    own = build.dictionary.namespace
    spaces = [each.dictionary.namespace for each in build.stack]
    ruleless = [
        each.dictionary.namespace
        for each in build.stack
        if each.dictionary.published and not each.dictionary.published.schematron
    ]
    if root.nsmap.get(own.id, own.uri) != own.uri and own.uri not in root.nsmap.values():
        raise LddcError(
            f"{label.file} gives the prefix {own.id} to {root.nsmap[own.id]}, but the dictionary's"
            f" namespace is {own.uri}; correct the label, or set uri in lddc.toml"
        )
    prefixes = {uri: prefix for prefix, uri in root.nsmap.items() if prefix}
    for prefix, uri in (*((each.id, each.uri) for each in spaces), ("xsi", XSI)):
        if uri not in prefixes:
            prefixes[uri] = prefix
            while prefixes[uri] in root.nsmap:
                prefixes[uri] += "_"
            splice.declare(prefixes[uri], uri)
    locations = []
    for space in (core_namespace(im), *spaces):
        xsd, rules = Hint(space.uri, space.url(im, ".xsd")), Hint(None, space.url(im, ".sch"))
        xsds = [each for each in hints if each.namespace == space.uri]
        families = {family(each.name) for each in (xsd, *xsds)}
        schematrons = [h for h in hints if h.namespace is None and family(h.name) in families]
        if not xsds:
            locations.append(f"{space.uri} {xsd.location}")
        if not schematrons and space not in ruleless:
            text = f'href={quoteattr(rules.location)} schematypens="{SCH}"'
            splice.insert_instruction(etree.PI("xml-model", text))
        for wanted, named in ((xsd, xsds), (rules, schematrons)):
            if named and named[0].name != wanted.name:
                message = f"the label names {named[0].name}, but this is for {wanted.name}"
                at = label.position(hints[named[0]])
                yield OTHER_VERSION_NAMED.at(at, message, help=f"write {wanted.location}")
    if label.version_element is not None and parse_version(label.im) not in (None, im):
        message = f"the label states IM {label.im}, but this is for {im}"
        at = label.position(label.version_element)
        yield OTHER_VERSION_NAMED.at(at, message, help=f"write {im}, or leave out --im")
    if locations:
        splice.extend_attribute(root, f"{prefixes[XSI]}:schemaLocation", locations)


def _additions(draft: OwnDraft, parent: Element) -> Iterator[tuple[Element | None, list[Element]]]:
    """Each new child of an old element with its comment, and the old child that it follows.

    That is the last one which the class does not put later, even in a label that is out of order.
    """
    grammar = draft.grammar
    old = [child for child in parent if child in draft.theirs]
    holder = grammar.class_of(parent)
    if holder is None or len(old) == len(parent):
        return
    ranks = {
        grammar.tag(member.element): rank
        for rank, particle in enumerate(holder.content)
        for member in grammar.options(holder.key, particle)
    }
    for child in parent.iterchildren(etree.Element):
        if child not in draft.theirs:
            comments = [each for each in [child.getprevious()] if isinstance(each, etree._Comment)]
            earlier = [each for each in old if ranks.get(str(each.tag), 0) <= ranks[str(child.tag)]]
            yield earlier[-1] if earlier else None, [*comments, child]
