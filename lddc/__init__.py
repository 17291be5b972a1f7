"""A compiler and test harness for PDS4 local data dictionaries."""

__version__ = "0.1.0"
