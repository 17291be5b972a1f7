"""Whether a test label did what its name and its expectations promise."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import PurePath

from lddc.compiler import Build
from lddc.findings import Code, Finding, Position, suggest
from lddc.harness.breaches import Breach, breaches_of, kinds
from lddc.harness.expectations import Expectation, read_expectations
from lddc.validate import LabelResult

UNEXPECTED_PASS = Code(
    "unexpected-pass",
    "error",
    "A label with 'fail' in its file name is valid.",
    "The rule or limit that it was written to break no longer works, or the label does not break"
    " it. A warning does not make a label invalid.",
    "test/gain_FAIL.xml, after the maximum of gain was removed",
)
UNMET_EXPECTATION = Code(
    "unmet-expectation",
    "error",
    "A test label does not break what it says that it must.",
    "Some finding of the label must fit every part of each lddc-expect instruction. If the change"
    " is intended, lddc test --accept brings the instructions up to date.",
    '<?lddc-expect rule="gain_in_range"?> in a label whose gain is in range',
)
UNEXPECTED_FAILURE = Code(
    "unexpected-failure",
    "error",
    "A test label also breaks something that it does not say it must.",
    "Mend the label, so that it has only the fault it is meant to show; or, if the second fault is"
    " intended, add an lddc-expect instruction for it.",
    "a label written to test a value list, which also lacks a required attribute",
)
PROMISE_NOT_CHECKED = Code(
    "promise-not-checked",
    "error",
    "A label with 'fail' in its file name could not be fully checked.",
    "A label that is not XML, a rule that raises an error and a missing schema prove nothing about"
    " the dictionary, so none of them counts as the failure that the name promises.",
    "test/gain_FAIL.xml, with a tag that is not closed",
)


@dataclass(frozen=True, slots=True)
class Verdict:
    """One test: one label under one IM version."""

    result: LabelResult
    problems: tuple[Finding, ...] = ()
    """Why the test failed; none if it passed."""

    @property
    def ok(self) -> bool:
        """Whether the label did what it promises."""
        return not self.problems

    @property
    def findings(self) -> tuple[Finding, ...]:
        """What validation found, then any other reason why the test failed."""
        return tuple(dict.fromkeys((*self.result.findings, *self.problems)))

    def to_json(self) -> dict[str, object]:
        """The label as `--format json` shows it."""
        findings = [finding.to_json() for finding in self.findings]
        return {**self.result.to_json(), "ok": self.ok, "findings": findings}


def must_fail(file: str) -> bool:
    """The stewards' convention, which looks at the file's name and not at its folder."""
    return "fail" in PurePath(file).name.lower()


def judge(data: bytes, result: LabelResult, build: Build) -> Verdict:
    """The verdict on the label in `data`, given the result of validating it."""
    expectations, problems = read_expectations(data, result.file)
    top = Position(result.file)
    if not result.checked or not must_fail(result.file):
        problems += [finding for finding in result.findings if finding.severity == "error"]
    if must_fail(result.file) and not result.checked:
        message = "the label was not fully checked, which is not the failure that its name promises"
        problems.append(PROMISE_NOT_CHECKED.at(top, message))
    if must_fail(result.file) and result.valid:
        only = "; it has only warnings or notes" if result.findings else ""
        message = f"the name of this label promises a failure, but it is valid{only}"
        problems.append(UNEXPECTED_PASS.at(top, message, help=_core_hint(build)))
    if expectations and result.checked:
        breaches = breaches_of(result, build)
        holding = [each for each in expectations if each.holds_in(build.im)]
        problems += _unmet(holding, breaches, result.file, build)
        if must_fail(result.file):
            others = kinds(breaches)
            problems += (_unexpected(each, others) for each in unexplained(breaches, holding))
    return Verdict(result, tuple(problems))


def unexplained(breaches: Sequence[Breach], expectations: Sequence[Expectation]) -> list[Breach]:
    """The errors that meet none of the expectations."""
    errors = (each for each in breaches if each.finding.severity == "error")
    return [each for each in errors if not any(map(each.meets, expectations))]


def _unmet(
    expectations: Sequence[Expectation], breaches: Sequence[Breach], file: str, build: Build
) -> Iterator[Finding]:
    for expectation in expectations:
        if any(breach.meets(expectation) for breach in breaches):
            continue
        advice = None if expectation.rule else _core_hint(build)
        rules = (rule for each in build.stack for rule in each.dictionary.rules)
        known = {rule.identifier for rule in rules if rule.is_authors}
        if expectation.rule and expectation.rule not in known:
            close = suggest(expectation.rule, known)
            advice = f"there is no rule '{expectation.rule}'"
            advice += f"; did you mean '{close}'?" if close else ""
        message = f"nothing that the label breaks fits {expectation.parts()}"
        yield UNMET_EXPECTATION.at(Position(file, expectation.line), message, help=advice)


def _unexpected(breach: Breach, breaches: Sequence[Breach]) -> Finding:
    finding = breach.finding
    return UNEXPECTED_FAILURE.at(
        Position(finding.file, finding.line),
        f"the label does not say that it must break this: {finding.message}",
        help=f"mend the label, or add {breach.expectation(breaches)}",
        subject=finding.subject,
    )


def _core_hint(build: Build) -> str | None:
    if build.dictionary.core.official:
        return None
    return "if it is meant to break a hand-written rule of the core, run 'lddc schemas fetch' first"
