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

__all__ = [
    "Code",
    "Finding",
    "LddcError",
    "Position",
    "RuleSite",
    "Severity",
    "has_errors",
    "suggest",
]
