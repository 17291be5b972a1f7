"""`lddc validate`: many labels, each checked against the schemas that it names."""

from lddc.validate.run.remarks import parse_levels
from lddc.validate.run.reporting import report_validation
from lddc.validate.run.setup import Compiled, Pair, Setup
from lddc.validate.run.validation import Validation

__all__ = ["Compiled", "Pair", "Setup", "Validation", "parse_levels", "report_validation"]
