"""Checking labels against one fixed set of schemas."""

from collections.abc import Callable, Container, Iterable, Sequence
from functools import partial

from lddc.findings import Finding
from lddc.store import SchemaFile
from lddc.validate.confined import StoppedError, checked_timeout, timeout_in_force
from lddc.validate.label import Label, Names, refusal, split_name
from lddc.validate.loading import Engine, SchemaLoadError
from lddc.validate.parsing import RefusedXmlError
from lddc.validate.result import LabelResult
from lddc.validate.schematron.engine import Outcome, SchematronEngine
from lddc.validate.schematron.messages import NOT_APPLIED, RULES_STOPPED, RuleReport, stopped
from lddc.validate.schematron.program import load_schematron
from lddc.validate.schematron.saxon import Batch, start_saxon
from lddc.validate.xsd.engine import XsdEngine
from lddc.validate.xsd.faults import Fault
from lddc.validate.xsd.messages import FaultReport

_Make = Callable[..., LabelResult]


class Validator:
    """XSDs and Schematrons, loaded once for any number of labels.

    Imports are resolved by namespace among `xsds`; nothing is read from a file or the network.
    With `trace`, each result also says which rules fired and which elements were used.
    `timeout` is the seconds that the rules have for each label; None means the limit in force.
    Raises `SchemaLoadError` with every reason why the schemas do not load.
    """

    def __init__(
        self,
        xsds: Sequence[SchemaFile],
        schematrons: Sequence[SchemaFile],
        *,
        engine: Engine = "auto",
        trace: bool = False,
        timeout: float | None = None,
    ) -> None:
        self._timeout = None if timeout is None else checked_timeout(timeout)
        if schematrons:
            start_saxon()
        try:
            self._xsd = XsdEngine(xsds, engine)
        except SchemaLoadError as error:
            raise SchemaLoadError(error.problems + load_schematron(schematrons)) from None
        self._rules = SchematronEngine(schematrons, trace=trace)
        self._names = Names(self._xsd.prefixes)
        self._trace = trace

    def validate(self, data: bytes, file: str, *, im: str | None = None) -> LabelResult:
        """Check the label in `data`, as if its information_model_version were `im` if given."""
        try:
            label = Label(data, file)
        except RefusedXmlError as error:
            return unparsed(error, file, im)
        if im:
            label.replace_im(im)
        return self.check(label, im or label.im)

    def check(self, label: Label, im: str | None) -> LabelResult:
        """Check a label that is already parsed. It cannot be used again afterwards."""
        return self.start(label, Batch(), partial(LabelResult, label.file, im))()

    def start(
        self, label: Label, batch: Batch, result: _Make, explained: Container[str] = ()
    ) -> Callable[[], LabelResult]:
        """Apply the XSDs, and leave the rules to a batch. What this gives finishes the check.

        `result` makes a result from its other fields. The caller says why the namespaces in
        `explained` have no schema, so this does not.
        """
        seconds = self._timeout or timeout_in_force()
        outcome = self._rules.start(label, seconds, batch)
        try:  # This trims some values, so the rules have taken their copy first.
            faults, stops = self._xsd.faults(label.root, seconds, len(label.elements)), []
        except StoppedError as error:
            faults, stops = [], [stopped(label, "an assertion of an XSD", str(error))]
        del label.elements  # They are quicker to free now, and most labels never need them again.
        return lambda: self._finish(label, faults, stops, outcome(), result, explained)

    def _finish(
        self,
        label: Label,
        faults: Sequence[Fault],
        stops: Sequence[Finding],
        outcome: Outcome,
        result: _Make,
        explained: Container[str],
    ) -> LabelResult:
        if self._trace:
            result = partial(result, reached=frozenset(outcome.reached), used=_used(label))
        if not (faults or stops or outcome.failures or outcome.crashes):
            return result()
        wording = FaultReport(label, self._names, self._xsd.declarations)
        rules = RuleReport(label, self._names, outcome, faults)
        lacking = {fault.element for fault in faults if wording.lacks_schema(fault)}
        known = {element for element in lacking if split_name(str(element.tag))[0] in explained}
        shown = (f for f in faults if f.element not in known and not rules.says_better(f))
        findings = in_order([*map(wording.finding, shown), *rules.findings(), *stops])
        return result(
            findings=findings,
            checked=not lacking and all(finding.code not in NOT_APPLIED for finding in findings),
            broken=tuple(map(rules.broken, outcome.failures)),
            xsd_lines=tuple(sorted({label.position(f.element).line or 1 for f in faults})),
        )


def unparsed(error: RefusedXmlError, file: str, im: str | None = None) -> LabelResult:
    """The result for a label that cannot be parsed, so that no schema was applied to it."""
    return LabelResult(file, im, (refusal(error, file),), checked=False)


def unless_stopped(result: LabelResult) -> LabelResult:
    """For a search, which cannot wait out the limit on each trial. Raises `StoppedError`."""
    for finding in result.findings:
        if finding.code == RULES_STOPPED.name:
            raise StoppedError(finding.message)
    return result


def in_order(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    """Findings by line, with only the first of any that read the same."""
    distinct: dict[object, Finding] = {}
    for finding in findings:
        distinct.setdefault((finding.line, finding.severity, finding.message), finding)
    return tuple(sorted(distinct.values(), key=lambda finding: finding.line or 0))


def _used(label: Label) -> frozenset[tuple[str, str]]:
    pairs = ((element.getparent(), element) for element in label.elements)
    return frozenset(("" if up is None else str(up.tag), str(down.tag)) for up, down in pairs)
