"""What changed between two versions of a dictionary, and which labels that breaks."""

from lddc.diff.change import Change
from lddc.diff.comparison import Comparison
from lddc.diff.run import diff_dictionaries
from lddc.diff.witness.labels import ChangedLabel

__all__ = ["Change", "ChangedLabel", "Comparison", "diff_dictionaries"]
