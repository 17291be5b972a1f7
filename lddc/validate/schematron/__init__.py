"""Schematron validation: a schema is read, turned into one stylesheet and run on Saxon."""
