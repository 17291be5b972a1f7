"""Making a sample label satisfy Schematron rules, or break just one."""

from lddc.sample.rules.repair import Fault, Rules

__all__ = ["Fault", "Rules"]
