"""What can be wrong with the way that a label names its schemas."""

from lddc.findings import Code

SCHEMA_NOT_FOUND = Code(
    "schema-not-found",
    "error",
    "A label names an XSD or a Schematron that lddc cannot find, so it is not fully checked.",
    "lddc validate never uses the network. Get the file with `lddc schemas fetch`, or give its "
    "folder with --schemas. A path is followed only within the folders given. For the XSD of a "
    "namespace that the label does not use, this is a warning.",
    '<?xml-model href="https://pds.nasa.gov/pds4/geom/v1/PDS4_GEOM_1Q00_19B0.sch"?>',
)
UNUSABLE_SCHEMA = Code(
    "unusable-schema",
    "error",
    "The schemas for a label do not load, so it is not checked.",
    "A schema is damaged, uses something that lddc does not run, or tries to read another file; "
    "or the dictionary given does not compile for the label's IM version.",
    "<sch:assert test=\"doc('codes.xml')//code = .\">",
)
BAD_SCHEMA_HINT = Code(
    "bad-schema-hint",
    "error",
    "A label does not name its schemas as it must.",
    "xsi:schemaLocation holds pairs of a namespace and the XSD that defines it, the core's among "
    "them, and an xml-model instruction names each Schematron. For a namespace that the label "
    "does not use, this is a warning.",
    'xsi:schemaLocation="https://pds.nasa.gov/pds4/pds/v1/PDS4_PDS_1Q00.xsd"',
)
SCHEMATRON_NOT_NAMED = Code(
    "schematron-not-named",
    "warning",
    "A label names an XSD, but not the Schematron that goes with it.",
    "Value lists and rules are in the Schematron, and NASA's Validate runs only those that the "
    "label names. Add an xml-model instruction for it.",
    'xsi:schemaLocation="... PDS4_GEOM_1Q00_19B0.xsd", with no xml-model for the .sch',
)
SCHEMA_VERSION_MISMATCH = Code(
    "schema-version-mismatch",
    "error",
    "A label names an XSD and a Schematron of different versions.",
    "The two files of a dictionary are made together, and must have the same version.",
    "PDS4_PDS_1Q00.xsd with PDS4_PDS_1P00.sch",
)
IM_VERSION_MISMATCH = Code(
    "im-version-mismatch",
    "error",
    "The information_model_version of a label is not that of its core schema.",
    "Change whichever is out of date. To check labels that hold a placeholder, give --im.",
    "<information_model_version>1.25.0.0</information_model_version> with PDS4_PDS_1Q00.xsd",
)
DICTIONARY_NOT_USED = Code(
    "dictionary-not-used",
    "warning",
    "A label uses another namespace than the dictionary given, so the source was not applied.",
    "This happens when a new major version moves the namespace from /v1 to /v2. Change the "
    "label's namespace, or set the URI in lddc.toml.",
    'xmlns:demo="http://pds.nasa.gov/pds4/demo/v1", with version 2.0.0.0 of demo',
)
DEPENDENCY_FROM_SOURCE = Code(
    "dependency-from-source",
    "note",
    "A published schema was not found, and the source of that dependency was used instead.",
    "With --dictionary, other namespaces use the schemas that the label names. The copy under "
    "src/dependencies stands in for one that is not found, and may be of another version.",
    "lddc validate labels --dictionary ldd-rings, with no PDS4_GEOM file in the cache",
)
NOT_A_LABEL = Code(
    "not-a-label",
    "warning",
    "An XML file in a folder is plainly no PDS4 label, so it was skipped.",
    "Nothing in it has a PDS4 namespace, names a PDS4 schema or has the name of a part of a label. "
    "Leave it out with --exclude. A file given by name, or ending in .lblx, is never skipped.",
    "a data file notes.xml, whose root element is <notes>",
)
