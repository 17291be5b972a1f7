"""`Report` statements, which the archive's validator passes over."""

from collections.abc import Iterator

from lddc.findings import Code, Finding
from lddc.resolve import ResolvedRule

REPORT_IGNORED = Code(
    "report-ignored",
    "warning",
    "A statement has the type Report, which NASA's Validate ignores.",
    "A Report speaks when its test is true, but Validate shows only failed asserts, so the archive"
    " never sees it. An Assert of the opposite test says the same and is enforced.",
    "<rule_type>Report</rule_type>",
)


def ignored_reports(rule: ResolvedRule) -> Iterator[Finding]:
    """A warning for each `Report` of a rule."""
    for statement in rule.statements:
        if statement.kind == "report":
            yield REPORT_IGNORED.at(
                statement.source.at("type") if statement.source else rule.position,
                f"the rule {rule.identifier} has a Report, which NASA's Validate ignores",
                help=f"make it an Assert, with the test not({statement.test})",
                subject=rule.identifier,
            )
