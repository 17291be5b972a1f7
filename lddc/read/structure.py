"""What can be wrong with the structure of a source, in any format."""

from lddc.findings import Code

NOT_A_DICTIONARY = Code(
    "not-a-dictionary",
    "error",
    "A file holds something other than a dictionary.",
    "The root element of an XML source is Ingest_LDD. Labels are checked by `lddc validate`.",
    "<Product_Observational>",
)
WRONG_XML_NAMESPACE = Code(
    "wrong-xml-namespace",
    "warning",
    "The elements of a source are not in the PDS4 namespace.",
    "The source is read all the same, but it is not a valid PDS4 file.",
    "<Ingest_LDD> without xmlns",
)
UNKNOWN_ELEMENT = Code(
    "unknown-element",
    "error",
    "A source holds an element that Ingest_LDD does not have.",
    "Whatever the element was meant to say would be missing from the schemas.",
    "<maximun_value>10</maximun_value>",
)
MISPLACED_ELEMENT = Code(
    "misplaced-element",
    "error",
    "An element stands in the wrong parent, or is repeated with another value.",
    "It is not clear what the element applies to, or which of two is meant.",
    "<DD_Attribute><minimum_value>0</minimum_value></DD_Attribute>",
)
REPEATED_ELEMENT = Code(
    "repeated-element",
    "warning",
    "An element that is allowed once is given again, with the same value.",
    "Its meaning is plain and it is read, but the source is not a valid Ingest_LDD file.",
    "<element_flag>true</element_flag><element_flag>true</element_flag>",
)
MISSING_ELEMENT = Code(
    "missing-element",
    "error",
    "An element that the schemas depend on is missing or empty.",
    "Names, data types, occurrences, contexts and tests have no safe default.",
    "<DD_Value_Domain> without <value_data_type>",
)
INCOMPLETE_SOURCE = Code(
    "incomplete-source",
    "warning",
    "An element that the standard requires is missing or empty, and a default was used.",
    "The schemas can be made, but the source is not a valid Ingest_LDD file. A dictionary with"
    " no dictionary_type is a Discipline one unless its namespace is known as a mission's, a"
    " missing flag is false, and a missing local_identifier is the name.",
    "<DD_Attribute> without <submitter_name>",
)
BAD_VALUE = Code(
    "bad-value",
    "error",
    "An element's text is not one of the values that it may have.",
    "Flags are true or false, occurrences are whole numbers (or * for no maximum), and"
    " reference, rule and dictionary types come from short lists. Letter case does not matter.",
    "<maximum_occurrences>many</maximum_occurrences>",
)
OUT_OF_ORDER = Code(
    "element-out-of-order",
    "warning",
    "An element stands after one that should follow it.",
    "Its meaning is plain and it is read, but the source is not a valid Ingest_LDD file.",
    "<maximum_value>9</maximum_value><minimum_value>0</minimum_value>",
)
DEPRECATED = Code(
    "deprecated-construct",
    "warning",
    "The source uses a deprecated spelling, data type or core class.",
    "An older spelling is read as its present form: local_identifier in an association as"
    " identifier_reference; extension_of, restriction_of and subclass_of as parent_of;"
    " DD_Association_External as DD_Association; DD_Permissible_Value2 as DD_Permissible_Value.",
    "<reference_type>extension_of</reference_type>",
)
