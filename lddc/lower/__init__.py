"""Lowering: from all that an author can say to plain Ingest_LDD."""
