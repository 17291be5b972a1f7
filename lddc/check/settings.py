"""What `lddc.toml` says about findings: other levels, and subjects to keep silent about."""

import json
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain
from pathlib import Path

from lddc.findings import Code, Finding, suggest
from lddc.findings.catalogue import declared_codes
from lddc.read.config import BAD_CONFIG, CheckSettings, Settings, locate
from lddc.resolve import ResolvedDictionary
from lddc.resolve.prefixes import ALWAYS_DECLARED

EVERY_SUBJECT = "*"


def apply_levels(findings: Iterable[Finding], settings: CheckSettings) -> Iterator[Finding]:
    """The findings at the levels that the project chose. An error always stands."""
    for finding in findings:
        if finding.severity == "error":
            yield finding
            continue
        level = settings.levels.get(finding.code, finding.severity)
        silenced = settings.ignore.get(finding.code, ())
        if level != "off" and EVERY_SUBJECT not in silenced and finding.subject not in silenced:
            yield replace(finding, severity=level)


def check_settings(
    settings: Settings, file: Path, dictionary: ResolvedDictionary | None
) -> Iterator[Finding]:
    """Report a setting that applies to nothing, or that would let broken schemas through."""
    yield from _check_codes(settings.check, file)
    if dictionary is None:
        return
    known = {prefix for each in (dictionary, *dictionary.dependencies) for prefix in each.prefixes}
    for id in settings.namespace:
        if id not in known or id in ALWAYS_DECLARED:
            message = f"'{id}' is neither this dictionary, a dependency, nor a prefix in a rule"
            advice = f"did you mean {suggest(id, known) or dictionary.namespace.id}?"
            yield BAD_CONFIG.at(locate(file, "namespace", id), message, help=advice)


def _find_codes(wanted: set[str]) -> dict[str, Code]:
    """Codes by name. Some readers are slow to import, so the search ends as soon as it can."""
    known: dict[str, Code] = {}
    packages = ("lddc.check", "lddc.oddities", "lddc.resolve", "lddc.lower", "lddc.read")
    codes = chain(*map(declared_codes, packages))
    while not wanted <= known.keys() and (code := next(codes, None)):
        known[code.name] = code
    return known


def _check_codes(settings: CheckSettings, file: Path) -> Iterator[Finding]:
    known = _find_codes({*settings.levels, *settings.ignore})
    for table, names in (("levels", settings.levels), ("ignore", settings.ignore)):
        for name in names:
            if name not in known:
                close = suggest(name, known)
                message = f"there is no check of dictionaries called '{name}'"
                advice = f"did you mean {close}?" if close else "'lddc explain' lists the codes"
                yield BAD_CONFIG.at(locate(file, table, name), message, help=advice)
            elif table == "levels" and known[name].severity == "error" != settings.levels[name]:
                message = f"{name} is an error, and an error cannot be lowered"
                advice = "the schemas would not load or would be wrong; mend the source"
                yield BAD_CONFIG.at(locate(file, table, name), message, help=advice)


def baseline(findings: Iterable[Finding], settings: Settings | None) -> str:
    """A `[check.ignore]` table that silences these findings, and all that is silent already."""
    ignored = settings.check.ignore if settings else {}
    subjects = {code: set(names) for code, names in ignored.items()}
    for finding in findings:
        subjects.setdefault(finding.code, set()).add(finding.subject or EVERY_SUBJECT)
    lines = ["[check.ignore]"]
    for code, names in sorted(subjects.items()):
        quoted = (
            json.dumps(name, ensure_ascii=False).replace("\x7f", "\\u007f")
            for name in sorted(names)
        )
        lines += [f"{code} = [", *(f"    {name}," for name in quoted), "]"]
    return "\n".join(lines) + "\n"
