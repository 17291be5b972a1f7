"""Reading dictionaries: one reader for each source format, and the folders that hold them."""

from lddc.read.project import Project, read_project
from lddc.read.sources import read_source
from lddc.resolve.dependencies import Source

__all__ = ["Project", "Source", "read_project", "read_source"]
