"""`lddc build`: one IM version, nine, and a dictionary ten times the size."""

import re
from pathlib import Path
from tempfile import TemporaryDirectory

from lxml import etree

from benchmarks.measure import GEOM_SOURCE, Result, compare, floor, lddc, peak, ratio
from lddc.pds import builtin_versions


def enlarged(source: Path, times: int) -> bytes:
    """A dictionary that holds every definition and rule several times, under other names."""
    root = etree.parse(source).getroot()
    parts = list(root.iterchildren("{*}DD_Attribute", "{*}DD_Class", "{*}DD_Rule"))
    names = {
        re.split("[.:]", part.findtext(f"{{*}}{tag}", "").strip())[-1]
        for part in parts
        for tag in ("name", "local_identifier")
    }
    own_name = re.compile(r"(?<![\w$@'-])(?<!pds[.:])\w+(?![\w(:-])")
    naming = (
        "name",
        "local_identifier",
        "identifier_reference",
        "rule_context",
        "rule_test",
        "rule_assign",
    )
    for part in parts:
        for number in range(1, times):
            copy = etree.fromstring(etree.tostring(part, with_tail=False))
            for leaf in copy.iter(*(f"{{*}}{tag}" for tag in naming)):
                leaf.text = own_name.sub(
                    lambda word, n=number: f"{word[0]}_{n}" if word[0] in names else word[0],
                    leaf.text or "",
                )
            part.addnext(copy)
    return etree.tostring(root)


def run() -> list[Result]:
    """Every build writes all five files and runs every check that a user's build does."""
    nine = [word for im in builtin_versions()[-9:] for word in ("--im", im.code)]
    with TemporaryDirectory() as scratch:
        large = Path(scratch, "PDS4_LARGE_IngestLDD.xml")
        large.write_bytes(enlarged(GEOM_SOURCE, 10))
        build = lddc("build", GEOM_SOURCE, "-o", scratch, "--im", "1Q00")
        memory = peak(build)
        base, one, many, tenfold = compare(
            floor(),
            build,
            lddc("build", GEOM_SOURCE, "-o", scratch, *nine),
            lddc("build", large, "-o", scratch, "--im", "1Q00"),
        )
    return [
        ratio("build `geom`, one IM version, to the floor", one, base, 2.6),
        Result("build `geom`, peak memory", memory, 150, "MiB"),
        ratio("build `geom`, nine IM versions, to the floor", many, base, 5.5),
        ratio("build ten times `geom`, to `geom`", tenfold, one, 12),
    ]
