"""What lddc tells its users: findings, their codes, and one printer for each output format."""

from lddc.findings.record import (
    Code,
    Finding,
    LddcError,
    Position,
    RuleSite,
    Severity,
    has_errors,
    suggest,
)
from lddc.findings.report import FORMATS, Case, Report, counted, open_report

__all__ = [
    "FORMATS",
    "Case",
    "Code",
    "Finding",
    "LddcError",
    "Position",
    "Report",
    "RuleSite",
    "Severity",
    "counted",
    "has_errors",
    "open_report",
    "suggest",
]
