"""What Ingest_LDD and format 1 lose to LDDTool's oddities, for `check` and in brief."""

from collections.abc import Sequence

from lddc.findings import Finding, Report, counted
from lddc.oddities import LOSS_CODES, Loss, Subject, losses_of
from lddc.resolve import ResolvedDictionary

_WRONG_IN_ITSELF = ("bad-limit", "limits-cross", "bad-pattern", "ambiguous-content")


def check_losses(dictionary: ResolvedDictionary, earlier: Sequence[Finding]) -> list[Loss]:
    """The losses, but for what `earlier` says is wrong in itself. Format 2 has none."""
    if dictionary.source.format == 2:
        return []
    faulty = {(each.file, each.line) for each in earlier if each.code in _WRONG_IN_ITSELF}
    is_widened = any(each.code == "bad-restriction" for each in earlier)
    return [
        loss
        for loss in losses_of(Subject.of(dictionary))
        if (loss.finding.file, loss.finding.line) not in faulty
        and not (is_widened and loss.finding.code == "restatement-ignored")
        # The notes are about building a source.
        and not (dictionary.published and loss.finding.severity == "note")
    ]


def report_briefly(report: Report, findings: Sequence[Finding]) -> None:
    """Report findings, with one line for all the warnings of losses if people are to read it."""
    lost = [each for each in findings if each.code in LOSS_CODES and each.severity == "warning"]
    if lost:
        report.summary(
            f"The schemas lose {counted(len(lost), 'thing')} that the source states, as LDDTool's"
            " do; lddc check lists each."
        )
    hidden = set(lost) if report.is_for_people else set()
    report.findings(each for each in findings if each not in hidden)
