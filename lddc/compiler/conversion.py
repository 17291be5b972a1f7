"""What a conversion needs to know of the meaning of a source, and so of its dependencies."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path

from lddc import model as m
from lddc.compiler.pipeline import core_facts
from lddc.compiler.published import PublishedPairs
from lddc.findings import Code, Finding, LddcError, counted, has_errors
from lddc.lower import plain_or_raise
from lddc.oddities import Subject, losses_of
from lddc.oddities.beyond import beyond_lddtool
from lddc.oddities.value_lists import FLAG_DISAGREES
from lddc.pds import Core
from lddc.read import Project
from lddc.read.folder import YAML_SUFFIXES
from lddc.resolve import ResolvedDictionary
from lddc.store import Store

FORMAT_2_WOULD = Code(
    "format-2-would-enforce",
    "note",
    "A converted source keeps LDDTool's meaning, and format 2 would make it stricter.",
    "A conversion never changes a verdict, so XML and format 1 give format 1. Raising the number by"
    " hand enforces all that the source states, and refuses what cannot be enforced. lddc check"
    " lists each loss, and lddc diff of the two files shows labels that would break.",
    "lddc convert PDS4_DUST_IngestLDD.xml -o dust.yaml, where an attribute has a specified unit",
)

_MOST_NAMED = 8


def for_target(
    dictionary: m.Dictionary,
    project: Callable[[], Project],
    target: Path,
    core: Core,
    store: Store,
    findings: list[Finding],
) -> m.Dictionary:
    """The dictionary to write: for XML, plain Ingest_LDD that gives the same verdicts.

    `project` reads its dependencies. Raises `LddcError` if a constraint would be lost.
    """
    is_xml = target.suffix.lower() == ".xml"
    has_yaml = {target.suffix.lower(), Path(dictionary.at().file).suffix.lower()} & {*YAML_SUFFIXES}
    if not is_xml and (dictionary.format == 2 or not has_yaml):
        return dictionary
    faults: list[Finding] = []
    if dictionary.format == 2:
        lowered = _lowered(project(), core, store, faults)
        plain = plain_or_raise(lowered, faults)
        findings += beyond_lddtool(lowered.written) if lowered else ()
        return plain
    with suppress(LddcError):  # What keeps it from building does not stop a conversion.
        if (resolved := _lowered(project(), core, store, faults)) and not has_errors(faults):
            findings += _raising(resolved) if has_yaml else ()
            findings += beyond_lddtool(resolved) if is_xml else ()
    return dictionary


def _lowered(
    project: Project, core: Core, store: Store, findings: list[Finding]
) -> ResolvedDictionary | None:
    findings += project.findings
    pairs = PublishedPairs(store, core_facts)
    return pairs.resolve(project.source, core, findings) if project.source else None


def _raising(dictionary: ResolvedDictionary) -> Iterator[Finding]:
    """What would change with `format: 2`."""
    subject = Subject.of(dictionary)
    losses = [each for each in losses_of(subject) if each.finding.severity == "warning"]
    measured = (use.attribute for use in subject.uses if subject.defines(use.member))
    units = (
        f"the unit of {each.name}"
        for each in measured
        if each.source
        and each.source.domain.specified_unit
        and dictionary.attributes[each.key].units[1:]
    )
    # A list that is said not to be enumerated is mended by --fix, but refused in format 2.
    kept = [each for each in losses if each.rules and each.finding.code != FLAG_DISAGREES.name]
    gains = [*dict.fromkeys((*(rule.what for each in kept for rule in each.rules), *units))]
    mended = {each.finding for each in kept}
    refusals = [*dict.fromkeys(e.finding.message for e in losses if e.finding not in mended)]
    at = dictionary.source.at("format")
    if gains:
        message = f"format: 2 would begin to enforce {_some(gains, ', ')}"
        advice = "the converted source keeps its meaning; to have these, raise the number in YAML"
        yield FORMAT_2_WOULD.at(at, message, help=advice, subject="enforced")
    if refusals:
        message = f"format: 2 would refuse {counted(len(refusals), 'statement')} with no effect"
        yield FORMAT_2_WOULD.at(at, message, help=_some(refusals, "; "), subject="refused")


def _some(texts: list[str], separator: str) -> str:
    more = len(texts) - _MOST_NAMED
    return separator.join(texts[:_MOST_NAMED]) + (f"{separator}and {more} more" if more > 0 else "")
