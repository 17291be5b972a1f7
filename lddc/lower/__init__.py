"""Lowering: from all that an author can say to plain Ingest_LDD."""

from lddc.lower.run import lower, plain_or_raise

__all__ = ["lower", "plain_or_raise"]
