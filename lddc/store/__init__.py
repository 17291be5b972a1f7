"""Published schema files: where they are looked for, and how they get into the user's cache."""

from lddc.store.folders import file_name
from lddc.store.search import SchemaFile, Store, cache_folder

__all__ = ["SchemaFile", "Store", "cache_folder", "file_name"]
