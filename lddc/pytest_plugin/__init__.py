"""Collects a dictionary's test labels as pytest items, for projects that set `lddc_dictionaries`.

pytest loads this module in every project that has lddc installed, so the rest of lddc is imported
only once a project has opted in.
"""

import pytest


def pytest_addoption(parser: pytest.Parser) -> None:
    """Declare the settings."""
    parser.addini("lddc_dictionaries", "dictionary folders whose labels are tests", type="paths")
    parser.addini("lddc_im", "IM versions to test (default: pds4_versions.txt)", type="args")
    parser.addini("lddc_deps", "dependencies that are not under src/dependencies/", type="paths")
    parser.addini("lddc_schemas", "folders searched for schema files", type="paths")
    parser.addini("lddc_timeout", "seconds that the rules may take over one label (default: 60)")


def pytest_configure(config: pytest.Config) -> None:
    """Start collecting labels, if the project asks for it."""
    if config.getini("lddc_dictionaries"):
        from lddc.pytest_plugin.items import LabelCollection

        config.pluginmanager.register(LabelCollection(config), "lddc-labels")
