"""Compiling rules without XPath to ordinary `DD_Rule`s."""

from lddc.lower.shortcuts.expand import expand_rules
from lddc.lower.shortcuts.outline import Outline

__all__ = ["Outline", "expand_rules"]
