"""A starting suite of test labels for a dictionary."""

from lddc.sample.suite.generate import Generated, generate_tests

__all__ = ["Generated", "generate_tests"]
