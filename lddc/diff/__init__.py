"""What changed between two versions of a dictionary, and which labels that breaks."""

from lddc.diff.change import Change
from lddc.diff.comparison import Comparison
from lddc.diff.labels import ChangedLabel
from lddc.diff.run import diff_dictionaries

__all__ = ["Change", "ChangedLabel", "Comparison", "diff_dictionaries"]
