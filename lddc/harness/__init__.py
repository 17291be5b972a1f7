"""`lddc test`: checking a dictionary's test labels against what their names promise."""

from lddc.harness.coverage import Coverage
from lddc.harness.expectations import Expectation, read_expectations, write_expectations
from lddc.harness.run import SuiteResult, run_tests
from lddc.harness.suite import Suite
from lddc.harness.verdict import Verdict

__all__ = [
    "Coverage",
    "Expectation",
    "Suite",
    "SuiteResult",
    "Verdict",
    "read_expectations",
    "run_tests",
    "write_expectations",
]
