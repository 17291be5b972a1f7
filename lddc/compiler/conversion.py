"""What a conversion needs to know of the meaning of a source, and so of its dependencies."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from lddc import model as m
from lddc.compiler.pipeline import compile_project, core_facts, load_project
from lddc.compiler.published import PublishedPairs
from lddc.findings import Code, Finding, LddcError, Position, counted, has_errors
from lddc.findings.report import COULD_NOT_RUN
from lddc.findings.source import one_line
from lddc.lower.handover import ingest_ldd
from lddc.oddities import LOSS_CODES, Loss, Subject
from lddc.oddities.value_lists import FLAG_DISAGREES
from lddc.pds import Core, ImVersion
from lddc.published.codes import ABOUT_PAIRS
from lddc.read.folder import YAML_SUFFIXES
from lddc.read.project import project_of, read_project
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


class Trial(NamedTuple):
    """What a build makes of a dictionary that is to be converted."""

    dictionary: m.Dictionary
    findings: Sequence[Finding]
    lowered: ResolvedDictionary | None = None
    """None after an error in reading or lowering, since it could then lack a constraint."""
    losses: Sequence[Loss] = ()


def try_building(
    source: Path,
    has_folder: bool,
    dependencies: Sequence[Path],
    im: ImVersion,
    store: Store,
    dictionary: m.Dictionary,
) -> Trial:
    """Compile what was read from a source. A sheet or a script has no folder to add to that."""
    try:
        project = (
            read_project(source, dependencies)
            if has_folder
            else project_of(dictionary, dependencies)
        )
        if project.unread and (project := load_project(source, dependencies, store)).source:
            # Once it is a source, the checks can refuse it.
            project = replace(project, source=replace(project.source, published=None))
            return Trial(dictionary, compile_project(project, (), store).findings)
        built = compile_project(project, [im], store)
    except LddcError as error:
        return Trial(dictionary, [COULD_NOT_RUN.at(Position(str(source)), str(error))])
    return Trial(dictionary, built.findings, built.lowered, built.losses)


def try_lowering(dictionary: m.Dictionary, dependencies: Sequence[Path], core: Core) -> Trial:
    """Lower a dictionary that was made in Python, with none of the checks of a build."""
    project, pairs = project_of(dictionary, dependencies), PublishedPairs(Store(), core_facts)
    findings = [*project.findings]
    lowered = pairs.resolve(project.source, core, findings) if project.source else None
    return Trial(dictionary, findings, None if has_errors(findings) else lowered)


def for_target(trial: Trial, target: Path, findings: list[Finding]) -> m.Dictionary:
    """The dictionary to write: for XML, plain Ingest_LDD that gives the same verdicts.

    Raises `LddcError` if a constraint would be lost. Other faults do not stop a conversion.
    """
    dictionary, lowered = trial.dictionary, trial.lowered
    findings += (each for each in trial.findings if each.code in ABOUT_PAIRS)
    suffixes = {target.suffix.lower(), Path(dictionary.at().file).suffix.lower()}
    if lowered and dictionary.format == 1 and suffixes & {*YAML_SUFFIXES}:
        findings += _raising(lowered, trial.losses)
    if target.suffix.lower() != ".xml":
        return dictionary
    if lowered is None and dictionary.format == 2:
        errors = (each for each in trial.findings if each.severity == "error")
        lines = "".join(f"\n{one_line(each)}; {each.help or 'mend it'}" for each in errors)
        raise LddcError(f"the Ingest_LDD would not enforce all that the dictionary states:{lines}")
    plain = ingest_ldd(lowered, findings) if lowered else dictionary
    return plain if dictionary.format == 2 else dictionary


def _raising(dictionary: ResolvedDictionary, losses: Sequence[Loss]) -> Iterator[Finding]:
    """What would change with `format: 2`."""
    subject = Subject.of(dictionary)
    losses = [e for e in losses if e.finding.severity == "warning" and e.finding.code in LOSS_CODES]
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
