"""Writing a dictionary as a source again: Ingest_LDD XML, YAML, or a sheet for review."""
