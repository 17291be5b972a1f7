"""What is reported about published schemas."""

from lddc.findings import Code
from lddc.store.search import SCHEMA_SHADOWED

PUBLISHED_UNUSABLE = Code(
    "published-unusable",
    "error",
    "A published XSD or Schematron cannot be read as a dictionary.",
    "It is not well-formed, does not load, is the core, or imports a schema that was not found."
    " Imports are looked for beside it, under --schemas and in the cache.",
    "PDS4_CART_1Q00_1970.xsd, with no PDS4_GEOM_1Q00_19B0.xsd to be found",
)
NOT_IN_INGEST = Code(
    "not-in-ingest-ldd",
    "warning",
    "A published schema says something that Ingest_LDD cannot.",
    "Labels are still checked against the published files. Manuals, templates and converted"
    " sources have the nearest thing, and diff counts it as breaking wherever it could hide a"
    " change.",
    '<xs:totalDigits value="4"/>',
)
PUBLISHED_DEPENDENCY = Code(
    "published-dependency",
    "note",
    "A dependency is taken from its published XSD and Schematron.",
    "It is the newest that was found for the IM version, and another machine may have a newer"
    " one. To settle which, set pin under [namespace.ID] in lddc.toml.",
    "a reference to geom.Vector, with no source of geom under src/dependencies",
)
PUBLISHED_MISMATCH = Code(
    "published-mismatch",
    "warning",
    "A published schema is used with other files than those that it names.",
    "It was made for another IM version, its core or an import that it makes no use of was not"
    " found, or it has no version number. What is used in their place may differ in its types.",
    "a schema for IM 1.4.0.0, whose core is neither built in nor under --schemas",
)

ABOUT_PAIRS = tuple(
    code.name for code in (NOT_IN_INGEST, PUBLISHED_DEPENDENCY, PUBLISHED_MISMATCH, SCHEMA_SHADOWED)
)
"""Codes that even a command which leaves out the findings of the checks must show."""

OF_THE_READING = ("duplicate-name", "limit-not-enforced", "restatement-ignored")
"""Codes that would speak of how a pair was written as Ingest_LDD, and not of the pair."""
