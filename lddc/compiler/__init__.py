"""The way through: read, resolve and check a dictionary, giving a build for each IM version."""

from lddc.compiler.build import Build
from lddc.compiler.pipeline import Compilation, compile_path, compile_project, load_project
from lddc.pds.core import describe_cores

__all__ = [
    "Build",
    "Compilation",
    "compile_path",
    "compile_project",
    "describe_cores",
    "load_project",
]
