"""Lowering: from all that an author can say to plain Ingest_LDD."""

from lddc.lower.run import lower

__all__ = ["lower"]
