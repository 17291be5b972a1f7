"""Collects a dictionary's test labels as pytest items, for projects that set `lddc_dictionaries`.

pytest loads this module in every project that has lddc installed, so it imports nothing itself.
"""

import pytest


def pytest_addoption(parser: pytest.Parser) -> None:
    """Declare the settings."""
    parser.addini("lddc_dictionaries", "dictionary folders whose labels are tests", type="paths")
    parser.addini("lddc_im", "IM versions to test (default: pds4_versions.txt)", type="args")
    parser.addini("lddc_deps", "dependencies that are not under src/dependencies/", type="paths")
    parser.addini("lddc_schemas", "folders searched for schema files", type="paths")
