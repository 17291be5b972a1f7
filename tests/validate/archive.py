"""Small PDS4 labels that name their schemas, for runs against the built-in core."""

import os

from lddc.api.labels import builtin_core

PDS = "http://pds.nasa.gov/pds4/pds/v1"
DEMO = "http://pds.nasa.gov/pds4/demo/v1"


def product(im="1.26.0.0", xsd="1Q00", rules="1Q00", *, models=(), locations="", area=""):
    """Lines: 1 the Schematrons, 2 the root, 5 the IM version, 7 the Discipline_Area."""
    hrefs = [f"{PDS}/PDS4_PDS_{rules}.sch"] * bool(rules) + list(models)
    locations = f"{PDS} {PDS}/PDS4_PDS_{xsd}.xsd " * bool(xsd) + locations
    return f"""{"".join(f'<?xml-model href="{href}"?>' for href in hrefs)}
<Product_Ancillary xmlns="{PDS}" xmlns:d="{DEMO}" xsi:schemaLocation="{locations}" \
xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"><Identification_Area>
<logical_identifier>urn:nasa:pds:dust:data:notes</logical_identifier>
<version_id>1.0</version_id><title>Notes</title>
<information_model_version>{im}</information_model_version>
<product_class>Product_Ancillary</product_class></Identification_Area>
<Context_Area><Discipline_Area>{area}</Discipline_Area></Context_Area>
<File_Area_Ancillary><File><file_name>notes.txt</file_name></File><Stream_Text>
<offset unit="byte">0</offset><parsing_standard_id>7-Bit ASCII Text</parsing_standard_id>
<record_delimiter>Carriage-Return Line-Feed</record_delimiter></Stream_Text></File_Area_Ancillary>
</Product_Ancillary>"""


def deadly_core(im, store):
    """Ends the process on IM 1.25.0.0, and raises on 1.24.0.0, as a bug would."""
    if im.code == "1P00":
        os._exit(9)
    if im.code == "1O00":
        raise KeyError(im)
    return builtin_core(im, store)
