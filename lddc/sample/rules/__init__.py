"""Making a sample label satisfy Schematron rules, or break just one."""

from lddc.sample.rules.repair import Rules

__all__ = ["Rules"]
