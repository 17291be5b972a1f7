"""Checks of a resolved dictionary, grouped by subject, each with its explanation beside it."""

from lddc.check.engines import load_with_engines
from lddc.check.run import check
from lddc.check.style import check_style

__all__ = ["check", "check_style", "load_with_engines"]
