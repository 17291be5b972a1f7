"""Checking labels against XSD and Schematron. Each engine is imported when it is first used."""

from lddc.validate.loading import SchemaLoadError, SchemaProblem
from lddc.validate.result import BrokenRule, LabelResult
from lddc.validate.schematron.engine import load_schematron
from lddc.validate.validator import Validator
from lddc.validate.xsd.engine import Engine
from lddc.validate.xsd.libxml2 import load_xsd

__all__ = [
    "BrokenRule",
    "Engine",
    "LabelResult",
    "SchemaLoadError",
    "SchemaProblem",
    "Validator",
    "load_schematron",
    "load_xsd",
]
