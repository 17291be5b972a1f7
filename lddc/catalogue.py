"""Every code that lddc can report, and the page of checks that is made from them.

`python -m lddc.catalogue > docs/checks.md` writes the page again.
"""

from lddc.findings import Code
from lddc.findings.catalogue import declared_codes
from lddc.findings.record import SEVERITIES
from lddc.templating import render

_SUBJECTS = (
    (
        "Dictionaries",
        (
            "lddc.read",
            "lddc.lower",
            "lddc.oddities",
            "lddc.resolve",
            "lddc.check",
            "lddc.published",
        ),
    ),
    ("Labels and tests", ("lddc.validate", "lddc.harness", "lddc.sample")),
    ("Changes", ("lddc.diff",)),
    (
        "Other commands",
        (
            "lddc.compiler",
            "lddc.emit",
            "lddc.findings",
            "lddc.store",
            "lddc.deliver",
            "lddc.manual",
            "lddc.cli",
        ),
    ),
)


def codes_by_subject() -> dict[str, list[Code]]:
    """The codes under each heading, the gravest first."""
    seen: set[Code] = set()
    groups = {}
    for subject, packages in _SUBJECTS:
        codes = {code for package in packages for code in declared_codes(package)} - seen
        seen |= codes
        groups[subject] = sorted(
            codes, key=lambda code: (SEVERITIES.index(code.severity), code.name)
        )
    return groups


def all_codes() -> dict[str, Code]:
    """Every code by name."""
    return {code.name: code for codes in codes_by_subject().values() for code in codes}


def checks_page() -> str:
    """The text of `docs/checks.md`."""
    return render("checks.md.j2", groups=codes_by_subject())


if __name__ == "__main__":
    print(checks_page(), end="")
