"""Collecting the codes that a package's modules declare."""

from collections.abc import Iterator
from importlib import import_module
from pkgutil import walk_packages

from lddc.findings.record import Code


def declared_codes(package: str) -> Iterator[Code]:
    """Every code in a package, importing each of its modules in turn. A code may come twice."""
    root = import_module(package)
    yield from (value for value in vars(root).values() if isinstance(value, Code))
    for entry in walk_packages(getattr(root, "__path__", []), f"{package}."):
        if not entry.name.endswith(".__main__"):
            module = import_module(entry.name)
            yield from (value for value in vars(module).values() if isinstance(value, Code))
