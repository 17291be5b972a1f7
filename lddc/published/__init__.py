"""Reading a published XSD and Schematron as a dictionary, and finding those that a source needs."""
