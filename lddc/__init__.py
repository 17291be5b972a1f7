"""A compiler and test harness for PDS4 local data dictionaries.

The public API is what this module and `lddc.model` export; `docs/api.md` describes it. Each name
is imported when first used, so that a command loads only what it needs.
"""

from importlib import import_module

TYPE_CHECKING = False  # Until the program is past this file, Ctrl-C gives a traceback: be quick.
if TYPE_CHECKING:
    from lddc.api.dictionaries import (
        BuildResult,
        build_dictionary,
        check_dictionary,
        read_dictionary,
    )
    from lddc.api.labels import validate_labels
    from lddc.api.validator import Validator
    from lddc.api.writing import write_dictionary
    from lddc.diff import Change, Comparison, diff_dictionaries
    from lddc.findings import Finding, LddcError
    from lddc.harness import SuiteResult, Verdict, run_tests
    from lddc.validate import LabelResult

__version__ = "0.1.0"

__all__ = [
    "BuildResult",
    "Change",
    "Comparison",
    "Finding",
    "LabelResult",
    "LddcError",
    "SuiteResult",
    "Validator",
    "Verdict",
    "build_dictionary",
    "check_dictionary",
    "diff_dictionaries",
    "read_dictionary",
    "run_tests",
    "validate_labels",
    "write_dictionary",
]

_HOMES = {
    "api.dictionaries": ("BuildResult", "build_dictionary", "check_dictionary", "read_dictionary"),
    "api.labels": ("validate_labels",),
    "api.validator": ("Validator",),
    "api.writing": ("write_dictionary",),
    "diff": ("Change", "Comparison", "diff_dictionaries"),
    "findings": ("Finding", "LddcError"),
    "harness": ("SuiteResult", "Verdict", "run_tests"),
    "validate": ("LabelResult",),
}

if not TYPE_CHECKING:  # A type checker that saw this would accept any misspelt name.

    def __getattr__(name: str) -> object:
        for home, names in _HOMES.items():
            if name in names:
                return getattr(import_module(f"lddc.{home}"), name)
        raise AttributeError(f"module 'lddc' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
