"""Checking labels against XSD and Schematron. `validator` has the class that does both."""

from lddc.validate.loading import Engine, SchemaLoadError, SchemaProblem
from lddc.validate.result import BrokenRule, LabelResult
from lddc.validate.schematron.program import load_schematron
from lddc.validate.xsd.compiling import load_xsd

__all__ = [
    "BrokenRule",
    "Engine",
    "LabelResult",
    "SchemaLoadError",
    "SchemaProblem",
    "load_schematron",
    "load_xsd",
]
