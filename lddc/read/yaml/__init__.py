"""The YAML source format. `keys` defines it, for the reader, the writer and the JSON Schema."""
